package org.barcast.news;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.barcast.spec.MarketData;

/** The hourly bars from which shorter ones learn the sizes of releases that their own window holds too seldom. */
public final class HourlyBars {
    private static final long YEAR = 52 * 7 * 24 * NewsClock.HOUR;

    private HourlyBars() {}

    /** Whether bars of this many seconds learn from them. */
    public static boolean teach(long step) {
        return step < NewsClock.HOUR;
    }

    /** Gathers closes with times, and their ranges if they have any, into hours. */
    public static MarketData gather(MarketData fine) {
        long[] times = Objects.requireNonNull(fine.times());
        double[] closes = fine.values();
        double[] highs = Objects.requireNonNullElse(fine.highs(), closes);
        double[] lows = Objects.requireNonNullElse(fine.lows(), closes);
        int[] firsts = IntStream.rangeClosed(0, times.length)
                .filter(bar -> bar == 0 || bar == times.length || hourOf(times[bar]) != hourOf(times[bar - 1]))
                .toArray();
        int count = firsts.length - 1;
        long[] hours = new long[count];
        double[] lasts = new double[count];
        double[] highest = new double[count];
        double[] lowest = new double[count];
        for (int hour = 0; hour < count; hour++) {
            hours[hour] = hourOf(times[firsts[hour]]);
            lasts[hour] = closes[firsts[hour + 1] - 1];
            double high =
                    Arrays.stream(highs, firsts[hour], firsts[hour + 1]).max().orElseThrow();
            double low =
                    Arrays.stream(lows, firsts[hour], firsts[hour + 1]).min().orElseThrow();
            highest[hour] = Math.max(high, low);
            lowest[hour] = Math.min(high, low);
        }
        return MarketData.ofCloses(lasts).withTimes(hours).withRanges(highest, lowest);
    }

    /** The bars that open in the 52 weeks before this time. */
    public static MarketData yearBefore(MarketData hourly, long end) {
        long[] times = Objects.requireNonNull(hourly.times());
        return hourly.slice(Releases.firstAt(times, end - YEAR), Releases.firstAt(times, end));
    }

    private static long hourOf(long time) {
        return time - Math.floorMod(time, NewsClock.HOUR);
    }
}
