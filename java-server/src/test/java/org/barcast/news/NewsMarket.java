package org.barcast.news;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.barcast.spec.Events;
import org.barcast.spec.MarketData;

/** A seeded random walk, open on weekdays, whose releases add known amounts of variance. */
final class NewsMarket {
    static final long MINUTE = 60;
    static final long HOUR = 3600;
    static final long DAY = 24 * HOUR;
    static final long WEEK = 7 * DAY;
    static final long FIRST_MONDAY = 1_704_067_200L;

    /** Of a minute without news, in percent squared. */
    static final double MINUTE_VARIANCE = 1e-4;

    private static final int STEPS_IN_A_BAR = 8;

    /** A release that multiplies the variance by {@code factor} for so many minutes. */
    enum Release {
        PAYROLLS(4, 4 * DAY + 15 * HOUR + 30 * MINUTE, 5, 60),
        CLAIMS(1, 3 * DAY + 15 * HOUR + 30 * MINUTE, 5, 16),
        SPEECH(4, WEEK + DAY + 19 * HOUR, 120, 6),
        AUCTION(2, 2 * DAY + 11 * HOUR, 5, 1);

        final int everyWeeks;
        final long offset;
        final int minutes;
        final double factor;

        Release(int everyWeeks, long offset, int minutes, double factor) {
            this.everyWeeks = everyWeeks;
            this.offset = offset;
            this.minutes = minutes;
            this.factor = factor;
        }

        long kind() {
            return 840_000_000L + offset;
        }

        /** The time of its release of this number, from 0. */
        long time(int number) {
            return FIRST_MONDAY + offset + number * everyWeeks * WEEK;
        }
    }

    private final long step;
    private final MarketData bars;
    private final Events events;

    NewsMarket(int weeks, long step, long seed) {
        this.step = step;
        List<long[]> all = new ArrayList<>();
        for (Release release : Release.values()) {
            for (int number = 0; number * release.everyWeeks <= weeks + 4; number++) {
                all.add(new long[] {release.time(number), release.kind()});
            }
        }
        all.sort(Comparator.comparingLong(event -> event[0]));
        events = Events.of(
                all.stream().mapToLong(event -> event[0]).toArray(),
                all.stream().mapToLong(event -> event[1]).toArray());
        bars = walk(weeks, new Random(seed));
    }

    /** Without the events. */
    MarketData bars() {
        return bars;
    }

    Events events() {
        return events;
    }

    /** The index of the bar that holds this time. */
    int barAt(long time) {
        return Arrays.binarySearch(bars.times(), time - time % step);
    }

    /** The true variance of the bar that opens at this time. */
    double variance(long time) {
        double minutes = (double) step / MINUTE;
        for (Release release : Release.values()) {
            long since = Math.floorMod(time + step - 1 - release.time(0), release.everyWeeks * WEEK) + 1;
            long overlap = Math.min(since, release.minutes * MINUTE) - Math.max(since - step, 0);
            minutes += (release.factor - 1) * Math.max(0, overlap) / MINUTE;
        }
        return minutes * MINUTE_VARIANCE;
    }

    private MarketData walk(int weeks, Random random) {
        int perWeek = (int) (5 * DAY / step);
        long[] times = new long[weeks * perWeek];
        double[] closes = new double[times.length];
        double[] highs = new double[times.length];
        double[] lows = new double[times.length];
        double price = 100;
        for (int bar = 0; bar < times.length; bar++) {
            times[bar] = FIRST_MONDAY + bar / perWeek * WEEK + bar % perWeek * step;
            double deviation = Math.sqrt(variance(times[bar]) / STEPS_IN_A_BAR) / 100;
            highs[bar] = price;
            lows[bar] = price;
            for (int i = 0; i < STEPS_IN_A_BAR; i++) {
                price *= 1 + deviation * random.nextGaussian();
                highs[bar] = Math.max(highs[bar], price);
                lows[bar] = Math.min(lows[bar], price);
            }
            closes[bar] = price;
        }
        return MarketData.ofCloses(closes).withTimes(times).withRanges(highs, lows);
    }
}
