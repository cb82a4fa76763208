package org.barcast.arima.estimation;

import java.util.Objects;
import org.barcast.arima.likelihood.ArmaOrder;
import org.barcast.arima.likelihood.Deviance;
import org.barcast.arima.likelihood.Roots;
import org.barcast.numerics.optim.Bfgs;

/** Minimises the deviance of one order by {@link Bfgs}. */
final class DevianceMinimiser implements Bfgs.Objective {
    /**
     * When to stop.
     *
     * @param tolerance the fall in deviance that may be left
     * @param wall the descent is given up once a root comes this near to the origin; 0 for never
     */
    record Goal(double tolerance, int iterations, double wall) {}

    private final Deviance deviance;
    private final ArmaOrder shape;
    private double mean;

    private DevianceMinimiser(Deviance deviance, ArmaOrder shape) {
        this.deviance = deviance;
        this.shape = shape;
    }

    /** Starts from the curvature that {@code n} values of white noise give each single term. */
    static ArmaEstimate from(double[] start, int n, ArmaOrder shape, Deviance deviance, Goal goal) {
        double[] inverseHessian = new double[start.length * start.length];
        for (int i = 0; i < start.length; i++) {
            inverseHessian[i * start.length + i] = 0.5 / n;
        }
        return new DevianceMinimiser(deviance, shape).run(start, inverseHessian, goal);
    }

    /** Goes on from an earlier descent of a similar deviance. */
    static ArmaEstimate resume(ArmaEstimate earlier, ArmaOrder shape, Deviance deviance, Goal goal) {
        double[] inverseHessian = Objects.requireNonNull(earlier.inverseHessian());
        return new DevianceMinimiser(deviance, shape).run(earlier.terms(), inverseHessian.clone(), goal);
    }

    @Override
    public double at(double[] terms, double[] gradient) {
        return deviance.at(shape, terms, gradient);
    }

    @Override
    public void accepted() {
        mean = deviance.mean();
    }

    private ArmaEstimate run(double[] start, double[] inverseHessian, Goal goal) {
        Bfgs.Minimum end = new Bfgs(this, start, inverseHessian)
                .minimise(
                        goal.tolerance,
                        goal.iterations,
                        terms -> goal.wall > 0 && !Roots.beyond(goal.wall, terms, shape));
        return new ArmaEstimate(shape, end.point(), mean, end.value(), end.converged(), inverseHessian);
    }
}
