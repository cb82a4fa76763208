package org.barcast.numerics;

import static org.barcast.numerics.VectorKernels.LANES;

import java.lang.invoke.MethodHandles;
import java.util.Arrays;

/**
 * Sums and products over runs of arrays. Sums keep {@value VectorKernels#STRIPES} partial sums and fold them in one
 * fixed order, so they give the same bits with SIMD of any width or with none.
 */
public final class Vectors {
    private static final VectorKernels KERNELS = Simd.load(VectorKernels.class, "SimdVectors", PlainVectors::new);
    private static final KernelCall DOT = call("dot");
    private static final KernelCall SUM = call("sum");
    private static final KernelCall ADD_SCALED = call("addScaled");
    private static final KernelCall PRODUCT = call("product");
    private static final KernelCall SCALED_DIFFERENCE = call("scaledDifference");
    private static final KernelCall ROW = call("row");
    private static final KernelCall ADD_SHIFTED = call("addShifted");
    private static final VectorKernels PLAIN = new PlainVectors();
    /** So many values of the output stay in the nearest cache while every shift is added to them. */
    private static final int TILE = 1024;

    private static final int LOG_BLOCK = 128;
    private static final double SAFE_PRODUCT = 1e250;

    private Vectors() {}

    /** The sum of {@code a[aFrom + i] * b[bFrom + i]} over {@code i < count}. */
    public static double dot(double[] a, int aFrom, double[] b, int bFrom, int count) {
        try {
            return (double) DOT.handle().invokeExact(a, aFrom, b, bFrom, count);
        } catch (Throwable e) {
            throw KernelCall.unchecked(e);
        }
    }

    /** The sum of {@code a[i] * b[i]} over all of {@code a}. */
    public static double dot(double[] a, double[] b) {
        return dot(a, 0, b, 0, a.length);
    }

    /** The sum of {@code a[from + i]} over {@code i < count}. */
    public static double sum(double[] a, int from, int count) {
        try {
            return (double) SUM.handle().invokeExact(a, from, count);
        } catch (Throwable e) {
            throw KernelCall.unchecked(e);
        }
    }

    /** The sum of {@code ln a[i]} over positive values, at one logarithm for each block of them. */
    public static double sumOfLogs(double[] a) {
        double total = 0;
        for (int from = 0; from < a.length; from += LOG_BLOCK) {
            int count = Math.min(LOG_BLOCK, a.length - from);
            double product = product(a, from, count);
            if (product > 1 / SAFE_PRODUCT && product < SAFE_PRODUCT) {
                total += Math.log(product);
            } else {
                for (int i = from; i < from + count; i++) {
                    total += Math.log(a[i]);
                }
            }
        }
        return total;
    }

    /** Sets {@code target[i]} to {@code factor * (a[from + i] - a[otherFrom + i])} over all of another array. */
    static void scaledDifference(double factor, double[] a, int from, int otherFrom, double[] target) {
        try {
            SCALED_DIFFERENCE.handle().invokeExact(factor, a, from, otherFrom, target, target.length);
        } catch (Throwable e) {
            throw KernelCall.unchecked(e);
        }
    }

    /** Adds {@code factor * source[sourceFrom + i]} to {@code target[targetFrom + i]}. The runs must not overlap. */
    public static void addScaled(
            double factor, double[] source, int sourceFrom, double[] target, int targetFrom, int count) {
        try {
            ADD_SCALED.handle().invokeExact(factor, source, sourceFrom, target, targetFrom, count);
        } catch (Throwable e) {
            throw KernelCall.unchecked(e);
        }
    }

    /** Sets {@code out[t]} to {@code a[t] * b[t]}. It may be one of the two. */
    public static void multiply(double[] a, double[] b, double[] out) {
        for (int t = 0; t < out.length; t++) {
            out[t] = a[t] * b[t];
        }
    }

    /** Sets {@code out[t]} to 1 or -1 by the sign bit, without a branch that would be mispredicted half the time. */
    public static void signs(double[] values, double[] out) {
        for (int t = 0; t < out.length; t++) {
            out[t] = Math.copySign(1.0, values[t]);
        }
    }

    /** Each value less the one before it. */
    public static double[] differences(double[] values) {
        double[] differences = new double[values.length - 1];
        for (int t = 0; t < differences.length; t++) {
            differences[t] = values[t + 1] - values[t];
        }
        return differences;
    }

    private static double product(double[] a, int from, int count) {
        try {
            return (double) PRODUCT.handle().invokeExact(a, from, count);
        } catch (Throwable e) {
            throw KernelCall.unchecked(e);
        }
    }

    private static KernelCall call(String name) {
        return new KernelCall(MethodHandles.lookup(), VectorKernels.class, KERNELS, name);
    }

    /** The sum of {@code w[t] * v[t] * column[t]} for each column. */
    public static double[] weightedDots(double[] w, double[] v, double[]... columns) {
        int whole = w.length - w.length % LANES;
        double[] sums = new double[columns.length];
        double[] partial = new double[4 * LANES];
        for (int first = 0; first < columns.length; first += 4) {
            row(w, v, four(columns, first), whole, partial);
            for (int k = first; k < Math.min(first + 4, columns.length); k++) {
                sums[k] = fold(partial, k - first) + tail(w, v, columns[k], whole);
            }
        }
        return sums;
    }

    /**
     * Sets the upper triangle of {@code products} to the sums of {@code w[t] * columns[i][t] * columns[j][t]}, and
     * {@code dots[i]} to the sum of {@code v[t] * columns[i][t]}.
     */
    public static void products(double[] w, double[] v, double[][] columns, double[][] products, double[] dots) {
        int size = columns.length;
        for (int i = 0; i < size; i++) {

            double[] row = weightedDots(w, columns[i], Arrays.copyOfRange(columns, i, size));
            System.arraycopy(row, 0, products[i], i, row.length);
            dots[i] = Vectors.dot(v, columns[i]);
        }
    }

    /** Adds every {@code weights[k] * source[starts[k] + t]} to {@code out[t]}. The shifts come in fours. */
    static void addShifted(double[] source, int[] starts, double[] weights, double[] out) {
        int whole = out.length - out.length % LANES;
        for (int from = 0; from < whole; from += TILE) {
            for (int first = 0; first < starts.length; first += 4) {
                try {
                    ADD_SHIFTED
                            .handle()
                            .invokeExact(source, starts, weights, first, out, from, Math.min(from + TILE, whole));
                } catch (Throwable e) {
                    throw KernelCall.unchecked(e);
                }
            }
        }
        for (int first = 0; first < starts.length; first += 4) {
            PLAIN.addShifted(source, starts, weights, first, out, whole, out.length);
        }
    }

    private static void row(double[] w, double[] v, double[][] columns, int count, double[] partial) {
        try {
            ROW.handle().invokeExact(w, v, columns, count, partial);
        } catch (Throwable e) {
            throw KernelCall.unchecked(e);
        }
    }

    /** The last column stands in for any that are missing. */
    private static double[][] four(double[][] columns, int first) {
        double[][] four = new double[4][];
        for (int k = 0; k < 4; k++) {
            four[k] = columns[Math.min(first + k, columns.length - 1)];
        }
        return four;
    }

    private static double fold(double[] partial, int sum) {
        int at = LANES * sum;
        return (partial[at] + partial[at + 2]) + (partial[at + 1] + partial[at + 3]);
    }

    private static double tail(double[] a, double[] b, double[] c, int from) {
        double sum = 0;
        for (int t = from; t < a.length; t++) {
            sum += a[t] * b[t] * c[t];
        }
        return sum;
    }

    public static double mean(double[] values) {
        return sum(values, 0, values.length) / values.length;
    }

    /** Takes the mean off each value, and returns it. */
    public static double centre(double[] values) {
        double mean = mean(values);
        for (int t = 0; t < values.length; t++) {
            values[t] -= mean;
        }
        return mean;
    }

    public static void divide(double[] values, double divisor) {
        for (int t = 0; t < values.length; t++) {
            values[t] /= divisor;
        }
    }

    /** Divides by the largest size, so that squares stay in range, and returns it. */
    public static double normalise(double[] values) {
        double largest = Double.MIN_NORMAL;
        for (double value : values) {
            largest = Math.abs(value) > largest ? Math.abs(value) : largest;
        }
        divide(values, largest);
        return largest;
    }
}
