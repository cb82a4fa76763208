package org.barcast.arima.estimation;

import java.util.Arrays;
import org.barcast.arima.likelihood.ArmaOrder;
import org.barcast.arima.likelihood.ConditionalSumOfSquares;
import org.barcast.arima.likelihood.Deviance;
import org.barcast.arima.likelihood.DifferencedSeries;
import org.barcast.arima.likelihood.Residuals;
import org.barcast.arima.likelihood.Roots;
import org.barcast.stationarity.Correlogram;

/** Takes the AR terms from the Yule-Walker equations, then the MA terms that minimise {@code SSE + 0.01 sum(ma^2)}. */
public record YuleWalkerEstimator(DifferencedSeries series) implements ArmaEstimator {
    private static final double RIDGE = 0.01;
    private static final double BOUND = 0.9;
    private static final DevianceMinimiser.StoppingRule STOPPING = new DevianceMinimiser.StoppingRule(1e-9, 200, 0);

    @Override
    public ArmaEstimate fit(ArmaOrder order) {
        PenalisedSquares squares = new PenalisedSquares(series, order);
        ArmaEstimate angles = DevianceMinimiser.from(new double[order.q()], series.size(), order, squares, STOPPING);
        squares.at(order, angles.terms(), new double[order.q()]);
        double deviance = ConditionalSumOfSquares.deviance(squares.residuals.squares(), series.size(), order);
        return new ArmaEstimate(order, squares.terms, squares.mean, deviance, angles.converged(), null);
    }

    /** A function of one angle for each MA term, {@code ma = 0.9 sin(angle)}, which makes the bounds smooth. */
    public static final class PenalisedSquares implements Deviance {
        private final Residuals residuals;
        private final double mean;
        private final double[] terms;
        private final double[] termGradient;

        public PenalisedSquares(DifferencedSeries series, ArmaOrder order) {
            residuals = new Residuals(series.values());
            mean = series.plainMean(order.constant());
            terms = Arrays.copyOf(
                    Correlogram.aboutZero(series.about(mean), order.p()).yuleWalker(), order.terms());
            termGradient = new double[terms.length];
        }

        @Override
        public double at(ArmaOrder order, double[] angles, double[] gradient) {
            for (int j = 0; j < order.q(); j++) {
                terms[order.p() + j] = BOUND * StrictMath.sin(angles[j]);
            }
            if (!Roots.maBeyond(1, terms, order)) {
                return Double.POSITIVE_INFINITY;
            }
            residuals.compute(order, terms, mean, order.p());
            residuals.gradient(order, terms, 1, termGradient);
            double value = residuals.squares();
            for (int j = 0; j < order.q(); j++) {
                double ma = terms[order.p() + j];
                value += RIDGE * ma * ma;
                gradient[j] = (termGradient[order.p() + j] + 2 * RIDGE * ma) * BOUND * StrictMath.cos(angles[j]);
            }
            return value;
        }

        @Override
        public double mean() {
            return mean;
        }
    }
}
