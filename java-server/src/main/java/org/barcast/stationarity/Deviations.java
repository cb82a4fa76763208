package org.barcast.stationarity;

import java.util.Arrays;
import org.barcast.numerics.Vectors;

/** Prepares a series for a statistic that depends on neither its level nor its units. */
final class Deviations {
    private Deviations() {}

    /** The deviations from the mean, in units that keep their squares in range. All zero if the series is constant. */
    static double[] of(double[] values) {
        double[] deviations = new double[values.length];
        Arrays.setAll(deviations, t -> values[t] / 2 - values[0] / 2);
        Vectors.normalise(deviations);
        Vectors.centre(deviations);
        return deviations;
    }
}
