package org.barcast.news;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.barcast.spec.MarketData;

/** The half year of coarser bars from which short bars learn the releases that their own window holds too seldom. */
public final class OlderBars {
    private static final long HALF_YEAR = 26 * 7 * 24 * NewsClock.HOUR;

    private OlderBars() {}

    /** Whether bars of this many seconds learn from older ones. */
    public static boolean teach(long step) {
        return step < NewsClock.HOUR;
    }

    /** The seconds in each older bar: the shortest timeframe from M15 up that bars of this many seconds fill evenly. */
    public static long length(long step) {
        return LongStream.of(900, 1200, 1800)
                .filter(length -> length % step == 0)
                .findFirst()
                .orElse(NewsClock.HOUR);
    }

    /** Gathers closes with times, and their ranges if they have any, into bars of so many seconds. */
    public static MarketData gather(MarketData fine, long length) {
        long[] periods = Arrays.stream(Objects.requireNonNull(fine.times()))
                .map(time -> time - Math.floorMod(time, length))
                .toArray();
        int[] firsts = IntStream.rangeClosed(0, periods.length)
                .filter(bar -> bar == 0 || bar == periods.length || periods[bar] != periods[bar - 1])
                .toArray();
        double[] fineHighs = Objects.requireNonNullElse(fine.highs(), fine.values());
        double[] fineLows = Objects.requireNonNullElse(fine.lows(), fine.values());
        long[] times = new long[firsts.length - 1];
        double[] closes = new double[times.length];
        double[] highs = new double[times.length];
        double[] lows = new double[times.length];
        for (int bar = 0; bar < times.length; bar++) {
            times[bar] = periods[firsts[bar]];
            closes[bar] = fine.values()[firsts[bar + 1] - 1];
            highs[bar] = closes[bar];
            lows[bar] = closes[bar];
            for (int part = firsts[bar]; part < firsts[bar + 1]; part++) {
                highs[bar] = Math.max(highs[bar], fineHighs[part]);
                lows[bar] = Math.min(lows[bar], fineLows[part]);
            }
        }
        return MarketData.ofCloses(closes).withTimes(times).withRanges(highs, lows);
    }

    /** The bars that open in the 26 weeks before this time. */
    public static MarketData halfYearBefore(MarketData older, long end) {
        long[] times = Objects.requireNonNull(older.times());
        return older.slice(Releases.firstAt(times, end - HALF_YEAR), Releases.firstAt(times, end));
    }
}
