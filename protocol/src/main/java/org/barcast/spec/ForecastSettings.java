package org.barcast.spec;

import java.util.List;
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
        Refit refit,

        @Option(
                help = "Probabilities for the levels that the highs and lows stay within, as 0.5,0.9",
                byDefault = "[]",
                min = 0,
                max = 1)
        List<Double> reach,

        @Option(help = "Test whether the models left a pattern in their residuals", byDefault = "false")
        boolean residualTests) {
    @Internal
    public ForecastSettings {
        if (tickSize < 0) {
            throw BarcastException.badValue("tickSize", "must be positive, or 0 for no rounding; got " + tickSize);
        }
        if (!(level > 0 && level < 1)) {
            throw BarcastException.badValue("level", "must lie between 0 and 1, such as 0.95; got " + level);
        }
        Checks.count("reach length", reach.size(), 0, Limits.PROBABILITIES);
        for (double probability : reach) {
            if (!(probability > 0 && probability < 1)) {
                throw BarcastException.badValue(
                        "reach", "must hold probabilities between 0 and 1, such as 0.95; got " + probability);
            }
        }
        reach = List.copyOf(reach);
        Options.check(ForecastSettings.class, "", tickSize, horizon, level, window, refit, reach, residualTests);
    }

    @Internal
    public ForecastSettings(
            @Nullable PriceSpec price,
            @Nullable VolatilitySpec volatility,
            double tickSize,
            int horizon,
            double level,
            int window,
            Refit refit) {
        this(price, volatility, tickSize, horizon, level, window, refit, List.of(), false);
    }

    public static ForecastSettings defaults() {
        return Options.defaults(ForecastSettings.class, null, null);
    }
}
