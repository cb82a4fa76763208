package org.barcast.spec;

import lombok.With;

/** Exponential smoothing settings. Start from {@link #defaults()}. */
@With
public record SmoothingSpec(
        @Option(help = "Smoothing: the trend", byDefault = "auto")
        Trend trend,

        @Option(help = "Smoothing: bars in a season; 1 for none", byDefault = "1", min = 1, max = Limits.PERIOD)
        int period,

        @Option(help = "Smoothing", byDefault = "ml") SmoothingEstimator estimator,

        @Option(help = "Smoothing: values to hold fixed, as alpha=0.3,phi=0.9,season=2:-1:-1", byDefault = "{}")
        SmoothingParams params)
        implements PriceModelSpec {
    @Internal
    public SmoothingSpec {
        Options.check(SmoothingSpec.class, "price.", trend, period, estimator, params);
    }

    public static SmoothingSpec defaults() {
        return Options.defaults(SmoothingSpec.class);
    }
}
