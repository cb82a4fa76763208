package org.barcast.arima.likelihood;

import org.barcast.numerics.Vectors;
import org.barcast.spec.Limits;

/**
 * What the Whittle likelihood needs of a series, whatever its length: the spectrum of its first {@value #SIZE} autocovariances at as
 * many frequencies, {@code pi (j + 1/2) / SIZE}. Weighting {@code |ar|^2 / |ma|^2} by it gives a model's mean squared
 * error, but for the two ends of the series and for what {@code 1 / ma(B)} remembers beyond that lag.
 */
public final class SampleSpectrum {
    public static final int SIZE = 512;
    /** Row {@code k} holds the cosine of {@code k} times each frequency. */
    static final double[][] COSINES = new double[Limits.ORDER + 1][SIZE];

    /** Rounding to this step hides the last bits, which differ with the caller's units and would steer the search. */
    private static final double STEP = 0x1p-26;

    static {
        for (int k = 0; k < COSINES.length; k++) {
            for (int j = 0; j < SIZE; j++) {
                COSINES[k][j] = StrictMath.cos(k * Math.PI * (j + 0.5) / SIZE);
            }
        }
    }

    private final double[] autocovariances = new double[SIZE];
    private final double[] aboutMean;
    private final double[] aboutZero;

    public SampleSpectrum(DifferencedSeries series) {
        double[] values = series.values();
        int n = values.length;
        double zero = series.plainMean(false);
        double[] raw = new double[SIZE];
        double ends = 0;
        for (int lag = 0; lag < Math.min(SIZE, n); lag++) {
            double products = Vectors.dot(values, 0, values, lag, n - lag);
            autocovariances[lag] = rounded(products / n);
            raw[lag] = rounded((products + zero * (ends + (n - lag) * zero)) / n);
            ends += values[lag] + values[n - 1 - lag];
        }
        aboutMean = weightsOf(autocovariances);
        aboutZero = weightsOf(raw);
    }

    /** In the order of the {@link WhittleKernel}. */
    double[] weights(boolean constant) {
        return constant ? aboutMean : aboutZero;
    }

    public double[] autocovariances() {
        return autocovariances;
    }

    public static double cosine(int frequency) {
        return COSINES[1][frequency];
    }

    /** Clenshaw's recurrence for a series in {@code cos(k frequency)}; its values after terms 1 and 2. */
    public static double[][] clenshaw(double[] series, int count) {
        double[] cosines = COSINES[1];
        double[] newer = new double[SIZE];
        double[] older = new double[SIZE];
        for (int k = count - 1; k > 0; k--) {
            advance(series[k], cosines, newer, older);
            double[] newest = older;
            older = newer;
            newer = newest;
        }
        return new double[][] {newer, older};
    }

    private static void advance(double term, double[] cosines, double[] newer, double[] older) {
        for (int j = 0; j < SIZE; j++) {
            older[j] = term + 2 * cosines[j] * newer[j] - older[j];
        }
    }

    private static double[] weightsOf(double[] covariances) {
        double[][] sums = clenshaw(covariances, SIZE);
        double[] weights = new double[SIZE];
        for (int j = 0; j < SIZE; j++) {
            int slot = j < SIZE / 2 ? j : SIZE / 2 + SIZE - 1 - j;
            weights[slot] = (covariances[0] + 2 * (COSINES[1][j] * sums[0][j] - sums[1][j])) / SIZE;
        }
        return weights;
    }

    private static double rounded(double value) {
        return Math.rint(value / STEP) * STEP;
    }
}
