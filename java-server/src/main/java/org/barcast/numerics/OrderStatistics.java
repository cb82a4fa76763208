package org.barcast.numerics;

import java.util.Arrays;
import org.hipparchus.util.KthSelector;

/** Values by their rank. */
public final class OrderStatistics {
    private static final int CACHED_PIVOTS = 255;

    private OrderStatistics() {}

    /** The value that would stand at {@code index} if the array were sorted. Leaves the array unchanged. */
    public static double smallest(double[] values, int index) {
        return new KthSelector().select(values.clone(), null, index);
    }

    /** The same for several indices, at little more than the cost of one. */
    public static double[] smallest(double[] values, int[] indices) {
        double[] work = values.clone();
        int[] pivots = new int[CACHED_PIVOTS];
        Arrays.fill(pivots, -1);
        KthSelector selector = new KthSelector();
        return Arrays.stream(indices)
                .mapToDouble(index -> selector.select(work, pivots, index))
                .toArray();
    }
}
