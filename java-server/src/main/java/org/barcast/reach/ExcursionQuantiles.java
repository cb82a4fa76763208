package org.barcast.reach;

import java.util.Arrays;
import org.barcast.band.Stretch;
import org.barcast.numerics.Vectors;
import org.barcast.series.PriceForecast;

/**
 * How many forecast deviations the price may rise and fall within 1, 2, 4 and so on bars: quantiles of a window's own
 * excursions. Each is drawn towards that of half as many bars, and towards Brownian motion's, by as much as the window is
 * short of stretches. Every step rises with the probability, so no level depends on which others were asked for.
 */
final class ExcursionQuantiles {
    /** The prior counts as this many excursions that do not overlap. */
    private static final double PRIOR_EXCURSIONS = 40;

    /** A quantile is read off the excursions only where this many lie beyond it; further out the tail is exponential. */
    private static final double TAIL_EXCURSIONS = 3;

    private static final int FEWEST_STRETCHES = 5;

    /** A market is lopsided if large rises are this much more or less frequent than large falls, beyond noise. */
    private static final double LOPSIDED = 0.15;

    private final double[] probabilities;

    /** By the logarithm of the bars, then by probability. */
    private final double[][] rises;

    private final double[][] falls;

    /** @param deviation of the window's returns, in forecast deviations */
    ExcursionQuantiles(PastBars past, double[] probabilities, int span, double deviation) {
        this.probabilities = probabilities;
        rises = new double[Integer.numberOfTrailingZeros(span) + 1][];
        falls = new double[rises.length][];
        double[] brownian =
                Arrays.stream(probabilities).map(p -> deviation * brownian(p)).toArray();
        double[] walk = new double[span];
        Arrays.fill(walk, 1);
        Excursions excursions = new Excursions(past);
        Excursions.Sample sample =
                excursions.sample(1, bar -> Math.sqrt(past.returns().variances()[bar]));
        boolean lopsided = isLopsided(sample);
        for (int k = 0; k < rises.length; k++) {
            int bars = 1 << k;
            double stretches = (double) past.count() / bars;
            if (k > 0 && stretches >= FEWEST_STRETCHES) {
                Stretch stretch = new Stretch(past.returns(), bars, walk);
                excursions.doubleLength();
                sample = excursions.sample(
                        bars <= 4 ? bars : bars / 2, start -> stretch.deviation(past.returns(), start));
            }
            double[] risePrior = k == 0 ? brownian : midway(rises[k - 1], brownian);
            double[] fallPrior = k == 0 ? brownian : midway(falls[k - 1], brownian);
            rises[k] = lopsided
                    ? estimate(new LogHistogram(sample.rises()), stretches, 1, risePrior)
                    : estimate(new LogHistogram(sample.rises(), sample.falls()), stretches, 2, risePrior);
            falls[k] = lopsided ? estimate(new LogHistogram(sample.falls()), stretches, 1, fallPrior) : rises[k];
        }
    }

    /** The quantile of a standard Brownian motion's maximum, by the reflection principle. */
    static double brownian(double probability) {
        return PriceForecast.normalDeviations(probability);
    }

    double rise(int bars, int probability) {
        return interpolate(rises, bars, probability);
    }

    double fall(int bars, int probability) {
        return interpolate(falls, bars, probability);
    }

    private double[] estimate(LogHistogram excursions, double stretches, int sides, double[] prior) {
        if (stretches < FEWEST_STRETCHES) {
            return prior;
        }
        double count = sides * stretches;
        double furthest = 1 - TAIL_EXCURSIONS / Math.max(count, 2 * TAIL_EXCURSIONS);
        double[] quantiles = Arrays.stream(probabilities)
                .map(p -> excursions.quantile(Math.min(p, furthest)))
                .toArray();
        for (int i = 0; i < quantiles.length; i++) {
            double tail = Math.max(1, StrictMath.log1p(-probabilities[i]) / StrictMath.log1p(-furthest));
            quantiles[i] = prior[i] + (tail * quantiles[i] - prior[i]) * count / (count + PRIOR_EXCURSIONS);
        }
        return quantiles;
    }

    /** Real markets rise and fall alike, and pooling the sides halves the noise. A synthetic index may only spike one way. */
    private static boolean isLopsided(Excursions.Sample sample) {
        int count = sample.rises().length;
        double mean = (Vectors.sum(sample.rises(), 0, count) + Vectors.sum(sample.falls(), 0, count)) / (2 * count);
        int excess = 0;
        for (int i = 0; i < count; i++) {
            excess += (sample.rises()[i] > mean / 2 ? 1 : 0) - (sample.falls()[i] > mean / 2 ? 1 : 0);
        }
        return Math.abs(excess) > LOPSIDED * count + 3 * Math.sqrt(count);
    }

    private static double[] midway(double[] one, double[] other) {
        double[] middle = new double[one.length];
        Arrays.setAll(middle, i -> (one[i] + other[i]) / 2);
        return middle;
    }

    private static double interpolate(double[][] table, int bars, int probability) {
        int below = Integer.highestOneBit(bars);
        int k = Integer.numberOfTrailingZeros(below);
        double near = table[k][probability];
        return bars == below ? near : near + (table[k + 1][probability] - near) * (bars - below) / below;
    }
}
