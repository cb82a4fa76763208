package org.barcast.numerics.optim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Constraints held as equalities, reduced by Gauss-Jordan elimination: each fixes one pivot coordinate in terms of the free
 * ones, so moves along the null space keep them exactly, however badly the objective is conditioned. Immutable.
 */
final class ActiveSet {
    private static final double DEPENDENT = 1e-9;

    private final int size;
    private final List<LinearConstraint> constraints;

    /** Each holds the reduced weights, then how the held constraints combine to give them. */
    private final double[][] rows;

    private final int[] pivots;

    private ActiveSet(int size, List<LinearConstraint> constraints, double[][] rows, int[] pivots) {
        this.size = size;
        this.constraints = constraints;
        this.rows = rows;
        this.pivots = pivots;
    }

    static ActiveSet empty(int size) {
        return new ActiveSet(size, List.of(), new double[0][], new int[0]);
    }

    List<LinearConstraint> constraints() {
        return constraints;
    }

    /** Whether every move in the null space keeps its distance from the constraint. */
    boolean implies(LinearConstraint constraint) {
        return pivotOf(reduce(constraint)) < 0;
    }

    /** The set that also holds this constraint; this one if it already implies it. */
    ActiveSet with(LinearConstraint constraint) {
        double[] row = reduce(constraint);
        int pivot = pivotOf(row);
        if (pivot < 0) {
            return this;
        }
        int count = rows.length;
        row[size + count] = 1;
        double divisor = row[pivot];
        Arrays.setAll(row, i -> row[i] / divisor);
        double[][] moreRows = new double[count + 1][];
        for (int r = 0; r < count; r++) {
            moreRows[r] = rows[r].clone();
            subtract(moreRows[r], rows[r][pivot], row);
        }
        moreRows[count] = row;
        int[] morePivots = Arrays.copyOf(pivots, count + 1);
        morePivots[count] = pivot;
        List<LinearConstraint> moreHeld = new ArrayList<>(constraints);
        moreHeld.add(constraint);
        return new ActiveSet(size, moreHeld, moreRows, morePivots);
    }

    /** For each free coordinate, the move in the null space that changes it by one and no other free one. */
    double[][] nullSpace() {
        boolean[] fixed = new boolean[size];
        for (int pivot : pivots) {
            fixed[pivot] = true;
        }
        double[][] nullSpace = new double[size - rows.length][size];
        int count = 0;
        for (int free = 0; free < size; free++) {
            if (!fixed[free]) {
                double[] direction = nullSpace[count++];
                direction[free] = 1;
                for (int r = 0; r < rows.length; r++) {
                    direction[pivots[r]] = -rows[r][free];
                }
            }
        }
        return nullSpace;
    }

    /** The set without the constraint that the gradient pulls away from hardest; this one if it presses on them all. */
    ActiveSet released(double[] gradient) {
        int loosest = -1;
        double least = 0;
        for (int i = 0; i < rows.length; i++) {
            double multiplier = 0;
            for (int r = 0; r < rows.length; r++) {
                multiplier += gradient[pivots[r]] * rows[r][size + i];
            }
            if (multiplier < least) {
                least = multiplier;
                loosest = i;
            }
        }
        if (loosest < 0) {
            return this;
        }
        ActiveSet looser = empty(size);
        for (int i = 0; i < rows.length; i++) {
            looser = i == loosest ? looser : looser.with(constraints.get(i));
        }
        return looser;
    }

    private double[] reduce(LinearConstraint constraint) {
        double[] row = Arrays.copyOf(constraint.weights(), 2 * size);
        for (int r = 0; r < rows.length; r++) {
            subtract(row, row[pivots[r]], rows[r]);
        }
        return row;
    }

    private int pivotOf(double[] row) {
        int pivot = 0;
        for (int i = 1; i < size; i++) {
            pivot = Math.abs(row[i]) > Math.abs(row[pivot]) ? i : pivot;
        }
        return Math.abs(row[pivot]) < DEPENDENT ? -1 : pivot;
    }

    private static void subtract(double[] row, double factor, double[] other) {
        for (int i = 0; i < row.length; i++) {
            row[i] -= factor * other[i];
        }
    }
}
