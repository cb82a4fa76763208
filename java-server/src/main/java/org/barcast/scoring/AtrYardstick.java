package org.barcast.scoring;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.barcast.numerics.OrderStatistics;

/**
 * The reach that a careful user of ATR(14) would forecast: the last close, plus or minus ATR times a multiple. The multiple
 * is a quantile of a window's rises and falls, pooled, each over the ATR before it.
 */
public final class AtrYardstick {
    private final BarRanges ranges;
    private final int from;
    private final int window;
    private final IntUnaryOperator fitEnd;
    private final double[] atrBefore;

    /**
     * @param from the first bar forecast
     * @param window the most bars that a multiple is learned from
     * @param fitEnd for each bar forecast, the bar just after its window; never later than the bar itself
     */
    public AtrYardstick(BarRanges ranges, int from, int window, IntUnaryOperator fitEnd) {
        this.ranges = ranges;
        this.from = from;
        this.window = window;
        this.fitEnd = fitEnd;
        atrBefore =
                IntStream.range(0, ranges.size()).mapToDouble(ranges::atrBefore).toArray();
    }

    public TrueRangeForecasts trueRanges() {
        return new TrueRangeForecasts(ranges, from, Arrays.copyOfRange(atrBefore, from, ranges.size()));
    }

    public ReachForecasts levels(List<Double> probabilities, int bars) {
        int count = probabilities.size();
        int rows = ReachForecasts.rows(ranges, from, bars);
        double[] high = new double[rows * count];
        double[] low = new double[high.length];
        double[] multiples = new double[count];
        for (int row = 0; row < rows; row++) {
            int bar = from + row;
            int end = fitEnd.applyAsInt(bar);
            if (end > bar) {
                throw new IllegalArgumentException("the window of bar " + bar + " looks ahead, to " + end);
            }
            if (row == 0 || end != fitEnd.applyAsInt(bar - 1)) {
                multiples = quantiles(excursions(end, bars), probabilities);
            }
            for (int k = 0; k < count; k++) {
                high[row * count + k] = ranges.closeBefore(bar) + multiples[k] * atrBefore[bar];
                low[row * count + k] = ranges.closeBefore(bar) - multiples[k] * atrBefore[bar];
            }
        }
        return new ReachForecasts(ranges, from, bars, probabilities, high, low);
    }

    /** Of every run of so many bars that lies inside the window and has a whole ATR above zero. */
    private double[] excursions(int end, int bars) {
        DoubleStream.Builder excursions = DoubleStream.builder();
        for (int first = Math.max(BarRanges.ATR_BARS, end - window) + 1; first + bars <= end; first++) {
            if (atrBefore[first] > 0) {
                double close = ranges.closeBefore(first);
                excursions.add((ranges.highest(first, bars) - close) / atrBefore[first]);
                excursions.add((close - ranges.lowest(first, bars)) / atrBefore[first]);
            }
        }
        return excursions.build().toArray();
    }

    /** Definition 7 of Hyndman and Fan (1996); zeros if there is nothing to learn from. */
    private static double[] quantiles(double[] sample, List<Double> probabilities) {
        double[] quantiles = new double[probabilities.size()];
        int last = sample.length - 1;
        if (last < 0) {
            return quantiles;
        }
        int[] ranks = probabilities.stream()
                .mapToInt(probability -> (int) (probability * last))
                .flatMap(below -> IntStream.of(below, Math.min(last, below + 1)))
                .toArray();
        double[] around = OrderStatistics.smallest(sample, ranks);
        Arrays.setAll(
                quantiles,
                k -> around[2 * k]
                        + (around[2 * k + 1] - around[2 * k]) * (probabilities.get(k) * last - ranks[2 * k]));
        return quantiles;
    }
}
