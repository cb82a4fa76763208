package org.barcast.arima.seasonal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.barcast.numerics.Vectors;

/**
 * The ordinary regression of a series on some columns, by modified Gram-Schmidt. It keeps the residuals and an orthogonal
 * basis of the columns, all at a mean square of 1, so that no later fit depends on units or on how alike the columns are.
 */
public final class LeastSquares {
    /** A column of which the earlier ones leave a smaller share is collinear with them; R's {@code lm} has the same limit. */
    private static final double COLLINEAR = 1e-7;
    /** A smaller share of the series is rounding. */
    private static final double EXACT = 1e-11;

    /** The basis, and last the residuals. */
    private final double[][] columns;
    /** Given column {@code j} is the sum of {@code loadings[j][i] * columns[i]} over {@code i <= j}. */
    private final double[][] loadings;

    private final double[] sharesLeft;

    public LeastSquares(double[] series, List<double[]> regressors) {
        List<double[]> given = new ArrayList<>(regressors);
        given.add(series);
        columns = given.stream().map(double[]::clone).toArray(double[][]::new);
        loadings = new double[columns.length][columns.length];
        sharesLeft = new double[columns.length];
        for (int j = 0; j < columns.length; j++) {
            orthogonalise(j);
        }
    }

    /** The first regressor that is zero or a combination of earlier ones. If there is one, nothing else has a meaning. */
    public OptionalInt firstCollinear() {
        for (int j = 0; j < regressors(); j++) {
            if (!(sharesLeft[j] > COLLINEAR)) {
                return OptionalInt.of(j);
            }
        }
        return OptionalInt.empty();
    }

    /** Whether the regressors leave nothing of the series. */
    public boolean isExact() {
        return !(sharesLeft[regressors()] > EXACT);
    }

    /** Over {@link #scale}. Not a copy. */
    public double[] residuals() {
        return columns[regressors()];
    }

    /** The root mean square of the residuals, in the units of the series. */
    public double scale() {
        return loadings[regressors()][regressors()];
    }

    /** The coefficients of the given regressors, after {@link #residuals} have been regressed on the basis once more. */
    public double[] coefficients(double[] corrections) {
        int count = regressors();
        double[] coefficients = Arrays.copyOf(loadings[count], count);
        for (int i = count - 1; i >= 0; i--) {
            coefficients[i] += scale() * corrections[i];
            for (int j = i + 1; j < count; j++) {
                coefficients[i] -= loadings[j][i] * coefficients[j];
            }
            coefficients[i] /= loadings[i][i];
        }
        return coefficients;
    }

    public int regressors() {
        return columns.length - 1;
    }

    double[][] columns() {
        return columns;
    }

    private void orthogonalise(int j) {
        double[] column = columns[j];
        double largest = Vectors.normalise(column);
        double before = rootMeanSquare(column);
        for (int i = 0; i < j; i++) {
            double loading = Vectors.dot(column, columns[i]) / column.length;
            Vectors.addScaled(-loading, columns[i], 0, column, 0, column.length);
            loadings[j][i] = largest * loading;
        }
        double left = rootMeanSquare(column);
        if (left > 0) {
            Vectors.divide(column, left);
            loadings[j][j] = largest * left;
            sharesLeft[j] = left / before;
        }
    }

    private static double rootMeanSquare(double[] values) {
        return Math.sqrt(Vectors.dot(values, values) / values.length);
    }
}
