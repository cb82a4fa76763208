package org.barcast.numerics;

import java.lang.invoke.MethodHandles;
import org.barcast.spec.Internal;

/**
 * Sums and products over runs of arrays. Sums keep {@value VectorKernels#STRIPES} partial sums and fold them in one
 * fixed order, so they give the same bits with SIMD of any width or with none.
 */
@Internal
public final class Vectors {
    private static final VectorKernels KERNELS = Simd.load(VectorKernels.class, "SimdVectors", PlainVectors::new);
    private static final KernelCall DOT = call("dot");
    private static final KernelCall SUM = call("sum");
    private static final KernelCall ADD_SCALED = call("addScaled");
    private static final KernelCall PRODUCT = call("product");
    private static final KernelCall SCALED_DIFFERENCE = call("scaledDifference");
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
}
