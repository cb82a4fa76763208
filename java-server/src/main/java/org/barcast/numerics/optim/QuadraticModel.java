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
 * A concave quadratic that stands for an objective near a point, and its maximum within linear constraints by the primal
 * active-set method (Nocedal and Wright, "Numerical Optimization", sections 3.4 and 16.5).
 */
final class QuadraticModel {
    /** The least curvature in any direction, where each coordinate has a curvature of one. */
    private static final double LEAST_EIGENVALUE = 1e-7;

    /** Curvature added across a constraint that holds the point, so that it hides no curvature along the constraint. */
    private static final double CONSTRAINT_PENALTY = 1e4;

    private final double[] point;
    private final double[] gradient;
    private final List<LinearConstraint> constraints;
    private final int size;
    private final ActiveSet binding;

    /** Minus the Hessian, made positive definite. */
    private final double[][] curvature;

    QuadraticModel(double[] point, double[] gradient, List<LinearConstraint> constraints) {
        this.point = point;
        this.gradient = gradient;
        this.constraints = constraints;
        size = point.length;
        binding = bindingSet();
        curvature = new double[size][size];
    }

    /** Takes this Hessian, and tells whether it is concave along the constraints that hold the point, as it must be. */
    boolean setHessian(double[][] hessian) {
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                curvature[i][j] = -hessian[i][j];
            }
        }
        if (solve(curvature, gradient) != null) {
            return true;
        }
        double[] scales = scales(hessian);
        for (LinearConstraint constraint : binding.constraints()) {
            double length = 0;
            for (int i = 0; i < size; i++) {
                length += Math.pow(constraint.weights()[i] / scales[i], 2);
            }
            addOuterProduct(CONSTRAINT_PENALTY / length, constraint.weights());
        }
        return !binding.constraints().isEmpty() && solve(curvature, gradient) != null;
    }

    /** Takes this Hessian, with the sign of its curvature flipped in any direction in which it is not concave. */
    void setModifiedHessian(double[][] hessian) {
        if (setHessian(hessian)) {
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
            addOuterProduct(Math.max(Math.abs(eigen.getEigenvalue(k)), LEAST_EIGENVALUE), axis);
        }
    }

    /** The move to the model's maximum. */
    double[] step() {
        double[] step = new double[size];
        double[] reached = point.clone();
        ActiveSet active = binding;
        for (int round = 0; round < 4 * (size + constraints.size()); round++) {
            double[] move = moveAlong(active, gradientAfter(step));
            double share = 1;
            LinearConstraint blocking = null;
            for (LinearConstraint constraint : constraints) {
                double approach = constraint.dot(move);
                double slack = Math.max(constraint.slack(reached), 0);
                if (approach * share > slack && !active.implies(constraint)) {
                    share = slack / approach;
                    blocking = constraint;
                }
            }
            for (int i = 0; i < size; i++) {
                step[i] += share * move[i];
                reached[i] = point[i] + step[i];
            }
            ActiveSet next = blocking == null ? active.released(gradientAfter(step)) : active.with(blocking);
            if (next == active) {
                break;
            }
            active = next;
        }
        return step;
    }

    /** How much the model rises over a step. */
    double predictedGain(double[] step) {
        return (dot(gradient, step) + dot(gradientAfter(step), step)) / 2;
    }

    private ActiveSet bindingSet() {
        ActiveSet active = ActiveSet.empty(size);
        for (LinearConstraint constraint : constraints) {
            active = constraint.isActive(point) ? active.with(constraint) : active;
        }
        for (ActiveSet looser = active.released(gradient); looser != active; looser = active.released(gradient)) {
            active = looser;
        }
        return active;
    }

    private double[] gradientAfter(double[] step) {
        double[] slope = new double[size];
        for (int i = 0; i < size; i++) {
            slope[i] = gradient[i] - dot(curvature[i], step);
        }
        return slope;
    }

    private double[] moveAlong(ActiveSet active, double[] slope) {
        if (active.constraints().isEmpty()) {
            return Objects.requireNonNullElse(solve(curvature, slope), new double[size]);
        }
        double[][] directions = active.nullSpace();
        double[][] reduced = new double[directions.length][directions.length];
        double[] reducedGradient = new double[directions.length];
        double[] hessianProduct = new double[size];
        for (int i = 0; i < directions.length; i++) {
            reducedGradient[i] = dot(slope, directions[i]);
            for (int k = 0; k < size; k++) {
                hessianProduct[k] = dot(curvature[k], directions[i]);
            }
            for (int j = 0; j < directions.length; j++) {
                reduced[i][j] = dot(hessianProduct, directions[j]);
            }
        }
        double[] amounts = solve(reduced, reducedGradient);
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
