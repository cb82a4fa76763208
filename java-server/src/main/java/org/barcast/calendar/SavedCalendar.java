package org.barcast.calendar;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barcast.files.DateOrder;
import org.barcast.files.Refusal;
import org.barcast.files.Row;
import org.barcast.files.TextFile;
import org.barcast.files.WrittenTime;
import org.barcast.spec.BarcastException;
import org.barcast.spec.Names;
import org.jspecify.annotations.Nullable;

/** Reads Barcast's own calendar file, which protocol/calendar.md describes. */
final class SavedCalendar {
    private static final String TITLE = "Barcast calendar";
    private static final String VERSION = "1";
    private static final List<String> COLUMNS = List.of("time", "kind", "currency", "importance", "name");
    private static final int HEAD_LINES = 3;
    private static final int NAME = 4;
    private static final String SAVE_AGAIN = ". Save the calendar again from the terminal";

    private final List<Row> rows = new ArrayList<>();

    private SavedCalendar() {}

    static boolean isOne(TextFile text) {
        return text.firstLines().stream()
                .anyMatch(line -> line.matches("(?i)\"?" + TITLE + "\"? ?[,;| ] ?\"?\\d[^ ]*"));
    }

    static CalendarFile read(TextFile text, @Nullable DateOrder order) {
        SavedCalendar calendar = new SavedCalendar();
        if (text.firstLines().get(0).matches(TITLE + ",\\d+")) {
            text.forEachLine(calendar::addLine);
        } else {
            // A spreadsheet has saved it again, and split or quoted the names in its own way.
            TextFile.Rows table = text.split(row -> row.cell(0).equalsIgnoreCase(TITLE) && row.width() > 1);
            if (table != null) {
                calendar.add(table.header());
                table.forEachBelow(calendar::add);
            }
        }
        return calendar.finish(order);
    }

    private void addLine(String line, long number) {
        if (!line.replace(",", "").isBlank()) {
            List<String> cells = Stream.of(line.split(",", COLUMNS.size()))
                    .map(String::strip)
                    .toList();
            add(new Row(number, cells, cells.size()));
        }
    }

    private void add(Row row) {
        rows.add(row);
        CalendarFile.checkSize(rows.size());
    }

    private CalendarFile finish(@Nullable DateOrder given) {
        if (!rows.isEmpty() && !rows.get(0).cell(1).equals(VERSION)) {
            throw Refusal.of(
                    "the calendar has version " + Names.excerpt(rows.get(0).cell(1))
                            + ", but this Barcast reads version " + VERSION + ". Update Barcast");
        }
        if (rows.size() < HEAD_LINES
                || !rows.get(1).cell(0).equalsIgnoreCase("covers")
                || !String.join(",", rows.get(2).cells()).equalsIgnoreCase(String.join(",", COLUMNS))) {
            throw Refusal.of("the title must be followed by a line \"covers,FROM,TO\" and a line \""
                    + String.join(",", COLUMNS) + "\"" + SAVE_AGAIN);
        }
        List<Row> events = rows.subList(HEAD_LINES, rows.size());
        List<DateCell> times = events.stream().map(row -> time(row, 0)).toList();
        List<DateCell> covers = List.of(time(rows.get(1), 1), time(rows.get(1), 2));
        DateOrder order = DateCell.settleOrder(
                Stream.of(covers.subList(0, 1), times, covers.subList(1, 2))
                        .flatMap(List::stream)
                        .toList(),
                given);
        Span span = new Span(covers.get(0).seconds(order), covers.get(1).seconds(order));
        if (span.to() < span.from()) {
            throw Refusal.at(rows.get(1).line(), "the calendar ends before it starts" + SAVE_AGAIN);
        }
        List<Release> releases = IntStream.range(0, events.size())
                .mapToObj(i -> release(events.get(i), times.get(i).seconds(order)))
                .toList();
        return new CalendarFile(releases, span, true, List.of());
    }

    private static DateCell time(Row row, int column) {
        WrittenTime time = WrittenTime.parse(row.cell(column));
        if (time == null) {
            throw fault(row, column, "a time such as 2024.01.05 15:30:00");
        }
        return new DateCell(row.line(), row.cell(column), time);
    }

    private static Release release(Row row, long time) {
        if (!row.cell(1).matches("\\d{1,15}")) {
            throw fault(row, 1, "a kind, which is a whole number of at most 15 digits");
        }
        if (!Currencies.isCode(row.cell(2))) {
            throw fault(row, 2, "a currency of three capital letters");
        }
        Importance importance = Importance.of(row.cell(3));
        if (importance == null || row.cell(3).isEmpty()) {
            throw fault(row, 3, "an importance of 1, 2 or 3");
        }
        String name = String.join(", ", row.cells().subList(NAME, row.width()));
        return new Release(time, null, Long.parseLong(row.cell(1)), row.cell(2), importance, name);
    }

    private static BarcastException fault(Row row, int column, String wanted) {
        return Refusal.at(row.line(), Names.quote(row.cell(column)) + " is not " + wanted + SAVE_AGAIN);
    }
}
