package org.barcast.engine;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.barcast.adaptive.AutoVolatility;
import org.barcast.arima.AutoArima;
import org.barcast.badbars.Screen;
import org.barcast.band.AdaptiveBand;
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
        @Nullable AdaptiveBand band) {
    private static final VolatilitySpec AUTO = VolatilitySpec.of(VolatilitySpec.AUTO);

    private record PriceSettings(PriceModelSpec model, boolean log) {}

    private record RobustSettings(ArimaSpec model, boolean positive) {}

    private record BandSettings(PriceSpec price, VolatilitySpec volatility, double level, int span) {}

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
        if (priceSpec == null
                || price == null
                || volatilitySpec == null
                || variance == null
                || !job.hasAdaptiveBand()) {
            return new Fits(price, variance, null);
        }
        BandSettings settings = new BandSettings(
                priceSpec,
                volatilitySpec,
                job.settings().level(),
                AdaptiveBand.span(job.settings().horizon()));
        AdaptiveBand band = cache.get(
                window.key(AdaptiveBand.class, settings),
                () -> Calibration.of(job, screen, price, variance, settings.span()));
        return new Fits(price, variance, band);
    }

    Stream<Warning> warnings() {
        return Stream.concat(
                price == null ? Stream.empty() : price.warnings().stream(),
                variance == null ? Stream.<Warning>empty() : variance.warnings().stream());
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

        Window(Job job, Screen screen, int bars, FitSource cache) {
            this.job = job;
            this.screen = screen;
            this.bars = bars;
            this.cache = cache;
            MarketData data = screen.bars();
            values = Fingerprint.ofValues(data, 0, bars);
            details = data.times() == null && data.highs() == null ? null : Fingerprint.ofDetails(data, 0, bars);
            passedOver = screen.passedOver(bars);
        }

        <T> FitCache.Key<T> key(Class<T> type, Object settings) {
            return new FitCache.Key<>(type, settings, values, details, passedOver, bars);
        }

        VolatilityFit volatility(VolatilitySpec spec, VolatilityModel model) {
            return cache.get(
                    key(VolatilityFit.class, spec), () -> ScreenedVolatility.fit(model, screen, bars, List.of()));
        }

        PriceFit price(PriceModelSpec spec) {
            if (job.isRobust() && spec instanceof ArimaSpec arima) {
                return cache.get(
                        key(PriceFit.class, new RobustSettings(arima, screen.isPositive())),
                        () -> AutoArima.of(arima)
                                .fitRobust(
                                        screen,
                                        bars,
                                        () -> volatility(AUTO, new AutoVolatility())
                                                .fitted()));
            }
            PriceModel model = Objects.requireNonNull(job.priceModel());
            return cache.get(
                    new FitCache.Key<>(
                            PriceFit.class, new PriceSettings(spec, job.isLog()), values, null, new BitSet(), bars),
                    () -> model.fit(job.modelled(screen.bars().values(), bars)));
        }
    }
}
