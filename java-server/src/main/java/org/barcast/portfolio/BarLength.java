package org.barcast.portfolio;

import java.util.Arrays;
import org.barcast.spec.BarcastException;

/** Tells a series' timeframe from its times. */
public final class BarLength {
    /** Symbols' bars are of one step if they open within this share of a bar: some exchanges start on the half hour. */
    public static final double SAME_STEP = 0.75;

    /** Months and clock changes make bars of one timeframe differ by less than this factor. */
    private static final double OTHER_TIMEFRAME = 1.15;

    private static final int NEWEST_STEPS = 300;

    private BarLength() {}

    /** The lowest decile of the newest steps in seconds, which neither closures nor a stray time can move. */
    public static long of(long[] times) {
        if (times.length < 2) {
            throw BarcastException.tooFewBars("Account risk", JointHistory.FEWEST_PERIODS + 1, times.length);
        }
        long[] steps = new long[Math.min(NEWEST_STEPS, times.length - 1)];
        Arrays.setAll(steps, i -> times[times.length - 1 - i] - times[times.length - 2 - i]);
        Arrays.sort(steps);
        return steps[steps.length / 10];
    }

    /** Whether the first length is that of a longer timeframe than the second. */
    public static boolean isLonger(long seconds, long than) {
        return seconds > OTHER_TIMEFRAME * than;
    }
}
