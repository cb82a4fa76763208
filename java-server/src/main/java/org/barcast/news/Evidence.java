package org.barcast.news;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/**
 * Bars from which to learn, oldest first. Variances are in the hours of a {@link NewsClock}, at the level of volatility
 * before each bar. So bars of any length, and calm and wild months, can stand side by side.
 *
 * @param starts where each bar's return starts, which is the end of the bar before it
 * @param usual the variance that the clock alone gives the bar
 * @param observed the variance that its true range suggests
 */
public record Evidence(long[] starts, long[] ends, double[] usual, double[] observed) {
    public static final Evidence NONE = new Evidence(new long[0], new long[0], new double[0], new double[0]);

    int size() {
        return ends.length;
    }

    /** How many times its usual variance a bar had. */
    double ratio(int bar) {
        return observed[bar] / usual[bar];
    }

    /** The moments that bear on these bars. */
    List<Releases.Moment> moments(Releases releases) {
        return releases.moments(starts[0] - Phase.REACH, ends[size() - 1]);
    }

    /** Those of these bars that end before the {@code later} ones start, and then those. */
    Evidence followedBy(Evidence later) {
        int count = Releases.firstAt(ends, later.starts[0] + 1);
        return new Evidence(
                join(starts, count, later.starts),
                join(ends, count, later.ends),
                join(usual, count, later.usual),
                join(observed, count, later.observed));
    }

    private static long[] join(long[] first, int count, long[] second) {
        return LongStream.concat(Arrays.stream(first, 0, count), Arrays.stream(second))
                .toArray();
    }

    private static double[] join(double[] first, int count, double[] second) {
        return DoubleStream.concat(Arrays.stream(first, 0, count), Arrays.stream(second))
                .toArray();
    }
}
