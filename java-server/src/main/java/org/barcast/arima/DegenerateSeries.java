package org.barcast.arima;

import java.util.List;
import org.barcast.arima.estimation.ArmaEstimate;
import org.barcast.arima.likelihood.ArmaOrder;
import org.barcast.arima.likelihood.ConditionalSumOfSquares;
import org.barcast.arima.likelihood.DifferencedSeries;
import org.barcast.numerics.Vectors;
import org.barcast.result.Warning;
import org.barcast.spec.ArimaEstimator;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;

/** Checks of a series before it is fitted, and the models for one that leaves nothing to estimate. */
final class DegenerateSeries {
    static final Warning CONSTANT = new Warning(
            Warning.Code.DEGENERATE_SERIES,
            "The series is constant, so the forecast repeats it and its band has no width");
    static final Warning LINE = new Warning(
            Warning.Code.DEGENERATE_SERIES,
            "The series is a straight line, so the forecast continues it and its band has no width");

    /** Sums and differences of smaller values stay in range. */
    private static final double LARGEST = 1e300;
    /** How many units in the last place the changes of a line may differ by. */
    private static final int ROUNDING = 8;

    private DegenerateSeries() {}

    static void require(double[] closes, String model, int minimum) {
        if (closes.length < minimum) {
            throw BarcastException.tooFewBars(model, minimum, closes.length);
        }
        for (int t = 0; t < closes.length; t++) {
            if (!(Math.abs(closes[t]) <= LARGEST)) {
                throw new BarcastException(
                        ErrorCode.BAD_VALUE,
                        "closes",
                        "closes[" + t + "] is " + closes[t] + ", but must be a finite number within " + LARGEST
                                + " of zero");
            }
        }
    }

    /** Whether every change equals {@code slope}, but for rounding. */
    static boolean risesBy(double slope, double[] closes) {
        double tolerance = ROUNDING * Math.ulp(Math.max(Math.abs(closes[0]), Math.abs(closes[closes.length - 1])));
        for (int t = 1; t < closes.length; t++) {
            if (Math.abs(closes[t] - closes[t - 1] - slope) > tolerance) {
                return false;
            }
        }
        return true;
    }

    static ArimaFit randomWalk(double[] closes, boolean drift, List<Warning> warnings) {
        DifferencedSeries series = DifferencedSeries.of(closes, 1);
        ArmaOrder order = new ArmaOrder(0, 0, drift);
        double mean = series.plainMean(drift);
        double[] errors = series.about(mean);
        double deviance = ConditionalSumOfSquares.deviance(Vectors.dot(errors, errors), series.size(), order);
        return ArimaFit.of(
                closes,
                series,
                new ArmaEstimate(order, new double[0], mean, deviance, true, null),
                ArimaEstimator.ML,
                warnings);
    }
}
