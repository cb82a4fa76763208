package org.barcast.engine;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.barcast.adaptive.AutoVolatility;
import org.barcast.arima.AutoArima;
import org.barcast.badbars.Screen;
import org.barcast.band.AdaptiveBand;
import org.barcast.news.NewsEffect;
import org.barcast.news.NewsModel;
import org.barcast.reach.Reach;
import org.barcast.series.PriceFit;
import org.barcast.series.PriceModel;
import org.barcast.series.ScreenedVolatility;
import org.barcast.series.VolatilityFit;
import org.barcast.series.VolatilityModel;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.MarketData;
import org.barcast.spec.PriceModelSpec;
import org.barcast.spec.PriceSpec;
import org.barcast.spec.Regressor;
import org.barcast.spec.VolatilitySpec;
import org.jspecify.annotations.Nullable;

/** The screened bars of a fit. Whatever is learnt from them goes through the cache, under a key of all that it reads. */
final class Window {
    private static final VolatilitySpec AUTO = VolatilitySpec.of(VolatilitySpec.AUTO);

    private record PriceSettings(
            PriceModelSpec model, boolean log, @Nullable Fingerprint regressors) {}

    private record RobustSettings(ArimaSpec model, boolean positive, boolean ranges) {}

    private record ModelSettings(
            @Nullable PriceSpec price,
            @Nullable VolatilitySpec volatility,
            @Nullable Fingerprint regressors) {}

    private record BandSettings(ModelSettings models, double level, int span) {}

    private record ReachSettings(@Nullable VolatilitySpec volatility, List<Double> probabilities, int span) {}

    private record WithNews(Object settings, NewsWindow.Name news) {}

    private final Job job;
    private final Screen screen;
    private final int bars;
    private final FitSource cache;
    private final Fingerprint values;
    private final @Nullable Fingerprint details;
    private final @Nullable Fingerprint regressors;
    private final BitSet passedOver;
    private final @Nullable NewsWindow newsWindow;
    private final @Nullable NewsEffect news;

    /** The first {@code bars} bars of the screen. */
    Window(Job job, Screen screen, int bars, FitSource cache) {
        this.job = job;
        this.screen = screen;
        this.bars = bars;
        this.cache = cache;
        MarketData data = screen.bars();
        values = Fingerprint.ofValues(data, 0, bars);
        details = data.times() == null && data.highs() == null ? null : Fingerprint.ofDetails(data, 0, bars);
        regressors = data.regressors().isEmpty() ? null : Fingerprint.of(data.regressors(), bars);
        passedOver = screen.passedOver(bars);
        newsWindow = job.news() == null ? null : new NewsWindow(job.news(), screen, bars);
        news = newsWindow == null ? null : learn(newsWindow);
    }

    @Nullable
    NewsEffect news() {
        return news;
    }

    VolatilityFit volatility(VolatilitySpec spec, VolatilityModel model) {
        VolatilityModel whole = news == null || job.news() == null || !job.followsClock()
                ? model
                : new NewsModel(model, news, job.news().releases());
        return cache.get(key(VolatilityFit.class, spec), () -> ScreenedVolatility.fit(whole, screen, bars, List.of()));
    }

    PriceFit price(PriceModelSpec spec) {
        if (job.isRobust() && spec instanceof ArimaSpec arima) {
            return cache.get(
                    key(PriceFit.class, new RobustSettings(arima, screen.isPositive(), job.isAuto())),
                    () -> AutoArima.of(arima).fitRobust(screen, bars, this::weighingVariances));
        }
        PriceModel model = regressors != null && spec instanceof ArimaSpec arima
                ? closes -> AutoArima.of(arima).fitScreened(closes, regressorsOfWindow())
                : Objects.requireNonNull(job.priceModel());
        PriceSettings settings = new PriceSettings(spec, job.isLog(), regressors);
        return cache.get(
                new FitCache.Key<>(PriceFit.class, settings, values, null, new BitSet(), bars),
                () -> model.fit(modelled()));
    }

    AdaptiveBand band(PriceFit price, VolatilityFit variance) {
        return cache.get(
                key(
                        AdaptiveBand.class,
                        new BandSettings(models(), job.settings().level(), span())),
                () -> Calibration.band(job, screen, price, variance, span()));
    }

    Reach reach(VolatilityFit variance) {
        return cache.get(
                key(
                        Reach.class,
                        new ReachSettings(
                                job.settings().volatility(), job.settings().reach(), span())),
                () -> Calibration.reach(job, screen, variance, span()));
    }

    ResidualChecks checks(@Nullable PriceFit price, @Nullable VolatilityFit variance) {
        return cache.get(key(ResidualChecks.class, models()), () -> {
            ResidualChecks checks = ResidualChecks.NONE;
            if (price != null) {
                checks = job.isRobust() && screen.isPositive() && bars > AutoVolatility.LEAST_RETURNS
                        ? checks.withRobustPrice(price, modelled(), weighingVariances())
                        : checks.withPrice(price, modelled());
            }
            VolatilitySpec spec = job.settings().volatility();
            return variance == null || spec == null ? checks : checks.withVolatility(variance, spec, screen);
        });
    }

    private <T> FitCache.Key<T> key(Class<T> type, Object settings) {
        Object all = newsWindow == null ? settings : new WithNews(settings, newsWindow.name());
        return new FitCache.Key<>(type, all, values, details, passedOver, bars);
    }

    private NewsEffect learn(NewsWindow from) {
        NewsEffect effect = cache.get(
                new FitCache.Key<>(NewsEffect.class, from.name(), values, details, passedOver, from.weight()),
                () -> from.learn(cache));
        return job.followsClock() ? effect : effect.leavingVariance();
    }

    /** Those of {@code auto}. Ranges that were sent for the reach alone must not change the price forecast. */
    private double[] weighingVariances() {
        VolatilityModel auto = new AutoVolatility();
        return job.isAuto()
                ? volatility(AUTO, auto).fitted()
                : ScreenedVolatility.fit(series -> auto.fit(series.withoutRanges()), screen, bars, List.of())
                        .fitted();
    }

    private double[] modelled() {
        return job.modelled(screen.bars().values(), bars);
    }

    private List<Regressor> regressorsOfWindow() {
        return screen.bars().regressors().stream()
                .map(regressor -> regressor.slice(0, bars))
                .toList();
    }

    private ModelSettings models() {
        return new ModelSettings(job.settings().price(), job.settings().volatility(), regressors);
    }

    private int span() {
        return AdaptiveBand.span(job.settings().horizon());
    }
}
