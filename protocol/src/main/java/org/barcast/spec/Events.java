package org.barcast.spec;

import org.jspecify.annotations.Nullable;

/**
 * Scheduled releases, past and coming, oldest first. The arrays are shared, not copied.
 *
 * @param times in seconds on the bars' clock; several may be equal
 * @param kinds which recurring release each is
 * @param groups the same number for releases that are alike, such as those of one currency and importance
 */
public record Events(long[] times, long[] kinds, long @Nullable [] groups) {
    @Internal
    public Events {
        Checks.count("eventTimes length", times.length, 0, Limits.EVENTS);
        checkLength("eventKinds", kinds, times.length);
        checkLength("eventGroups", groups, times.length);
        for (int i = 1; i < times.length; i++) {
            if (times[i] < times[i - 1]) {
                throw new BarcastException(
                        ErrorCode.BAD_VALUE,
                        "eventTimes",
                        "eventTimes[" + i + "] is earlier than the time before it; sort the events by time");
            }
        }
        if (times.length > 0) {
            MarketData.checkTime("eventTimes", times[0]);
            MarketData.checkTime("eventTimes", times[times.length - 1]);
        }
    }

    public static Events of(long[] times, long[] kinds) {
        return new Events(times, kinds, null);
    }

    public Events withGroups(long @Nullable [] groups) {
        return new Events(times, kinds, groups);
    }

    public int size() {
        return times.length;
    }

    private static void checkLength(String field, long @Nullable [] values, int events) {
        if (values != null && values.length != events) {
            throw BarcastException.badValue(
                    field, "must have one value for each of the " + events + " eventTimes; got " + values.length);
        }
    }
}
