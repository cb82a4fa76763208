package org.barcast.numerics;

import org.hipparchus.util.KthSelector;

/** Values by their rank. */
public final class OrderStatistics {
    private OrderStatistics() {}

    /** The value that would stand at {@code index} if the array were sorted. Leaves the array unchanged. */
    public static double smallest(double[] values, int index) {
        return new KthSelector().select(values.clone(), null, index);
    }
}
