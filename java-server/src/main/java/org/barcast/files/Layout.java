package org.barcast.files;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.barcast.spec.Names;

/**
 * Where things stand in a table, judged from its first rows.
 *
 * @param firstLine the line of the first row of data
 * @param headerLines the lines that name the columns
 * @param fields how many fields a whole row has, empty ones included
 * @param symbolColumn the column that may name each row's symbol, or {@link Columns#ABSENT}
 * @param regressors the column of each of {@link ReadOptions#regressors()}
 */
record Layout(
        Header header,
        List<Long> headerLines,
        long firstLine,
        int fields,
        TimeColumns times,
        PriceColumns prices,
        int symbolColumn,
        List<Integer> regressors) {
    private static final Row NO_ROW = new Row(0, List.of(), 0);

    static Layout of(Table table, ReadOptions options) {
        List<Row> sample = table.sample();
        int start = firstDataRow(sample);
        List<Row> above = sample.subList(0, start);
        Row names = headerRow(above);
        List<Row> body = sample.subList(start, sample.size());
        List<Row> filled = body.stream().filter(Layout::hasNumber).toList();
        int width = Columns.usual(filled.stream().mapToInt(Row::width));
        Row index = above.stream()
                .filter(row -> names.width() > 1 && row.line() > names.line() && namesTheIndex(row))
                .findFirst()
                .orElse(NO_ROW);
        Header header = Headings.align(names, index.cell(0), filled, width, table.separator());
        List<Long> headerLines = new ArrayList<>(List.of(names.line(), index.line()));
        SymbolColumns sideBySide = SymbolColumns.of(header, names, above);
        if (sideBySide != null) {
            header = sideBySide.choose(header, options);
            headerLines.add(sideBySide.line());
        }
        if (options.column() == null && holdsQuotesOnly(header)) {
            throw Refusal.ticks("the columns are bid and ask");
        }
        TimeColumns times = TimeColumns.of(header, filled, width);
        if (!times.present() && width > 1 && options.dateOrder() != DateOrder.NONE) {
            requireReadableTimes(header, filled);
        }
        int symbolColumn = sideBySide != null ? Columns.ABSENT : SymbolRows.findColumn(header, filled, width, times);
        String choice = options.column();
        if (options.ticker() != null && sideBySide == null && symbolColumn == Columns.ABSENT) {
            choice = columnNamed(options.ticker(), header, times);
        }
        List<Integer> regressors = RegressorColumn.find(options.regressors(), header, width);
        PriceColumns prices = PriceColumns.of(header, filled, width, times, choice, regressors);
        int fields = Columns.usual(filled.stream().mapToInt(Row::fields));
        return new Layout(header, headerLines, body.get(0).line(), fields, times, prices, symbolColumn, regressors);
    }

    /** pandas puts the name of its first column on a line of its own. */
    private static boolean namesTheIndex(Row row) {
        return row.width() == 1 && row.cell(0).matches("[\\p{L}_ ]+") && !Row.isMissing(row.cell(0));
    }

    /** A table of closes alone names each column for its symbol. */
    private static String columnNamed(String ticker, Header header, TimeColumns times) {
        List<String> symbols = IntStream.range(0, header.names().size())
                .filter(column -> header.columns(Role.CLOSE).isEmpty() && !times.includes(column))
                .mapToObj(header::name)
                .filter(name -> !name.isEmpty())
                .toList();
        if (symbols.stream().noneMatch(ticker::equalsIgnoreCase)) {
            throw Refusal.unknownSymbol(ticker, symbols);
        }
        return ticker;
    }

    /** The row after the column names if there are any, else the first that looks like those that follow. */
    private static int firstDataRow(List<Row> sample) {
        List<Row> filled = sample.stream().filter(Layout::hasNumber).toList();
        if (filled.isEmpty()) {
            throw Refusal.of("found no prices. Barcast reads bars, such as an MT5 export, or a list with one number"
                    + " on each line; the file starts "
                    + Names.quote(String.join(" ", sample.get(0).cells())));
        }
        int width = Columns.usual(filled.stream().mapToInt(Row::width));
        boolean dated = Columns.most(filled, 0, Stamp::isWrittenDate);
        boolean numbered = !dated && Columns.most(filled, 0, DecimalMark::isNumber);
        int start = 0;
        while (start < sample.size() - 1 && !isData(sample.get(start), width, dated, numbered)) {
            start++;
        }
        // A title can look like data ("Rows,500"), so names just below it overrule it.
        for (int i = start; i < Math.min(start + 3, sample.size() - 1); i++) {
            if (Header.knownNames(sample.get(i)) > 1
                    && !hasNumber(sample.get(i))
                    && headerRow(sample.subList(0, start)).width() < width) {
                start = i + 1;
                break;
            }
        }
        if (sample.subList(start, sample.size()).stream().noneMatch(Layout::hasNumber)) {
            return sample.indexOf(filled.get(0));
        }
        return start;
    }

    private static boolean isData(Row row, int width, boolean dated, boolean numbered) {
        if (dated) {
            return Stamp.isWrittenDate(row.cell(0)) && (row.fields() > 1 || width == 1);
        }
        if (numbered) {
            return DecimalMark.isNumber(row.cell(0)) && row.fields() >= width;
        }
        return hasNumber(row) && row.fields() >= width && Header.knownNames(row) < 2;
    }

    private static boolean hasNumber(Row row) {
        return row.cells().stream().anyMatch(DecimalMark::isNumber);
    }

    /** Of the rows above the data, the one with the most known names; of equals, the widest, then the lowest. */
    private static Row headerRow(List<Row> above) {
        Comparator<Row> likelihood = Comparator.comparingLong(Header::knownNames)
                .thenComparingInt(Row::width)
                .thenComparingLong(Row::line);
        return above.stream().filter(Layout::mayBeHeader).max(likelihood).orElse(NO_ROW);
    }

    /** A damaged first row of data is reported as skipped, not taken for names. */
    private static boolean mayBeHeader(Row row) {
        return Header.knownNames(row) > 0
                || (!row.cells().stream().allMatch(Row::isMissing)
                        && row.cells().stream()
                                .noneMatch(cell -> cell.matches("#[A-Z].*!|.*\\d[.,]\\d.*|-?(?i:inf|infinity)")));
    }

    /** Rows whose dates cannot be read may run newest first, and nothing would show it. */
    private static void requireReadableTimes(Header header, List<Row> body) {
        int column = header.columns(Role.TIME).stream().findFirst().orElse(0);
        String first = body.get(0).cell(column);
        String last = body.get(body.size() - 1).cell(column);
        boolean unreadable = Columns.most(
                body,
                column,
                cell -> !DecimalMark.isNumber(cell) && cell.matches(".*\\d\\D+\\d.*|.*\\b\\d{4}\\b.*|#+"));
        boolean falling = header.role(column) == Role.TIME && DecimalMark.either(first) > DecimalMark.either(last);
        if (unreadable || falling) {
            throw Refusal.at(
                    body.get(0).line(),
                    Names.quote(first) + " is not a date that Barcast can read. Write dates as 2024-03-04,"
                            + " or put the oldest row first and say --date-format none");
        }
    }

    private static boolean holdsQuotesOnly(Header header) {
        return header.columns(Role.QUOTE).size() > 1
                && header.columns(Role.CLOSE).isEmpty()
                && header.columns(Role.HIGH).isEmpty();
    }
}
