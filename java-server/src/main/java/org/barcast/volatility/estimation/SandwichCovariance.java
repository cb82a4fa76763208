package org.barcast.volatility.estimation;

import java.util.Arrays;
import org.barcast.numerics.Vectors;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;

/**
 * Standard errors that hold even if the distribution is wrong (Bollerslev and Wooldridge, 1992): the roots of the
 * diagonal of {@code H^-1 S H^-1}, with H the Hessian and S the summed outer products of each bar's gradient.
 */
record SandwichCovariance(double[][] hessian, double[][] scoreProducts) {
    /** NaN where the data do not determine a parameter. That at {@code shifted} is first moved by a function with this gradient. */
    double[] stdErrors(int shifted, double[] gradient) {
        int size = hessian.length;
        double[] scales = new double[size];
        Arrays.setAll(scales, i -> 1 / Math.sqrt(Math.abs(hessian[i][i])));
        double[][] scaled = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                scaled[i][j] = hessian[i][j] * scales[i] * scales[j];
            }
        }
        double[] errors = new double[size];
        Arrays.fill(errors, Double.NaN);
        DecompositionSolver solver = new LUDecomposition(new Array2DRowRealMatrix(scaled, false)).getSolver();
        if (!solver.isNonSingular()) {
            return errors;
        }
        double[][] inverse = solver.getInverse().getData();
        for (int j = 0; j < size; j++) {
            if (gradient[j] != 0) {
                Vectors.addScaled(gradient[j] * scales[j] / scales[shifted], inverse[j], 0, inverse[shifted], 0, size);
            }
        }
        for (int k = 0; k < size; k++) {
            double variance = 0;
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    variance += inverse[k][i] * scales[i] * scoreProducts[i][j] * scales[j] * inverse[k][j];
                }
            }
            errors[k] = scales[k] * Math.sqrt(variance);
        }
        return errors;
    }
}
