package org.barcast.arima.estimation;

import java.util.Arrays;
import org.barcast.arima.likelihood.ArmaOrder;
import org.barcast.arima.likelihood.ConditionalSumOfSquares;
import org.barcast.arima.likelihood.DifferencedSeries;
import org.barcast.arima.likelihood.Residuals;
import org.barcast.arima.likelihood.Roots;
import org.barcast.numerics.optim.Adam;

/** Minimises the mean squared one-step error by {@link Adam}, from zero terms and the sample mean. */
public record AdamEstimator(DifferencedSeries series) implements ArmaEstimator {
    private static final double CLIP = 0.99;
    private static final int ITERATIONS = 5_000;
    /** A relative change of the error that counts as none. Momentum makes single steps stall, so it must last. */
    private static final double NEGLIGIBLE = 1e-7;

    private static final int PATIENCE = 5;

    @Override
    public ArmaEstimate fit(ArmaOrder order) {
        int n = series.size();
        Residuals residuals = new Residuals(series.values());
        double[] point = new double[order.terms() + 1];
        point[order.terms()] = series.plainMean(order.constant());
        double[] gradient = new double[point.length];
        Adam adam = new Adam(point.length);
        double[] best = point.clone();
        double least = Double.POSITIVE_INFINITY;
        double previous = least;
        int stalled = 0;
        // Clipping does not keep the roots outside the unit circle; errors explode once an MA root is inside.
        for (int i = 0; i < ITERATIONS && stalled < PATIENCE && Roots.maBeyond(1, point, order); i++) {
            residuals.compute(order, point, point[order.terms()], order.p());
            double squares = residuals.squares();
            if (squares < least && Roots.stationary(point, order)) {
                least = squares;
                System.arraycopy(point, 0, best, 0, point.length);
            }
            stalled = Math.abs(previous - squares) <= NEGLIGIBLE * squares ? stalled + 1 : 0;
            previous = squares;
            double meanSlope = residuals.gradient(order, point, 1.0 / (n - order.p()), gradient);
            gradient[order.terms()] = order.constant() ? meanSlope : 0;
            adam.step(gradient, point);
            for (int term = 0; term < order.terms(); term++) {
                point[term] = Math.max(-CLIP, Math.min(CLIP, point[term]));
            }
        }
        boolean converged = stalled == PATIENCE && Roots.stationary(point, order);
        return new ArmaEstimate(
                order,
                Arrays.copyOf(best, order.terms()),
                best[order.terms()],
                ConditionalSumOfSquares.deviance(least, n, order),
                converged,
                null);
    }
}
