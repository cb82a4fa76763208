package org.barcast.arima;

import java.util.List;
import java.util.function.Supplier;
import org.barcast.series.PriceFilter;

/**
 * Makes filters that stand at the end of a fit window.
 *
 * @param errors the filters of what the regressors leave; without regressors, of the closes
 * @param lastValues of each regressor in the window, as an array of one
 */
record FilterSource(
        Supplier<PriceFilter> errors, List<String> regressors, double[] coefficients, List<double[]> lastValues) {
    static FilterSource of(Supplier<PriceFilter> filters) {
        return new FilterSource(filters, List.of(), new double[0], List.of());
    }

    static FilterSource ofRegression(
            Supplier<PriceFilter> errors, List<String> regressors, double[] coefficients, List<double[]> window) {
        return new FilterSource(
                errors,
                regressors,
                coefficients,
                window.stream()
                        .map(values -> new double[] {values[values.length - 1]})
                        .toList());
    }

    /** With every regressor staying at its last value. */
    PriceFilter filter() {
        return filter(lastValues, 0);
    }

    /** @param next the index in the values of the filter's first bar */
    PriceFilter filter(List<double[]> values, int next) {
        return regressors.isEmpty() ? errors.get() : new RegressionFilter(errors.get(), coefficients, values, next);
    }
}
