package org.barcast.engine;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.barcast.protocol.Request;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;
import org.barcast.spec.Internal;
import org.barcast.spec.MarketData;
import org.barcast.spec.Names;
import org.barcast.spec.Refit;
import org.jspecify.annotations.Nullable;

/** Which bars each forecast's fit uses. It follows the calendar alone, so every client arrives at the same fits. */
@Internal
public final class Schedule {
    /**
     * Forecasts that share one fit.
     *
     * @param fitEnd the fit ends just before this bar
     * @param first index of the first bar forecast
     * @param end just after the last bar forecast
     */
    public record Segment(int fitEnd, int first, int end) {}

    private static final long HOUR = 3600;
    private static final long DAY = 24 * HOUR;
    /** 1 January 1970 was a Thursday. */
    private static final int DAYS_SINCE_SUNDAY_AT_EPOCH = 4;

    private static final int STEPS_FOR_THE_USUAL = 101;

    private Schedule() {}

    public static List<Segment> of(Request.WalkForward request) {
        MarketData data = request.data();
        Refit refit = request.settings().refit();
        if (refit == Refit.NEVER) {
            return List.of(new Segment(request.from(), request.from(), data.size()));
        }
        if (refit == Refit.BAR) {
            return IntStream.range(request.from(), data.size())
                    .mapToObj(bar -> new Segment(bar, bar, bar + 1))
                    .toList();
        }
        long[] times = times(data, refit);
        List<Segment> segments = new ArrayList<>();
        int first = request.from();
        while (first < times.length) {
            long period = periodStart(refit, times[first]);
            int end = first + 1;
            while (end < times.length && periodStart(refit, times[end]) == period) {
                end++;
            }
            segments.add(new Segment(barsBefore(times, period), first, end));
            first = end;
        }
        return segments;
    }

    /** The end of the fit for the bar after all of {@code data}. */
    static int fitEnd(MarketData data, Refit refit, long nextTime) {
        return switch (refit) {
            case BAR -> data.size();
            case NEVER ->
                throw BarcastException.badValue(
                        "refit", "can be never only in walkforward; use bar, hour, day, week or month");
            default -> barsBefore(times(data, refit), periodStart(refit, nextTime));
        };
    }

    /** The opening time of the bar after all of {@code data}; 0 if nothing tells it. */
    static long nextTime(MarketData data, @Nullable Long given) {
        long[] times = data.times();
        if (given != null) {
            MarketData.checkTime("nextTime", given);
        }
        if (times == null || times.length == 0) {
            return given == null ? 0 : given;
        }
        long last = times[times.length - 1];
        if (given != null && given <= last) {
            throw BarcastException.badValue(
                    "nextTime",
                    "must be later than the last of times, " + last + "; got " + given + ". Send closed bars only");
        }
        return given != null ? given : last + usualStep(times, times.length);
    }

    static long periodStart(Refit refit, long time) {
        long day = Math.floorDiv(time, DAY);
        return switch (refit) {
            case HOUR -> time - Math.floorMod(time, HOUR);
            case DAY -> day * DAY;
            case WEEK -> (day - Math.floorMod(day + DAYS_SINCE_SUNDAY_AT_EPOCH, 7)) * DAY;
            case MONTH -> LocalDate.ofEpochDay(day).withDayOfMonth(1).toEpochDay() * DAY;
            case BAR, NEVER -> throw new IllegalArgumentException(refit + " has no calendar period");
        };
    }

    /** The median of the latest steps among the first {@code count} times, which weekends and nights do not move. */
    static long usualStep(long[] times, int count) {
        long[] steps = new long[Math.min(STEPS_FOR_THE_USUAL, count - 1)];
        Arrays.setAll(steps, i -> times[count - 1 - i] - times[count - 2 - i]);
        Arrays.sort(steps);
        return steps.length == 0 ? 1 : steps[(steps.length - 1) / 2];
    }

    private static int barsBefore(long[] times, long time) {
        int found = Arrays.binarySearch(times, time);
        return found >= 0 ? found : -found - 1;
    }

    private static long[] times(MarketData data, Refit refit) {
        if (data.times() == null) {
            throw new BarcastException(
                    ErrorCode.MISSING_FIELD,
                    "times",
                    "times is missing; refit " + Names.option(refit)
                            + " follows the calendar, so it needs each bar's opening time");
        }
        return data.times();
    }
}
