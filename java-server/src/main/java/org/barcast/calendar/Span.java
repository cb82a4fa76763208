package org.barcast.calendar;

import java.util.Objects;
import org.barcast.files.Formats;
import org.barcast.spec.MarketData;

/** A stretch of time in seconds, with both its ends. */
public record Span(long from, long to) {
    /** From the bar at index {@code first} to the newest. The bars must have times. */
    public static Span of(MarketData bars, int first) {
        long[] times = Objects.requireNonNull(bars.times());
        return new Span(times[first], times[times.length - 1]);
    }

    public boolean overlaps(Span other) {
        return from <= other.to && other.from <= to;
    }

    public boolean holds(long time) {
        return from <= time && time <= to;
    }

    public String describe() {
        return Formats.time(from) + " to " + Formats.time(to);
    }
}
