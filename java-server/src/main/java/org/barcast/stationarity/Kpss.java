package org.barcast.stationarity;

import org.barcast.numerics.Vectors;
import org.barcast.result.Diagnosis.UnitRoot;

/** The test of Kwiatkowski, Phillips, Schmidt and Shin (1992), whose null hypothesis is a stationary level. */
public final class Kpss {
    private static final double CRITICAL_AT_5_PERCENT = 0.463;

    private Kpss() {}

    /** Tests with {@code trunc(3 sqrt(n) / 13)} Bartlett lags. A constant series is stationary, with statistic 0. */
    public static UnitRoot test(double[] values) {
        int n = values.length;
        int lags = (int) (3 * Math.sqrt(n) / 13);
        double[] deviations = Deviations.of(values);
        double longRunSquares = Vectors.dot(deviations, deviations);
        for (int lag = 1; lag <= lags; lag++) {
            longRunSquares += 2 * (1 - lag / (lags + 1.0)) * Vectors.dot(deviations, 0, deviations, lag, n - lag);
        }
        double partialSum = 0;
        double partialSquares = 0;
        for (double deviation : deviations) {
            partialSum += deviation;
            partialSquares += partialSum * partialSum;
        }
        double statistic = longRunSquares > 0 ? partialSquares / (n * longRunSquares) : 0;
        return new UnitRoot(statistic, CRITICAL_AT_5_PERCENT, lags, statistic <= CRITICAL_AT_5_PERCENT);
    }
}
