package org.barcast.arima.seasonal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.barcast.arima.estimation.ArmaEstimate;
import org.barcast.arima.estimation.LikelihoodEstimator;
import org.barcast.arima.estimation.OrderGrid;
import org.barcast.arima.likelihood.DifferencedSeries;
import org.barcast.arima.likelihood.ExactLikelihood;
import org.barcast.arima.likelihood.Roots;
import org.barcast.arima.seasonal.SarmaLikelihood.Form;
import org.barcast.numerics.Parallel;
import org.barcast.numerics.optim.Bfgs;

/** The local minimisations of a design's deviance, from which the searches are built. */
final class Descents {
    /** The fall in deviance that may be left. */
    private static final double ROUGH = 2e-3;

    private static final double POLISHED = 1e-8;
    private static final int ITERATIONS = 100;
    /** A search gives a descent up once a plain root comes this near: it would hardly end admissible. */
    private static final double ROOT_BARRIER = 1.002;
    /** The most bars times lags that one descent of the exact deviance may pass over: a few seconds' work. */
    private static final double EXACT_WORK = 4e8;
    /** With more values in the design, descents run one at a time, so that memory does not grow with the threads. */
    private static final int MOST_PARALLEL_VALUES = 100_000;

    private final Design design;
    private final int n;
    private final double rootBarrier;

    /** @param admissibleOnly whether a descent towards a plain unit root is of no use */
    Descents(Design design, boolean admissibleOnly) {
        this.design = design;
        n = design.size();
        rootBarrier = admissibleOnly ? ROOT_BARRIER : 0;
    }

    /** Descends the factored deviance from each start. */
    List<SarmaEstimate> explore(List<Sarma> starts) {
        return map(starts, start -> descend(start, whiteNoiseCurvature(start), Form.FACTORED, ROUGH, ITERATIONS));
    }

    /** Goes on from each estimate on the exact deviance. */
    List<SarmaEstimate> finish(List<SarmaEstimate> estimates) {
        return map(estimates, estimate -> resume(estimate, ROUGH));
    }

    SarmaEstimate polish(SarmaEstimate estimate) {
        return exactIterations(estimate.order()) > 0 ? resume(estimate, POLISHED) : estimate;
    }

    /** How many steps on the exact deviance the limit on work allows. */
    int exactIterations(SarmaOrder order) {
        boolean multiplied = order.plain().terms() > 0 && order.seasonal().terms() > 0;
        double work = (double) n * (multiplied ? order.longestLag(design.period()) : order.terms());
        return (int) Math.min(ITERATIONS, EXACT_WORK / 2 / work);
    }

    /** The local optima of the plain orders, for what an estimate's regression and seasonal terms leave of the series. */
    List<ArmaEstimate> plainOptima(SarmaEstimate estimate, OrderGrid grid) {
        double[][] columns = design.regression(estimate.order().constant()).columns();
        double[][] errors = {SarmaLikelihood.residuals(columns, estimate.corrections(), n)};
        double[] left = SarmaLikelihood.seasonalStage(estimate.model(), design.period(), n)
                .apply(errors)[0];
        return new LikelihoodEstimator(DifferencedSeries.of(Arrays.copyOf(left, n), 0), ExactLikelihood::new)
                .localOptima(grid);
    }

    private SarmaEstimate resume(SarmaEstimate earlier, double tolerance) {
        int iterations = exactIterations(earlier.order());
        SarmaEstimate end =
                descend(earlier.model(), earlier.inverseHessian().clone(), Form.EXACT, tolerance, iterations);
        // A series that is too long for many steps is so long that the two deviances share their optimum.
        boolean converged = end.converged() || (iterations < ITERATIONS && earlier.converged());
        return new SarmaEstimate(end.model(), end.corrections(), end.deviance(), converged, end.inverseHessian());
    }

    private SarmaEstimate descend(Sarma start, double[] inverseHessian, Form form, double tolerance, int iterations) {
        SarmaOrder order = start.order();
        SarmaLikelihood likelihood = new SarmaLikelihood(design, order, form);
        Bfgs.Minimum end = new Bfgs(likelihood, start.terms(), inverseHessian)
                .minimise(
                        tolerance,
                        iterations,
                        terms -> rootBarrier > 0 && !Roots.beyond(rootBarrier, terms, order.plain()));
        return new SarmaEstimate(
                new Sarma(order, end.point()).invertible(),
                likelihood.corrections(),
                end.value(),
                end.converged(),
                inverseHessian);
    }

    private double[] whiteNoiseCurvature(Sarma start) {
        int size = start.terms().length;
        double[] inverseHessian = new double[size * size];
        for (int i = 0; i < size; i++) {
            inverseHessian[i * size + i] = 0.5 / n;
        }
        return inverseHessian;
    }

    private <T> List<SarmaEstimate> map(List<T> inputs, Function<T, SarmaEstimate> descent) {
        if ((long) n * design.withConstant().columns().length > MOST_PARALLEL_VALUES) {
            return inputs.stream().map(descent).toList();
        }
        SarmaEstimate[] ends = new SarmaEstimate[inputs.size()];
        Parallel.forEach(ends.length, i -> ends[i] = descent.apply(inputs.get(i)));
        return List.of(ends);
    }
}
