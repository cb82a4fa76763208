package org.barcast.arima.seasonal;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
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
    /** Descents that run side by side. Fixed, so that which ones run does not depend on the number of threads. */
    static final int BATCH = 2;

    /** The fall in deviance that may be left. */
    private static final double ROUGH = 2e-3;

    private static final double POLISHED = 1e-8;
    private static final int ITERATIONS = 100;
    private static final int RESTARTS = 3;
    /** A search gives a descent up once a plain root comes this near: it would hardly end admissible. */
    private static final double ROOT_BARRIER = 1.002;
    /** The most steps times bars times lags in one descent of the exact deviance: about a second's work. */
    private static final double EXACT_WORK = 2e8;
    /** With more values in the design, descents run one at a time, so that memory does not grow with the threads. */
    private static final int MOST_PARALLEL_VALUES = 100_000;

    private final Design design;
    private final int n;
    private final double rootBarrier;
    private final AtomicInteger evaluations = new AtomicInteger();

    /** @param admissibleOnly whether a descent towards a plain unit root is of no use */
    Descents(Design design, boolean admissibleOnly) {
        this.design = design;
        n = design.size();
        rootBarrier = admissibleOnly ? ROOT_BARRIER : 0;
    }

    /** Descends the factored deviance from each start. */
    List<SarmaEstimate> explore(List<Sarma> starts) {
        return map(starts, start -> descend(start, curvature(start), Form.FACTORED, ROUGH, ITERATIONS));
    }

    /** Goes on from each estimate on the exact deviance. */
    List<SarmaEstimate> finish(List<SarmaEstimate> estimates) {
        return map(estimates, estimate -> resume(estimate, ROUGH));
    }

    /** Takes a finished estimate to the full precision. */
    SarmaEstimate polish(SarmaEstimate estimate) {
        if (exactIterations(estimate.order()) < ITERATIONS) {
            return estimate;
        }
        SarmaEstimate end = resume(estimate, POLISHED);
        for (int restart = 0; restart < RESTARTS && !end.converged(); restart++) {
            SarmaEstimate again = descend(end.model(), curvature(end.model()), Form.EXACT, POLISHED, ITERATIONS);
            // The optimum of a season that never changes lies on the edge of what is allowed, where no slope is zero.
            end = end.deviance() - again.deviance() > ROUGH ? again : end.asConverged();
        }
        return end;
    }

    /** How often a deviance was evaluated so far. */
    int evaluations() {
        return evaluations.get();
    }

    /** How many steps on the exact deviance the limit on work allows. */
    int exactIterations(SarmaOrder order) {
        boolean multiplied = order.plain().terms() > 0 && order.seasonal().terms() > 0;
        double work = (double) n * (multiplied ? order.longestLag(design.period()) : order.terms());
        return (int) Math.min(ITERATIONS, EXACT_WORK / work);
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
        // The factors multiplied out may be too near a unit root to compute with, though neither alone is.
        for (double margin = 1e-4; margin < 2 && !Double.isFinite(end.deviance()); margin *= 10) {
            Sarma safer = earlier.model().withRootsBeyond(1 + margin);
            end = descend(safer, curvature(safer), Form.EXACT, tolerance, iterations);
        }
        // A series that is too long for many steps is so long that the two deviances share their optimum.
        return iterations < ITERATIONS && earlier.converged() ? end.asConverged() : end;
    }

    private SarmaEstimate descend(Sarma start, double[] inverseHessian, Form form, double tolerance, int iterations) {
        SarmaOrder order = start.order();
        SarmaLikelihood likelihood = new SarmaLikelihood(design, order, form);
        Bfgs.Minimum end = new Bfgs(likelihood, start.terms(), inverseHessian)
                .minimise(
                        tolerance,
                        iterations,
                        terms -> rootBarrier > 0 && !Roots.beyond(rootBarrier, terms, order.plain()));
        evaluations.addAndGet(likelihood.evaluations());
        return new SarmaEstimate(
                new Sarma(order, end.point()).invertible(),
                likelihood.corrections(),
                end.value(),
                end.converged(),
                inverseHessian);
    }

    private double[] curvature(Sarma model) {
        return FisherInformation.inverse(model, n, design.period());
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
