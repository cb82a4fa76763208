package org.barcast.engine;

import org.barcast.news.NewsModel;
import org.barcast.news.NewsEffect;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.barcast.adaptive.AutoVolatility;
import org.barcast.arima.AutoArima;
import org.barcast.badbars.Screen;
import org.barcast.band.AdaptiveBand;
import org.barcast.reach.Reach;
import org.barcast.result.Warning;
import org.barcast.series.PriceFit;
import org.barcast.series.PriceModel;
import org.barcast.series.ScreenedVolatility;
import org.barcast.series.VolatilityFit;
import org.barcast.series.VolatilityModel;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.MarketData;
import org.barcast.spec.PriceModelSpec;
import org.barcast.spec.PriceSpec;
import org.barcast.spec.VolatilitySpec;
import org.jspecify.annotations.Nullable;

/** A job's models, fitted to one window. */
record Fits(
        @Nullable PriceFit price,
        @Nullable VolatilityFit variance,
        @Nullable AdaptiveBand band,
        @Nullable Reach reach,
 @Nullable NewsEffect news) {
    private static final VolatilitySpec AUTO = VolatilitySpec.of(VolatilitySpec.AUTO);

    private record PriceSettings(PriceModelSpec model, boolean log) {}

    private record RobustSettings(ArimaSpec model, boolean positive, boolean ranges) {}

    private record BandSettings(PriceSpec price, VolatilitySpec volatility, double level, int span) {}

    private record ReachSettings(VolatilitySpec volatility, List<Double> probabilities, int span) {}

    private record WithNews(Object settings, NewsSource.Lesson.Name lesson) {}

    /** Fits the first {@code bars} bars of the screen, or finds their fits in the cache. */
    static Fits of(Job job, Screen screen, int bars, FitSource cache) {
        Window window = new Window(job, screen, bars, cache);
        PriceSpec priceSpec = job.settings().price();
        VolatilitySpec volatilitySpec = job.settings().volatility();
        // Volatility first: it is quicker, and asks more of the bars.
        VolatilityFit variance = volatilitySpec == null
                ? null
                : window.volatility(volatilitySpec, Objects.requireNonNull(job.volatilityModel()));
        PriceFit price = priceSpec == null ? null : window.price(priceSpec.model());
        if (volatilitySpec == null || variance == null) {
            return new Fits(price, null, null, null, null);
        }
        int span = AdaptiveBand.span(job.settings().horizon());
        AdaptiveBand band = priceSpec == null || price == null || !job.hasAdaptiveBand()
                ? null
                : cache.get(
                        window.key(
                                AdaptiveBand.class,
                                new BandSettings(
                                        priceSpec,
                                        volatilitySpec,
                                        job.settings().level(),
                                        span)),
                        () -> Calibration.band(job, screen, price, variance, span));
        List<Double> probabilities = job.settings().reach();
        Reach reach = probabilities.isEmpty()
                ? null
                : cache.get(
                        window.key(Reach.class, new ReachSettings(volatilitySpec, probabilities, span)),
                        () -> Calibration.reach(job, screen, variance, span));
        return new Fits(price, variance, band, reach, window.news);
    }

    Stream<Warning> warnings() {
        return Stream.<List<Warning>>of(
                price == null ? List.of() : price.warnings(),
                variance == null ? List.of() : variance.warnings(),
                news == null ? List.of() : news.warnings()).flatMap(List::stream);
    }

    /** The screened bars of a fit, and their names in the cache. */
    private static final class Window {
        private final Job job;
        private final Screen screen;
        private final int bars;
        private final FitSource cache;
        private final Fingerprint values;
        private final @Nullable Fingerprint details;
        private final BitSet passedOver;
 private final NewsSource.@Nullable Lesson lesson;
 private final @Nullable NewsEffect news;

        Window(Job job, Screen screen, int bars, FitSource cache) {
            this.job = job;
            this.screen = screen;
            this.bars = bars;
            this.cache = cache;
            MarketData data = screen.bars();
            values = Fingerprint.ofValues(data, 0, bars);
            details = data.times() == null && data.highs() == null ? null : Fingerprint.ofDetails(data, 0, bars);
            passedOver = screen.passedOver(bars);
            lesson = job.news() == null ? null : job.news().lesson(screen, bars);
            news = lesson == null ? null : learn(lesson);
        }

        <T> FitCache.Key<T> key(Class<T> type, Object settings) {
            Object all = lesson == null ? settings : new WithNews(settings, lesson.name());
            return new FitCache.Key<>(type, all, values, details, passedOver, bars);
        }

        private NewsEffect learn(NewsSource.Lesson from) {
            NewsEffect effect = cache.get(
                    new FitCache.Key<>(NewsEffect.class, from.name(), values, details, passedOver, from.weight()),
                    () -> from.learn(cache));
            return job.followsClock() ? effect : effect.leavingVariance();
        }

        VolatilityFit volatility(VolatilitySpec spec, VolatilityModel model) {
            VolatilityModel whole = news == null || job.news() == null || !job.followsClock() ? model : new NewsModel(model, news, job.news().releases());
            return cache.get(
                    key(VolatilityFit.class, spec), () -> ScreenedVolatility.fit(whole, screen, bars, List.of()));
        }

        /** Those of {@code auto}. Ranges that were sent for the reach alone must not change the price forecast. */
        private double[] weighingVariances() {
            VolatilityModel auto = new AutoVolatility();
            return job.isAuto()
                    ? volatility(AUTO, auto).fitted()
                    : ScreenedVolatility.fit(series -> auto.fit(series.withoutRanges()), screen, bars, List.of())
                            .fitted();
        }

        PriceFit price(PriceModelSpec spec) {
            if (job.isRobust() && spec instanceof ArimaSpec arima) {
                return cache.get(
                        key(PriceFit.class, new RobustSettings(arima, screen.isPositive(), job.isAuto())),
                        () -> AutoArima.of(arima).fitRobust(screen, bars, this::weighingVariances));
            }
            PriceModel model = Objects.requireNonNull(job.priceModel());
            return cache.get(
                    new FitCache.Key<>(
                            PriceFit.class, new PriceSettings(spec, job.isLog()), values, null, new BitSet(), bars),
                    () -> model.fit(job.modelled(screen.bars().values(), bars)));
        }
    }
}
