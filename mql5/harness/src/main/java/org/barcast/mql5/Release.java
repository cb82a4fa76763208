package org.barcast.mql5;

import java.util.stream.Stream;

/**
 * An entry of the economic calendar. The first entry of a kind describes that kind.
 *
 * @param gmt seconds since 1970
 * @param importance from 0 for none to 3 for high
 */
public record Release(long gmt, long kind, String currency, int importance, String name, Type type, Timing timing) {
    /** In the order of ENUM_CALENDAR_EVENT_TYPE. */
    public enum Type {
        EVENT,
        INDICATOR,
        HOLIDAY
    }

    /** In the order of ENUM_CALENDAR_EVENT_TIMEMODE. */
    public enum Timing {
        EXACT,
        DATE_ONLY,
        NO_TIME,
        TENTATIVE
    }

    /** A figure that is published at an exact time. */
    public Release(long gmt, long kind, String currency, int importance, String name) {
        this(gmt, kind, currency, importance, name, Type.INDICATOR, Timing.EXACT);
    }

    Stream<Object> fields() {
        return Stream.of(gmt, kind, currency, importance, name, type, timing);
    }
}
