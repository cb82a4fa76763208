package org.barcast.arima.seasonal;

import org.barcast.numerics.Vectors;

/** Polynomials in the lag operator {@code B}, as arrays of coefficients from lag 0, which is 1. Most others may be 0. */
public final class LagPolynomials {
    private LagPolynomials() {}

    /** {@code 1 + sign (terms[0] B + terms[1] B^2 + ...)}. */
    static double[] of(double sign, double[] terms) {
        double[] polynomial = new double[terms.length + 1];
        polynomial[0] = 1;
        for (int i = 0; i < terms.length; i++) {
            polynomial[i + 1] = sign * terms[i];
        }
        return polynomial;
    }

    /** {@code plain(B) seasonal(B^period)}. */
    static double[] product(double[] plain, double[] seasonal, int period) {
        double[] product = new double[plain.length + (seasonal.length - 1) * period];
        for (int j = 0; j < seasonal.length; j++) {
            for (int i = 0; i < plain.length; i++) {
                product[i + j * period] += plain[i] * seasonal[j];
            }
        }
        return product;
    }

    /** The first {@code count} values of {@code polynomial(B^stride) values}, from zeros, in an array of this length. */
    static double[] apply(double[] polynomial, int stride, double[] values, int count, int length) {
        double[] filtered = new double[length];
        System.arraycopy(values, 0, filtered, 0, count);
        for (int lag = 1; lag < polynomial.length && lag * stride < count; lag++) {
            if (polynomial[lag] != 0) {
                Vectors.addScaled(polynomial[lag], values, 0, filtered, lag * stride, count - lag * stride);
            }
        }
        return filtered;
    }

    /** Divides a power series by the polynomial, in place. */
    public static void divide(double[] series, double[] polynomial) {
        int[] lags = new int[Math.min(series.length, polynomial.length)];
        int count = 0;
        for (int lag = 1; lag < lags.length; lag++) {
            if (polynomial[lag] != 0) {
                lags[count++] = lag;
            }
        }
        for (int t = 1; t < series.length; t++) {
            for (int i = 0; i < count && lags[i] <= t; i++) {
                series[t] -= polynomial[lags[i]] * series[t - lags[i]];
            }
        }
    }

    /**
     * Solves {@code sum_j ar[j] x[|k - j|] = right[k]} for every {@code k}: the equations of an ARMA process's
     * autocovariances. Durbin-Levinson run backwards takes one unknown out at a time, in quadratic time and linear memory.
     */
    static double[] solveYuleWalker(double[] ar, double[] right) {
        int p = ar.length - 1;
        double[] reduced = ar.clone();
        double[] x = right.clone();
        for (int order = p; order > 0; order--) {
            double partial = reduced[order];
            if (partial != 0) {
                double last = x[order];
                scaleParts(x, 0, order, 1 / (1 + partial), 1 / (1 - partial));
                x[order] = last;
                scaleParts(reduced, 1, order - 1, 1 / (1 + partial), 1 / (1 - partial));
            }
        }
        for (int k = 1; k < x.length; k++) {
            if (k <= p && reduced[k] != 0) {
                scaleParts(reduced, 1, k - 1, 1 + reduced[k], 1 - reduced[k]);
            }
            double known = 0;
            for (int j = Math.min(k, p); j > 0; j--) {
                known += reduced[j] * x[k - j];
            }
            x[k] -= known;
        }
        return x;
    }

    /**
     * Scales the symmetric and the antisymmetric part of a run. A Durbin-Levinson step in this form cancels no digits when
     * its partial correlation is near 1 or -1.
     */
    private static void scaleParts(double[] values, int first, int last, double symmetric, double antisymmetric) {
        for (int low = first, high = last; low <= high; low++, high--) {
            double sum = (values[low] + values[high]) / 2 * symmetric;
            double difference = (values[low] - values[high]) / 2 * antisymmetric;
            values[low] = sum + difference;
            values[high] = sum - difference;
        }
    }
}
