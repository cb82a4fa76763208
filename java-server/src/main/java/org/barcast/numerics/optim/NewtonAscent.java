package org.barcast.numerics.optim;

import java.util.List;
import org.barcast.numerics.SmallMatrices;
import org.jspecify.annotations.Nullable;

/**
 * Maximises a log-likelihood within linear constraints by Newton's method: each step goes to the maximum of a {@link
 * QuadraticModel}, and is cut back until the objective rises. No point beyond a constraint is ever valued, and a maximum on a
 * constraint lies exactly on it.
 */
public final class NewtonAscent {
    /** A step that promises less than this is a few thousandths of a standard error long. */
    private static final double USUAL_TOLERANCE = 1e-5;

    /** Where no step helps any more, a predicted gain below this is put down to rounding or a kink. */
    private static final double STALLED_GAIN = 1e-3;

    /** Squared. */
    private static final double LONGEST_LAST_STEP = 0.01;

    /** Without a model to trust, a search goes on until the predicted gain is this much smaller. */
    private static final double UNTRUSTED = 0.02;

    private static final double ARMIJO = 0.01;
    private static final int MOST_STEPS = 200;
    private static final int MOST_BACKTRACKS = 25;

    private final Objective objective;
    private final List<LinearConstraint> constraints;
    private final double tolerance;

    /** A function with exact derivatives. */
    public interface Objective {
        /** NaN or minus infinity where there is none. */
        double value(double[] point);

        /** Fills zeroed arrays with the derivatives at the last point valued. */
        void differentiate(double[] gradient, double[][] hessian);

        /** Where the last Hessian is not concave, may change it into a better guide. */
        default void approximateHessian(double[][] hessian) {}
    }

    /**
     * Where a search ended. If it converged, the point lies one negligible step past the last one differentiated.
     *
     * @param hessian at the last point differentiated
     */
    public record Maximum(double[] point, double value, double[][] hessian, boolean converged) {}

    /** Lets a caller give up a search that leads nowhere new. It is asked at every step. */
    public interface EarlyStop {
        /** Sees the maximum of the model, the value now, and the rise promised. */
        boolean givesUp(double[] target, double value, double gain);
    }

    public NewtonAscent(Objective objective, List<LinearConstraint> constraints) {
        this(objective, constraints, USUAL_TOLERANCE);
    }

    /** A step that promises less than {@code tolerance} is the last, and is taken on trust. */
    public NewtonAscent(Objective objective, List<LinearConstraint> constraints, double tolerance) {
        this.objective = objective;
        this.constraints = constraints;
        this.tolerance = tolerance;
    }

    /** Searches from a point within the constraints. Null if it has no value. */
    public @Nullable Maximum maximise(double[] start) {
        return maximise(start, (target, value, gain) -> false);
    }

    /** The same, and null also if the caller stops it early. */
    public @Nullable Maximum maximise(double[] start, EarlyStop earlyStop) {
        double value = objective.value(start);
        if (!Double.isFinite(value)) {
            return null;
        }
        double[] point = start;
        for (int steps = 1; ; steps++) {
            double[] gradient = new double[point.length];
            double[][] hessian = new double[point.length][point.length];
            objective.differentiate(gradient, hessian);
            if (!finite(hessian) || steps == MOST_STEPS) {
                return new Maximum(point, value, hessian, false);
            }
            QuadraticModel model = new QuadraticModel(point, gradient, constraints);
            boolean concave = setHessian(model, hessian);
            double[] step = model.step();
            double gain = model.predictedGain(step);
            double[] target = moved(point, 1, step);
            // A flat model may promise little over a long way, where it is not to be trusted.
            boolean trusted = concave && SmallMatrices.dot(step, step) < Math.min(10 * tolerance, LONGEST_LAST_STEP);
            if (earlyStop.givesUp(target, value, gain)) {
                return null;
            }
            if (gain < (trusted ? tolerance : tolerance * UNTRUSTED)) {
                return new Maximum(trusted ? target : point, value + gain, hessian, true);
            }
            TrialPoint trial = lineSearch(point, value, step, SmallMatrices.dot(gradient, step));
            if (trial == null) {
                objective.value(point);
                objective.differentiate(new double[point.length], new double[point.length][point.length]);
                return new Maximum(point, value, hessian, gain < STALLED_GAIN);
            }
            point = trial.point;
            value = trial.value;
        }
    }

    /** Gives the model the Hessian if that is concave, or else a concave guide, and tells which. */
    private boolean setHessian(QuadraticModel model, double[][] hessian) {
        if (model.setHessian(hessian)) {
            return true;
        }
        double[][] guide = SmallMatrices.copy(hessian);
        objective.approximateHessian(guide);
        model.setModifiedHessian(guide);
        return false;
    }

    private record TrialPoint(double[] point, double value) {}

    /** Backtracks to the maximum of a parabola through what is known, but by no more than a factor of four at a time. */
    private @Nullable TrialPoint lineSearch(double[] point, double value, double[] step, double slope) {
        double share = 1;
        for (int cuts = 0; cuts < MOST_BACKTRACKS && share * slope > tolerance * UNTRUSTED; cuts++) {
            double[] next = moved(point, share, step);
            double nextValue = objective.value(next);
            double rise = nextValue - value;
            if (rise > ARMIJO * share * slope && Double.isFinite(rise)) {
                return new TrialPoint(next, nextValue);
            }
            double parabola = share * slope / (2 * (share * slope - rise));
            share *= parabola > 0.25 ? Math.min(parabola, 0.5) : 0.25;
        }
        return null;
    }

    private double[] moved(double[] point, double share, double[] step) {
        double[] next = new double[point.length];
        for (int i = 0; i < next.length; i++) {
            next[i] = point[i] + share * step[i];
        }
        for (LinearConstraint constraint : constraints) {
            constraint.snap(next);
        }
        return next;
    }

    private static boolean finite(double[][] matrix) {
        double sum = 0;
        for (double[] row : matrix) {
            sum += SmallMatrices.dot(row, row);
        }
        return Double.isFinite(sum);
    }
}
