package org.barcast.arima.likelihood;

import org.barcast.numerics.Vectors;

/** The deviance given the first {@code p} values, with no shocks before them: {@code n ln(mean squared error)}. */
public final class ConditionalSumOfSquares implements Deviance {
    /** Keeps the logarithm finite when a model reproduces the standardised series exactly. */
    static final double LEAST_VARIANCE = 1e-24;

    private final DifferencedSeries series;
    private final Residuals residuals;

    public ConditionalSumOfSquares(DifferencedSeries series) {
        this.series = series;
        residuals = new Residuals(series.values());
    }

    public static double deviance(double squares, int n, ArmaOrder order) {
        return n * StrictMath.log(squares / (n - order.p()) + LEAST_VARIANCE);
    }

    @Override
    public double at(ArmaOrder order, double[] terms, double[] gradient) {
        if (!Roots.stationary(terms, order) || !Roots.maBeyond(1, terms, order)) {
            return Double.POSITIVE_INFINITY;
        }
        int n = series.size();
        residuals.compute(order, terms, series.plainMean(order.constant()), order.p());
        if (order.constant()) {
            double[] response = residuals.stepResponse(order, terms, n);
            residuals.raiseMean(Vectors.dot(response, residuals.errors()) / Vectors.dot(response, response));
        }
        double squares = residuals.squares();
        residuals.gradient(order, terms, n / (squares + (n - order.p()) * LEAST_VARIANCE), gradient);
        return deviance(squares, n, order);
    }

    @Override
    public double mean() {
        return residuals.mean();
    }
}
