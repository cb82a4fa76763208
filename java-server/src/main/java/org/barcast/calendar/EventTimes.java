package org.barcast.calendar;

import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.barcast.files.Refusal;
import org.barcast.files.Row;
import org.barcast.files.WrittenTime;
import org.barcast.spec.Names;
import org.jspecify.annotations.Nullable;

/** Finds each row's time in an ordinary calendar. Some give a date or a time only on the first row that has it. */
final class EventTimes {
    /** ForexFactory's exports put an event that has no time at the day's last second. */
    private static final int LAST_SECOND = WallClock.DAY - 1;
    /** Such as "All Day", "Tentative", "Day 2", "Sep Data" and "10th-15th". */
    private static final Pattern NO_TIME = Pattern.compile("(?i)\\D+|(day|tag) ?\\d|.*\\d(st|nd|rd|th)|.* data");

    private final CalendarColumns columns;
    private @Nullable When previous;

    /**
     * @param timed whether the event has a time of day
     * @param zoneName empty if the file names no zone
     */
    record When(DateCell date, boolean timed, String zoneName) {}

    EventTimes(CalendarColumns columns) {
        this.columns = columns;
    }

    /** Null for a row that has no date. */
    @Nullable
    When of(Row row) {
        When dated = null;
        int clock = CalendarColumns.ABSENT;
        for (int column : columns.times()) {
            String cell = row.cell(column);
            WrittenTime time = WrittenTime.parse(cell);
            if (time != null) {
                When found = when(row, column, time);
                dated = dated == null || detail(found) > detail(dated) ? found : dated;
            } else if (!Row.isMissing(cell)
                    && (clock == CalendarColumns.ABSENT
                            || NO_TIME.matcher(row.cell(clock)).matches())) {
                clock = column;
            }
        }
        if (clock != CalendarColumns.ABSENT) {
            previous = withClock(row, clock, dated);
        } else if (dated != null || columns.times().size() == 1) {
            previous = dated;
        }
        return previous;
    }

    private @Nullable When withClock(Row row, int column, @Nullable When dated) {
        String cell = row.cell(column);
        boolean untimed = NO_TIME.matcher(cell).matches();
        if (dated != null && dated.date().time().timeOfDay().orElse(0) != 0) {
            return untimed && !isWeekday(cell) ? new When(dated.date(), false, "") : dated;
        }
        When day = dated != null ? dated : isDateLeftEmpty(row, column) ? previous : null;
        if (untimed) {
            return day == null ? null : new When(day.date(), false, "");
        }
        WrittenTime time = day == null ? null : day.date().time().at(cell);
        if (day == null || time == null) {
            String written = columns.times().stream()
                    .map(row::cell)
                    .collect(Collectors.joining(" "))
                    .strip();
            throw Refusal.at(
                    row.line(),
                    Names.quote(day == null ? written : cell)
                            + " is not a date or a time that Barcast can read. Write it as 2024-03-04 15:30, with the year");
        }
        When found = when(row, column, time);
        return new When(
                new DateCell(row.line(), day.date().text(), time),
                found.timed(),
                found.zoneName().isEmpty() ? day.zoneName() : found.zoneName());
    }

    /** A word in place of the date, such as "TBA", does not stand for the date above it. */
    private boolean isDateLeftEmpty(Row row, int clock) {
        return columns.times().stream()
                .allMatch(column -> column == clock || row.cell(column).isEmpty());
    }

    private When when(Row row, int column, WrittenTime time) {
        return new When(
                new DateCell(row.line(), row.cell(column), time),
                time.timeOfDay().orElse(LAST_SECOND) != LAST_SECOND,
                time.zoneName().isEmpty() ? columns.zoneName(row, column) : time.zoneName());
    }

    /** Of several dates on a row, the one that says most counts. */
    private static int detail(When when) {
        return when.date().time().timeOfDay().isEmpty() ? 0 : when.zoneName().isEmpty() ? 1 : 2;
    }

    private static boolean isWeekday(String cell) {
        return cell.matches("(?i)(mon|tue|wed|thu|fri|sat|sun)[a-z]*");
    }
}
