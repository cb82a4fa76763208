package org.barcast.smoothing;

import java.util.ArrayList;
import java.util.List;
import org.barcast.numerics.optim.LinearConstraint;
import org.barcast.smoothing.statespace.EtsModel;
import org.barcast.smoothing.statespace.Gains;
import org.barcast.smoothing.statespace.SmoothingWeights;
import org.barcast.spec.Internal;
import org.barcast.spec.Trend;

/**
 * The free weights as a point for Newton's method: those present of alpha, alpha gamma, phi and delta (1 - alpha). The
 * products stand in for gamma and delta, which have no slope to follow where alpha is 0 or 1.
 */
@Internal
public final class Parameterisation {
    /** As phi goes to zero the best initial trend grows without end, only to fit the second bar. */
    public static final double LEAST_PHI = 0.01;

    private static final int ABSENT = -1;

    private final EtsModel model;
    private final SmoothingWeights settled;
    private final int size;
    private final int alpha;
    private final int beta;
    private final int phi;
    private final int kappa;

    Parameterisation(EtsModel model) {
        this.model = model;
        settled = model.weights(0, 0, 0, 0);
        int next = 0;
        alpha = model.fitsAlpha() ? next++ : ABSENT;
        beta = model.fitsGamma() && (model.fitsAlpha() || settled.alpha() > 0) ? next++ : ABSENT;
        phi = model.fitsPhi() ? next++ : ABSENT;
        kappa = model.fitsDelta() && settled.alpha() < 1 ? next++ : ABSENT;
        size = next;
    }

    int size() {
        return size;
    }

    double[] point(SmoothingWeights weights) {
        double[] point = new double[size];
        set(point, alpha, weights.alpha());
        set(point, beta, weights.alpha() * weights.gamma());
        set(point, phi, weights.phi());
        set(point, kappa, (1 - weights.alpha()) * weights.delta());
        return point;
    }

    SmoothingWeights weights(double[] point) {
        double level = share(get(point, alpha, settled.alpha()), 1);
        return model.weights(
                level,
                share(get(point, beta, 0), level),
                share(get(point, phi, 1), 1),
                share(get(point, kappa, 0), 1 - level));
    }

    /** A polynomial of at most the second degree in the point, also beyond the limits. */
    Gains gains(double[] point) {
        double level = get(point, alpha, settled.alpha());
        if (model.trend() == Trend.BROWN) {
            return model.gains(model.weights(level, 0, 1, 0));
        }
        double damping = get(point, phi, settled.phi());
        return new Gains(
                level,
                damping * get(point, beta, level * settled.gamma()),
                damping,
                get(point, kappa, (1 - level) * settled.delta()));
    }

    List<LinearConstraint> constraints() {
        List<LinearConstraint> constraints = new ArrayList<>();
        if (alpha != ABSENT) {
            constraints.add(LinearConstraint.atLeast(size, alpha, 0));
            constraints.add(atMost(alpha, 1, 0));
        }
        if (beta != ABSENT) {
            constraints.add(LinearConstraint.atLeast(size, beta, 0));
            constraints.add(atMost(beta, 0, 1));
        }
        if (phi != ABSENT) {
            constraints.add(LinearConstraint.atLeast(size, phi, LEAST_PHI));
            constraints.add(atMost(phi, 1, 0));
        }
        if (kappa != ABSENT) {
            constraints.add(LinearConstraint.atLeast(size, kappa, 0));
            constraints.add(atMost(kappa, 1, -1));
        }
        return constraints;
    }

    /** Carries derivatives in the gains over to the point. Unit differences of a quadratic are its exact derivatives. */
    void chainRule(double[] point, double[] byGain, double[][] byGains, double[] gradient, double[][] hessian) {
        double[] centre = gains(point).toArray();
        double[][] ahead = new double[size][];
        double[][] jacobian = new double[size][Gains.COUNT];
        for (int i = 0; i < size; i++) {
            ahead[i] = gains(moved(point, i, 1)).toArray();
            double[] behind = gains(moved(point, i, -1)).toArray();
            for (int g = 0; g < Gains.COUNT; g++) {
                jacobian[i][g] = (ahead[i][g] - behind[g]) / 2;
                gradient[i] += byGain[g] * jacobian[i][g];
            }
            for (int j = 0; j <= i; j++) {
                double[] both = gains(moved(moved(point, i, 1), j, 1)).toArray();
                for (int g = 0; g < Gains.COUNT; g++) {
                    hessian[i][j] += byGain[g] * ((both[g] - ahead[i][g]) - (ahead[j][g] - centre[g]));
                    for (int h = 0; h < Gains.COUNT; h++) {
                        hessian[i][j] += jacobian[i][g] * byGains[g][h] * jacobian[j][h];
                    }
                }
                hessian[j][i] = hessian[i][j];
            }
        }
    }

    /** Keeps a coordinate at or below {@code constant + alphas * alpha}. */
    private LinearConstraint atMost(int coordinate, double constant, double alphas) {
        double[] weights = new double[size];
        set(weights, alpha, -alphas);
        weights[coordinate] = 1;
        return new LinearConstraint(weights, constant + (alpha == ABSENT ? alphas * settled.alpha() : 0));
    }

    private static double[] moved(double[] point, int coordinate, double by) {
        double[] moved = point.clone();
        moved[coordinate] += by;
        return moved;
    }

    private static double share(double part, double whole) {
        return part > 0 && whole > 0 ? Math.min(part / whole, 1) : 0;
    }

    private static double get(double[] point, int coordinate, double otherwise) {
        return coordinate == ABSENT ? otherwise : point[coordinate];
    }

    private static void set(double[] point, int coordinate, double value) {
        if (coordinate != ABSENT) {
            point[coordinate] = value;
        }
    }
}
