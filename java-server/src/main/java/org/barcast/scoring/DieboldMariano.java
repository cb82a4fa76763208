package org.barcast.scoring;

import java.util.Arrays;
import org.hipparchus.distribution.continuous.TDistribution;
import org.jspecify.annotations.Nullable;

/**
 * Tests whether two forecasts have the same expected loss (Diebold and Mariano 1995). The variance is Newey and West's
 * (1987), and the small-sample correction that of Harvey, Leybourne and Newbold (1997).
 *
 * @param statistic negative if the first forecast has the lower loss
 * @param pValue two-sided
 */
public record DieboldMariano(double meanDifference, double statistic, double pValue) {
    /** Allows for dependence up to the cube root of the number of bars, since losses cluster as volatility does. */
    public static @Nullable DieboldMariano of(double[] firstLosses, double[] secondLosses) {
        return of(firstLosses, secondLosses, (int) StrictMath.cbrt(firstLosses.length));
    }

    /** Null if there are too few bars, or if the losses differ by the same amount on every bar. */
    static @Nullable DieboldMariano of(double[] firstLosses, double[] secondLosses, int lags) {
        int n = firstLosses.length;
        if (secondLosses.length != n) {
            throw new IllegalArgumentException("expected " + n + " losses; got " + secondLosses.length);
        }
        double[] differences = new double[n];
        Arrays.setAll(differences, i -> firstLosses[i] - secondLosses[i]);
        if (n < lags + 2 || Arrays.stream(differences).allMatch(difference -> difference == differences[0])) {
            return null;
        }
        double mean = Arrays.stream(differences).sum() / n;
        double scale = Arrays.stream(differences).map(Math::abs).max().orElseThrow();
        Arrays.setAll(differences, i -> (differences[i] - mean) / scale);
        double span = lags + 1;
        double correction = (n + 1 - 2 * span + span * lags / n) / n;
        double statistic = mean / scale * Math.sqrt(correction * n / longRunVariance(differences, lags));
        if (!Double.isFinite(statistic)) {
            return null;
        }
        double tail = new TDistribution(n - 1).cumulativeProbability(-Math.abs(statistic));
        return new DieboldMariano(mean, statistic, 2 * tail);
    }

    private static double longRunVariance(double[] centred, int lags) {
        double variance = 0;
        for (int lag = 0; lag <= lags; lag++) {
            double sum = 0;
            for (int i = lag; i < centred.length; i++) {
                sum += centred[i] * centred[i - lag];
            }
            variance += lag == 0 ? sum : 2 * sum * (1 - lag / (lags + 1.0));
        }
        return variance / centred.length;
    }
}
