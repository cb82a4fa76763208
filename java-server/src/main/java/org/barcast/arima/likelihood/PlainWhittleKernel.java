package org.barcast.arima.likelihood;

import java.util.Arrays;
import org.barcast.numerics.Vectors;

/** {@link WhittleKernel} without SIMD: the fallback, and the definition of the right bits. */
final class PlainWhittleKernel implements WhittleKernel {
    @Override
    public void evaluate(double[] series, int degree, double[] values) {
        Arrays.fill(values, 0, HALF, series[0]);
        Arrays.fill(values, HALF, 2 * HALF, 0);
        for (int k = 1; k <= degree; k++) {
            Vectors.addScaled(series[k], SampleSpectrum.COSINES[k], 0, values, k % 2 * HALF, HALF);
        }
        for (int j = 0; j < HALF; j++) {
            double even = values[j];
            double odd = values[HALF + j];
            values[j] = even + odd;
            values[HALF + j] = even - odd;
        }
    }

    @Override
    public void divide(double[] weights, double[] ar, double[] ma) {
        for (int j = 0; j < HALF; j++) {
            double inverse = 1 / (ma[j] * ma[HALF + j]);
            double overLow = ma[HALF + j] * inverse;
            double overHigh = ma[j] * inverse;
            double arLow = weights[j] * overLow;
            double arHigh = weights[HALF + j] * overHigh;
            double maLow = ar[j] * overLow * arLow;
            double maHigh = ar[HALF + j] * overHigh * arHigh;
            ar[j] = arLow + arHigh;
            ar[HALF + j] = arLow - arHigh;
            ma[j] = maLow + maHigh;
            ma[HALF + j] = maLow - maHigh;
        }
    }

    @Override
    public void moments(double[] folded, int degree, double[] moments) {
        for (int k = 0; k <= degree; k++) {
            double[] cosines = SampleSpectrum.COSINES[k];
            int from = k % 2 * HALF;
            double first = 0;
            double second = 0;
            double third = 0;
            double fourth = 0;
            for (int j = 0; j < HALF; j += STRIPES) {
                first += folded[from + j] * cosines[j];
                second += folded[from + j + 1] * cosines[j + 1];
                third += folded[from + j + 2] * cosines[j + 2];
                fourth += folded[from + j + 3] * cosines[j + 3];
            }
            moments[k] = (first + second) + (third + fourth);
        }
    }
}
