package org.barcast.volatility;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.barcast.adaptive.AutoVolatility;
import org.barcast.badbars.Outliers;
import org.barcast.numerics.ArrayPool;
import org.barcast.numerics.Vectors;
import org.barcast.result.Estimate;
import org.barcast.result.VolatilitySummary;
import org.barcast.result.Warning;
import org.barcast.series.FittedVariances;
import org.barcast.series.VolatilityFit;
import org.barcast.spec.Backcast;
import org.barcast.spec.Checks;
import org.barcast.volatility.distribution.Distribution;
import org.barcast.volatility.estimation.ModelStructure;
import org.barcast.volatility.estimation.MultistartSearch;
import org.barcast.volatility.estimation.ProcessLikelihood;
import org.barcast.volatility.estimation.Rescaling;
import org.barcast.volatility.process.MeanEquation;
import org.barcast.volatility.process.Power;
import org.barcast.volatility.process.Shocks;
import org.barcast.volatility.process.VarianceProcess;

/** One fit: standardises the returns, finds or takes the parameters, and reports in the caller's units. */
final class ProcessEstimator {
    /** Residuals this much smaller than the returns are rounding. */
    private static final double FLAT = 1e-9;

    /** The deviation reported for returns that are all zero: far below any tick, but positive. */
    private static final double LEAST_DEVIATION = 1e-10;

    /** Zero returns can draw a fit towards no variance at all. Below this share of the usual level it has collapsed. */
    private static final double COLLAPSED = 1e-3;

    private static final double INTERCEPT_AFTER_COLLAPSE = 0.01;

    private final ModelStructure model;
    private final VarianceForecaster forecaster;
    private final List<Warning> warnings = new ArrayList<>();
    private final double[] returns;
    private final double scale;
    private final Rescaling rescaling;
    private final boolean flat;
    private final double[] leastSquares;
    private final Shocks shocks;
    private final ProcessLikelihood likelihood;

    private ProcessEstimator(
            ModelStructure model, Backcast backcast, VarianceForecaster forecaster, double[] given, ArrayPool pool) {
        this.model = model;
        this.forecaster = forecaster;
        MeanEquation.Regression regression = model.mean().regression(given, pool);
        leastSquares = regression.leastSquares();
        double[] residuals = pool.take(regression.returns().length);
        regression.residuals(leastSquares, residuals);
        double deviation = rootMeanSquare(residuals);
        double least = FLAT * rootMeanSquare(given);
        flat = !(deviation > least);
        scale = flat ? Math.max(least, LEAST_DEVIATION) : deviation;
        rescaling = new Rescaling(model, scale);
        returns = pool.take(given.length);
        for (int t = 0; t < given.length; t++) {
            returns[t] = given[t] / scale;
        }
        for (int i = 0; i < leastSquares.length; i++) {
            leastSquares[i] /= rescaling.meanUnit(i);
        }
        shocks = new Shocks(
                model.mean().regression(returns, pool),
                leastSquares,
                model.process().power(),
                backcast,
                pool);
        likelihood = new ProcessLikelihood(model, shocks, model.process().recursion(shocks));
    }

    static VolatilityFit fit(ModelStructure model, Backcast backcast, VarianceForecaster forecaster, double[] returns) {
        requireMeasurable(model, returns);
        try (ArrayPool pool = ArrayPool.open()) {
            Outliers outliers = Outliers.in(returns, pool);
            ProcessEstimator estimation = new ProcessEstimator(model, backcast, forecaster, outliers.returns(), pool);
            outliers.warning().ifPresent(estimation.warnings::add);
            return estimation.flat ? estimation.continueFlat() : estimation.estimate();
        }
    }

    static VolatilityFit withParams(
            ModelStructure model, Backcast backcast, VarianceForecaster forecaster, double[] returns, double[] params) {
        requireMeasurable(model, returns);
        try (ArrayPool pool = ArrayPool.open()) {
            return new ProcessEstimator(model, backcast, forecaster, returns, pool).take(params);
        }
    }

    private VolatilityFit take(double[] params) {
        List<Estimate> estimates = new ArrayList<>();
        for (int i = 0; i < params.length; i++) {
            estimates.add(new Estimate(model.names().get(i), params[i], null, null, false));
        }
        return report(run(rescaling.standardised(params)), estimates, true);
    }

    private static void requireMeasurable(ModelStructure model, double[] returns) {
        double squares = Vectors.dot(returns, returns);
        if (!(squares < 1e140) || (squares < 1e-140 && Arrays.stream(returns).anyMatch(value -> value != 0))) {
            Checks.finite("returns", returns);
            throw model.failure("cannot work with returns this " + (squares < 1 ? "small" : "large"));
        }
    }

    private VolatilityFit continueFlat() {
        warnings.add(new Warning(
                Warning.Code.DEGENERATE_SERIES, "The returns never vary, so the variance is reported as nearly zero"));
        double[] point = model.start(leastSquares, model.process().constantLevel());
        return report(run(point), rescaling.estimates(point, new double[point.length], List.of()), true);
    }

    private VolatilityFit estimate() {
        Optional<Warning> zeros = AutoVolatility.manyZeros(returns);
        zeros.ifPresent(warnings::add);
        ModelStructure tighter = model.withTighterLimits().orElse(null);
        if (tighter != null && returns.length < FitChecks.RELIABLE_RETURNS) {
            return finish(search(tighter, 0));
        }
        MultistartSearch.Result best = search(model, 0);
        boolean collapsed = zeros.isPresent() && collapses(best.point());
        if (tighter == null) {
            return finish(collapsed && model.hasPositiveIntercept() ? search(model, INTERCEPT_AFTER_COLLAPSE) : best);
        }
        if (best.converged() && !collapsed) {
            FittedPath path = run(best.point());
            if (new Stability(model, path).holds()) {
                return finish(best, path);
            }
        }
        new FitChecks(model, warnings).noteTighterLimits();
        return finish(search(tighter, 0));
    }

    private MultistartSearch.Result search(ModelStructure limited, double leastIntercept) {
        return new MultistartSearch(limited, shocks, likelihood, leastSquares).run(leastIntercept);
    }

    private boolean collapses(double[] point) {
        likelihood.value(point);
        return Arrays.stream(likelihood.levels()).anyMatch(level -> level < COLLAPSED);
    }

    private FittedPath run(double[] point) {
        double logLikelihood = likelihood.value(point) - shocks.length() * Math.log(scale);
        if (!Double.isFinite(logLikelihood)) {
            throw model.failure("has no finite likelihood for these returns");
        }
        Distribution.Density density = model.density(point);
        VarianceProcess.Sample sample = new VarianceProcess.Sample(
                shocks.residuals(), likelihood.levels(), shocks.magnitudes().presample, density.downsideShare());
        return new FittedPath(point, logLikelihood, density, sample, SamplePath.after(model, point, returns, sample));
    }

    private VolatilityFit finish(MultistartSearch.Result best) {
        return finish(best, run(best.point()));
    }

    private VolatilityFit finish(MultistartSearch.Result best, FittedPath path) {
        List<Estimate> estimates = rescaling.estimates(best);
        new FitChecks(model, warnings).checkEstimates(estimates, best.converged(), returns.length);
        return report(path, estimates, best.converged());
    }

    private VolatilityFit report(FittedPath path, List<Estimate> estimates, boolean converged) {
        VolatilitySummary summary = new VolatilitySummary(
                model.process().name(),
                List.copyOf(estimates),
                path.logLikelihood(),
                2 * (model.size() - path.logLikelihood()),
                model.size() * Math.log(shocks.length()) - 2 * path.logLikelihood(),
                converged);
        SamplePath end = path.end();
        if (estimates.stream().anyMatch(Estimate::onLimit)) {
            new FitChecks(model, warnings).checkFading(end);
        }
        ProcessFilter filter = new ProcessFilter(
                model, scale, forecaster, forecaster.draws(path.density(), path.sample(), end.power()), end);
        return new FittedVariances(summary, warnings, variances(path.sample().levels()), null, filter::copy);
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

    private static double rootMeanSquare(double[] values) {
        return Math.sqrt(Vectors.dot(values, values) / values.length);
    }
}
