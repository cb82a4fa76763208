package org.barcast.series;

import java.util.Arrays;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;
import org.barcast.spec.Internal;
import org.barcast.spec.MarketData;
import org.jspecify.annotations.Nullable;

/**
 * Percent log returns, oldest first, with what else is known of the bar in which each one ends.
 *
 * @param times the bar's opening time in seconds
 * @param highs {@code 100 ln(high / previous close)}; likewise {@code lows}
 */
@Internal
public record ReturnSeries(
        double[] returns, long @Nullable [] times, double @Nullable [] highs, double @Nullable [] lows) {

    public static ReturnSeries of(double... returns) {
        return new ReturnSeries(returns, null, null, null);
    }

    public static ReturnSeries of(MarketData data) {
        return of(data, 0, data.size());
    }

    /** The returns within the bars from {@code from} up to {@code to}: one fewer than the bars if they are closes. */
    public static ReturnSeries of(MarketData data, int from, int to) {
        double[] closes = data.closes();
        int first = closes == null ? from : Math.min(from + 1, to);
        long[] times = data.times() == null ? null : Arrays.copyOfRange(data.times(), first, to);
        if (closes == null) {
            return new ReturnSeries(Arrays.copyOfRange(data.values(), from, to), times, null, null);
        }
        requirePositive("closes", closes, from, to);
        return new ReturnSeries(
                percentMoves(closes, closes, first, to),
                times,
                extremes("highs", data.highs(), closes, first, to),
                extremes("lows", data.lows(), closes, first, to));
    }

    public int size() {
        return returns.length;
    }

    /** Refuses prices that have no logarithm. */
    public static void requirePositive(String field, double[] prices, int from, int to) {
        for (int i = from; i < to; i++) {
            if (prices[i] <= 0) {
                throw new BarcastException(
                        ErrorCode.BAD_VALUE,
                        field,
                        field + "[" + i + "] is " + prices[i]
                                + ", but returns and logarithms need prices above zero. Remove that bar, or use a price model alone");
            }
        }
    }

    private static double @Nullable [] extremes(
            String field, double @Nullable [] prices, double[] closes, int first, int to) {
        if (prices == null) {
            return null;
        }
        requirePositive(field, prices, first, to);
        return percentMoves(prices, closes, first, to);
    }

    private static double[] percentMoves(double[] prices, double[] closes, int first, int to) {
        double[] moves = new double[to - first];
        for (int i = first; i < to; i++) {
            moves[i - first] = 100 * Math.log(prices[i] / closes[i - 1]);
        }
        return moves;
    }
}
