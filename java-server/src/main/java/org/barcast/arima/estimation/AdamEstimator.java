package org.barcast.arima.estimation;

import java.util.Arrays;
import org.barcast.arima.likelihood.ArmaOrder;
import org.barcast.arima.likelihood.ConditionalSumOfSquares;
import org.barcast.arima.likelihood.DifferencedSeries;
import org.barcast.arima.likelihood.Residuals;
import org.barcast.arima.likelihood.Roots;
import org.barcast.numerics.optim.Adam;
import org.barcast.spec.Internal;

/** Minimises the mean squared one-step error by {@link Adam}, from zero terms and the sample mean. */
@Internal
public final class AdamEstimator implements ArmaEstimator {
    private static final double CLIP = 0.99;
    private static final int ITERATIONS = 5_000;
    /** A relative change of the error that counts as none. Momentum makes single steps stall, so it must last. */
    private static final double NEGLIGIBLE = 1e-7;

    private static final int CALM_STEPS = 5;

    private final DifferencedSeries series;

    public AdamEstimator(DifferencedSeries series) {
        this.series = series;
    }

    @Override
    public ArmaEstimate fit(ArmaOrder shape) {
        int n = series.size();
        Residuals residuals = new Residuals(series.values());
        double[] point = new double[shape.terms() + 1];
        point[shape.terms()] = series.plainMean(shape.constant());
        double[] gradient = new double[point.length];
        Adam adam = new Adam(point.length);
        double[] best = point.clone();
        double least = Double.POSITIVE_INFINITY;
        double previous = least;
        int calm = 0;
        // Clipping does not keep the roots outside the unit circle; errors explode once an MA root is inside.
        for (int i = 0; i < ITERATIONS && calm < CALM_STEPS && Roots.maBeyond(1, point, shape); i++) {
            residuals.compute(shape, point, point[shape.terms()], shape.p());
            double squares = residuals.squares();
            if (squares < least && Roots.stationary(point, shape)) {
                least = squares;
                System.arraycopy(point, 0, best, 0, point.length);
            }
            calm = Math.abs(previous - squares) <= NEGLIGIBLE * squares ? calm + 1 : 0;
            previous = squares;
            double meanSlope = residuals.gradient(shape, point, 1.0 / (n - shape.p()), gradient);
            gradient[shape.terms()] = shape.constant() ? meanSlope : 0;
            adam.step(gradient, point);
            for (int term = 0; term < shape.terms(); term++) {
                point[term] = Math.max(-CLIP, Math.min(CLIP, point[term]));
            }
        }
        boolean converged = calm == CALM_STEPS && Roots.stationary(point, shape);
        return new ArmaEstimate(
                shape,
                Arrays.copyOf(best, shape.terms()),
                best[shape.terms()],
                ConditionalSumOfSquares.deviance(least, n, shape),
                converged,
                null);
    }
}
