package org.barcast.arima.seasonal;

import java.util.Arrays;
import org.barcast.numerics.Vectors;

/** {@code (1 - B)^plain (1 - B^period)^seasonal}: the d and D of a seasonal ARIMA model. */
public record Differences(int plain, int seasonal, int period) {
    public static final Differences NONE = new Differences(0, 0, 1);

    /** How many values a series loses. */
    public int lags() {
        return plain + seasonal * period;
    }

    public int count() {
        return plain + seasonal;
    }

    public double[] apply(double[] series) {
        double[] values = series.clone();
        for (int pass = 0; pass < seasonal; pass++) {
            double[] later = Arrays.copyOfRange(values, period, values.length);
            Vectors.addScaled(-1, values, 0, later, 0, later.length);
            values = later;
        }
        for (int pass = 0; pass < plain; pass++) {
            values = Vectors.differences(values);
        }
        return values;
    }

    public double[] polynomial() {
        double[] polynomial = {1};
        for (int pass = 0; pass < count(); pass++) {
            polynomial = LagPolynomials.product(polynomial, new double[] {1, -1}, pass < plain ? 1 : period);
        }
        return polynomial;
    }
}
