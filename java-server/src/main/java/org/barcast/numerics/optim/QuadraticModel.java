package org.barcast.numerics.optim;

import static org.barcast.numerics.SmallMatrices.dot;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.barcast.numerics.SmallMatrices;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.jspecify.annotations.Nullable;

/**
 * A concave quadratic that stands for an objective near a point, and its peak within linear limits by the primal
 * active-set method (Nocedal and Wright, "Numerical Optimization", sections 3.4 and 16.5).
 */
final class QuadraticModel {
    /** The least curvature in any direction, where each coordinate has a curvature of one. */
    private static final double FLATTEST = 1e-7;

    /** Curvature added across a limit that holds the point, so that it hides no curvature along the limit. */
    private static final double ACROSS_LIMIT = 1e4;

    private final double[] point;
    private final double[] gradient;
    private final List<LinearConstraint> limits;
    private final int size;
    private final ActiveSet pressed;

    /** Minus the Hessian, made positive definite. */
    private final double[][] curvature;

    QuadraticModel(double[] point, double[] gradient, List<LinearConstraint> limits) {
        this.point = point;
        this.gradient = gradient;
        this.limits = limits;
        size = point.length;
        pressed = pressedFace();
        curvature = new double[size][size];
    }

    /** Takes this Hessian, and tells whether it is concave along the limits that hold the point, as it must be. */
    boolean bend(double[][] hessian) {
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                curvature[i][j] = -hessian[i][j];
            }
        }
        if (solve(curvature, gradient) != null) {
            return true;
        }
        double[] scales = scales(hessian);
        for (LinearConstraint limit : pressed.held()) {
            double length = 0;
            for (int i = 0; i < size; i++) {
                length += Math.pow(limit.weights()[i] / scales[i], 2);
            }
            addOuterProduct(ACROSS_LIMIT / length, limit.weights());
        }
        return !pressed.held().isEmpty() && solve(curvature, gradient) != null;
    }

    /** Takes this Hessian, with the sign of its curvature flipped in any direction in which it is not concave. */
    void bendConcave(double[][] hessian) {
        if (bend(hessian)) {
            return;
        }
        double[] scales = scales(hessian);
        double[][] scaled = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                scaled[i][j] = curvature[i][j] / (scales[i] * scales[j]);
                scaled[j][i] = scaled[i][j];
            }
            Arrays.fill(curvature[i], 0);
        }
        EigenDecompositionSymmetric eigen;
        try {
            eigen = new EigenDecompositionSymmetric(new Array2DRowRealMatrix(scaled, false));
        } catch (MathIllegalStateException overflowed) {
            // Each coordinate's own curvature still leads uphill.
            for (int i = 0; i < size; i++) {
                curvature[i][i] = scales[i] * scales[i];
            }
            return;
        }
        for (int k = 0; k < size; k++) {
            double[] axis = eigen.getEigenvector(k).toArray();
            Arrays.setAll(axis, i -> axis[i] * scales[i]);
            addOuterProduct(Math.max(Math.abs(eigen.getEigenvalue(k)), FLATTEST), axis);
        }
    }

    /** The move to the model's peak. */
    double[] step() {
        double[] step = new double[size];
        double[] reached = point.clone();
        ActiveSet face = pressed;
        for (int round = 0; round < 4 * (size + limits.size()); round++) {
            double[] move = moveAlong(face, slopeAfter(step));
            double share = 1;
            LinearConstraint blocking = null;
            for (LinearConstraint limit : limits) {
                double approach = limit.along(move);
                double slack = Math.max(limit.slack(reached), 0);
                if (approach * share > slack && !face.implies(limit)) {
                    share = slack / approach;
                    blocking = limit;
                }
            }
            for (int i = 0; i < size; i++) {
                step[i] += share * move[i];
                reached[i] = point[i] + step[i];
            }
            ActiveSet next = blocking == null ? face.released(slopeAfter(step)) : face.with(blocking);
            if (next == face) {
                break;
            }
            face = next;
        }
        return step;
    }

    /** How much the model rises over a step. */
    double gain(double[] step) {
        return (dot(gradient, step) + dot(slopeAfter(step), step)) / 2;
    }

    private ActiveSet pressedFace() {
        ActiveSet face = ActiveSet.whole(size);
        for (LinearConstraint limit : limits) {
            face = limit.touches(point) ? face.with(limit) : face;
        }
        for (ActiveSet looser = face.released(gradient); looser != face; looser = face.released(gradient)) {
            face = looser;
        }
        return face;
    }

    private double[] slopeAfter(double[] step) {
        double[] slope = new double[size];
        for (int i = 0; i < size; i++) {
            slope[i] = gradient[i] - dot(curvature[i], step);
        }
        return slope;
    }

    private double[] moveAlong(ActiveSet face, double[] slope) {
        if (face.held().isEmpty()) {
            return Objects.requireNonNullElse(solve(curvature, slope), new double[size]);
        }
        double[][] directions = face.directions();
        double[][] reduced = new double[directions.length][directions.length];
        double[] pull = new double[directions.length];
        double[] bent = new double[size];
        for (int i = 0; i < directions.length; i++) {
            pull[i] = dot(slope, directions[i]);
            for (int k = 0; k < size; k++) {
                bent[k] = dot(curvature[k], directions[i]);
            }
            for (int j = 0; j < directions.length; j++) {
                reduced[i][j] = dot(bent, directions[j]);
            }
        }
        double[] amounts = solve(reduced, pull);
        double[] move = new double[size];
        for (int i = 0; amounts != null && i < amounts.length; i++) {
            for (int k = 0; k < size; k++) {
                move[k] += amounts[i] * directions[i][k];
            }
        }
        return move;
    }

    private double[] scales(double[][] hessian) {
        double[] scales = new double[size];
        Arrays.setAll(scales, i -> hessian[i][i] == 0 ? 1 : Math.sqrt(Math.abs(hessian[i][i])));
        return scales;
    }

    private void addOuterProduct(double factor, double[] vector) {
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                curvature[i][j] += factor * vector[i] * vector[j];
            }
        }
    }

    /** Null unless the matrix is positive definite. */
    private static double @Nullable [] solve(double[][] matrix, double[] right) {
        int n = right.length;
        double[] factor = new double[n * n];
        for (int i = 0; i < n; i++) {
            System.arraycopy(matrix[i], 0, factor, i * n, n);
        }
        return SmallMatrices.choleskySolve(factor, right);
    }
}
