package org.barcast.engine;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.barcast.badbars.Screen;
import org.barcast.band.AdaptiveBand;
import org.barcast.news.NewsEffect;
import org.barcast.reach.Reach;
import org.barcast.result.Warning;
import org.barcast.series.PriceFit;
import org.barcast.series.VolatilityFit;
import org.barcast.spec.ForecastSettings;
import org.jspecify.annotations.Nullable;

/** A job's models, fitted to one window. */
record Fits(
        @Nullable PriceFit price,
        @Nullable VolatilityFit variance,
        @Nullable AdaptiveBand band,
        @Nullable Reach reach,
        @Nullable NewsEffect news,
        ResidualChecks checks) {
    /** Fits the first {@code bars} bars of the screen, or finds their fits in the cache. */
    static Fits of(Job job, Screen screen, int bars, FitSource cache) {
        Window window = new Window(job, screen, bars, cache);
        ForecastSettings settings = job.settings();
        // Volatility first: it is quicker, and asks more of the bars.
        VolatilityFit variance = settings.volatility() == null
                ? null
                : window.volatility(settings.volatility(), Objects.requireNonNull(job.volatilityModel()));
        PriceFit price =
                settings.price() == null ? null : window.price(settings.price().model());
        return new Fits(
                price,
                variance,
                price != null && variance != null && job.hasAdaptiveBand() ? window.band(price, variance) : null,
                variance != null && !settings.reach().isEmpty() ? window.reach(variance) : null,
                window.news(),
                settings.residualTests() ? window.checks(price, variance) : ResidualChecks.NONE);
    }

    Stream<Warning> warnings() {
        return Stream.<List<Warning>>of(
                        price == null ? List.of() : price.warnings(),
                        variance == null ? List.of() : variance.warnings(),
                        news == null ? List.of() : news.warnings())
                .flatMap(List::stream);
    }
}
