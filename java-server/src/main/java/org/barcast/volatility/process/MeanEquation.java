package org.barcast.volatility.process;

import java.util.Arrays;
import java.util.List;
import org.barcast.numerics.ArrayPool;
import org.barcast.numerics.Vectors;
import org.barcast.spec.BarcastException;
import org.barcast.spec.MeanKind;
import org.barcast.spec.Names;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * The expected return: zero, or {@code mu} plus a term for each lag L. An AR term weighs the return L bars ago, a HAR
 * term the average of the last L returns (Corsi, 2009).
 */
public record MeanEquation(MeanKind kind, List<Integer> lags) {
    /** The returns left after the first {@link #memory} ones, and the derivative of their residuals by each parameter. */
    public record Regression(double[] returns, double[][] residualJacobian) {
        public void residuals(double[] params, double[] out) {
            System.arraycopy(returns, 0, out, 0, out.length);
            for (int i = 0; i < residualJacobian.length; i++) {
                Vectors.addScaled(params[i], residualJacobian[i], 0, out, 0, out.length);
            }
        }

        /** Of several solutions, as a flat series has, the shortest. */
        public double[] leastSquares() {
            int size = residualJacobian.length;
            double[][] products = new double[size][size];
            double[] moments = new double[size];
            for (int i = 0; i < size; i++) {
                moments[i] = -Vectors.dot(residualJacobian[i], returns);
                for (int j = 0; j < size; j++) {
                    products[i][j] = Vectors.dot(residualJacobian[i], residualJacobian[j]);
                }
            }
            if (size <= 1) {
                return size == 0 ? moments : new double[] {moments[0] / products[0][0]};
            }
            return new SingularValueDecomposition(new Array2DRowRealMatrix(products, false))
                    .getSolver()
                    .solve(new ArrayRealVector(moments, false))
                    .toArray();
        }
    }

    public static MeanEquation of(MeanKind kind, List<Integer> lags) {
        List<Integer> usual = defaultLags(kind);
        if (usual.isEmpty() && !lags.isEmpty()) {
            throw BarcastException.badValue(
                    "volatility.meanLags",
                    "does not apply to the " + Names.option(kind) + " mean. Leave it out, or set mean to ar or har");
        }
        return new MeanEquation(kind, lags.isEmpty() ? usual : lags);
    }

    public static List<Integer> defaultLags(MeanKind kind) {
        return switch (kind) {
            case ZERO, CONSTANT -> List.of();
            case AR -> List.of(1);
            case HAR -> List.of(1, 5, 22);
        };
    }

    public int size() {
        return kind == MeanKind.ZERO ? 0 : 1 + lags.size();
    }

    /** How many past returns it reads. */
    public int memory() {
        return lags.isEmpty() ? 0 : lags.get(lags.size() - 1);
    }

    public void declare(ParameterSpace space) {
        if (kind != MeanKind.ZERO) {
            space.addFree("mu");
        }
        lags.forEach(lag -> space.addFree("mean[" + lag + "]"));
    }

    public double constant(double[] params) {
        return kind == MeanKind.ZERO ? 0 : params[0];
    }

    /** The weight of each past return, newest first. */
    public double[] weights(double[] params) {
        double[] weights = new double[memory()];
        for (int i = 0; i < lags.size(); i++) {
            int lag = lags.get(i);
            int span = span(lag);
            for (int back = lag - span; back < lag; back++) {
                weights[back] += params[1 + i] / span;
            }
        }
        return weights;
    }

    public Regression regression(double[] returns, ArrayPool pool) {
        int memory = memory();
        double[][] jacobian = pool.take(size(), returns.length - memory);
        if (kind != MeanKind.ZERO) {
            Arrays.fill(jacobian[0], -1);
        }
        for (int i = 0; i < lags.size(); i++) {
            int lag = lags.get(i);
            int span = span(lag);
            Arrays.setAll(jacobian[1 + i], t -> -Vectors.sum(returns, memory + t - lag, span) / span);
        }
        return new Regression(memory == 0 ? returns : Arrays.copyOfRange(returns, memory, returns.length), jacobian);
    }

    /** How many returns the term of this lag averages. */
    private int span(int lag) {
        return kind == MeanKind.HAR ? lag : 1;
    }
}
