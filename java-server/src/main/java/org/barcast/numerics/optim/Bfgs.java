package org.barcast.numerics.optim;

import static org.barcast.numerics.SmallMatrices.dot;

import java.util.function.Predicate;
import org.barcast.numerics.SmallMatrices;

/** Minimises a function on the scale of a deviance by BFGS with a weak Wolfe line search (Nocedal and Wright, chapters 3 and 6). */
public final class Bfgs {
    /** A function with an exact gradient. */
    public interface Differentiable {
        /** Fills the gradient and returns the value, or infinity where there is none. */
        double at(double[] point, double[] gradient);

        /** The point valued last has become the current one. */
        void accepted();
    }

    /** Where a search ended. */
    public record Minimum(double[] point, double value, boolean converged) {}

    private static final double ARMIJO = 1e-4;
    private static final double WOLFE_CURVATURE = 0.9;
    private static final int TRIALS = 30;
    private static final double LONGEST_MOVE = 0.5;
    /** Along a ridge of nearly cancelling roots the learnt curvature is far too high, so the slope must be small too. */
    private static final double RIDGE_CURVATURE = 50;
    /** A smaller fall is lost in the rounding of a deviance. */
    private static final double NOISE = 1e-10;

    private static final double NEGLIGIBLE_FALL = 1e-4;

    private final Differentiable objective;
    private final int size;
    private final double[] inverseHessian;
    private final double[] direction;
    private final double[] change;
    private final double[] hessianProduct;
    private double[] point;
    private double[] gradient;
    private double[] trial;
    private double[] trialGradient;
    private double value;

    /** Updates {@code inverseHessian}, which lies row after row, in place. */
    public Bfgs(Differentiable objective, double[] start, double[] inverseHessian) {
        this.objective = objective;
        this.inverseHessian = inverseHessian;
        size = start.length;
        point = start.clone();
        gradient = new double[size];
        trial = new double[size];
        trialGradient = new double[size];
        direction = new double[size];
        change = new double[size];
        hessianProduct = new double[size];
    }

    /** Goes on until the value may fall by only the tolerance, or until a step ends where the caller gives up. */
    public Minimum minimise(double tolerance, int iterations, Predicate<double[]> givesUp) {
        value = objective.at(point, gradient);
        objective.accepted();
        boolean converged = false;
        for (int iteration = 0; iteration < iterations && Double.isFinite(value); iteration++) {
            SmallMatrices.apply(inverseHessian, size, gradient, direction);
            double decrease = dot(gradient, direction);
            converged = decrease <= 2 * tolerance && dot(gradient, gradient) <= 2 * tolerance * RIDGE_CURVATURE;
            if (converged || !(decrease > NOISE) || !lineSearch(decrease)) {
                converged = Math.abs(decrease) <= Math.max(NEGLIGIBLE_FALL, 2 * tolerance);
                break;
            }
            if (givesUp.test(point)) {
                break;
            }
        }
        return new Minimum(point, value, converged);
    }

    /** Moves against the direction, along which the deviance first falls at the rate {@code fall}. */
    private boolean lineSearch(double decrease) {
        double longest = LONGEST_MOVE / Math.sqrt(dot(direction, direction));
        double length = Math.min(1, longest);
        for (int attempt = 0; attempt < TRIALS && length * decrease > NOISE; attempt++) {
            double reached = probe(length);
            if (reached <= value - ARMIJO * length * decrease) {
                accept(extend(length, longest, reached, decrease));
                return true;
            }
            double parabola = decrease * length / (2 * (reached - value + decrease * length));
            length *= Double.isFinite(reached) ? Math.max(0.1, parabola) : 0.4;
        }
        return false;
    }

    /** Lengthens a step at whose end the slope has hardly flattened, and leaves the trial at the best length. */
    private double extend(double start, double longest, double first, double decrease) {
        double length = start;
        double best = first;
        while (length < longest && dot(trialGradient, direction) > WOLFE_CURVATURE * decrease) {
            double longer = Math.min(4 * length, longest);
            double reached = probe(longer);
            if (!(reached < best)) {
                return probe(length);
            }
            best = reached;
            length = longer;
        }
        return best;
    }

    private double probe(double length) {
        for (int i = 0; i < size; i++) {
            trial[i] = point[i] - length * direction[i];
        }
        return objective.at(trial, trialGradient);
    }

    private void accept(double reached) {
        for (int i = 0; i < size; i++) {
            direction[i] = trial[i] - point[i];
            change[i] = trialGradient[i] - gradient[i];
        }
        updateInverseHessian(direction);
        double[] oldPoint = point;
        double[] oldGradient = gradient;
        point = trial;
        gradient = trialGradient;
        trial = oldPoint;
        trialGradient = oldGradient;
        value = reached;
        objective.accepted();
    }

    private void updateInverseHessian(double[] move) {
        double curvature = dot(move, change);
        if (!(curvature > 0)) {
            return;
        }
        SmallMatrices.apply(inverseHessian, size, change, hessianProduct);
        double half = (1 + dot(change, hessianProduct) / curvature) / 2;
        for (int i = 0; i < size; i++) {
            hessianProduct[i] = (half * move[i] - hessianProduct[i]) / curvature;
        }
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                inverseHessian[i * size + j] += move[i] * hessianProduct[j] + hessianProduct[i] * move[j];
            }
        }
    }
}
