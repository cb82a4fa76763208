package org.barcast.spec;

import lombok.With;
import org.jspecify.annotations.Nullable;

/** Everything about a forecast but the bars. Start from {@link #defaults()} and add a model. */
@With
public record ForecastSettings(
        @Nullable PriceSpec price,
        @Nullable VolatilitySpec volatility,

        @Option(help = "Price step for rounding; 0 for none. Inferred from a file", byDefault = "0", min = 0)
        double tickSize,

        @Option(help = "Bars ahead", byDefault = "1", min = 1, max = Limits.HORIZON)
        int horizon,

        @Option(help = "Coverage of the band", byDefault = "0.95", min = 0, max = 1)
        double level,

        @Option(help = "Most closes in a fit", byDefault = "5000", min = 1, max = Limits.WINDOW)
        int window,

        @Option(help = "How often to fit anew (never is for a backtest)", byDefault = "bar", label = "WHEN")
        Refit refit) {
    @Internal
    public ForecastSettings {
        if (tickSize < 0) {
            throw BarcastException.badValue("tickSize", "must be positive, or 0 for no rounding; got " + tickSize);
        }
        if (!(level > 0 && level < 1)) {
            throw BarcastException.badValue("level", "must lie between 0 and 1, such as 0.95; got " + level);
        }
        Options.check(ForecastSettings.class, "", tickSize, horizon, level, window, refit);
    }

    public static ForecastSettings defaults() {
        return Options.defaults(ForecastSettings.class, null, null);
    }
}
