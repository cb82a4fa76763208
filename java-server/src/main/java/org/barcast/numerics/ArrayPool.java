package org.barcast.numerics;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Long arrays that one computation leaves to the next on its thread. Clearing fresh memory and drawing it into the cache
 * would take a third of a fit's time. The garbage collector may take an idle pool back.
 */
public final class ArrayPool implements AutoCloseable {
    private static final ThreadLocal<SoftReference<ArrayPool>> IDLE = new ThreadLocal<>();

    private final List<double[]> arrays = new ArrayList<>();
    private int taken;

    /** One that is not shared with earlier computations. */
    public ArrayPool() {}

    /** The thread's idle pool, until it is closed. */
    public static ArrayPool open() {
        SoftReference<ArrayPool> idle = IDLE.get();
        ArrayPool pool = idle == null ? null : idle.get();
        IDLE.remove();
        return pool == null ? new ArrayPool() : pool;
    }

    /** An array with any contents. */
    public double[] take(int length) {
        for (int i = taken; i < arrays.size(); i++) {
            if (arrays.get(i).length == length) {
                Collections.swap(arrays, i, taken);
                return arrays.get(taken++);
            }
        }
        arrays.add(taken, new double[length]);
        return arrays.get(taken++);
    }

    public double[][] take(int count, int length) {
        double[][] rows = new double[count][];
        Arrays.setAll(rows, i -> take(length));
        return rows;
    }

    /** Keeps only the arrays that were taken, so the pool never outgrows one computation. */
    @Override
    public void close() {
        arrays.subList(taken, arrays.size()).clear();
        taken = 0;
        IDLE.set(new SoftReference<>(this));
    }
}
