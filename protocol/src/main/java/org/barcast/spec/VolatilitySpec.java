package org.barcast.spec;

import java.util.List;
import lombok.With;

/**
 * Volatility settings. Start from {@link #of}.
 *
 * @param model a process's name, such as {@code figarch}, or {@code auto}
 * @param meanLags empty for the mean's default lags
 * @param params every parameter, to skip the fit; empty to fit
 */
@With
public record VolatilitySpec(
        String model,
        ProcessOptions process,

        @Option(help = "The mean of the returns", byDefault = "constant")
        MeanKind mean,

        @Option(help = "Lags of an ar or har mean", byDefault = "[]", min = 1, max = Limits.LAG)
        List<Integer> meanLags,

        @Option(help = "The distribution of the shocks", byDefault = "normal")
        DistributionKind distribution,

        @Option(help = "The variance before the first bar", byDefault = "exponential")
        Backcast backcast,

        @Option(help = "How to forecast beyond one bar", byDefault = "auto")
        ForecastMethod method,

        @Option(help = "Paths of a simulated forecast", byDefault = "1000", min = 1, max = Limits.PATHS)
        int paths,

        @Option(help = "Seed of the random numbers", byDefault = "1")
        long seed,

        @Option(help = "Allow for the time of day", byDefault = "false")
        boolean seasonal,

        @Option(help = "Every parameter: mu=0,omega=0.01,alpha1=0.1,beta1=0.85", byDefault = "[]")
        List<Parameter> params) {
    /** The name of the model that picks and combines for itself. */
    public static final String AUTO = "auto";

    @Internal
    public VolatilitySpec {
        Options.check(
                VolatilitySpec.class,
                "volatility.",
                mean,
                meanLags,
                distribution,
                backcast,
                method,
                paths,
                seed,
                seasonal,
                params);
        meanLags = Checks.lags("volatility.meanLags", meanLags);
        params = List.copyOf(params);
        params.forEach(parameter -> Checks.finite("volatility.params." + parameter.name(), parameter.value()));
    }

    public static VolatilitySpec of(String model) {
        return Options.defaults(VolatilitySpec.class, model, ProcessOptions.defaults());
    }
}
