package org.barcast.arima.seasonal;

import org.barcast.numerics.Vectors;

/**
 * The passes of a {@link Whitening} over a run of values that share the {@link SchurRecursion#covariances}. Forwards,
 * each value becomes its standardised error and takes what it predicts off the later ones. Backwards, the slopes in the
 * errors become those in the values, and the slopes in the covariances gain this run's part, its determinant's included.
 */
final class WhiteningKernels {
    /** So many weights fit in registers. */
    private static final int FEW_LAGS = 5;

    /** A shorter run does not repay the calls of the vector kernels. */
    private static final int LONG_RUN = 16;

    private WhiteningKernels() {}

    /** The series must reach {@code stride} times the longest lag, and at least two strides, beyond the run. */
    static void forwards(double[] covariances, int stride, double[] series, int from, int to) {
        if (stride > 1 && covariances.length <= 3) {
            forwardsByTwoLags(covariances, stride, series, from, to);
        } else if (isLongTail(covariances, stride, to - from)) {
            recurse(covariances, series, from, to - from, 1);
        } else {
            plainForwards(covariances, stride, series, from, to);
        }
    }

    static void backwards(
            double[] covariances, int stride, double[] errors, double[] slopes, int from, int to, double[] sums) {
        if (stride > 1 && covariances.length <= 3) {
            backwardsByTwoLags(covariances, stride, errors, slopes, from, to, sums);
        } else if (isLongTail(covariances, stride, to - from)) {
            double inverseDeviation = 1 / Math.sqrt(covariances[0]);
            double varianceSlope = to - from - Vectors.dot(slopes, from, errors, from, to - from) / 2;
            recurse(covariances, slopes, to - 1, to - from, -1);
            for (int i = 1; i < covariances.length; i++) {
                double products = inverseDeviation * Vectors.dot(errors, from, slopes, from + i, to - from);
                sums[i] -= products;
                varianceSlope += covariances[i] * products;
            }
            sums[0] += varianceSlope / covariances[0];
        } else {
            plainBackwards(covariances, stride, errors, slopes, from, to, sums);
        }
    }

    static void plainForwards(double[] covariances, int stride, double[] series, int from, int to) {
        double precision = 1 / covariances[0];
        double inverseDeviation = Math.sqrt(precision);
        for (int t = from; t < to; t++) {
            double weight = series[t] * precision;
            series[t] *= inverseDeviation;
            for (int i = 1, later = t + stride; i < covariances.length; i++, later += stride) {
                series[later] -= weight * covariances[i];
            }
        }
    }

    static void plainBackwards(
            double[] covariances, int stride, double[] errors, double[] slopes, int from, int to, double[] sums) {
        double precision = 1 / covariances[0];
        double inverseDeviation = Math.sqrt(precision);
        double varianceSlope = 0;
        for (int t = to - 1; t >= from; t--) {
            double weight = errors[t] * inverseDeviation;
            double later = 0;
            for (int i = covariances.length - 1; i > 0; i--) {
                double slope = slopes[t + i * stride];
                later += covariances[i] * slope;
                sums[i] -= weight * slope;
            }
            varianceSlope += 1 - slopes[t] * errors[t] / 2 + weight * later;
            slopes[t] = slopes[t] * inverseDeviation - later * precision;
        }
        sums[0] += varianceSlope * precision;
    }

    /** Without a stride, only the steady end of a series shares its covariances. */
    private static boolean isLongTail(double[] covariances, int stride, int count) {
        return stride == 1 && covariances.length <= FEW_LAGS + 1 && count >= LONG_RUN;
    }

    /** Divides by the MA polynomial and the deviation. The newest value enters last, so a step waits for one product. */
    private static void recurse(double[] covariances, double[] values, int first, int count, int direction) {
        double inverseDeviation = 1 / Math.sqrt(covariances[0]);
        double ma1 = entry(covariances, 1) / covariances[0];
        double ma2 = entry(covariances, 2) / covariances[0];
        double ma3 = entry(covariances, 3) / covariances[0];
        double ma4 = entry(covariances, 4) / covariances[0];
        double ma5 = entry(covariances, 5) / covariances[0];
        double x1 = 0;
        double x2 = 0;
        double x3 = 0;
        double x4 = 0;
        double x5 = 0;
        for (int i = 0, t = first; i < count; i++, t += direction) {
            double value = values[t] * inverseDeviation - ma5 * x5 - ma4 * x4 - ma3 * x3 - ma2 * x2 - ma1 * x1;
            values[t] = value;
            x5 = x4;
            x4 = x3;
            x3 = x2;
            x2 = x1;
            x1 = value;
        }
    }

    private static void forwardsByTwoLags(double[] covariances, int stride, double[] series, int from, int to) {
        double precision = 1 / covariances[0];
        double inverseDeviation = Math.sqrt(precision);
        double first = entry(covariances, 1) * precision;
        double second = entry(covariances, 2) * precision;
        for (int t = from; t < to; t++) {
            double error = series[t];
            series[t] = error * inverseDeviation;
            series[t + stride] -= first * error;
            series[t + 2 * stride] -= second * error;
        }
    }

    private static void backwardsByTwoLags(
            double[] covariances, int stride, double[] errors, double[] slopes, int from, int to, double[] sums) {
        double precision = 1 / covariances[0];
        double inverseDeviation = Math.sqrt(precision);
        double first = entry(covariances, 1) * precision;
        double second = entry(covariances, 2) * precision;
        double own = 0;
        double withFirst = 0;
        double withSecond = 0;
        for (int t = to - 1; t >= from; t--) {
            double next = slopes[t + stride];
            double afterNext = slopes[t + 2 * stride];
            own += errors[t] * slopes[t];
            withFirst += errors[t] * next;
            withSecond += errors[t] * afterNext;
            slopes[t] = slopes[t] * inverseDeviation - second * afterNext - first * next;
        }
        sums[0] += (to - from - own / 2) * precision + inverseDeviation * (first * withFirst + second * withSecond);
        for (int i = 1; i < covariances.length; i++) {
            sums[i] -= inverseDeviation * (i == 1 ? withFirst : withSecond);
        }
    }

    private static double entry(double[] covariances, int lag) {
        return lag < covariances.length ? covariances[lag] : 0;
    }
}
