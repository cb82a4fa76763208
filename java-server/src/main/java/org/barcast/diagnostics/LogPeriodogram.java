package org.barcast.diagnostics;

import java.util.Arrays;
import org.barcast.numerics.Vectors;
import org.barcast.numerics.Work;
import org.barcast.result.Diagnosis;
import org.hipparchus.special.Erf;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;

/** The periodogram {@code |sum x[t] exp(-i f t)|^2 / (2 pi n)} at {@code f = 2 pi j / n} radians a bar, for j from 1 to n / 2. */
final class LogPeriodogram {
    /** Less power than this, for values of at most 1, is rounding. The floor keeps its logarithm finite. */
    private static final double LEAST_POWER = 1e-28;

    private final int count;
    private final double[] logPower;

    /** Of {@code exp(logUnit) * values}, where the values are at most 1 in size. */
    LogPeriodogram(double[] values, double logUnit) {
        count = values.length;
        double[] squares = squaredTransform(values);
        logPower = new double[count / 2];
        Arrays.setAll(
                logPower,
                j -> StrictMath.log(Math.max(squares[j + 1] / (2 * Math.PI * count), LEAST_POWER)) + 2 * logUnit);
    }

    /** The regression of Geweke and Porter-Hudak (1983), with its asymptotic error and a two-sided p-value. */
    Diagnosis.Gph gph(double bandwidth) {
        double[] regressor = new double[ordinates(bandwidth)];
        Arrays.setAll(regressor, j -> -2 * StrictMath.log(2 * StrictMath.sin(frequency(j) / 2)));
        RegressionLine line = RegressionLine.through(regressor, logPower);
        double stdError = Math.PI / Math.sqrt(6 * line.spread());
        return new Diagnosis.Gph(line.slope(), stdError, Erf.erfc(Math.abs(line.slope()) / stdError / Math.sqrt(2)));
    }

    Diagnosis.Periodogram periodogram(double bandwidth) {
        double[] logFrequency = new double[logPower.length];
        Arrays.setAll(logFrequency, j -> StrictMath.log(frequency(j)));
        int ordinates = ordinates(bandwidth);
        RegressionLine line = RegressionLine.through(Arrays.copyOf(logFrequency, ordinates), logPower);
        return new Diagnosis.Periodogram(logFrequency, logPower.clone(), ordinates, line.slope(), line.intercept());
    }

    /** Frequencies past n / 2 only mirror the lower ones. */
    private int ordinates(double bandwidth) {
        return Math.min((int) StrictMath.pow(count, bandwidth), logPower.length);
    }

    private double frequency(int index) {
        return 2 * Math.PI * (index + 1) / count;
    }

    /** Bluestein's (1970) chirp turns a transform of any length into a convolution whose length is a power of two. */
    private static double[] squaredTransform(double[] values) {
        int n = values.length;
        int size = 2 * Integer.highestOneBit(2 * n - 1);
        double mean = Vectors.mean(values);
        double[][] signal = new double[2][size];
        double[][] chirp = new double[2][size];
        for (int t = 0; t < n; t++) {
            double angle = Math.PI * ((long) t * t % (2L * n)) / n;
            chirp[0][t] = StrictMath.cos(angle);
            chirp[1][t] = StrictMath.sin(angle);
            chirp[0][(size - t) % size] = chirp[0][t];
            chirp[1][(size - t) % size] = chirp[1][t];
            signal[0][t] = (values[t] - mean) * chirp[0][t];
            signal[1][t] = (mean - values[t]) * chirp[1][t];
        }
        transform(signal, TransformType.FORWARD);
        transform(chirp, TransformType.FORWARD);
        for (int k = 0; k < size; k++) {
            double real = signal[0][k] * chirp[0][k] - signal[1][k] * chirp[1][k];
            signal[1][k] = signal[0][k] * chirp[1][k] + signal[1][k] * chirp[0][k];
            signal[0][k] = real;
        }
        transform(signal, TransformType.INVERSE);
        double[] squares = new double[n / 2 + 1];
        Arrays.setAll(squares, k -> signal[0][k] * signal[0][k] + signal[1][k] * signal[1][k]);
        return squares;
    }

    private static void transform(double[][] parts, TransformType type) {
        Work.checkpoint();
        FastFourierTransformer.transformInPlace(parts, DftNormalization.STANDARD, type);
    }
}
