package org.barcast.files;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Puts the rows of {@code bars} in the order of their {@code times}, one for each time. */
record Timeline(Bars bars, long[] times, Notes notes) {
    /** Joined downloads disagree on a few bars at the seams. Ticks, or symbols without a name, do on many. */
    private static final double MOST_DISPUTED = 0.1;

    private static final int FEWEST_ROWS_TO_SPLICE = 5;
    /** Two copies of a bar that do not share their open differ by less than this share of the price. */
    private static final double LARGEST_REVISION = 0.1;

    int[] arrange(int[] rows) {
        return withoutRepeats(inTimeOrder(rows));
    }

    /** Of rows with one time, the one nearer the file's newest end comes last. */
    private int[] inTimeOrder(int[] rows) {
        int[] backSteps = IntStream.range(1, rows.length)
                .filter(i -> times[rows[i]] < times[rows[i - 1]])
                .toArray();
        if (backSteps.length == 0) {
            return rows;
        }
        boolean newestFirst = IntStream.range(1, rows.length).allMatch(i -> times[rows[i]] <= times[rows[i - 1]]);
        notes.add(
                newestFirst
                        ? "The file is newest first; turned it round."
                        : "The rows are out of order (first on line " + bars.lines()[rows[backSteps[0]]]
                                + "); sorted them by time.");
        int direction = newestFirst || backSteps.length > rows.length / 2 ? -1 : 1;
        return Arrays.stream(rows)
                .boxed()
                .sorted(Comparator.<Integer>comparingLong(row -> times[row]).thenComparingInt(row -> direction * row))
                .mapToInt(row -> row)
                .toArray();
    }

    private int[] withoutRepeats(int[] rows) {
        double[] closes = bars.closes();
        long disputed = IntStream.range(1, rows.length)
                .filter(i -> times[rows[i]] == times[rows[i - 1]] && closes[rows[i]] != closes[rows[i - 1]])
                .count();
        boolean spliced = rows.length >= FEWEST_ROWS_TO_SPLICE && disputed <= Math.max(1, MOST_DISPUTED * rows.length);
        int[] kept = new int[rows.length];
        int size = 0;
        for (int i = 0; i < rows.length; i++) {
            int row = rows[i];
            if (size == 0 || times[row] != times[kept[size - 1]]) {
                kept[size++] = row;
                continue;
            }
            int other = kept[size - 1];
            if (closes[row] == closes[other]) {
                notes.skipped("repeating a bar", bars.lines()[Math.max(row, other)]);
            } else if (spliced && areOneBar(row, other)) {
                // An unfinished copy does not close where the next bar opens.
                double nextOpen =
                        i + 1 < rows.length && times[rows[i + 1]] > times[row] ? open(rows[i + 1]) : Double.NaN;
                boolean stale = Math.abs(closes[row] - nextOpen) > Math.abs(closes[other] - nextOpen);
                kept[size - 1] = stale ? other : row;
                notes.skipped("repeating a bar with another close", bars.lines()[stale ? row : other]);
            } else {
                throw clash(Math.min(row, other), Math.max(row, other), disputed);
            }
        }
        return Arrays.copyOf(kept, size);
    }

    private boolean areOneBar(int row, int other) {
        return open(row) == open(other) || Math.abs(bars.closes()[row] / bars.closes()[other] - 1) < LARGEST_REVISION;
    }

    private double open(int row) {
        Ranges ranges = bars.ranges();
        return ranges == null ? Double.NaN : ranges.opens()[row];
    }

    private RuntimeException clash(int first, int second, long disputed) {
        return Refusal.of("lines " + bars.lines()[first] + " and " + bars.lines()[second] + " have the same time, "
                + Formats.time(times[first]) + ", but different prices"
                + (disputed == 1
                        ? ". Remove the wrong one"
                        : "; " + Formats.count(disputed, "row") + " repeat a time so. Barcast needs bars, not ticks."
                                + " Export one symbol and one timeframe, with each bar's date and time of day"));
    }
}
