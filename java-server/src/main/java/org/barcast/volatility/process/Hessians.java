package org.barcast.volatility.process;

import java.util.Arrays;
import org.barcast.numerics.Vectors;

/** The steps by which a recursion adds its curvature to the upper triangle of a Hessian. */
final class Hessians {
    private Hessians() {}

    /** Adds the sums of {@code weights[t] * columns[i][t] * columns[j][t]}. */
    static void addProducts(double[] weights, double[][] columns, double[][] hessian) {
        for (int i = 0; i < columns.length; i++) {
            double[] row = Vectors.weightedDots(weights, columns[i], Arrays.copyOfRange(columns, i, columns.length));
            for (int j = 0; j < row.length; j++) {
                hessian[i][i + j] += row[j];
            }
        }
    }

    /** Adds the factor times the values to one parameter's row and to its column, and so twice to the diagonal. */
    static void addCross(int param, double factor, double[] values, double[][] hessian) {
        for (int i = 0; i < values.length; i++) {
            hessian[Math.min(i, param)][Math.max(i, param)] += (i == param ? 2 : 1) * factor * values[i];
        }
    }

    /** Sets {@code out[t]} to the adjoint at {@code t + lag}: the weight of what bar t passes on at this lag. */
    static void lead(double[] adjoint, int lag, double[] out) {
        int kept = Math.max(out.length - lag, 0);
        System.arraycopy(adjoint, out.length - kept, out, 0, kept);
        Arrays.fill(out, kept, out.length, 0);
    }

    /** The weight of what all bars before the sample pass on at this lag. */
    static double presampleWeight(double[] adjoint, int lag) {
        return Vectors.sum(adjoint, 0, Math.min(lag, adjoint.length));
    }
}
