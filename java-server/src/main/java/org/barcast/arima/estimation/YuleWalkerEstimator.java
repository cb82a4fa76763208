package org.barcast.arima.estimation;

import java.util.Arrays;
import org.barcast.arima.likelihood.ArmaOrder;
import org.barcast.arima.likelihood.ConditionalSumOfSquares;
import org.barcast.arima.likelihood.Deviance;
import org.barcast.arima.likelihood.DifferencedSeries;
import org.barcast.arima.likelihood.Residuals;
import org.barcast.arima.likelihood.Roots;
import org.barcast.spec.Internal;
import org.barcast.stationarity.Correlogram;

/** Takes the AR terms from the Yule-Walker equations, then the MA terms that minimise {@code SSE + 0.01 sum(ma^2)}. */
@Internal
public final class YuleWalkerEstimator implements ArmaEstimator {
    private static final double RIDGE = 0.01;
    private static final double BOUND = 0.9;
    private static final DevianceMinimiser.Goal GOAL = new DevianceMinimiser.Goal(1e-9, 200, 0);

    private final DifferencedSeries series;

    public YuleWalkerEstimator(DifferencedSeries series) {
        this.series = series;
    }

    @Override
    public ArmaEstimate fit(ArmaOrder shape) {
        PenalisedSquares squares = new PenalisedSquares(series, shape);
        ArmaEstimate angles = DevianceMinimiser.from(new double[shape.q()], series.size(), shape, squares, GOAL);
        squares.at(shape, angles.terms(), new double[shape.q()]);
        double deviance = ConditionalSumOfSquares.deviance(squares.residuals.squares(), series.size(), shape);
        return new ArmaEstimate(shape, squares.terms, squares.mean, deviance, angles.converged(), null);
    }

    /** A function of one angle for each MA term, {@code ma = 0.9 sin(angle)}, which makes the bounds smooth. */
    public static final class PenalisedSquares implements Deviance {
        private final Residuals residuals;
        private final double mean;
        private final double[] terms;
        private final double[] slopes;

        public PenalisedSquares(DifferencedSeries series, ArmaOrder shape) {
            residuals = new Residuals(series.values());
            mean = series.plainMean(shape.constant());
            terms = Arrays.copyOf(
                    Correlogram.aboutZero(series.about(mean), shape.p()).yuleWalker(), shape.terms());
            slopes = new double[terms.length];
        }

        @Override
        public double at(ArmaOrder shape, double[] angles, double[] gradient) {
            for (int j = 0; j < shape.q(); j++) {
                terms[shape.p() + j] = BOUND * StrictMath.sin(angles[j]);
            }
            if (!Roots.maBeyond(1, terms, shape)) {
                return Double.POSITIVE_INFINITY;
            }
            residuals.compute(shape, terms, mean, shape.p());
            residuals.gradient(shape, terms, 1, slopes);
            double value = residuals.squares();
            for (int j = 0; j < shape.q(); j++) {
                double ma = terms[shape.p() + j];
                value += RIDGE * ma * ma;
                gradient[j] = (slopes[shape.p() + j] + 2 * RIDGE * ma) * BOUND * StrictMath.cos(angles[j]);
            }
            return value;
        }

        @Override
        public double mean() {
            return mean;
        }
    }
}
