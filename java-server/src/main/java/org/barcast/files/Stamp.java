package org.barcast.files;

import static org.barcast.files.TimeOfDay.DAY;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date and time as written, before the order of day and month is known.
 *
 * @param order the order of the three numbers if the text shows it, as a four-digit first one does; else null
 */
record Stamp(int first, int second, int third, @Nullable DateOrder order, TimeOfDay clock) {
    /** Stands for a date that does not exist. */
    static final long INVALID = Long.MIN_VALUE;

    private static final long SPREADSHEET_EPOCH = LocalDate.of(1899, 12, 30).toEpochDay() * DAY;
    /** Taiwan's exchange counts its years from 1912, so that 113 is 2024. */
    private static final int MINGUO_YEAR_ZERO = 1911;

    private static final String REST = "(?:(?:,? |T|_)(.+)|Z)?";
    private static final Pattern NUMBERS = Pattern.compile(
            "(\\d{1,4})(?:[-/]|[.年년] ?)(\\d\\d?)(?:[-/]|[.月월] ?)(\\d{4}|\\d\\d?)[日일.]?(?: ?\\(\\p{L}\\))?" + REST);
    private static final String PACKED_REST = "(?:[ T_]?(\\d{4}.*|\\d\\d?:.*))?";
    private static final Pattern PACKED = Pattern.compile("((?:19|20)\\d\\d)([01]\\d)([0-3]\\d)" + PACKED_REST);
    /** Such as 240304, 040324 and 04032024. */
    private static final Pattern PACKED_IN_ANY_ORDER =
            Pattern.compile("(\\d\\d)([0-3]\\d)((?:19|20)?\\d\\d)(?:[ T_](.+))?");

    private static final Pattern MONTH_ONLY = Pattern.compile("(\\d{4})[-/](\\d\\d)");
    private static final String WEEKDAY = "(?:(?i:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?";
    private static final Pattern DAY_THEN_NAME = Pattern.compile(
            WEEKDAY + "(\\d\\d?)(?:st|nd|rd|th|\\.| de)?[- /]?(\\p{L}{3,12})[.,]?(?: de)?[- /]?(\\d{4}|\\d\\d)" + REST);
    private static final Pattern NAME_THEN_DAY =
            Pattern.compile(WEEKDAY + "(\\p{L}{3,12})\\.?[- /](\\d\\d?)(?:st|nd|rd|th)?,?[- /](\\d{4}|\\d\\d)" + REST);
    /** As Java and Unix print a time: "Mon Mar 04 09:00:00 EST 2024". */
    private static final Pattern YEAR_LAST = Pattern.compile(WEEKDAY + "(\\p{L}{3} \\d\\d?) (\\d\\d:.+) (\\d{4})");

    private static final Pattern EPOCH = Pattern.compile("(\\d{9,10})((?:\\d{3}){0,3})(?:[.,](\\d+))?");

    /** Null if the text is no date. */
    static @Nullable Stamp parse(String text) {
        Stamp stamp = parseWritten(text);
        if (stamp == null) {
            stamp = parsePacked(text, PACKED, DateOrder.YMD);
        }
        if (stamp == null) {
            stamp = parsePacked(text, PACKED_IN_ANY_ORDER, null);
        }
        return stamp != null ? stamp : parseCount(text);
    }

    static boolean isWrittenDate(String cell) {
        return parseWritten(cell) != null;
    }

    /** Such as 20240304, or seconds since 1970. */
    static boolean isNumericTime(String cell) {
        return isPackedDate(cell) || EPOCH.matcher(cell).matches();
    }

    static boolean isPackedDate(String cell) {
        return parsePacked(cell, PACKED, DateOrder.YMD) != null;
    }

    /** Whether the cell is a real date in this order when written without separators, as 240304 is. */
    static boolean isPackedDate(String cell, DateOrder order) {
        Stamp stamp = parsePacked(cell, PACKED_IN_ANY_ORDER, null);
        return stamp != null && stamp.time(order) != INVALID;
    }

    /** Days since the end of 1899, from 1927 to 2119. */
    static boolean isSpreadsheetTime(String cell) {
        double days = DecimalMark.either(cell);
        return days >= 10_000 && days < 80_000;
    }

    /** Seconds since 1970 on the file's own clock, or {@link #INVALID}. A date that shows its order keeps it. */
    long time(DateOrder assumed) {
        return switch (order == null ? assumed : order) {
            case DMY -> time(third, second, first);
            case MDY -> time(third, first, second);
            case YMD, NONE -> time(first, second, third);
        };
    }

    private long time(int year, int month, int day) {
        // Two-digit years run from 1960 to 2059, whatever today's date.
        int fullYear = year >= 200 ? year : year + (year >= 100 ? MINGUO_YEAR_ZERO : year < 60 ? 2000 : 1900);
        if (fullYear < 1000 || month < 1 || month > 12 || day < 1 || day > 31) {
            return INVALID;
        }
        try {
            return LocalDate.of(fullYear, month, day).toEpochDay() * DAY + clock.seconds();
        } catch (DateTimeException e) {
            return INVALID;
        }
    }

    private static @Nullable Stamp parseWritten(String text) {
        Matcher date = NUMBERS.matcher(text);
        if (date.matches()) {
            return of(date, date.group(1).length() > 2 ? DateOrder.YMD : null);
        }
        if (date.usePattern(MONTH_ONLY).matches()) {
            return new Stamp(number(date, 1), number(date, 2), 1, DateOrder.YMD, TimeOfDay.MIDNIGHT);
        }
        if (date.usePattern(YEAR_LAST).matches()) {
            return parseWritten(date.group(1) + " " + date.group(3) + " " + date.group(2));
        }
        boolean dayFirst = date.usePattern(DAY_THEN_NAME).matches();
        if (!dayFirst && !date.usePattern(NAME_THEN_DAY).matches()) {
            return text.length() > 8 && !DecimalMark.isNumber(text) ? parsePacked(text, PACKED, DateOrder.YMD) : null;
        }
        int month = MonthNames.number(date.group(dayFirst ? 2 : 1));
        return withClock(number(date, dayFirst ? 1 : 2), month, number(date, 3), DateOrder.DMY, date.group(4));
    }

    private static @Nullable Stamp parsePacked(String text, Pattern form, @Nullable DateOrder order) {
        Matcher date = form.matcher(text);
        return date.matches() ? of(date, order) : null;
    }

    /** Seconds since 1970, or a spreadsheet's days. */
    private static @Nullable Stamp parseCount(String text) {
        Matcher epoch = EPOCH.matcher(text);
        if (epoch.matches()) {
            return ofSeconds(
                    Long.parseLong(epoch.group(1)),
                    epoch.group(2) + Objects.requireNonNullElse(epoch.group(3), ""),
                    "UTC");
        }
        String[] parts = text.split(" ", 2);
        if (!isSpreadsheetTime(parts[0])) {
            return null;
        }
        // A spreadsheet keeps too few digits for seconds.
        Stamp day = ofSeconds(SPREADSHEET_EPOCH + 60 * Math.round(DecimalMark.either(parts[0]) * 1440), "", "");
        return parts.length == 1 ? day : withClock(day.first, day.second, day.third, DateOrder.YMD, parts[1]);
    }

    private static Stamp ofSeconds(long time, String fraction, String zoneName) {
        LocalDate day = LocalDate.ofEpochDay(Math.floorDiv(time, DAY));
        TimeOfDay clock = TimeOfDay.of(Math.floorMod(time, DAY), fraction, ZoneOffset.UTC, zoneName);
        return new Stamp(day.getYear(), day.getMonthValue(), day.getDayOfMonth(), DateOrder.YMD, clock);
    }

    private static @Nullable Stamp of(Matcher date, @Nullable DateOrder order) {
        return withClock(number(date, 1), number(date, 2), number(date, 3), order, date.group(4));
    }

    private static @Nullable Stamp withClock(
            int first, int second, int third, @Nullable DateOrder order, @Nullable String text) {
        TimeOfDay clock = text == null ? TimeOfDay.MIDNIGHT : TimeOfDay.parse(text);
        return clock == null ? null : new Stamp(first, second, third, order, clock);
    }

    private static int number(Matcher date, int group) {
        return Integer.parseInt(date.group(group));
    }
}
