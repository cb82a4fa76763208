package org.barcast.arima.seasonal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The differenced series and regressors, with and without a constant, which is the first regressor where there is one. */
public record Design(Differences differences, LeastSquares withConstant, LeastSquares withoutConstant) {
    public static Design of(double[] series, List<double[]> regressors, Differences differences) {
        double[] values = differences.apply(series);
        List<double[]> columns =
                new ArrayList<>(regressors.stream().map(differences::apply).toList());
        LeastSquares withoutConstant = new LeastSquares(values, columns);
        double[] ones = new double[values.length];
        Arrays.fill(ones, 1);
        columns.add(0, ones);
        return new Design(differences, new LeastSquares(values, columns), withoutConstant);
    }

    public LeastSquares regression(boolean constant) {
        return constant ? withConstant : withoutConstant;
    }

    /** How many differenced values there are. */
    public int size() {
        return withConstant.residuals().length;
    }

    /** What a model estimates besides the variance. */
    public int coefficients(SarmaOrder order) {
        return order.terms() + regression(order.constant()).regressors();
    }

    int period() {
        return differences.period();
    }
}
