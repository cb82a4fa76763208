package org.barcast.stationarity;

import java.util.Arrays;
import org.barcast.numerics.SmallMatrices;
import org.barcast.numerics.Vectors;
import org.barcast.numerics.Work;
import org.barcast.result.Diagnosis.UnitRoot;
import org.barcast.spec.BarcastException;

/**
 * The augmented Dickey-Fuller test, whose null hypothesis is a unit root. It regresses the change on a constant, earlier
 * changes and the last level; the statistic is the level's t-ratio.
 */
public final class DickeyFuller {
    /** The least share of the changes' squares taken as unexplained, which keeps a perfect fit's statistic finite. */
    private static final double LEAST_RESIDUAL = 1e-14;

    private DickeyFuller() {}

    /** The fewest values that leave the regression a degree of freedom. */
    public static int minimumLength(int lags) {
        return 2 * lags + 4;
    }

    /** Where the regression is singular the statistic is 0, and only a constant series counts as stationary. */
    public static UnitRoot test(double[] values, int lags) {
        if (values.length < minimumLength(lags)) {
            throw BarcastException.tooFewBars(
                    "The Dickey-Fuller test with " + lags + " lags", minimumLength(lags), values.length);
        }
        double[] levels = Deviations.of(values);
        int rows = values.length - 1 - lags;
        double critical = criticalAt5Percent(rows);
        double statistic = levelRatio(levels, lags, rows);
        return new UnitRoot(statistic, critical, lags, statistic < critical || Vectors.dot(levels, levels) == 0);
    }

    /** MacKinnon's (2010) response surface for one series with a constant. */
    private static double criticalAt5Percent(double rows) {
        return -2.86154 - (2.8903 + (4.234 + 40.040 / rows) / rows) / rows;
    }

    private static double levelRatio(double[] levels, int lags, int rows) {
        double[] changes = Vectors.differences(levels);
        int size = lags + 1;
        double[][] columns = new double[size][];
        for (int lag = 1; lag <= lags; lag++) {
            columns[lag - 1] = centred(changes, lags - lag, rows);
        }
        columns[lags] = centred(levels, lags, rows);
        double[] response = centred(changes, lags, rows);
        double[] normal = new double[size * size];
        double[] moments = new double[size];
        for (int i = 0; i < size; i++) {
            Work.checkpoint();
            moments[i] = Vectors.dot(columns[i], response);
            for (int j = 0; j <= i; j++) {
                normal[i * size + j] = Vectors.dot(columns[i], columns[j]);
            }
        }
        double total = Vectors.dot(response, response);
        double[] slopes = SmallMatrices.choleskySolve(normal, moments);
        if (slopes == null || total <= LEAST_RESIDUAL * Vectors.dot(changes, changes)) {
            return 0;
        }
        double residual = Math.max(total - Vectors.dot(slopes, moments), LEAST_RESIDUAL * total);
        // The level is the last column, so the last pivot is the inverse of its slope's unscaled error.
        return slopes[lags] * normal[size * size - 1] / Math.sqrt(residual / (rows - size - 1));
    }

    private static double[] centred(double[] values, int from, int count) {
        double[] column = Arrays.copyOfRange(values, from, from + count);
        Vectors.centre(column);
        return column;
    }
}
