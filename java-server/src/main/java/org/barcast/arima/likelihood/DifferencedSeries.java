package org.barcast.arima.likelihood;

import java.util.Arrays;
import org.barcast.numerics.Vectors;

/**
 * A series differenced {@code d} times and standardised: each difference is {@code centre + scale * values[t]}. Every
 * estimator works on {@code values}, so none can depend on the caller's units.
 */
public record DifferencedSeries(int d, double[] values, double centre, double scale) {
    public static DifferencedSeries of(double[] series, int d) {
        double[] values = d == 0 ? series.clone() : Vectors.differences(series);
        if (d == 2) {
            values = Vectors.differences(values);
        }
        int n = values.length;
        double centre = Vectors.centre(values);
        // Two steps, because the squares of the caller's values may lie out of range.
        double largest = Vectors.normalise(values);
        double spread = Math.sqrt(Vectors.dot(values, values) / n);
        if (spread == 0) {
            return new DifferencedSeries(d, values, centre, centre == 0 ? 1 : Math.abs(centre));
        }
        Vectors.divide(values, spread);
        return new DifferencedSeries(d, values, centre, largest * spread);
    }

    public int size() {
        return values.length;
    }

    /** The standardised mean before any is estimated: the sample's if the order has a constant, else the caller's zero. */
    public double plainMean(boolean constant) {
        return constant ? 0 : -centre / scale;
    }

    public double[] about(double mean) {
        double[] deviations = new double[values.length];
        Arrays.setAll(deviations, t -> values[t] - mean);
        return deviations;
    }
}
