package org.barcast.files;

import java.time.ZoneId;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.barcast.spec.Limits;
import org.barcast.spec.MarketData;
import org.jspecify.annotations.Nullable;

/**
 * The usable rows in the file's order, with their line numbers.
 *
 * @param volumes NaN where a row has none
 * @param turned whether the rows are known to run newest first although their times are ignored
 * @param notation how numbers and dates were read
 * @param counts whether the values are volumes, not prices
 * @param zone as in {@link PriceFile}
 */
record Bars(
        int[] lines,
        double[] closes,
        long @Nullable [] times,
        @Nullable Ranges ranges,
        double[] volumes,
        boolean turned,
        String notation,
        boolean counts,
        @Nullable ZoneId zone) {
    /** The rows that are bars: oldest first, each once. */
    int[] arrange(Notes notes) {
        int[] rows = withoutZeroBars(notes);
        if (times != null) {
            rows = new Timeline(this, times, notes).arrange(rows);
        } else if (turned) {
            notes.add("The file is newest first; turned it round.");
            rows = reversed(rows);
        }
        rows = counts ? rows : new Fillers(this, rows).remove(notes);
        if (rows.length > Limits.BARS) {
            notes.add("Kept the newest " + Formats.count(Limits.BARS, "bar") + " of "
                    + Formats.count(rows.length, "row") + ".");
            rows = Arrays.copyOfRange(rows, rows.length - Limits.BARS, rows.length);
        }
        return rows;
    }

    MarketData toMarketData(int[] rows, Notes notes) {
        MarketData data = MarketData.ofCloses(
                Arrays.stream(rows).mapToDouble(row -> closes[row]).toArray());
        long[] stamps = times;
        if (stamps != null) {
            data = data.withTimes(
                    Arrays.stream(rows).mapToLong(row -> stamps[row]).toArray());
        }
        return ranges == null ? data : ranges.addTo(data, rows, lines, notes);
    }

    /** Some feeds write zeros for a bar that had no trade. */
    private int[] withoutZeroBars(Notes notes) {
        boolean prices = ranges != null
                && Arrays.stream(closes).allMatch(close -> close >= 0)
                && Arrays.stream(closes).anyMatch(close -> close > 0);
        IntStream.Builder kept = IntStream.builder();
        for (int row = 0; row < closes.length; row++) {
            if (prices && closes[row] == 0) {
                notes.skipped("with a price of zero", lines[row]);
            } else {
                kept.add(row);
            }
        }
        return kept.build().toArray();
    }

    private static int[] reversed(int[] rows) {
        return IntStream.range(0, rows.length)
                .map(i -> rows[rows.length - 1 - i])
                .toArray();
    }
}
