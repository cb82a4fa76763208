package org.barcast.arima;

import java.util.Arrays;

/**
 * A fit's forecasts of its own window.
 *
 * @param varianceRatios each error's variance over a shock's; 1 beyond the array's end
 */
record FittedWindow(double[] fitted, double[] varianceRatios) {
    /** Nearer ratios are dropped from the end, since the fit cache keeps this record. */
    private static final double SETTLED = 1e-12;

    FittedWindow {
        int count = varianceRatios.length;
        while (count > 0 && Math.abs(varianceRatios[count - 1] - 1) < SETTLED) {
            count--;
        }
        varianceRatios = Arrays.copyOf(varianceRatios, count);
    }

    /** The errors, each scaled to a shock's variance, as R's {@code residuals} gives them. */
    double[] residuals(double[] values) {
        double[] errors = new double[fitted.length];
        Arrays.setAll(
                errors, t -> (values[t] - fitted[t]) / (t < varianceRatios.length ? Math.sqrt(varianceRatios[t]) : 1));
        return errors;
    }
}
