package org.barcast.diagnostics;

import java.util.Arrays;
import org.barcast.numerics.SmallMatrices;
import org.barcast.numerics.Vectors;
import org.barcast.result.ResidualTest;
import org.barcast.stationarity.Correlogram;
import org.hipparchus.special.Gamma;
import org.jspecify.annotations.Nullable;

/** Tests of whether a fit left a pattern behind. Each gives null for residuals that are too few, or do not vary. */
public final class ResidualTests {
    private static final int LAGS = 10;

    /** A model with as many terms as there are lags is tested on this many more, as R's {@code checkresiduals} does. */
    private static final int SPARE_LAGS = 3;

    /** Values that differ by less than this share of their size are equal but for rounding. */
    private static final double ROUNDING = 1e-9;

    private ResidualTests() {}

    /**
     * Ljung and Box (1978): are the residuals correlated with those before them?
     *
     * @param terms the fit's autoregressive and moving-average terms, each of which takes one degree of freedom
     */
    public static @Nullable ResidualTest ljungBox(double[] residuals, int terms) {
        int lags = terms < LAGS ? LAGS : terms + SPARE_LAGS;
        int count = residuals.length;
        double[] scaled = scaled(residuals);
        if (count <= lags || scaled == null) {
            return null;
        }
        double[] acf = Correlogram.of(scaled, lags).acf();
        double sum = 0;
        for (int lag = 1; lag <= lags; lag++) {
            sum += acf[lag - 1] * acf[lag - 1] / (count - lag);
        }
        return chiSquared(count * (count + 2.0) * sum, lags - terms, lags);
    }

    /** Engle (1982): do earlier squared residuals predict the next? The statistic is the regression's rows times its R squared. */
    public static @Nullable ResidualTest archLm(double[] residuals) {
        int rows = residuals.length - LAGS;
        double[] scaled = scaled(residuals);
        double[] squares = scaled == null
                ? null
                : scaled(Arrays.stream(scaled).map(value -> value * value).toArray());
        if (rows <= LAGS + 1 || squares == null) {
            return null;
        }
        double[][] lagged = new double[LAGS + 1][];
        Arrays.setAll(lagged, lag -> centred(Arrays.copyOfRange(squares, LAGS - lag, LAGS - lag + rows)));
        double[] products = new double[LAGS * LAGS];
        double[] withNext = new double[LAGS];
        Arrays.setAll(products, i -> Vectors.dot(lagged[1 + i / LAGS], lagged[1 + i % LAGS]));
        Arrays.setAll(withNext, i -> Vectors.dot(lagged[0], lagged[1 + i]));
        double[] slopes = SmallMatrices.choleskySolve(products, withNext);
        double total = Vectors.dot(lagged[0], lagged[0]);
        return slopes == null || !(total > 0)
                ? null
                : chiSquared(rows * Math.min(1, SmallMatrices.dot(slopes, withNext) / total), LAGS, LAGS);
    }

    private static ResidualTest chiSquared(double statistic, int degreesOfFreedom, int lags) {
        double positive = Math.max(0, statistic);
        return new ResidualTest(positive, Gamma.regularizedGammaQ(degreesOfFreedom / 2.0, positive / 2), lags);
    }

    /** The values over the largest of them, so that their squares are safe; null if they do not vary. */
    private static double @Nullable [] scaled(double[] values) {
        double largest = Arrays.stream(values).map(Math::abs).max().orElse(0);
        double[] scaled = Arrays.stream(values).map(value -> value / largest).toArray();
        return Arrays.stream(scaled).anyMatch(value -> Math.abs(value - scaled[0]) > ROUNDING)
                        && Double.isFinite(largest)
                ? scaled
                : null;
    }

    private static double[] centred(double[] values) {
        double mean = Vectors.sum(values, 0, values.length) / values.length;
        return Arrays.stream(values).map(value -> value - mean).toArray();
    }
}
