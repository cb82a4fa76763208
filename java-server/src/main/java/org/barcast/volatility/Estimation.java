package org.barcast.volatility;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.barcast.badbars.Outliers;
import org.barcast.numerics.Limit;
import org.barcast.numerics.Vectors;
import org.barcast.numerics.Workspace;
import org.barcast.result.Estimate;
import org.barcast.result.VolatilitySummary;
import org.barcast.result.Warning;
import org.barcast.series.VolatilityFit;
import org.barcast.spec.Backcast;
import org.barcast.spec.Checks;
import org.hipparchus.special.Erf;

/** One fit: standardises the returns, finds or takes the parameters, and reports in the caller's units. */
final class Estimation {
    /** Residuals this much smaller than the returns are rounding. */
    private static final double FLAT = 1e-9;

    /** The deviation reported for returns that are all zero: far below any tick, but positive. */
    private static final double LEAST_DEVIATION = 1e-10;

    private static final double MANY_ZEROS = 0.2;

    /** Zero returns can draw a fit towards no variance at all. Below this share of the usual level it has collapsed. */
    private static final double COLLAPSED = 1e-3;

    private static final double INTERCEPT_AFTER_COLLAPSE = 0.01;
    private static final int RELIABLE_RETURNS = 250;

    /** A fit fades if so many returns of the usual size bring its variance below this share of what it was. */
    private static final int FADING_BARS = 500;

    private static final double FADED = 0.25;

    private final Structure model;
    private final Forecaster forecaster;
    private final List<Warning> warnings = new ArrayList<>();
    private final double[] returns;
    private final double scale;
    private final boolean flat;
    private final double[] leastSquares;
    private final Shocks shocks;
    private final Likelihood likelihood;

    private Estimation(Structure model, Backcast backcast, Forecaster forecaster, double[] given, Workspace workspace) {
        this.model = model;
        this.forecaster = forecaster;
        Mean.Regression regression = model.mean().regression(given, workspace);
        leastSquares = regression.leastSquares();
        double[] residuals = workspace.take(regression.returns().length);
        regression.residuals(leastSquares, residuals);
        double deviation = rootMeanSquare(residuals);
        double least = FLAT * rootMeanSquare(given);
        flat = !(deviation > least);
        scale = flat ? Math.max(least, LEAST_DEVIATION) : deviation;
        returns = workspace.take(given.length);
        for (int t = 0; t < given.length; t++) {
            returns[t] = given[t] / scale;
        }
        for (int i = 0; i < leastSquares.length; i++) {
            leastSquares[i] /= model.unit(i, scale);
        }
        shocks = new Shocks(
                model.mean().regression(returns, workspace),
                leastSquares,
                model.process().power(),
                backcast,
                workspace);
        likelihood = new Likelihood(model, shocks, model.process().over(shocks));
    }

    static VolatilityFit fit(Structure model, Backcast backcast, Forecaster forecaster, double[] returns) {
        requireMeasurable(model, returns);
        try (Workspace workspace = Workspace.open()) {
            Outliers outliers = Outliers.in(returns, workspace);
            Estimation estimation = new Estimation(model, backcast, forecaster, outliers.returns(), workspace);
            outliers.warning().ifPresent(estimation.warnings::add);
            return estimation.flat ? estimation.continueFlat() : estimation.estimate();
        }
    }

    static VolatilityFit withParams(
            Structure model, Backcast backcast, Forecaster forecaster, double[] returns, double[] params) {
        requireMeasurable(model, returns);
        try (Workspace workspace = Workspace.open()) {
            return new Estimation(model, backcast, forecaster, returns, workspace).take(params);
        }
    }

    private VolatilityFit take(double[] params) {
        double[] point = new double[params.length];
        List<Estimate> estimates = new ArrayList<>();
        for (int i = 0; i < params.length; i++) {
            point[i] = params[i] / model.unit(i, scale);
            estimates.add(new Estimate(model.names().get(i), params[i], null, null, false));
        }
        return finish(point, likelihood.value(point), estimates, true);
    }

    private static void requireMeasurable(Structure model, double[] returns) {
        double squares = Vectors.dot(returns, returns);
        if (!(squares < 1e140) || (squares < 1e-140 && Arrays.stream(returns).anyMatch(value -> value != 0))) {
            Checks.finite("returns", returns);
            throw model.failure("cannot work with returns this " + (squares < 1 ? "small" : "large"));
        }
    }

    private VolatilityFit continueFlat() {
        warn(Warning.Code.DEGENERATE_SERIES, "The returns never vary, so the variance is reported as nearly zero");
        double[] point = model.start(leastSquares, new double[] {1});
        double[] none = new double[point.length];
        return finish(point, likelihood.value(point), estimates(new Search.Result(point, none, true, List.of())), true);
    }

    private VolatilityFit estimate() {
        Search search = new Search(model, shocks, likelihood, leastSquares);
        Search.Result best = search.run(0);
        double value = likelihood.value(best.point());
        if (warnOfZeros() && Arrays.stream(likelihood.levels()).anyMatch(level -> level < COLLAPSED)) {
            best = search.run(INTERCEPT_AFTER_COLLAPSE);
            value = likelihood.value(best.point());
        }
        List<Estimate> estimates = estimates(best);
        warnOfDoubts(estimates, best.converged());
        return finish(best.point(), value, estimates, best.converged());
    }

    private boolean warnOfZeros() {
        int zeros = 0;
        for (double value : returns) {
            zeros += value == 0 ? 1 : 0;
        }
        boolean many = zeros > MANY_ZEROS * returns.length;
        if (many) {
            warn(
                    Warning.Code.MANY_ZERO_RETURNS,
                    100L * zeros / returns.length
                            + "% of the returns are zero, which makes the variance unreliable. Use longer bars");
        }
        return many;
    }

    private void warnOfDoubts(List<Estimate> estimates, boolean converged) {
        if (!converged) {
            warn(
                    Warning.Code.NOT_CONVERGED,
                    model.process().name() + " did not converge. Try a simpler model or more bars");
        }
        StringJoiner limited = new StringJoiner(", ");
        estimates.stream().filter(Estimate::onLimit).forEach(estimate -> limited.add(estimate.name()));
        if (limited.length() > 0) {
            warn(
                    Warning.Code.PARAMETER_ON_LIMIT,
                    model.process().name() + " lies on a limit in " + limited
                            + ". The forecast stands, but standard errors and p-values mean little there");
        }
        if (returns.length < RELIABLE_RETURNS && model.hasMemory()) {
            warn(
                    Warning.Code.SHORT_HISTORY,
                    model.process().name() + " is unreliable on " + returns.length + " returns. Send "
                            + RELIABLE_RETURNS + " or more");
        }
    }

    /** A short window that happens to calm down can be fitted best by a decay that new shocks hardly feed. */
    private void warnIfFading(Trajectory end) {
        if (end.varianceAfterUnitShocks(FADING_BARS) < FADED * Math.min(end.variance(), 1)) {
            warn(
                    Warning.Code.OTHER,
                    model.process().name()
                            + " fits a variance that fades even if the market stays as lively, so later forecasts will be too low. Use more bars, or the model auto");
        }
    }

    private List<Estimate> estimates(Search.Result result) {
        double[] point = result.point();
        boolean[] onLimit = new boolean[point.length];
        for (Limit limit : result.limits()) {
            boolean touched = limit.touches(point);
            for (int i = 0; i < point.length; i++) {
                onLimit[i] |= touched && limit.weights()[i] != 0;
            }
        }
        List<Estimate> estimates = new ArrayList<>();
        for (int i = 0; i < point.length; i++) {
            double unit = model.unit(i, scale);
            double error = result.stdErrors()[i];
            boolean known = error > 0 && Double.isFinite(error * unit);
            estimates.add(new Estimate(
                    model.names().get(i),
                    point[i] * unit,
                    known ? error * unit : null,
                    known ? Erf.erfc(Math.abs(point[i]) / (error * Math.sqrt(2))) : null,
                    onLimit[i]));
        }
        return estimates;
    }

    /** The point must be the last one valued. */
    private VolatilityFit finish(double[] point, double value, List<Estimate> estimates, boolean converged) {
        int count = shocks.length();
        double logLikelihood = value - count * Math.log(scale);
        if (!Double.isFinite(logLikelihood)) {
            throw model.failure("has no finite likelihood for these returns");
        }
        VolatilitySummary summary = new VolatilitySummary(
                model.process().name(),
                List.copyOf(estimates),
                logLikelihood,
                2 * (point.length - logLikelihood),
                point.length * Math.log(count) - 2 * logLikelihood,
                converged);
        Distribution.Density density = model.density(point);
        VarianceProcess.Sample sample = new VarianceProcess.Sample(
                shocks.residuals(), likelihood.levels(), shocks.sizes().before, density.downsideShare());
        Trajectory end = Trajectory.after(model, point, returns, sample);
        if (estimates.stream().anyMatch(Estimate::onLimit)) {
            warnIfFading(end);
        }
        return new ProcessFit(
                summary,
                List.copyOf(warnings),
                variances(sample.levels()),
                new ProcessFit.Rules(model, scale, forecaster, forecaster.draws(density, sample, end.power())),
                end);
    }

    /** Returns that the mean gave up get the first variance that there is. */
    private double[] variances(double[] levels) {
        double power = model.process().power();
        double[] variances = new double[returns.length];
        int skipped = returns.length - levels.length;
        for (int t = 0; t < levels.length; t++) {
            variances[skipped + t] = Power.variance(levels[t], power) * (scale * scale);
        }
        Arrays.fill(variances, 0, skipped, variances[skipped]);
        return variances;
    }

    private void warn(Warning.Code code, String message) {
        warnings.add(new Warning(code, message));
    }

    private static double rootMeanSquare(double[] values) {
        return Math.sqrt(Vectors.dot(values, values) / values.length);
    }
}
