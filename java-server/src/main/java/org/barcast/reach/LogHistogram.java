package org.barcast.reach;

/**
 * Counts values of zero or more in bins that are at most 1.6% wide, and reads quantiles off them. That is several times
 * quicker than selecting them, and far finer than their sampling error.
 */
final class LogHistogram {
    /** A positive double's bits rise with it, so its exponent and six more bits number its bin. */
    private static final int IGNORED_BITS = 46;

    private static final long FIRST = Double.doubleToLongBits(0x1p-10) >> IGNORED_BITS;
    private static final int BINS = (int) ((Double.doubleToLongBits(0x1p8) >> IGNORED_BITS) - FIRST);

    /** Entry {@code b} counts the values in the bins before bin {@code b}. */
    private final int[] below = new int[BINS + 1];

    /** Values under a thousandth count as zero, and those over 256 as 256. */
    LogHistogram(double[]... samples) {
        for (double[] sample : samples) {
            for (double value : sample) {
                long bin = (Double.doubleToRawLongBits(value) >> IGNORED_BITS) - FIRST;
                below[1 + (int) Math.max(0, Math.min(BINS - 1, bin))]++;
            }
        }
        for (int bin = 1; bin <= BINS; bin++) {
            below[bin] += below[bin - 1];
        }
    }

    /** Linear within a bin. {@code probability} is below 1, and there is at least one value. */
    double quantile(double probability) {
        double rank = probability * below[BINS];
        int bin = 0;
        while (below[bin + 1] <= rank) {
            bin++;
        }
        double share = (rank - below[bin]) / (below[bin + 1] - below[bin]);
        return bin == 0 ? 0 : edge(bin) + share * (edge(bin + 1) - edge(bin));
    }

    private static double edge(int bin) {
        return Double.longBitsToDouble((FIRST + bin) << IGNORED_BITS);
    }
}
