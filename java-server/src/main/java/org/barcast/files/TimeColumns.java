package org.barcast.files;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The columns of a bar's date and, if it stands apart, its time of day. Either may be {@link Columns#ABSENT}.
 *
 * @param clockDigits 4 or 6 if the time of day is written as HHmm or HHmmss, else 0
 * @param months whether the dates are months written as yyyyMM
 */
record TimeColumns(int date, int clock, int clockDigits, boolean months) {
    static TimeColumns of(Header header, List<Row> body, int width) {
        int date = IntStream.range(0, width)
                .filter(column -> isDate(header, body, column, width) && !isClockBeforeDate(header, body, column))
                .findFirst()
                .orElse(Columns.ABSENT);
        if (date == Columns.ABSENT) {
            return new TimeColumns(date, Columns.ABSENT, 0, false);
        }
        for (int column = 0; column < width; column++) {
            boolean ofAnotherDate = column > date + 1
                    && Columns.most(body, column - 1, Stamp::isWrittenDate)
                    && !Columns.most(body, date, Stamp::isNumericTime);
            if (Columns.most(body, column, TimeOfDay::isClock) && !ofAnotherDate) {
                return new TimeColumns(date, column, 0, false);
            }
        }
        int clock = isClockBeforeDate(header, body, date - 1) ? date - 1 : date + 1;
        if (!isPackedClock(header, body, clock, width)) {
            return new TimeColumns(date, Columns.ABSENT, 0, areMonths(body, date));
        }
        boolean seconds = body.stream().anyMatch(row -> whole(row.cell(clock)).length() > 4);
        return new TimeColumns(date, clock, seconds ? 6 : 4, false);
    }

    boolean present() {
        return date != Columns.ABSENT;
    }

    boolean includes(int column) {
        return column == date || column == clock;
    }

    /** The row's date and time as one text. */
    String text(Row row) {
        String time = clockDigits > 0 ? whole(row.cell(clock)) : row.cell(clock);
        String day = whole(row.cell(date));
        if (time.isEmpty()) {
            return months ? day + "01" : day;
        }
        if (day.indexOf(':') >= 0) {
            // A spreadsheet may add midnight to a date that has its time beside it.
            day = day.replaceAll("[ T]0?0:00(:00)?$", "");
        }
        return day.indexOf(':') >= 0 ? day : day + " " + "0".repeat(Math.max(0, clockDigits - time.length())) + time;
    }

    /** A bare number is a time only where a time is expected. */
    private static boolean isDate(Header header, List<Row> body, int column, int width) {
        if (Columns.most(body, column, Stamp::isWrittenDate)) {
            return true;
        }
        if (header.role(column) == Role.TIME && Columns.most(body, column, Stamp::isSpreadsheetTime)) {
            return true;
        }
        boolean unnamedBeforeClock = header.names().isEmpty() && isPackedClock(header, body, column + 1, width);
        if ((header.role(column) == Role.TIME || unnamedBeforeClock) && width > 1 && arePackedDates(body, column)) {
            return true;
        }
        boolean expected = header.role(column) == Role.TIME || (column == 0 && header.role(0) == Role.OTHER);
        return expected && width > 1 && Columns.most(body, column, Stamp::isNumericTime);
    }

    /** pandas writes 240304 as 240304.0 once a column has a gap. */
    private static String whole(String cell) {
        return cell.endsWith(".0") && cell.indexOf('.') == cell.length() - 2 && cell.indexOf(':') < 0
                ? cell.substring(0, cell.length() - 2)
                : cell;
    }

    private static boolean isClockBeforeDate(Header header, List<Row> body, int column) {
        return Role.key(header.name(column)).equals("time")
                && Role.key(header.name(column + 1)).equals("date")
                && Columns.most(body, column, cell -> whole(cell).matches("\\d{1,6}"));
    }

    private static boolean arePackedDates(List<Row> body, int column) {
        return areMonths(body, column)
                || Columns.most(body, column, cell -> Stamp.isPackedDate(whole(cell)))
                || Stream.of(DateOrder.YMD, DateOrder.DMY, DateOrder.MDY)
                        .anyMatch(order -> Columns.most(body, column, cell -> Stamp.isPackedDate(whole(cell), order)));
    }

    private static boolean areMonths(List<Row> body, int column) {
        return body.stream().allMatch(row -> row.cell(column).matches("(19|20)\\d\\d(0[1-9]|1[0-2])"));
    }

    private static boolean isPackedClock(Header header, List<Row> body, int column, int width) {
        if (header.role(column) == Role.TIME) {
            return Columns.most(body, column, cell -> whole(cell).matches("\\d{1,6}"));
        }
        return column < width - 1
                && header.role(column) == Role.OTHER
                && body.stream().allMatch(row -> row.cell(column).matches("[012]\\d[0-5]\\d(00)?"))
                && body.stream().anyMatch(row -> row.cell(column).startsWith("0"));
    }
}
