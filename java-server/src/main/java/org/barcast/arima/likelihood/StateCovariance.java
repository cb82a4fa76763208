package org.barcast.arima.likelihood;

import org.barcast.numerics.SmallMatrices;

/**
 * The stationary covariance of an ARMA process's state, at unit variance of the shocks. With {@code r = max(p, q)}
 * states {@code u}, the process is {@code y = u[0] + e} and {@code u <- T u + k e}, where {@code T} has the AR terms in
 * its first column and ones above its diagonal, and {@code k = ar + ma}. The covariance solves {@code P = T P T' + k k'},
 * which is linear in the first row of {@code P}; the other rows follow along the diagonals. For one thread.
 */
public final class StateCovariance {
    private final double[] ar;
    private final double[] gain;
    private final double[] matrix;
    private final double[] equations;
    private final double[] inverse;
    private final double[] firstRow;
    private final double[] work;
    private final double[] moreWork;
    private int size;

    public StateCovariance(int largestSize) {
        ar = new double[largestSize];
        gain = new double[largestSize];
        matrix = new double[largestSize * largestSize];
        equations = new double[matrix.length];
        inverse = new double[matrix.length];
        firstRow = new double[largestSize + 1];
        work = new double[largestSize];
        moreWork = new double[largestSize];
    }

    /** The covariance for stationary terms, valid until the next call. */
    public double[] solve(ArmaOrder order, double[] terms) {
        size = Math.max(order.p(), order.q());
        for (int i = 0; i < size; i++) {
            ar[i] = i < order.p() ? terms[i] : 0;
            gain[i] = ar[i] + (i < order.q() ? terms[order.p() + i] : 0);
        }
        solveFirstRow();
        for (int i = size - 1; i >= 0; i--) {
            for (int j = size - 1; j >= i; j--) {
                double entry = gain[i] * gain[j]
                        + ar[i] * (ar[j] * firstRow[0] + firstRow[j + 1])
                        + ar[j] * firstRow[i + 1]
                        + (j + 1 < size ? matrix[(i + 1) * size + j + 1] : 0);
                matrix[i * size + j] = entry;
                matrix[j * size + i] = entry;
            }
        }
        return matrix;
    }

    private void solveFirstRow() {
        SmallMatrices.identity(equations, size);
        for (int j = 0; j < size; j++) {
            work[j] = 0;
            for (int s = 0; s + j < size; s++) {
                work[j] += gain[s] * gain[j + s];
                equations[j * size] -= ar[s] * ar[j + s];
                if (j + s + 1 < size) {
                    equations[j * size + j + s + 1] -= ar[s];
                }
                if (s + 1 < size) {
                    equations[j * size + s + 1] -= ar[j + s];
                }
            }
        }
        SmallMatrices.invert(equations, size, inverse);
        SmallMatrices.apply(inverse, size, work, firstRow);
        firstRow[size] = 0;
    }

    /** Adds the gradient of {@code trace(weights P)} at the last solution, and destroys the symmetric weights. */
    void addGradient(double[] weights, ArmaOrder order, double[] gradient) {
        solveAdjoint(weights);
        SmallMatrices.apply(weights, size, gain, work);
        for (int j = 0; j < order.q(); j++) {
            gradient[order.p() + j] += 2 * work[j];
        }
        for (int i = 0; i < size; i++) {
            moreWork[i] = gain[i] + ar[i] * firstRow[0] + firstRow[i + 1];
        }
        SmallMatrices.apply(weights, size, moreWork, work);
        for (int i = 0; i < order.p(); i++) {
            gradient[i] += 2 * work[i];
        }
    }

    /** Replaces {@code Z} by the solution of {@code X = T' X T + Z}: the steps of {@link #solve}, transposed. */
    private void solveAdjoint(double[] weights) {
        for (int i = 1; i < size; i++) {
            for (int j = 1; j < size; j++) {
                weights[i * size + j] += weights[(i - 1) * size + j - 1];
            }
        }
        SmallMatrices.apply(weights, size, ar, work);
        double corner = SmallMatrices.dot(ar, work, size);
        for (int j = 0; j < size; j++) {
            moreWork[j] = inverse[j] * corner;
            for (int i = 1; i < size; i++) {
                moreWork[j] += inverse[i * size + j] * 2 * work[i - 1];
            }
        }
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                weights[i * size + j] += i == j ? moreWork[0] : moreWork[Math.abs(i - j)] / 2;
            }
        }
    }
}
