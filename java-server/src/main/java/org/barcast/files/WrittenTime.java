package org.barcast.files;

import java.time.ZoneOffset;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** A date, and perhaps a time of day, in any of the forms that a price file may use. */
public final class WrittenTime {
    private final Stamp stamp;

    private WrittenTime(Stamp stamp) {
        this.stamp = stamp;
    }

    /** Null if the text is no date. */
    public static @Nullable WrittenTime parse(String text) {
        Stamp stamp = Stamp.parse(text);
        return stamp == null ? null : new WrittenTime(stamp);
    }

    /** Seconds since 1970 on the writer's clock; empty if there is no such date in this order. */
    public OptionalLong seconds(DateOrder order) {
        long time = stamp.time(order);
        return time == Stamp.INVALID ? OptionalLong.empty() : OptionalLong.of(time);
    }

    /** Seconds since midnight; empty for a date alone. */
    public OptionalInt timeOfDay() {
        return stamp.clock().written() ? OptionalInt.of(stamp.clock().seconds()) : OptionalInt.empty();
    }

    /** Empty if the text names no zone. */
    public String zoneName() {
        return stamp.clock().zoneName();
    }

    /** The same date at the time of day that the text gives; null if it gives none. */
    public @Nullable WrittenTime at(String timeOfDay) {
        // A spreadsheet may write a time of day as a share of the day, and drops the first digit of 0830.
        double share = timeOfDay.matches("0[.,](\\d|\\d{3,})") ? DecimalMark.either(timeOfDay) : Double.NaN;
        TimeOfDay clock = Double.isNaN(share)
                ? TimeOfDay.parse(timeOfDay.replaceFirst("^(?=\\d{3}$)", "0"))
                : TimeOfDay.of(60 * (int) Math.round(share * 1440), "", ZoneOffset.UTC, "");
        return clock == null
                ? null
                : new WrittenTime(new Stamp(stamp.first(), stamp.second(), stamp.third(), stamp.order(), clock));
    }
}
