package org.barcast.result;

import org.barcast.spec.Internal;
import org.jspecify.annotations.Nullable;

/**
 * Variance forecasts, laid out like {@link PriceResult}.
 *
 * @param variance of each single bar's percent return
 * @param priceStdDev of the whole move up to each bar, in price units; null when the request held returns
 * @param fitted in-sample one-step variances of the newest bars, if {@code history} asked for them
 * @param ljungBox of the standardised residuals, if {@code residualTests} asked for it and they vary
 * @param archLm likewise, of their squares
 */
public record VolatilityResult(
        VolatilitySummary summary,
        double[] variance,
        double @Nullable [] priceStdDev,
        double @Nullable [] fitted,
        @Nullable ResidualTest ljungBox,
        @Nullable ResidualTest archLm) {
    @Internal
    public VolatilityResult(
            VolatilitySummary summary, double[] variance, double @Nullable [] priceStdDev, double @Nullable [] fitted) {
        this(summary, variance, priceStdDev, fitted, null, null);
    }
}
