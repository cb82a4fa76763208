package org.barcast.scoring;

import org.hipparchus.special.Erf;

/**
 * Tests whether a breach makes the next one more or less likely (Christoffersen 1998).
 *
 * @param repeats the breaches that directly followed another
 * @param statistic the likelihood ratio of independence, chi-squared with one degree of freedom
 */
public record Christoffersen(int repeats, double statistic, double pValue) {
    /** The breaches are in the order of time, and their horizons do not overlap. */
    public static Christoffersen of(boolean[] breaches) {
        int[][] moves = new int[2][2];
        for (int t = 1; t < breaches.length; t++) {
            moves[breaches[t - 1] ? 1 : 0][breaches[t] ? 1 : 0]++;
        }
        double statistic = 0;
        for (int[] from : moves) {
            for (int to = 0; to < 2; to++) {
                double expected = (double) (from[0] + from[1]) * (moves[0][to] + moves[1][to]) / (breaches.length - 1);
                statistic += from[to] == 0 ? 0 : 2.0 * from[to] * StrictMath.log(from[to] / expected);
            }
        }
        statistic = Math.max(0, statistic);
        return new Christoffersen(moves[1][1], statistic, Erf.erfc(Math.sqrt(statistic / 2)));
    }

    /** The p-value of conditional coverage: of this test and Kupiec's together, with two degrees of freedom. */
    public double jointPValue(Kupiec coverage) {
        return StrictMath.exp(-(statistic + coverage.statistic()) / 2);
    }
}
