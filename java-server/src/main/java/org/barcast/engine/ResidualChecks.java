package org.barcast.engine;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barcast.badbars.Screen;
import org.barcast.diagnostics.ResidualTests;
import org.barcast.numerics.ArrayPool;
import org.barcast.result.Estimate;
import org.barcast.result.PriceSummary;
import org.barcast.result.ResidualTest;
import org.barcast.series.PriceFit;
import org.barcast.series.ReturnSeries;
import org.barcast.series.VolatilityFit;
import org.barcast.spec.MeanKind;
import org.barcast.spec.VolatilitySpec;
import org.barcast.volatility.process.MeanEquation;
import org.jspecify.annotations.Nullable;

/** The tests of one window's residuals. One that was not asked for, or is not defined, is null. */
record ResidualChecks(
        @Nullable ResidualTest price,
        @Nullable ResidualTest volatility,
        @Nullable ResidualTest archLm) {
    static final ResidualChecks NONE = new ResidualChecks(null, null, null);

    ResidualChecks withPrice(PriceFit fit, double[] values) {
        return new ResidualChecks(
                ResidualTests.ljungBox(fit.residuals(values), terms(fit.summary())), volatility, archLm);
    }

    /** Robust ARIMA weighs each bar by its variance, so its test does too. Else a few wild days would pass for a pattern. */
    ResidualChecks withRobustPrice(PriceFit fit, double[] closes, double[] variances) {
        double[] forecasts = fit.fitted();
        double[] weighed = IntStream.range(0, variances.length)
                .mapToDouble(t -> Calibration.error(closes[t + 1], forecasts[t + 1]) / Math.sqrt(variances[t]))
                .filter(Double::isFinite)
                .toArray();
        return new ResidualChecks(ResidualTests.ljungBox(weighed, terms(fit.summary())), volatility, archLm);
    }

    /** The mean of a seasonal fit is that of the returns with the clock divided out. Its parameters come first. */
    ResidualChecks withVolatility(VolatilityFit fit, VolatilitySpec spec, Screen screen) {
        double[] variances = fit.fitted();
        double[] factors = fit.clockFactors();
        double[] returns = ReturnSeries.of(
                        screen.bars(), 0, variances.length + (screen.bars().closes() == null ? 0 : 1))
                .dividedBy(factors)
                .returns();
        MeanEquation mean = MeanEquation.of(Models.isAuto(spec) ? MeanKind.ZERO : spec.mean(), spec.meanLags());
        double[] residuals = new double[returns.length - mean.memory()];
        double[] params =
                fit.summary().estimates().stream().mapToDouble(Estimate::value).toArray();
        try (ArrayPool pool = ArrayPool.open()) {
            mean.regression(returns, pool).residuals(params, residuals);
        }
        int skipped = mean.memory();
        Arrays.setAll(residuals, t -> residuals[t] / Math.sqrt(variances[skipped + t] / factors[skipped + t]));
        return new ResidualChecks(
                price, ResidualTests.ljungBox(residuals, mean.lags().size()), ResidualTests.archLm(residuals));
    }

    private static int terms(PriceSummary summary) {
        return Stream.concat(Stream.ofNullable(summary.order()), Stream.ofNullable(summary.seasonalOrder()))
                .mapToInt(order -> order.p() + order.q())
                .sum();
    }
}
