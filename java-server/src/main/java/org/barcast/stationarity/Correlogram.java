package org.barcast.stationarity;

import java.util.Arrays;
import org.barcast.numerics.Vectors;

/** Sample autocorrelations and partial autocorrelations. Index 0 of each array is lag 1. */
public final class Correlogram {
    private final double[] acf;
    private final double[] pacf;
    private final double[] autoregression;

    /** The Durbin-Levinson recursion. */
    private Correlogram(double[] acf) {
        this.acf = acf;
        pacf = new double[acf.length];
        autoregression = new double[acf.length];
        double unexplained = 1;
        for (int k = 0; k < acf.length && unexplained > 0; k++) {
            double rest = acf[k];
            for (int j = 0; j < k; j++) {
                rest -= autoregression[j] * acf[k - 1 - j];
            }
            pacf[k] = rest / unexplained;
            double[] shorter = Arrays.copyOf(autoregression, k);
            for (int j = 0; j < k; j++) {
                autoregression[j] -= pacf[k] * shorter[k - 1 - j];
            }
            autoregression[k] = pacf[k];
            unexplained *= 1 - pacf[k] * pacf[k];
        }
    }

    /** About the sample mean. A constant series has none but zeros. */
    public static Correlogram of(double[] values, int lags) {
        return aboutZero(Deviations.of(values), lags);
    }

    /** For a series whose mean is known to be zero. */
    public static Correlogram aboutZero(double[] values, int lags) {
        double[] products = new double[lags + 1];
        for (int lag = 0; lag <= lags && lag < values.length; lag++) {
            products[lag] = Vectors.dot(values, 0, values, lag, values.length - lag);
        }
        return ofAutocovariances(products, lags);
    }

    /** From lag 0 on, in any units. */
    public static Correlogram ofAutocovariances(double[] autocovariances, int lags) {
        double[] acf = new double[lags];
        Arrays.setAll(acf, i -> autocovariances[0] > 0 ? autocovariances[i + 1] / autocovariances[0] : 0);
        return new Correlogram(acf);
    }

    public double[] acf() {
        return acf.clone();
    }

    public double[] pacf() {
        return pacf.clone();
    }

    /** The solution of the Yule-Walker equations for an autoregression on all the lags. It is always stationary. */
    public double[] yuleWalker() {
        return autoregression.clone();
    }
}
