package org.barcast.series;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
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

    /** The returns within the screened bars from {@code from} up to {@code to}: one fewer than the bars if they are closes. */
    public static ReturnSeries of(MarketData data, int from, int to) {
        double[] closes = data.closes();
        int first = closes == null ? from : Math.min(from + 1, to);
        long[] times = data.times() == null ? null : Arrays.copyOfRange(data.times(), first, to);
        if (closes == null) {
            return new ReturnSeries(Arrays.copyOfRange(data.values(), from, to), times, null, null);
        }
        return new ReturnSeries(
                percentMoves(closes, closes, first, to),
                times,
                data.highs() == null ? null : percentMoves(data.highs(), closes, first, to),
                data.lows() == null ? null : percentMoves(data.lows(), closes, first, to));
    }

    public int size() {
        return returns.length;
    }

    /** How far the bar went above the close before it; without ranges, how far its close did. */
    public double rise(int index) {
        return Math.max(0, highs == null ? returns[index] : Math.max(returns[index], highs[index]));
    }

    /** The same below, as a positive number. */
    public double fall(int index) {
        return -Math.min(0, lows == null ? returns[index] : Math.min(returns[index], lows[index]));
    }

    /** From the previous close to this one, by way of the high and the low. */
    public double trueRange(int index) {
        return rise(index) + fall(index);
    }

    public ReturnSeries withoutRanges() {
        return new ReturnSeries(returns, times, null, null);
    }

    /** The series as it would have been with each bar's variance so many times smaller. */
    public ReturnSeries dividedBy(double[] multiples) {
        return new ReturnSeries(
                divide(returns, multiples),
                times,
                highs == null ? null : divide(highs, multiples),
                lows == null ? null : divide(lows, multiples));
    }

    /** The series in which each bar has its own time, and the moves of the bar at its index in {@code sources}. */
    public ReturnSeries withMovesOf(int[] sources) {
        return new ReturnSeries(
                pick(returns, sources),
                times,
                highs == null ? null : pick(highs, sources),
                lows == null ? null : pick(lows, sources));
    }

    /** The same series without the returns at these indices. */
    ReturnSeries without(BitSet omitted) {
        return only(IntStream.range(0, size()).filter(t -> !omitted.get(t)).toArray());
    }

    /** The bars at these indices. */
    public ReturnSeries only(int... kept) {
        long[] stamps = times;
        return new ReturnSeries(
                pick(returns, kept),
                stamps == null
                        ? null
                        : Arrays.stream(kept).mapToLong(t -> stamps[t]).toArray(),
                highs == null ? null : pick(highs, kept),
                lows == null ? null : pick(lows, kept));
    }

    private static double[] divide(double[] moves, double[] multiples) {
        double[] smaller = new double[moves.length];
        Arrays.setAll(smaller, t -> moves[t] / Math.sqrt(multiples[t]));
        return smaller;
    }

    private static double[] pick(double[] values, int[] indices) {
        return Arrays.stream(indices).mapToDouble(t -> values[t]).toArray();
    }

    private static double[] percentMoves(double[] prices, double[] closes, int first, int to) {
        double[] moves = new double[to - first];
        for (int i = first; i < to; i++) {
            moves[i - first] = 100 * Math.log(prices[i] / closes[i - 1]);
        }
        return moves;
    }
}
