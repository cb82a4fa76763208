package org.barcast.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barcast.spec.Names;
import org.barcast.spec.Regressor;
import org.jspecify.annotations.Nullable;

/** Collects the regressors' cells row by row, so that each stays with its bar however the rows are sorted or thinned. */
final class RegressorRows {
    private final Layout layout;
    private final List<RegressorColumn> wanted;
    /** In the order of the rows of {@link Bars}. */
    private final List<Values> ofBars = new ArrayList<>();

    private final List<Priceless> withoutPrice = new ArrayList<>();
    private @Nullable TimeReadings times;

    /** A value for each regressor; NaN for an empty cell. */
    private record Values(long line, double[] values) {}

    private record Priceless(Values values, @Nullable Stamp stamp) {}

    /** @param rows those of {@link Bars} that have every regressor's value, oldest first */
    record Aligned(int[] rows, List<Regressor> regressors, RowsAhead ahead) {}

    RegressorRows(Layout layout, List<RegressorColumn> wanted) {
        this.layout = layout;
        this.wanted = wanted;
        Set<List<Integer>> seen = new HashSet<>();
        for (int i = 0; i < wanted.size(); i++) {
            if (layout.regressors().get(i) == layout.prices().close()
                    && wanted.get(i).lag() == 0) {
                throw Refusal.of(describe(i) + " is the one being forecast, so it cannot be its own regressor."
                        + " Choose the column to forecast with --column");
            }
            if (!seen.add(List.of(layout.regressors().get(i), wanted.get(i).lag()))) {
                throw Refusal.of("--regressor names " + describe(i) + " twice. Give it once, or with another lag");
            }
        }
    }

    /** Call it for each row of {@link Bars}. */
    void add(Row row, DecimalMark mark) {
        if (!wanted.isEmpty()) {
            ofBars.add(values(row, mark));
        }
    }

    /** Keeps a row that has no price, in case it lies ahead, if it has a time or a regressor. Tells whether it did. */
    boolean addWithoutPrice(Row row, @Nullable Stamp stamp, DecimalMark mark) {
        if (!Row.isMissing(row.cell(layout.prices().close()))) {
            return false;
        }
        boolean kept = stamp != null
                ? !wanted.isEmpty()
                : layout.times().text(row).isBlank()
                        && layout.regressors().stream()
                                .anyMatch(column -> !Double.isNaN(parse(row.cell(column), mark)));
        if (kept) {
            withoutPrice.add(new Priceless(values(row, mark), stamp));
        }
        return kept;
    }

    /** Says how the file's times were read; null if they were not. */
    void date(@Nullable TimeReadings settled) {
        times = settled;
    }

    /** {@code rows} are those of the {@code bars} that were kept, oldest first. */
    Aligned align(Bars bars, int[] rows, Notes notes) {
        if (wanted.isEmpty()) {
            return new Aligned(rows, List.of(), RowsAhead.NONE);
        }
        List<Priceless> ahead = rowsAhead(bars, rows, notes);
        List<Values> all = Stream.concat(
                        IntStream.of(rows).mapToObj(ofBars::get), ahead.stream().map(Priceless::values))
                .toList();
        int first = IntStream.range(0, wanted.size())
                .map(i -> firstBar(i, all, rows.length))
                .max()
                .orElse(0);
        if (first > 0) {
            notes.add("Left out " + Formats.count(first, "bar")
                    + " at the start, for which a regressor has no value yet.");
        }
        Set<String> names = new HashSet<>();
        List<Regressor> regressors = new ArrayList<>();
        for (int i = 0; i < wanted.size(); i++) {
            String name =
                    wanted.get(i).name(layout.header(), layout.regressors().get(i), names);
            names.add(name);
            regressors.add(new Regressor(name, series(i, all, first, rows.length)));
        }
        notes.add("Regressors: " + regressors.stream().map(Regressor::name).collect(Collectors.joining(", "))
                + (ahead.isEmpty() ? "" : ", with " + Formats.count(ahead.size(), "row") + " after the last bar")
                + ".");
        long next = ahead.isEmpty() ? Stamp.INVALID : timeOf(ahead.get(0));
        return new Aligned(
                Arrays.copyOfRange(rows, first, rows.length),
                regressors,
                new RowsAhead(ahead.size(), next == Stamp.INVALID ? null : next));
    }

    /** Those after the newest bar, in order: by their times, or else by their places in the file. */
    private List<Priceless> rowsAhead(Bars bars, int[] rows, Notes notes) {
        int newest = rows[rows.length - 1];
        int direction = newest < rows[0] ? -1 : 1;
        long[] stamps = bars.times();
        Predicate<Priceless> isAhead = row -> (stamps != null && timeOf(row) != Stamp.INVALID)
                ? timeOf(row) > stamps[newest]
                : direction * (row.values().line() - bars.lines()[newest]) > 0;
        withoutPrice.stream()
                .filter(isAhead.negate())
                .forEach(row -> notes.skipped("without a price", row.values().line()));
        List<Priceless> ahead =
                new ArrayList<>(withoutPrice.stream().filter(isAhead).toList());
        boolean dated = ahead.stream().allMatch(row -> timeOf(row) != Stamp.INVALID);
        ahead.sort(Comparator.comparingLong(
                row -> dated ? timeOf(row) : direction * row.values().line()));
        for (int i = 1; dated && i < ahead.size(); i++) {
            if (timeOf(ahead.get(i)) == timeOf(ahead.get(i - 1))) {
                throw Refusal.at(
                        ahead.get(i).values().line(), "another row after the last bar has the same time. Remove one");
            }
        }
        return ahead;
    }

    private long timeOf(Priceless row) {
        return times == null || row.stamp() == null ? Stamp.INVALID : times.timeOf(row.stamp());
    }

    /** The first bar that has this regressor's value. A column that was lagged by hand starts with empty cells. */
    private int firstBar(int regressor, List<Values> all, int bars) {
        int empty = (int) all.stream()
                .takeWhile(row -> Double.isNaN(row.values()[regressor]))
                .count();
        int first = empty + wanted.get(regressor).lag();
        if (first >= bars) {
            throw Refusal.of(
                    empty >= bars
                            ? describe(regressor)
                                    + " has no value on any bar, so it cannot be a regressor. Fill it, or choose another"
                            : "the lag of " + describe(regressor)
                                    + " leaves no bars. Use a shorter lag, or a longer file");
        }
        return first;
    }

    /** Its values for the bars from {@code first} on, and for as many bars ahead as the file gives without a gap. */
    private double[] series(int regressor, List<Values> all, int first, int bars) {
        int lag = wanted.get(regressor).lag();
        double[] values = all.stream()
                .skip(first - lag)
                .mapToDouble(row -> row.values()[regressor])
                .takeWhile(value -> !Double.isNaN(value))
                .toArray();
        if (values.length < bars - first) {
            throw Refusal.at(
                    all.get(first - lag + values.length).line(),
                    "the regressor in " + describe(regressor) + " has no value. Fill the cell, or remove the row");
        }
        return values;
    }

    private Values values(Row row, DecimalMark mark) {
        double[] values = new double[wanted.size()];
        for (int i = 0; i < values.length; i++) {
            String cell = row.cell(layout.regressors().get(i));
            values[i] = parse(cell, mark);
            if (Double.isNaN(values[i]) && !Row.isMissing(cell)) {
                throw Refusal.at(
                        row.line(),
                        Names.quote(cell) + " in " + describe(i)
                                + (DecimalMark.isNumber(cell)
                                        ? " does not have the prices' decimal " + Names.option(mark)
                                                + ". Write all numbers with one mark, and name it with --decimal"
                                        : " is not a number, as a regressor must be. Correct it, or choose another column"));
            }
        }
        return new Values(row.line(), values);
    }

    /** Spreadsheets and pandas write a column of yes and no as words. */
    private static double parse(String cell, DecimalMark mark) {
        return cell.equalsIgnoreCase("true") ? 1 : cell.equalsIgnoreCase("false") ? 0 : mark.parse(cell);
    }

    private String describe(int regressor) {
        return layout.header().describe(layout.regressors().get(regressor));
    }
}
