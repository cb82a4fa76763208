package org.barcast.result;

import org.barcast.spec.Internal;
import org.jspecify.annotations.Nullable;

/**
 * Price forecasts: {@code horizon} values, or that many for each row of a walk-forward run.
 *
 * @param summary the newest fit
 * @param rounded {@code mean} on the tick grid; equal to it without a tick size
 * @param fitted in-sample one-step values of the newest bars, if {@code history} asked for them
 * @param ljungBox of the residuals, if {@code residualTests} asked for it and they vary
 */
public record PriceResult(
        PriceSummary summary,
        double[] mean,
        double[] rounded,
        double[] lower,
        double[] upper,
        double @Nullable [] fitted,
        @Nullable ResidualTest ljungBox) {
    @Internal
    public PriceResult(
            PriceSummary summary,
            double[] mean,
            double[] rounded,
            double[] lower,
            double[] upper,
            double @Nullable [] fitted) {
        this(summary, mean, rounded, lower, upper, fitted, null);
    }
}
