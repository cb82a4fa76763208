package org.barcast.badbars;

/** Summaries of non-negative values that one bad price cannot move far. */
public final class Winsorised {
    private static final double TYPICAL_CAP = 5;
    private static final double SQUARE_CAP = 10;
    private static final double SETTLED = 0.99;

    private Winsorised() {}

    /** The mean of the values above zero, none counting for more than five times that mean; 0 if there are none. */
    public static double typical(double[] values) {
        double sum = 0;
        int moves = 0;
        for (double value : values) {
            sum += value;
            moves += value > 0 ? 1 : 0;
        }
        double mean = moves == 0 ? 0 : sum / moves;
        for (double before = Double.POSITIVE_INFINITY; mean < SETTLED * before && mean > 0; ) {
            before = mean;
            sum = 0;
            for (double value : values) {
                sum += atMost(value, TYPICAL_CAP * before);
            }
            mean = sum / moves;
        }
        return mean;
    }

    /** The size up to which a value counts in full towards a variance: about eight standard deviations. */
    public static double ceiling(double[] values) {
        return SQUARE_CAP * typical(values);
    }

    /** The mean square, with no value above the {@link #ceiling}. */
    public static double meanSquare(double[] values) {
        double ceiling = ceiling(values);
        double sum = 0;
        for (double value : values) {
            double capped = atMost(value, ceiling);
            sum += capped * capped;
        }
        return sum / values.length;
    }

    public static double[] absolute(double[] values) {
        double[] sizes = new double[values.length];
        for (int t = 0; t < sizes.length; t++) {
            sizes[t] = Math.abs(values[t]);
        }
        return sizes;
    }

    /** Quicker than {@link Math#min} where the cap is seldom reached, as it need not look for NaN or negative zero. */
    public static double atMost(double value, double cap) {
        return value < cap ? value : cap;
    }
}
