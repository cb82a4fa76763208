package org.barcast.smoothing;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.barcast.result.Warning;

/**
 * Finds single values so far from both neighbours that least squares would fit them and nothing else, and replaces them
 * by a neighbour. A jump that lasts is kept; so is the newest value, which may yet prove to be one.
 *
 * @param values the caller's own array, unless some were replaced
 */
record Spikes(double[] values, int replaced) {
    /** In median moves. */
    private static final double HUGE = 100;

    /** The neighbours of a spike lie this many times closer to each other than to it. */
    private static final double ISOLATION = 10;

    static Spikes in(double[] series, int period) {
        int allowed = 2 + series.length / 500;
        double threshold = threshold(series, allowed);
        if (threshold == Double.POSITIVE_INFINITY) {
            return new Spikes(series, 0);
        }
        int[] found = IntStream.range(0, series.length)
                .filter(t -> isSpike(series, t, threshold) && !(period > 1 && recurs(series, t, period)))
                .toArray();
        if (found.length == 0 || found.length > allowed) {
            return new Spikes(series, 0);
        }
        double[] values = series.clone();
        for (int t : found) {
            values[t] = series[t == 0 ? 1 : t - 1];
        }
        return new Spikes(values, found.length);
    }

    Optional<Warning> warning() {
        return replaced == 0
                ? Optional.empty()
                : Optional.of(
                        new Warning(
                                Warning.Code.OUTLIER,
                                replaced + " of the values lay over " + (int) HUGE
                                        + " typical moves from their neighbours and were replaced by one of them. Check the history for bad prices"));
    }

    /** Infinite if no move is huge, which nearly always shows without sorting. */
    private static double threshold(double[] series, int allowed) {
        double[] moves = new double[series.length - 1];
        double largest = 0;
        for (int t = 0; t < moves.length; t++) {
            moves[t] = Math.abs(series[t + 1] - series[t]);
            largest = moves[t] > largest ? moves[t] : largest;
        }
        int sizeable = 0;
        for (double move : moves) {
            sizeable += HUGE * move >= largest ? 1 : 0;
        }
        if (2 * sizeable > moves.length) {
            return Double.POSITIVE_INFINITY;
        }
        double[] positive =
                Arrays.stream(moves).filter(move -> move > 0).sorted().toArray();
        boolean flat = positive.length <= 2 * allowed && 4 * positive.length < moves.length;
        return flat ? 0 : HUGE * median(positive);
    }

    private static double median(double[] sorted) {
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    private static boolean isSpike(double[] series, int t, double threshold) {
        if (t == series.length - 1) {
            return false;
        }
        double one = series[t + 1];
        double other = series[t == 0 ? 2 : t - 1];
        double distance = Math.min(Math.abs(series[t] - one), Math.abs(series[t] - other));
        return distance > threshold && distance > ISOLATION * Math.abs(one - other);
    }

    /** Whether a season earlier or later has much the same value, which makes it part of the pattern. */
    private static boolean recurs(double[] series, int t, int period) {
        double height = Math.abs(series[t] - series[t + 1]);
        return IntStream.of(t - period, t + period)
                .anyMatch(other ->
                        other >= 0 && other < series.length && Math.abs(series[other] - series[t]) < height / 2);
    }
}
