package org.barcast.spec;

import java.util.List;
import lombok.With;
import org.jspecify.annotations.Nullable;

/** Options of a variance process. A null one takes the process's default; one that does not apply is refused. */
@With
public record ProcessOptions(
        @Option(help = "Lags of the shocks (1)", min = 0, max = Limits.ORDER) @Nullable
        Integer p,

        @Option(help = "Lags of the negative shocks (1 for gjr, tarch, egarch and aparch)", min = 0, max = Limits.ORDER)
        @Nullable
        Integer o,

        @Option(help = "Lags of the variance (1)", min = 0, max = Limits.ORDER) @Nullable
        Integer q,

        @Option(help = "2 models the variance, 1 the deviation", min = 0.25, max = 4) @Nullable
        Double power,

        @Option(help = "FIGARCH: lags kept (1000)", min = 1, max = Limits.LAG) @Nullable
        Integer truncation,

        @Option(help = "HARCH: horizons (1,5,22)", min = 1, max = Limits.LAG) @Nullable
        List<Integer> lags,

        @Option(help = "HARCH: what each horizon sums") @Nullable
        Aggregation aggregation) {
    @Internal
    public ProcessOptions {
        Options.check(ProcessOptions.class, "volatility.", p, o, q, power, truncation, lags, aggregation);
        if (lags != null) {
            lags = Checks.lags("volatility.lags", lags);
        }
    }

    public static ProcessOptions defaults() {
        return Options.defaults(ProcessOptions.class);
    }
}
