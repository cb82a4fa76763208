package org.barcast.scoring;

import java.util.Arrays;
import org.hipparchus.special.Erf;
import org.jspecify.annotations.Nullable;

/**
 * Tests whether a band is missed as often as its level allows (Kupiec 1995).
 *
 * @param statistic the likelihood ratio, chi-squared with one degree of freedom
 */
public record Kupiec(int bars, int misses, double statistic, double pValue) {
    /** Null without a band or without bars. */
    public static @Nullable Kupiec of(OneStepForecasts forecasts) {
        double[] covered = forecasts.covered();
        if (covered == null || covered.length == 0) {
            return null;
        }
        return of(covered.length, covered.length - (int) Arrays.stream(covered).sum(), forecasts.level());
    }

    static Kupiec of(int bars, int misses, double level) {
        double statistic = Math.max(0, deviance(misses, bars * (1 - level)) + deviance(bars - misses, bars * level));
        return new Kupiec(bars, misses, statistic, Erf.erfc(Math.sqrt(statistic / 2)));
    }

    private static double deviance(int seen, double expected) {
        return seen == 0 ? 0 : 2.0 * seen * StrictMath.log(seen / expected);
    }
}
