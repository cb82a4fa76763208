package org.barcast.scoring;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.barcast.result.ReachResult;
import org.jspecify.annotations.Nullable;

/**
 * Levels for the highs and lows of a fixed number of bars, beside what happened. There is a row for each bar from
 * {@code from} on whose run of bars has ended.
 *
 * @param high by row, then by probability, as is {@code low}
 */
public record ReachForecasts(
        BarRanges ranges, int from, int bars, List<Double> probabilities, double[] high, double[] low) {
    public ReachForecasts {
        int values = rows(ranges, from, bars) * probabilities.size();
        if (high.length != values || low.length != values) {
            throw new IllegalArgumentException(
                    "expected " + values + " levels a side; got " + high.length + " and " + low.length);
        }
    }

    /** The levels through step {@code bars} of a walk-forward run that goes from bar {@code from} to the last. */
    public static ReachForecasts of(
            BarRanges ranges, int from, int bars, List<Double> probabilities, ReachResult reach) {
        int horizon = reach.trueRange().length / (ranges.size() - from);
        if (bars > horizon) {
            throw new IllegalArgumentException("a horizon of " + horizon + " has no step " + bars);
        }
        int count = probabilities.size();
        double[] high = new double[rows(ranges, from, bars) * count];
        double[] low = new double[high.length];
        for (int row = 0; row * count < high.length; row++) {
            int step = row * horizon + bars - 1;
            System.arraycopy(reach.high(), step * count, high, row * count, count);
            System.arraycopy(reach.low(), step * count, low, row * count, count);
        }
        return new ReachForecasts(ranges, from, bars, probabilities, high, low);
    }

    static int rows(BarRanges ranges, int from, int bars) {
        return Math.max(0, ranges.size() - from - bars + 1);
    }

    public int rows() {
        return rows(ranges, from, bars);
    }

    /** Each row's pinball loss (Koenker and Bassett 1978) in price units, summed over the probabilities and both sides. */
    public double[] pinballLosses() {
        return perRow(row -> {
            double highest = ranges.highest(from + row, bars);
            double lowest = ranges.lowest(from + row, bars);
            double loss = 0;
            for (int k = 0; k < probabilities.size(); k++) {
                loss += pinball(highest - high[index(row, k)], probabilities.get(k))
                        + pinball(low[index(row, k)] - lowest, probabilities.get(k));
            }
            return loss;
        });
    }

    public double meanPinballLoss() {
        return mean(pinballLosses());
    }

    /** The share of rows whose highest high stayed at or below the level of probability number {@code k}. */
    public double highCoverage(int k) {
        return mean(perRow(row -> highHeld(row, k)));
    }

    public double lowCoverage(int k) {
        return mean(perRow(row -> lowHeld(row, k)));
    }

    /** Of both sides together. */
    public double coverage(int k) {
        return mean(covered(k));
    }

    /** For each row, the share of its two levels that held: 0, 0.5 or 1. */
    public double[] covered(int k) {
        return perRow(row -> (highHeld(row, k) + lowHeld(row, k)) / 2);
    }

    /** Tests the pinball losses. Neighbouring rows share bars, so it allows for that much more dependence. */
    public @Nullable DieboldMariano against(ReachForecasts other) {
        return DieboldMariano.of(
                pinballLosses(), other.pinballLosses(), (int) StrictMath.cbrt(rows()) + 2 * (bars - 1));
    }

    private static double pinball(double beyondLevel, double probability) {
        return beyondLevel * (beyondLevel > 0 ? probability : probability - 1);
    }

    private double highHeld(int row, int k) {
        return ranges.highest(from + row, bars) <= high[index(row, k)] ? 1 : 0;
    }

    private double lowHeld(int row, int k) {
        return ranges.lowest(from + row, bars) >= low[index(row, k)] ? 1 : 0;
    }

    private int index(int row, int k) {
        return row * probabilities.size() + k;
    }

    private double[] perRow(IntToDoubleFunction value) {
        return IntStream.range(0, rows()).mapToDouble(value).toArray();
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElse(Double.NaN);
    }
}
