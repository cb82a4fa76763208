package org.barcast.files;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.barcast.spec.BarcastException;
import org.barcast.spec.Names;
import org.jspecify.annotations.Nullable;

/** Reads every row under a layout. A row is used, or skipped with a note, or it stops the reading. */
final class BarReader {
    private static final String ELLIPSIS = "...";
    private static final Pattern WORDS = Pattern.compile("[\\p{L} :.]+");

    private final Layout layout;
    private final Notes notes;
    private final DecimalMark mark;
    private final @Nullable TimeReadings times;
    private final SymbolRows symbols;
    private final RegressorRows regressors;
    private final Direction direction = new Direction();
    private final List<Integer> volumeColumns;
    private final DoubleStream.Builder volumes = DoubleStream.builder();
    private final IntStream.Builder lines = IntStream.builder();
    private final DoubleStream.Builder opens = DoubleStream.builder();
    private final DoubleStream.Builder highs = DoubleStream.builder();
    private final DoubleStream.Builder lows = DoubleStream.builder();
    private final DoubleStream.Builder closes = DoubleStream.builder();
    /** Rows that are harmless at the end of a file, as totals or a cut line are, and a fault before another bar. */
    private @Nullable BarcastException unlessLast;

    private BarReader(
            Layout layout,
            DecimalMark mark,
            @Nullable DateOrder order,
            SymbolRows symbols,
            RegressorRows regressors,
            Notes notes) {
        this.regressors = regressors;
        this.symbols = symbols;
        this.volumeColumns = layout.prices().volumes(layout.header());
        this.layout = layout;
        this.mark = mark;
        this.notes = notes;
        this.times = layout.times().present() && order != DateOrder.NONE ? new TimeReadings(order) : null;
    }

    static Bars read(Table table, Layout layout, ReadOptions options, RegressorRows regressors, Notes notes) {
        SymbolRows symbols = new SymbolRows(layout, options.ticker());
        DecimalMark mark = options.decimalMark() != null
                ? options.decimalMark()
                : MarkEvidence.find(table, layout, symbols, notes);
        // Dukascopy names its column so, and always puts the day first.
        boolean dayFirst = layout.header().name(layout.times().date()).matches("(Gmt|Local) time")
                && table.sample().get(table.sample().size() - 1).cell(0).matches("\\d\\d\\.\\d\\d\\..*");
        DateOrder order = options.dateOrder() == null && dayFirst ? DateOrder.DMY : options.dateOrder();
        BarReader reader = new BarReader(layout, mark, order, symbols, regressors, notes);
        table.forEach(row -> {
            reader.accept(row);
            return true;
        });
        return reader.finish(options.dateOrder() == DateOrder.NONE);
    }

    private void accept(Row row) {
        if (row.line() < layout.firstLine()) {
            if (!layout.headerLines().contains(row.line())) {
                notes.skipped("above the data", row.line());
            }
        } else {
            acceptData(row);
        }
    }

    private void acceptData(Row row) {
        String cell = row.cell(layout.prices().close());
        double close = mark.parse(cell);
        if (Double.isNaN(close) ? !symbols.isWanted(row) : !symbols.see(row)) {
            return;
        }
        String when = layout.times().text(row);
        Stamp stamp = layout.times().present() ? Stamp.parse(when) : null;
        if (Double.isNaN(close)) {
            requireNoGap(row);
            if (!regressors.addWithoutPrice(row, stamp, mark)) {
                rejectOrSkip(row, cell, stamp != null);
            }
        } else if (times != null && stamp == null) {
            defer(
                    row,
                    "without a date",
                    Names.quote(when) + " is not a date. Correct it, or ignore the times with --date-format none");
        } else if (stamp == null && WORDS.matcher(when).matches()) {
            // Totals are no bar, even where the times are ignored.
            notes.skipped("of text", row.line());
        } else if (isWhole(row)) {
            if (unlessLast != null) {
                throw unlessLast;
            }
            if (times != null && stamp != null) {
                times.add(stamp, when, row.line());
            } else if (stamp != null) {
                direction.see(stamp);
            }
            symbols.add(row, when);
            add(row, close);
        }
    }

    private static void requireNoGap(Row row) {
        if (row.cells().contains(ELLIPSIS)) {
            throw Refusal.at(
                    row.line(),
                    "\"...\" stands for rows that a printout left out. Save the whole table, in pandas with to_csv");
        }
    }

    private void rejectOrSkip(Row row, String cell, boolean dated) {
        if (Row.isMissing(cell) && (dated || row.width() <= 1 || row.fields() >= layout.fields())) {
            notes.skipped(dated || !layout.times().present() ? "without a price" : "of text", row.line());
            return;
        }
        if (DecimalMark.isNumber(cell)
                && WORDS.matcher(layout.times().text(row)).matches()) {
            defer(row, "without a date", "the row has no date. Correct or remove it");
            return;
        }
        if (dated || DecimalMark.isNumber(cell) || (!layout.times().present() && cell.matches("[-+.,]?\\d.*"))) {
            throw Refusal.at(row.line(), whyNoPrice(cell));
        }
        if (Header.knownNames(row) > 1 && !row.cells().equals(layout.header().names())) {
            defer(row, "of text", "a different header starts here. Keep one table in a file");
        } else {
            notes.skipped("of text", row.line());
        }
    }

    private String whyNoPrice(String cell) {
        DecimalMark other = mark == DecimalMark.POINT ? DecimalMark.COMMA : DecimalMark.POINT;
        return Names.quote(cell) + " in "
                + layout.header().describe(layout.prices().close())
                + (DecimalMark.isNumber(cell)
                        ? " does not have a decimal " + Names.option(mark)
                                + ". Write all prices with one mark; if they have the other, say --decimal "
                                + Names.option(other)
                        : " is not a price. Correct it, or choose another column with --column");
    }

    /** A row with a field too many or too few may have its close in another place, or cut short. */
    private boolean isWhole(Row row) {
        int close = layout.prices().close();
        if (row.width() > Math.max(layout.fields(), layout.header().names().size())) {
            throw Refusal.at(
                    row.line(),
                    "the row has " + row.width() + " fields, and the others " + layout.fields()
                            + ". Remove the extra ones; if a cell holds the separator, put it in quotes");
        }
        if (row.fields() < layout.fields()
                && row.fields() == close + 1
                && layout.header().names().size() != close + 1) {
            defer(
                    row,
                    "cut short",
                    "the row has " + row.fields() + " fields, and the others " + layout.fields()
                            + ". Complete or remove it");
            return false;
        }
        return true;
    }

    private void defer(Row row, String reason, String problem) {
        notes.skipped(reason + " at the end", row.line());
        if (unlessLast == null) {
            unlessLast = Refusal.at(row.line(), problem);
        } else if (row.cell(layout.times().date()).matches("\\d.*")) {
            throw unlessLast;
        }
    }

    private void add(Row row, double close) {
        PriceColumns prices = layout.prices();
        lines.add((int) row.line());
        closes.add(close);
        regressors.add(row, mark);
        double volume = Double.NaN;
        for (int column : volumeColumns) {
            String cell = row.cell(column);
            double count = DecimalMark.either(
                    cell.isEmpty() || Character.isDigit(cell.charAt(cell.length() - 1))
                            ? cell
                            : MarkEvidence.withoutUnit(cell));
            volume = Double.isNaN(volume) || count > volume ? count : volume;
        }
        volumes.add(volume);
        if (prices.hasRanges()) {
            opens.add(mark.parse(row.cell(prices.open())));
            highs.add(mark.parse(row.cell(prices.high())));
            lows.add(mark.parse(row.cell(prices.low())));
        }
    }

    private Bars finish(boolean timesIgnored) {
        symbols.checkChoice();
        int[] numbers = lines.build().toArray();
        if (numbers.length == 0) {
            throw unlessLast != null
                    ? unlessLast
                    : Refusal.of(layout.header().describe(layout.prices().close())
                            + " holds no prices. Choose another with --column");
        }
        long[] stamps = times == null ? null : times.settle(notes);
        Ranges ranges = layout.prices().hasRanges()
                ? new Ranges(
                        opens.build().toArray(),
                        highs.build().toArray(),
                        lows.build().toArray())
                : null;
        String notation = "decimal " + Names.option(mark) + (times == null ? "" : times.describe());
        if (!timesIgnored && !layout.times().present()) {
            layout.header().columns(Role.TIME).stream()
                    .limit(1)
                    .forEach(column -> notes.add("Ignored " + layout.header().describe(column)
                            + ", which holds no dates that Barcast can read."));
        }
        double[] prices = closes.build().toArray();
        symbols.checkJoins(prices, stamps, notes);
        boolean turned = direction.settle(layout, prices, ranges, stamps, timesIgnored);
        regressors.date(times);
        return new Bars(
                numbers,
                prices,
                stamps,
                ranges,
                volumes.build().toArray(),
                turned,
                notation,
                PriceColumns.isVolume(layout.header(), layout.prices().close()),
                times == null ? null : times.zone());
    }
}
