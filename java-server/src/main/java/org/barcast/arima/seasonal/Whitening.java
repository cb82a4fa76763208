package org.barcast.arima.seasonal;

import java.util.Arrays;
import org.barcast.numerics.Vectors;
import org.barcast.numerics.Work;

/**
 * Turns series of {@code n} values into their exact one-step errors under {@code ar(B^stride) w = ma(B^stride) e}, each
 * over its deviation, and gives the gradient by one pass backwards. With a stride the series is so many interleaved ones,
 * which share one {@link SchurRecursion}. For one use: {@link #apply}, then {@link #backwards}.
 */
final class Whitening {
    /** Beyond this variance of the process, that of the errors is lost in rounding. */
    private static final double LARGEST_VARIANCE = 1e9;
    /** No error has a smaller variance than a shock, unless rounding has taken over. */
    private static final double LEAST_ERROR_VARIANCE = 1 - 1e-5;

    private static final int CHECKPOINT_STEPS = 4096;

    private final double[] ar;
    private final double[] ma;
    private final int stride;
    private final int n;
    private final int lags;
    private final SchurRecursion start;
    private final SchurRecursion recursion;
    private final double[] partials;
    private final double[] arSlopes;
    private final double[] maSlopes;
    /** How often the recursion advanced before it became steady or the series ended. */
    private int steps;

    private double logDeterminant;

    Whitening(double[] ar, double[] ma, int stride, int n) {
        this.ar = ar;
        this.ma = ma;
        this.stride = stride;
        this.n = n;
        lags = Math.max(ar.length, ma.length) - 1;
        start = SchurRecursion.of(ar, ma);
        recursion = start.copy();
        partials = new double[(n - 1) / stride];
        arSlopes = new double[ar.length];
        maSlopes = new double[ma.length];
    }

    /** The results are longer than {@code n}; what lies beyond it means nothing. */
    double[][] apply(double[][] columns) {
        double[][] errors = new double[columns.length][];
        Arrays.setAll(errors, c -> LagPolynomials.apply(ar, stride, columns[c], n, paddedLength()));
        double variances = 1;
        for (; steps < partials.length && !recursion.isSteady(); steps++) {
            checkpoint(steps);
            forwards(errors, steps * stride, (steps + 1) * stride);
            variances *= recursion.variance();
            if (variances > LARGEST_VARIANCE) {
                logDeterminant += stride * StrictMath.log(variances);
                variances = 1;
            }
            partials[steps] = recursion.advance();
        }
        forwards(errors, steps * stride, n);
        logDeterminant +=
                stride * StrictMath.log(variances) + (n - steps * stride) * StrictMath.log(recursion.variance());
        return errors;
    }

    /** Of the covariance matrix of the {@code n} values; infinite if the model is too near to a unit root to tell. */
    double logDeterminant() {
        boolean accurate = start.variance() < LARGEST_VARIANCE && recursion.variance() > LEAST_ERROR_VARIANCE;
        return accurate ? logDeterminant : Double.POSITIVE_INFINITY;
    }

    /**
     * Finds the slopes of {@code f(errors) + logDeterminant()} in the polynomials, and returns those in the series.
     *
     * @param errors what {@link #apply} makes of the series
     * @param errorSlopes those of {@code f}
     */
    double[] backwards(double[] series, double[] errors, double[] errorSlopes) {
        double[] slopes = new double[paddedLength()];
        System.arraycopy(errorSlopes, 0, slopes, 0, n);
        double[] forwardSlopes = new double[lags + 1];
        double[] backwardSlopes = new double[lags + 1];
        backwards(errors, slopes, steps * stride, n, forwardSlopes);
        for (int step = steps - 1; step >= 0; step--) {
            checkpoint(step);
            recursion.retreat(partials[step], forwardSlopes, backwardSlopes);
            backwards(errors, slopes, step * stride, (step + 1) * stride, forwardSlopes);
        }
        start.addSlopes(ar, ma, new double[][] {forwardSlopes, backwardSlopes}, arSlopes, maSlopes);
        double[] seriesSlopes = Arrays.copyOf(slopes, n);
        for (int lag = 1; lag < ar.length && lag * stride < n; lag++) {
            int shift = lag * stride;
            arSlopes[lag] += Vectors.dot(slopes, shift, series, 0, n - shift);
            if (ar[lag] != 0) {
                Vectors.addScaled(ar[lag], slopes, shift, seriesSlopes, 0, n - shift);
            }
        }
        return seriesSlopes;
    }

    double[] arSlopes() {
        return arSlopes;
    }

    double[] maSlopes() {
        return maSlopes;
    }

    private void forwards(double[][] columns, int from, int to) {
        for (double[] column : columns) {
            WhiteningKernels.forwards(recursion.covariances(), stride, column, from, to);
        }
    }

    private void backwards(double[] errors, double[] slopes, int from, int to, double[] covarianceSlopes) {
        WhiteningKernels.backwards(recursion.covariances(), stride, errors, slopes, from, to, covarianceSlopes);
    }

    private int paddedLength() {
        return n + Math.max(2, lags) * stride;
    }

    private static void checkpoint(int step) {
        if (step % CHECKPOINT_STEPS == 0) {
            Work.checkpoint();
        }
    }
}
