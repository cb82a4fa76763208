package org.barcast.portfolio;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.barcast.spec.MarketData;

/** Gaussian random walks by the hour, for which an account's risk is known exactly. Hour 0 starts a Monday. */
final class Walks {
    static final double DEVIATION = 0.001;
    static final int WEEK = 168;
    static final IntPredicate ALWAYS = hour -> true;
    static final IntPredicate WEEKDAYS = hour -> hour % WEEK < 120;
    static final IntPredicate OFFICE_HOURS = WEEKDAYS.and(hour -> hour % 24 >= 9 && hour % 24 < 17);

    private static final long MONDAY = LocalDate.of(2024, 1, 1).toEpochDay() * 86_400;
    private static final int HOURS = 32 * WEEK;

    private Walks() {}

    static long time(int hour) {
        return MONDAY + 3600L * hour;
    }

    /** The logarithm of a price at the end of each hour. */
    static double[] walk(long seed) {
        return walk(seed, hour -> 1);
    }

    /** The same with each hour's move multiplied by a factor. */
    static double[] walk(long seed, IntToDoubleFunction factor) {
        double[] logs = new double[HOURS];
        Random random = new Random(seed * 7919);
        Arrays.setAll(
                logs,
                hour -> (hour == 0 ? 0 : logs[hour - 1])
                        + DEVIATION * factor.applyAsDouble(hour) * random.nextGaussian());
        return logs;
    }

    static double[] mix(double weight, double[] one, double otherWeight, double[] other) {
        return IntStream.range(0, HOURS)
                .mapToDouble(hour -> weight * one[hour] + otherWeight * other[hour])
                .toArray();
    }

    /** The bars before the hour {@code end} of a market that is open in these hours. Its price moves in the others too. */
    static MarketData bars(double[] logs, IntPredicate open, int end) {
        int[] hours = IntStream.range(0, end).filter(open).toArray();
        return MarketData.ofCloses(Arrays.stream(hours)
                        .mapToDouble(hour -> 100 * Math.exp(logs[hour]))
                        .toArray())
                .withTimes(Arrays.stream(hours).mapToLong(Walks::time).toArray());
    }
}
