package org.barcast.arima.seasonal;

import java.util.Arrays;

/**
 * The variances and weights of an ARMA process's one-step errors, bar by bar, by Schur's algorithm for the Cholesky factor
 * of a Toeplitz matrix. They are the Kalman filter's, but a bar costs time in proportion to the longest lag, not to its
 * square. The algorithm rotates two power series: the covariances of later values with the forward and the backward
 * prediction error. Times {@code ar(B)} both are polynomials, and only those are kept. Shocks have unit variance. For one
 * thread.
 */
public final class SchurRecursion {
    /** Backward covariances move the variance by their square, so smaller ones are lost in rounding. */
    private static final double NEGLIGIBLE = 1e-6;

    private final double[] forward;
    private final double[] backward;
    private boolean steady;

    private SchurRecursion(double[] forward, double[] backward, boolean steady) {
        this.forward = forward;
        this.backward = backward;
        this.steady = steady;
    }

    /** Stands before the first value of the stationary process {@code ar(B) w = ma(B) e}. */
    public static SchurRecursion of(double[] ar, double[] ma) {
        int size = Math.max(ar.length, ma.length);
        double[] psi = ma.clone();
        LagPolynomials.divide(psi, ar);
        double[] shockCovariances = new double[size];
        for (int lag = 0; lag < ma.length; lag++) {
            for (int k = 0; ma[lag] != 0 && k <= lag; k++) {
                shockCovariances[k] += ma[lag] * psi[lag - k];
            }
        }
        double[] autocovariances = LagPolynomials.solveYuleWalker(ar, shockCovariances);
        double[] forward = LagPolynomials.apply(ar, 1, autocovariances, size, size);
        double[] backward = new double[size];
        for (int i = 1; i < size; i++) {
            backward[i - 1] = forward[i] - (i < ar.length ? forward[0] * ar[i] : 0);
        }
        return new SchurRecursion(forward, backward, false);
    }

    public SchurRecursion copy() {
        return new SchurRecursion(forward.clone(), backward.clone(), steady);
    }

    /** Of the next one-step error. */
    public double variance() {
        return forward[0];
    }

    /** Entry {@code i} is the next error's covariance with {@code ar(B) w}, {@code i} bars later. Not a copy. */
    public double[] covariances() {
        return forward;
    }

    /** Whether nothing changes any more. */
    boolean isSteady() {
        return steady;
    }

    /** Moves one bar on, and returns the partial autocorrelation that it passed. */
    public double advance() {
        if (steady) {
            return 0;
        }
        double partial = backward[0] / forward[0];
        forward[0] -= partial * backward[0];
        for (int i = 1; i < forward.length; i++) {
            double ahead = forward[i];
            double behind = backward[i];
            forward[i] = ahead - partial * behind;
            backward[i - 1] = behind - partial * ahead;
        }
        steady = Math.abs(partial) < NEGLIGIBLE && isNegligible(backward);
        return partial;
    }

    /**
     * Undoes an {@link #advance} that returned this partial autocorrelation, and carries a function's slopes in the two
     * polynomials back with it.
     */
    void retreat(double partial, double[] forwardSlopes, double[] backwardSlopes) {
        double gain = 1 / (1 - partial * partial);
        double partialSlope = 0;
        for (int i = forward.length - 1; i > 0; i--) {
            double ahead = (forward[i] + partial * backward[i - 1]) * gain;
            double behind = backward[i - 1] + partial * ahead;
            double aheadSlope = forwardSlopes[i];
            double behindSlope = backwardSlopes[i - 1];
            partialSlope -= aheadSlope * behind + behindSlope * ahead;
            forward[i] = ahead;
            backward[i] = behind;
            forwardSlopes[i] = aheadSlope - partial * behindSlope;
            backwardSlopes[i] = behindSlope - partial * aheadSlope;
        }
        forward[0] *= gain;
        backward[0] = partial * forward[0];
        backwardSlopes[0] = partialSlope / forward[0] - 2 * partial * forwardSlopes[0];
        forwardSlopes[0] += partial * (partial * forwardSlopes[0] - partialSlope / forward[0]);
    }

    /**
     * Adds what slopes in the polynomials of this first bar mean for {@code ar} and {@code ma}. With {@code c = forward -
     * ar variance / 2}, the spectrum gives {@code c(B) ar(1/B) + c(1/B) ar(B) = ma(B) ma(1/B)}, and the transpose of these
     * equations in {@code c} is Yule and Walker's.
     */
    void addSlopes(double[] ar, double[] ma, double[][] startSlopes, double[] arSlopes, double[] maSlopes) {
        double[] backwardSlopes = startSlopes[1];
        double[] slopes = startSlopes[0].clone();
        for (int i = 1; i < slopes.length; i++) {
            slopes[i] += backwardSlopes[i - 1];
        }
        for (int i = 1; i < ar.length; i++) {
            slopes[0] -= backwardSlopes[i - 1] * ar[i];
            arSlopes[i] += variance() * (slopes[i] / 2 - backwardSlopes[i - 1]);
        }
        double[] half = forward.clone();
        double throughVariance = 0;
        for (int i = 0; i < ar.length; i++) {
            half[i] -= variance() * ar[i] / 2;
            throughVariance += slopes[i] * ar[i];
        }
        slopes[0] += throughVariance;
        double[] multipliers = LagPolynomials.solveYuleWalker(ar, slopes);
        addToeplitzProduct(-1, multipliers, half, arSlopes);
        addToeplitzProduct(1, multipliers, ma, maSlopes);
    }

    /**
     * Fills the variance of the error of a forecast for each bar ahead, of the series that has the process as its
     * differences. That error is a weighted sum of the coming one-step errors, whose weights the same rotations give.
     */
    public void forecastVariances(double[] ar, double[] differences, double[] variances) {
        int horizon = variances.length;
        SchurRecursion future =
                new SchurRecursion(Arrays.copyOf(forward, horizon), Arrays.copyOf(backward, horizon), steady);
        for (double[] series : new double[][] {future.forward, future.backward}) {
            LagPolynomials.divide(series, ar);
            LagPolynomials.divide(series, differences);
        }
        Arrays.fill(variances, 0);
        int step = 0;
        for (; step < horizon && !future.steady; step++) {
            double precision = 1 / future.variance();
            for (int i = 0; step + i < horizon; i++) {
                variances[step + i] += future.forward[i] * future.forward[i] * precision;
            }
            future.advance();
        }
        double squares = 0;
        for (int i = 0; step + i < horizon; i++) {
            squares += future.forward[i] * future.forward[i];
            variances[step + i] += squares / future.variance();
        }
    }

    private static void addToeplitzProduct(double sign, double[] diagonals, double[] vector, double[] sums) {
        for (int j = 0; j < vector.length; j++) {
            double weight = sign * vector[j];
            for (int i = 1; weight != 0 && i < sums.length; i++) {
                sums[i] += weight * diagonals[Math.abs(i - j)];
            }
        }
    }

    private static boolean isNegligible(double[] values) {
        for (double value : values) {
            if (Math.abs(value) >= NEGLIGIBLE) {
                return false;
            }
        }
        return true;
    }
}
