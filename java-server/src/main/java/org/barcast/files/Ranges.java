package org.barcast.files;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.barcast.spec.MarketData;

/**
 * The rows' opens, highs and lows in the file's order; NaN where a cell held none.
 */
record Ranges(double[] opens, double[] highs, double[] lows) {
    /** Up to this share of faulty ranges are bad bars, which a forecast mends; with more, the columns belong to other prices. */
    private static final double MOST_FAULTY = 0.1;

    /** {@code data} holds the closes of the rows in {@code order}. */
    MarketData addTo(MarketData data, int[] order, int[] lines, Notes notes) {
        double[] closes = data.values();
        double[] high = Arrays.stream(order).mapToDouble(row -> highs[row]).toArray();
        double[] low = Arrays.stream(order).mapToDouble(row -> lows[row]).toArray();
        IntPredicate rangeless = i -> isAbsent(highs[order[i]], closes[i]) && isAbsent(lows[order[i]], closes[i]);
        long ranged =
                IntStream.range(0, closes.length).filter(rangeless.negate()).count();
        if (ranged == 0) {
            notes.add("The columns of highs and lows are empty.");
            return data;
        }
        int[] faulty = IntStream.range(0, closes.length)
                .filter(i -> !(low[i] <= closes[i] && closes[i] <= high[i]) || (low[i] == 0 && closes[i] > 0))
                .filter(rangeless.negate())
                .toArray();
        if (faulty.length > Math.max(1, MOST_FAULTY * ranged)) {
            notes.add("Left out the highs and lows: on " + Formats.count(faulty.length, "row")
                    + " they do not enclose the price (the first on line " + lines[order[faulty[0]]] + ").");
            return data;
        }
        for (int i = 0; i < closes.length; i++) {
            if (rangeless.test(i)) {
                high[i] = closes[i];
                low[i] = closes[i];
                notes.count("Took the close for the high and low on %s without a range", lines[order[i]]);
            } else if (Double.isNaN(high[i] + low[i])) {
                high[i] = Double.isNaN(high[i]) ? closes[i] : high[i];
                low[i] = Double.isNaN(low[i]) ? closes[i] : low[i];
                notes.count("Took the close for a missing high or low on %s", lines[order[i]]);
            }
        }
        return data.withRanges(high, low);
    }

    private static boolean isAbsent(double price, double close) {
        return Double.isNaN(price) || (price == 0 && close != 0);
    }
}
