package org.barcast.numerics;

import java.util.Arrays;

/** Cumulated values of a series, from which the sum of the last L before any point is one difference. */
public final class RunningSums {

    private final int longest;

    /** At {@code longest + t}, the sum of everything before point t. */
    private final double[] sums;

    public RunningSums(int length, int longest, ArrayPool pool) {
        this.longest = longest;
        sums = pool.take(longest + length);
    }

    /** Every value before the first equals {@code before}. */
    public void load(double[] values, double before) {
        for (int t = 0; t <= longest; t++) {
            sums[t] = t * before;
        }
        Recurrence.cumulate(values, sums, longest);
    }

    /** Sets {@code out[t]} to the factor times the sum of the {@code lag} values before point t. */
    public void window(double factor, int lag, double[] out) {
        Vectors.scaledDifference(factor, sums, longest, longest - lag, out);
    }

    /** Sets {@code out[t]} to the constant plus each factor times the sum of its lag's window. */
    public void combine(double constant, double[] factors, int[] lags, double[] out) {
        int shifts = (lags.length + 4) / 4 * 4;
        int[] starts = new int[shifts];
        double[] weights = new double[shifts];
        starts[0] = longest;
        for (int i = 0; i < lags.length; i++) {
            starts[1 + i] = longest - lags[i];
            weights[1 + i] = -factors[i];
            weights[0] += factors[i];
        }
        Arrays.fill(out, constant);
        Vectors.addShifted(sums, starts, weights, out);
    }

    /** For each lag, the sum over the points of the weight times the sum of the lag's window. */
    public double[] weightedWindows(double[] weights, int[] lags) {
        double whole = Vectors.dot(weights, 0, sums, longest, weights.length);
        double[] totals = new double[lags.length];
        for (int i = 0; i < lags.length; i++) {
            totals[i] = whole - Vectors.dot(weights, 0, sums, longest - lags[i], weights.length);
        }
        return totals;
    }
}
