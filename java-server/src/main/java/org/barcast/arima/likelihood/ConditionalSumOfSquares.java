package org.barcast.arima.likelihood;

import org.barcast.numerics.Vectors;
import org.barcast.spec.Internal;

/** The deviance given the first {@code p} values, with no shocks before them: {@code n ln(mean squared error)}. */
@Internal
public final class ConditionalSumOfSquares implements Deviance {
    /** Keeps the logarithm finite when a model reproduces the standardised series exactly. */
    static final double LEAST_VARIANCE = 1e-24;

    private final DifferencedSeries series;
    private final Residuals residuals;

    public ConditionalSumOfSquares(DifferencedSeries series) {
        this.series = series;
        residuals = new Residuals(series.values());
    }

    public static double deviance(double squares, int n, ArmaOrder shape) {
        return n * StrictMath.log(squares / (n - shape.p()) + LEAST_VARIANCE);
    }

    @Override
    public double at(ArmaOrder shape, double[] terms, double[] gradient) {
        if (!Roots.stationary(terms, shape) || !Roots.maBeyond(1, terms, shape)) {
            return Double.POSITIVE_INFINITY;
        }
        int n = series.size();
        residuals.compute(shape, terms, series.plainMean(shape.constant()), shape.p());
        if (shape.constant()) {
            double[] response = residuals.levelResponse(shape, terms, n);
            residuals.raiseMean(Vectors.dot(response, residuals.errors()) / Vectors.dot(response, response));
        }
        double squares = residuals.squares();
        residuals.gradient(shape, terms, n / (squares + (n - shape.p()) * LEAST_VARIANCE), gradient);
        return deviance(squares, n, shape);
    }

    @Override
    public double mean() {
        return residuals.mean();
    }
}
