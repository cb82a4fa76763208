package org.barcast.arima;

import java.util.List;
import org.barcast.series.PriceFilter;

/** Adds a regression to the filter of its errors. A regressor whose values have run out stays at its last one. */
final class RegressionFilter implements PriceFilter {
    private final PriceFilter errors;
    private final double[] coefficients;
    private final List<double[]> regressors;
    private int position;

    /** @param next the index in the regressors of the filter's first bar */
    RegressionFilter(PriceFilter errors, double[] coefficients, List<double[]> regressors, int next) {
        this.errors = errors;
        this.coefficients = coefficients;
        this.regressors = regressors;
        position = next;
    }

    @Override
    public void update(double close) {
        errors.update(close - explained(position++));
    }

    @Override
    public double next() {
        return errors.next() + explained(position);
    }

    @Override
    public void forecast(double[] mean, double[] stdDev) {
        errors.forecast(mean, stdDev);
        for (int h = 0; h < mean.length; h++) {
            mean[h] += explained(position + h);
        }
    }

    private double explained(int bar) {
        double sum = 0;
        for (int j = 0; j < coefficients.length; j++) {
            double[] values = regressors.get(j);
            sum += coefficients[j] * values[Math.min(bar, values.length - 1)];
        }
        return sum;
    }
}
