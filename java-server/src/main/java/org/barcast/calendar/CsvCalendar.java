package org.barcast.calendar;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.barcast.files.DateOrder;
import org.barcast.files.Formats;
import org.barcast.files.Refusal;
import org.barcast.files.Row;
import org.barcast.files.TextFile;
import org.barcast.files.WrittenTime;
import org.barcast.files.Zones;
import org.barcast.spec.Names;
import org.jspecify.annotations.Nullable;

/** Reads an ordinary calendar: a table whose header names a time and an event. */
final class CsvCalendar {
    /** The period reported on, as in "CPI (MoM) (Dec)", which would make a new kind of each release. */
    private static final Pattern PERIOD = Pattern.compile(
            "(?i) ?\\((?:Q[1-4]|jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?"
                    + "|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)(?:[ /]?\\d{1,4})?\\)");

    private final CalendarColumns columns;
    private final EventTimes times;
    private final List<DateCell> dates = new ArrayList<>();
    private final List<Entry> entries = new ArrayList<>();
    private final Map<String, List<Long>> leftOut = new LinkedHashMap<>();

    private record Entry(EventTimes.When when, String currency, String importance, String name) {}

    private CsvCalendar(CalendarColumns columns) {
        this.columns = columns;
        this.times = new EventTimes(columns);
    }

    static CalendarFile read(TextFile text, @Nullable DateOrder order) {
        TextFile.Rows rows = text.split(row -> CalendarColumns.of(row) != null);
        if (rows == null) {
            String first = text.firstLines().stream().findFirst().orElse("");
            throw Refusal.of(
                    first.isEmpty()
                            ? "the file is empty. Save or download the calendar again"
                            : "found no calendar. It must be CSV whose first row names the columns, such as"
                                    + " Date,Time,Currency,Impact,Event; the file starts " + Names.quote(first));
        }
        CsvCalendar calendar = new CsvCalendar(Objects.requireNonNull(CalendarColumns.of(rows.header())));
        rows.forEachBelow(calendar::accept);
        return calendar.finish(order);
    }

    private void accept(Row row) {
        if (row.cells().equals(columns.header().cells())) {
            return;
        }
        String name = name(row);
        if (name.isEmpty()
                && columns.times().stream().noneMatch(column -> WrittenTime.parse(row.cell(column)) != null)) {
            leaveOut("without an event", row);
            return;
        }
        EventTimes.When when = times.of(row);
        if (when != null) {
            dates.add(when.date());
            CalendarFile.checkSize(dates.size());
        }
        String currency =
                columns.currency() == CalendarColumns.ABSENT ? "" : Currencies.ofCell(row.cell(columns.currency()));
        if (name.isEmpty()) {
            leaveOut("without an event", row);
        } else if (when == null || !when.timed()) {
            leaveOut("without a time", row);
        } else if (currency == null) {
            leaveOut("without a known currency", row);
        } else {
            entries.add(new Entry(
                    when,
                    currency,
                    columns.importance() == CalendarColumns.ABSENT ? "high" : row.cell(columns.importance()),
                    name));
        }
    }

    private String name(Row row) {
        int named = columns.header().fields();
        if (row.width() > named && columns.readsBeyondName()) {
            throw Refusal.at(
                    row.line(),
                    "the row has " + row.width() + " fields, and the header " + named
                            + ". If a cell holds the separator, put it in quotes");
        }
        String name = columns.name() == named - 1 && row.width() > named
                ? String.join(", ", row.cells().subList(columns.name(), row.width()))
                : row.cell(columns.name());
        return PERIOD.matcher(name).replaceAll("").strip();
    }

    private void leaveOut(String reason, Row row) {
        List<Long> lines = leftOut.computeIfAbsent(reason, none -> new ArrayList<>());
        lines.add(row.line());
        CalendarFile.checkSize(lines.size());
    }

    private CalendarFile finish(@Nullable DateOrder given) {
        List<String> notes = new ArrayList<>();
        leftOut.forEach((reason, lines) -> notes.add("Left out " + Formats.count(lines.size(), "calendar row") + " "
                + reason + (lines.size() == 1 ? " (line " : " (the first on line ") + lines.get(0) + ")."));
        if (entries.stream()
                .allMatch(entry -> entry.when().date().time().timeOfDay().orElse(0) == 0)) {
            throw Refusal.of("found no event with a currency and a time of day. "
                    + (notes.isEmpty() ? "" : String.join(" ", notes) + " ")
                    + "Export the calendar with each event's time, as in 2024-03-04 15:30");
        }
        if (columns.currency() == CalendarColumns.ABSENT) {
            notes.add("The calendar has no column of currencies, so every event counts for this symbol.");
        }
        if (columns.importance() == CalendarColumns.ABSENT) {
            notes.add("The calendar has no column of importance, so every event counts as high.");
        }
        DateOrder order = DateCell.settleOrder(dates, given);
        // TradingView rates its events -1, 0 and 1.
        boolean fromMinusOne =
                entries.stream().anyMatch(entry -> entry.importance().equals("-1"));
        List<Release> releases = entries.stream()
                .map(entry -> new Release(
                        entry.when().date().seconds(order),
                        zone(entry.when()),
                        Release.kindOf(entry.currency(), entry.name()),
                        entry.currency(),
                        importance(entry, fromMinusOne),
                        entry.name()))
                .distinct()
                .toList();
        return new CalendarFile(releases, covers(order), false, notes);
    }

    private static @Nullable ZoneId zone(EventTimes.When when) {
        ZoneId zone = Zones.exact(when.zoneName());
        if (zone == null && !when.zoneName().isEmpty()) {
            throw Refusal.at(
                    when.date().line(),
                    "the zone " + Names.quote(when.zoneName())
                            + " is unknown or has several meanings. Write its offset, as in +05:30, or remove it and say --calendar-zone");
        }
        return zone;
    }

    private static Importance importance(Entry entry, boolean fromMinusOne) {
        String cell = entry.importance();
        Importance importance = Importance.of(
                fromMinusOne && cell.matches("-1|0|1") ? String.valueOf(Integer.parseInt(cell) + 2) : cell);
        if (importance == null) {
            throw Refusal.at(
                    entry.when().date().line(),
                    Names.quote(cell) + " is not an importance. Write low, medium or high, or 1, 2 or 3");
        }
        return importance;
    }

    /** From the first day to the last, and as far beyond either as the days with events usually lie apart. */
    private Span covers(DateOrder order) {
        long[] days = dates.stream()
                .mapToLong(date -> date.day(order))
                .distinct()
                .sorted()
                .toArray();
        long[] gaps = IntStream.range(1, days.length)
                .mapToLong(i -> days[i] - days[i - 1])
                .sorted()
                .toArray();
        long gap = gaps.length == 0 ? 1 : gaps[(gaps.length - 1) / 2];
        return new Span((days[0] + 1 - gap) * WallClock.DAY, (days[days.length - 1] + gap) * WallClock.DAY);
    }
}
