package org.barcast.engine;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.barcast.portfolio.BarLength;
import org.barcast.series.Clock;

/**
 * The coming bars of an account's symbols, each by its own trading hours. A step of the horizon is a bar in which any of
 * them trades.
 */
final class Timetable {
    private static final long CLOSED = Long.MIN_VALUE;

    private final List<Holding> holdings;
    private final long now;
    private final long end;

    /** By symbol, then by step. */
    private final long[][] openings;

    private int steps;

    /**
     * Lays out the steps from {@code now} up to {@code end}, and no more than {@code most} of them.
     *
     * @param opensNow whether a bar is known to open at {@code now}, even if no symbol usually trades then
     */
    Timetable(List<Holding> holdings, long now, boolean opensNow, long end, int most) {
        this.holdings = holdings;
        this.now = now;
        this.end = end;
        openings = new long[holdings.size()][most];
        long[] next = firstOpenings(opensNow);
        for (; steps < most && earliest(next) < end; steps++) {
            long first = earliest(next);
            for (int i = 0; i < next.length; i++) {
                Clock clock = holdings.get(i).clock();
                boolean trades = next[i] - first < BarLength.SAME_STEP * clock.step() && next[i] < end;
                openings[i][steps] = trades ? next[i] : CLOSED;
                next[i] = trades ? clock.after(next[i]) : next[i];
            }
        }
    }

    int steps() {
        return steps;
    }

    /** The variance of one symbol's percent return in each step; 0 while it is closed. */
    double[] variances(int symbol) {
        long[] own = openings[symbol];
        int[] trading =
                IntStream.range(0, steps).filter(step -> own[step] != CLOSED).toArray();
        double[] ofBars = holdings.get(symbol)
                .variances(Arrays.stream(trading).mapToLong(step -> own[step]).toArray(), now, end);
        double[] variances = new double[steps];
        for (int bar = 0; bar < trading.length; bar++) {
            variances[trading[bar]] = ofBars[bar];
        }
        return variances;
    }

    /** A bar at an unusual hour belongs to the symbols that traded last. */
    private long[] firstOpenings(boolean opensNow) {
        long[] first = holdings.stream()
                .mapToLong(holding -> holding.firstOpening(now))
                .toArray();
        if (opensNow && earliest(first) > now) {
            long newest = holdings.stream().mapToLong(Holding::lastTime).max().orElseThrow();
            Arrays.setAll(
                    first,
                    i -> holdings.get(i).lastTime() == newest
                                    && !holdings.get(i).hasOwnOpening()
                            ? now
                            : first[i]);
        }
        return first;
    }

    private static long earliest(long[] times) {
        return Arrays.stream(times).min().orElseThrow();
    }
}
