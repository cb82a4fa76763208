package org.barcast.series;

import org.barcast.spec.Internal;

/** Carries a fitted price model forward over later bars, at fixed parameters. For one thread. */
@Internal
public interface PriceFilter {
    void update(double close);

    /** The first value that {@link #forecast} would give. */
    double next();

    /** Fills the mean and its error's standard deviation for as many bars as the arrays hold. Changes no state. */
    void forecast(double[] mean, double[] stdDev);

    /** A forecast moved by an error, in the units of the standard deviations. */
    default double shift(double mean, double error) {
        return mean + error;
    }
}
