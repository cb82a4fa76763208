package org.barcast.badbars;

import java.util.Arrays;

/**
 * Says which moves are ordinary for a window of closes, and which are jumps. Prices are measured by the logarithm of
 * their ratio, and any other series by its differences.
 *
 * @param usual the largest move but for a few: about 2.3 standard deviations, if the moves are normal
 * @param moves how many closes of the window differ from the one before
 */
record Yardstick(boolean relative, double usual, int moves) {
    /** In usual moves: some 50 standard deviations. */
    private static final double JUMP = 20;

    /** A price that moves by at least {@link #LARGE_SHARE} of itself needs only this many usual moves. */
    private static final double PRICE_JUMP = 6;

    private static final double LARGE_SHARE = 0.1;
    private static final double ORDINARY = 1.5;
    private static final int MOVES_PER_EXCEPTION = 50;

    /** Below this, two terms of the series for {@code ln(1 + x)} are near enough, and much quicker. */
    private static final double SMALL_SHARE = 0.01;

    /** Measures the first {@code count} closes. What recurs once a {@code period} is usual. */
    static Yardstick of(double[] closes, int count, boolean relative, int period) {
        int most = exceptions(count);
        double[] largest = new double[most + 1];
        int moves = 0;
        for (int t = 1; t < count; t++) {
            double difference = Math.abs(closes[t] - closes[t - 1]);
            boolean measurable = difference > 0 && (!relative || (closes[t] > 0 && closes[t - 1] > 0));
            moves += measurable ? 1 : 0;
            // A logarithm is at most the share, so most moves are ruled out without a division.
            if (measurable && difference > largest[0] * (relative ? lower(closes[t], closes[t - 1]) : 1)) {
                insert(largest, distance(relative, closes[t - 1], closes[t]));
            }
        }
        int exceptions = period > 1 ? Math.min(exceptions(moves), 2 * (count / period) - 1) : exceptions(moves);
        return new Yardstick(relative, largest[most - Math.max(0, exceptions)], moves);
    }

    double distance(double one, double other) {
        return distance(relative, one, other);
    }

    boolean isJump(double move) {
        return move > JUMP * usual || (relative && move > LARGE_SHARE && move > PRICE_JUMP * usual);
    }

    /** A quick test that is true of nearly every move, and of no jump. */
    boolean isSurelyNoJump(double one, double other) {
        return Math.abs(one - other) <= PRICE_JUMP * usual * (relative ? lower(one, other) : 1);
    }

    boolean isOrdinary(double move) {
        return move <= ORDINARY * usual;
    }

    private static double distance(boolean relative, double one, double other) {
        double difference = Math.abs(one - other);
        if (!relative) {
            return difference;
        }
        double lower = lower(one, other);
        double share = lower > 0 ? difference / lower : Double.POSITIVE_INFINITY;
        return share < SMALL_SHARE ? share * (1 - share / 2) : StrictMath.log1p(share);
    }

    /** Quicker than {@link Math#min}, which looks for NaN and negative zero. */
    private static double lower(double one, double other) {
        return one < other ? one : other;
    }

    /** A bad tick makes two large moves, so even a short window has room for two. */
    private static int exceptions(int moves) {
        return Math.max(2, Math.min(moves / 10, 6)) + moves / MOVES_PER_EXCEPTION;
    }

    /** Keeps the largest values seen, in rising order. */
    private static void insert(double[] largest, double value) {
        if (value > largest[0]) {
            int found = Arrays.binarySearch(largest, value);
            int place = found >= 0 ? found : -found - 2;
            System.arraycopy(largest, 1, largest, 0, place);
            largest[place] = value;
        }
    }
}
