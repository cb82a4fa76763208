package org.barcast.files;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What follows a date.
 *
 * @param splitSecond whether it has a fraction of a second, as only a tick's time has
 * @param written whether the text has a time of day at all
 * @param zoneName the zone as the text gives it; else empty
 */
record TimeOfDay(int seconds, ZoneId zone, boolean splitSecond, boolean written, String zoneName) {
    static final int DAY = 86_400;
    static final TimeOfDay MIDNIGHT = new TimeOfDay(0, ZoneOffset.UTC, false, false, "");

    private static final String HALF_AND_ZONE = "(?:[- ]?(?<half>[AaPp])\\.? ?[Mm]\\b\\.?)? ?(?<zone>\\D.*)?";
    private static final Pattern CLOCK = Pattern.compile(
            "(?<h>\\d\\d?)(?:[:.h]|[時时시] ?)(?<m>\\d\\d)[分분]?(?:[:.](?<s>\\d\\d)(?:[.,:](?<f>\\d{1,9}))?)?"
                    + HALF_AND_ZONE);
    /** Also an hour alone. */
    private static final Pattern PACKED = Pattern.compile(
            "(?<h>\\d\\d?)(?:(?<=\\d\\d)(?<m>\\d\\d)(?:(?<s>\\d\\d)(?<f>\\d{3})?)?|[h時时시])?" + HALF_AND_ZONE);

    private static final Pattern HOUR = Pattern.compile("(?i)\\d\\d?[- ]?[ap]m");
    /** East Asian clocks say the half of the day first. */
    private static final Pattern HALF_FIRST = Pattern.compile("(?:(上午|午前|오전)|下午|午後|오후) ?(.+)");

    /** Null if the text is neither a time of day nor a zone alone. */
    static @Nullable TimeOfDay parse(String text) {
        Matcher clock = CLOCK.matcher(text);
        if (clock.matches() || clock.usePattern(PACKED).matches()) {
            return of(clock);
        }
        if (clock.usePattern(HALF_FIRST).matches()) {
            return parse(clock.group(2) + (clock.group(1) != null ? " AM" : " PM"));
        }
        return Zones.isKnown(text) ? MIDNIGHT : null;
    }

    /** Whether a cell on its own is surely a time of day. */
    static boolean isClock(String cell) {
        return (cell.indexOf(':') > 0 || HOUR.matcher(cell).matches()) && parse(cell) != null;
    }

    /** {@code fraction} holds the digits after the seconds. */
    static TimeOfDay of(int seconds, String fraction, ZoneId zone, String zoneName) {
        // Spreadsheets round, and exchanges stamp a bar's last millisecond; any other fraction marks a tick.
        boolean nearlyOne = fraction.startsWith("999");
        boolean split = !"000".startsWith(fraction) && !fraction.startsWith("000") && !nearlyOne;
        return new TimeOfDay(seconds + (nearlyOne ? 1 : 0), zone, split, true, zoneName);
    }

    private static @Nullable TimeOfDay of(Matcher clock) {
        int hour = number(clock.group("h"));
        String half = clock.group("half");
        if (half != null) {
            hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
        }
        int minute = number(clock.group("m"));
        int seconds = 3600 * hour + 60 * minute + number(clock.group("s"));
        String zoneName = Objects.requireNonNullElse(clock.group("zone"), "");
        ZoneId zone = Zones.parse(zoneName);
        return seconds > DAY || minute > 59 || zone == null
                ? null
                : of(seconds, Objects.requireNonNullElse(clock.group("f"), ""), zone, zoneName);
    }

    private static int number(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }
}
