package org.barcast.smoothing.statespace;

import org.barcast.spec.BarcastException;

/**
 * A series as {@code (y - origin) / unit}, where the unit is its largest move.
 *
 * @param negligible a sum of squared errors, in these units, that rounding alone explains
 */
public record StandardisedSeries(double[] values, double origin, double unit, double negligible) {
    /** Sums of squares of smaller values stay in range. */
    private static final double LARGEST = 1e150;

    private static final double LEAST_RELATIVE_ERROR = 1e-12;

    public static StandardisedSeries of(double[] series) {
        double size = Math.abs(series[0]);
        double move = 0;
        for (int t = 1; t < series.length; t++) {
            size = Math.abs(series[t]) > size ? Math.abs(series[t]) : size;
            double step = Math.abs(series[t] - series[t - 1]);
            move = step > move ? step : move;
        }
        if (size > LARGEST) {
            throw BarcastException.badValue(
                    "closes", "must be at most " + LARGEST + " in size; got " + size + ". Use larger units");
        }
        double unit = move > 0 ? move : size > 0 ? size : 1;
        double[] values = new double[series.length];
        for (int t = 0; t < values.length; t++) {
            values[t] = (series[t] - series[0]) / unit;
        }
        double rounding = Math.max(2 * Math.ulp(size) / unit, LEAST_RELATIVE_ERROR);
        return new StandardisedSeries(values, series[0], unit, values.length * rounding * rounding);
    }

    public int size() {
        return values.length;
    }

    /** Whether the values lie on a line. */
    public boolean straight() {
        double slope = values[size() - 1] / (size() - 1);
        double squares = 0;
        for (int t = 0; t < size() && squares <= negligible; t++) {
            squares += (values[t] - slope * t) * (values[t] - slope * t);
        }
        return squares <= negligible;
    }

    /** The Gaussian log-likelihood at the best variance, in the caller's units. Finite even for a perfect fit. */
    public double logLikelihood(double squares) {
        double variance = (squares + negligible) / size();
        return -size() * (0.5 * StrictMath.log(2 * Math.PI * Math.E * variance) + StrictMath.log(unit));
    }
}
