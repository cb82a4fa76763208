package org.barcast.arima.estimation;

import java.util.Objects;
import org.barcast.arima.likelihood.ArmaOrder;
import org.barcast.arima.likelihood.Deviance;
import org.barcast.arima.likelihood.Roots;
import org.barcast.numerics.optim.Bfgs;

/** Minimises the deviance of one order by {@link Bfgs}. */
final class DevianceMinimiser implements Bfgs.Differentiable {
    /**
     * When to stop.
     *
     * @param tolerance the fall in deviance that may be left
     * @param rootBarrier the descent is given up once a root comes this near to the origin; 0 for never
     */
    record StoppingRule(double tolerance, int iterations, double rootBarrier) {}

    private final Deviance deviance;
    private final ArmaOrder order;
    private double mean;

    private DevianceMinimiser(Deviance deviance, ArmaOrder order) {
        this.deviance = deviance;
        this.order = order;
    }

    /** Starts from the curvature that {@code n} values of white noise give each single term. */
    static ArmaEstimate from(double[] start, int n, ArmaOrder order, Deviance deviance, StoppingRule stopping) {
        double[] inverseHessian = new double[start.length * start.length];
        for (int i = 0; i < start.length; i++) {
            inverseHessian[i * start.length + i] = 0.5 / n;
        }
        return new DevianceMinimiser(deviance, order).run(start, inverseHessian, stopping);
    }

    /** Goes on from an earlier descent of a similar deviance. */
    static ArmaEstimate resume(ArmaEstimate earlier, ArmaOrder order, Deviance deviance, StoppingRule stopping) {
        double[] inverseHessian = Objects.requireNonNull(earlier.inverseHessian());
        return new DevianceMinimiser(deviance, order).run(earlier.terms(), inverseHessian.clone(), stopping);
    }

    @Override
    public double at(double[] terms, double[] gradient) {
        return deviance.at(order, terms, gradient);
    }

    @Override
    public void accepted() {
        mean = deviance.mean();
    }

    private ArmaEstimate run(double[] start, double[] inverseHessian, StoppingRule stopping) {
        Bfgs.Minimum end = new Bfgs(this, start, inverseHessian)
                .minimise(
                        stopping.tolerance,
                        stopping.iterations,
                        terms -> stopping.rootBarrier > 0 && !Roots.beyond(stopping.rootBarrier, terms, order));
        return new ArmaEstimate(order, end.point(), mean, end.value(), end.converged(), inverseHessian);
    }
}
