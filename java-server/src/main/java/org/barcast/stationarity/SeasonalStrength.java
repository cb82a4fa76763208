package org.barcast.stationarity;

import java.util.Arrays;
import org.barcast.numerics.Vectors;
import org.barcast.numerics.Work;

/**
 * The share of a detrended series' variance that its season explains (Wang, Smith and Hyndman, 2006), from the STL
 * decomposition of Cleveland, Cleveland, McRae and Terpenning (1990). The settings are those of R's {@code nsdiffs}.
 */
public final class SeasonalStrength {
    /** A stronger season calls for a seasonal difference. */
    public static final double STRONG = 0.64;

    private static final Loess ACROSS_SEASONS = new Loess(11, false);
    private static final int PASSES = 2;

    private SeasonalStrength() {}

    /** From 0 to 1, for more than two seasons of values. */
    public static double of(double[] values, int period) {
        double[] series = Deviations.of(values);
        Loess trendSmoother = new Loess((int) Math.ceil(1.5 * period / (1 - 1.5 / ACROSS_SEASONS.span())) | 1, true);
        double[] detrended = series;
        double[] season = series;
        for (int pass = 0; pass < PASSES; pass++) {
            Work.checkpoint();
            double[] cycles = smoothEachPhase(detrended, period);
            double[] lowPass = movingAverage(movingAverage(movingAverage(cycles, period), period), 3);
            season = less(
                    Arrays.copyOfRange(cycles, period, period + series.length),
                    new Loess(period | 1, true).smooth(lowPass));
            detrended = less(series, trendSmoother.smooth(less(series, season)));
        }
        double total = centredSquares(detrended);
        return total > 0 ? Math.max(0, 1 - centredSquares(less(detrended, season)) / total) : 0;
    }

    /** The result reaches one season further at either end. */
    private static double[] smoothEachPhase(double[] values, int period) {
        double[] cycles = new double[values.length + 2 * period];
        for (int phase = 0; phase < period; phase++) {
            double[] subseries = new double[(values.length - phase - 1) / period + 1];
            for (int i = 0; i < subseries.length; i++) {
                subseries[i] = values[phase + i * period];
            }
            double[] smooth = ACROSS_SEASONS.smooth(subseries);
            for (int i = -1; i <= smooth.length; i++) {
                cycles[phase + (i + 1) * period] =
                        i >= 0 && i < smooth.length ? smooth[i] : ACROSS_SEASONS.at(subseries, i);
            }
        }
        return cycles;
    }

    private static double[] movingAverage(double[] values, int length) {
        double[] averages = new double[values.length - length + 1];
        double sum = Vectors.sum(values, 0, length - 1);
        for (int t = 0; t < averages.length; t++) {
            sum += values[t + length - 1];
            averages[t] = sum / length;
            sum -= values[t];
        }
        return averages;
    }

    private static double[] less(double[] values, double[] others) {
        double[] differences = values.clone();
        Vectors.addScaled(-1, others, 0, differences, 0, values.length);
        return differences;
    }

    private static double centredSquares(double[] values) {
        double[] centred = values.clone();
        Vectors.centre(centred);
        return Vectors.dot(centred, centred);
    }
}
