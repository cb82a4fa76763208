package org.barcast.arima.seasonal;

import org.barcast.numerics.SmallMatrices;

/**
 * The expected curvature of a model's deviance, from which a descent starts. An error's slope in a term is a lag of the
 * shocks over that term's polynomial (Box and Jenkins), and plain and seasonal terms are taken as unrelated.
 */
final class FisherInformation {
    /** The impulse responses are followed this far. */
    private static final int LAGS = 100;
    /** Times the root of the length, this is added to each term's curvature, since cancelling roots have none. */
    private static final double RIDGE = 1;

    private FisherInformation() {}

    /** Row after row, for {@code n} values. */
    static double[] inverse(Sarma model, int n, int period) {
        int size = model.terms().length;
        double[] information = new double[size * size];
        fillBlock(model.ar(), model.ma(), n, 1, information, 0);
        fillBlock(model.seasonalAr(), model.seasonalMa(), n, period, information, model.plainTerms().length);
        double[] inverse = new double[information.length];
        SmallMatrices.invert(information, size, inverse);
        return inverse;
    }

    private static void fillBlock(double[] ar, double[] ma, int n, int stride, double[] information, int first) {
        int size = (int) Math.sqrt(information.length);
        double[][] slopes = new double[ar.length + ma.length][Math.min(LAGS, n / stride + 1)];
        for (int i = 0; i < slopes.length; i++) {
            int lag = i < ar.length ? i + 1 : i + 1 - ar.length;
            if (lag < slopes[i].length) {
                slopes[i][lag] = 1;
            }
            LagPolynomials.divide(slopes[i], i < ar.length ? LagPolynomials.of(-1, ar) : LagPolynomials.of(1, ma));
            for (int j = 0; j <= i; j++) {
                double sum = i == j ? RIDGE * Math.sqrt(n) : 0;
                for (int t = 1; t < slopes[i].length; t++) {
                    sum += 2.0 * (n - t * stride) * slopes[i][t] * slopes[j][t];
                }
                information[(first + i) * size + first + j] = sum;
                information[(first + j) * size + first + i] = sum;
            }
        }
    }
}
