package org.barcast.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barcast.numerics.convolution.Convolver;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each fast loop against its definition, and SIMD against the bits of the plain version. */
class KernelsTest {
    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({"1, 1", "7, 1", "5, 40", "129, 85", "504, 1000", "3000, 1000", "2500, 86", "300, 10000"})
    void convolutionAndCorrelationMatchTheirSums(int length, int taps) {
        double[] values = values(length);
        double[] weights = values(length);
        double[] tapWeights = values(taps);
        double[] convolved = new double[length];
        double[] correlated = new double[taps];
        for (int t = 0; t < length; t++) {
            convolved[t] = 2;
            for (int i = 0; i < taps; i++) {
                double past = t > i ? values[t - 1 - i] : 0.7;
                convolved[t] += tapWeights[i] * past;
                correlated[i] += weights[t] * past;
            }
        }
        Convolver convolver = Convolver.exact(length, taps, new ArrayPool());
        Convolver.Series series = convolver.newSeries();
        series.load(values, 0.7);
        convolver.weigh(weights);
        double[] out = values(length);
        series.convolve(2, tapWeights, out);
        assertThat(out).containsExactly(convolved, within(1e-11));
        out = values(taps);
        series.correlate(out);
        assertThat(out).containsExactly(correlated, within(1e-11));
    }

    @Test
    void roughConvolutionIsCloseForFadingWeights() {
        double[] values = random.doubles(2003, 0, 2).toArray();
        double[] fading = IntStream.rangeClosed(1, 1000)
                .mapToDouble(lag -> Math.pow(lag, -1.3) / 4)
                .toArray();
        double[][] out = new double[2][values.length];
        Convolver.Series exact =
                Convolver.exact(values.length, 1000, new ArrayPool()).newSeries();
        Convolver.Series rough =
                Convolver.approximate(values.length, 1000, new ArrayPool()).newSeries();
        exact.load(values, 1);
        rough.load(values, 1);
        exact.convolve(0.1, fading, out[0]);
        rough.convolve(0.1, fading, out[1]);
        assertThat(out[1]).containsExactly(out[0], within(0.02));
    }

    @Test
    void recurrencesMatchTheirDefinitionsAtEveryLength() {
        for (int length = 1; length < 80; length++) {
            double[] x = values(length);
            double rate = length % 3 == 0 ? 0.1 : 0.97;
            double[][] expected = new double[3][length];
            expected[1][0] = 1;
            expected[2][length - 1] = x[length - 1];
            for (int t = 1; t < length; t++) {
                expected[0][t] = 0.3 + 0.2 * x[t - 1] + rate * expected[0][t - 1];
                expected[1][t] = 1 + rate * expected[1][t - 1];
                expected[2][length - 1 - t] = x[length - 1 - t] + rate * expected[2][length - t];
            }
            double[][] actual = new double[3][length];
            Recurrence.firstOrder(0.3, 0.2, x, rate, actual[0]);
            Recurrence.geometricSums(rate, actual[1]);
            Recurrence.backward(new double[] {rate}, x, actual[2]);
            for (int i = 0; i < 3; i++) {
                assertThat(actual[i]).containsExactly(expected[i], within(1e-12));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 1", "1, 4, 30", "1, 5, 30", "3, 2, 2", "3, 2, 30"})
    void varyingFeedbackMatchesItsDefinitionAndItsTranspose(int lags, int count, int length) {
        double[][] feedback = Stream.generate(() -> values(length)).limit(lags).toArray(double[][]::new);
        double[][] inputs = Stream.generate(() -> values(length)).limit(count).toArray(double[][]::new);
        double[][] outputs = Stream.of(inputs).map(double[]::clone).toArray(double[][]::new);
        Recurrence.forwardVarying(feedback, outputs);
        double[] weights = values(length);
        double[] adjoint = weights.clone();
        Recurrence.backwardVarying(feedback, adjoint);
        for (int i = 0; i < count; i++) {
            double[] expected = inputs[i].clone();
            for (int t = 0; t < length; t++) {
                for (int j = 0; j < lags && t + 1 + j < length; j++) {
                    expected[t + 1 + j] += feedback[j][t] * expected[t];
                }
            }
            assertThat(outputs[i]).containsExactly(expected, within(1e-12));
            assertThat(Vectors.dot(adjoint, inputs[i])).isCloseTo(Vectors.dot(weights, expected), within(1e-11));
        }
    }

    @Test
    void theQuickExponentialIsAsExactAsItClaims() {
        for (double size : new double[] {1e-3, 1, 30, 705}) {
            assertThat(random.doubles(5000, -size, size))
                    .allMatch(x -> Math.abs(Exponential.of(x) / StrictMath.exp(x) - 1) < (4 + Math.abs(x)) * 2.3e-16);
        }
        assertThat(DoubleStream.of(0, -800, 800, Double.NaN)
                        .map(Exponential::of)
                        .toArray())
                .isEqualTo(new double[] {1, 0, Double.POSITIVE_INFINITY, Double.NaN});
        assertThat(Exponential.power(0, 0.05)).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 9})
    void productsOfColumnsMatchTheirSums(int size) {
        int length = 40 + size;
        double[] w = values(length);
        double[] v = values(length);
        double[][] columns = Stream.generate(() -> values(length)).limit(size).toArray(double[][]::new);
        double[][] products = new double[size][size];
        double[] dots = new double[size];
        Vectors.products(w, v, columns, products, dots);
        for (int i = 0; i < size; i++) {
            double[] a = columns[i];
            assertThat(dots[i]).isCloseTo(Vectors.dot(v, a), within(1e-13));
            for (int j = i; j < size; j++) {
                double[] b = columns[j];
                assertThat(products[i][j])
                        .isCloseTo(
                                IntStream.range(0, length)
                                        .mapToDouble(t -> w[t] * a[t] * b[t])
                                        .sum(),
                                within(1e-13));
            }
        }
    }

    @Test
    void theSumOfLogsSurvivesProductsThatLeaveTheRangeOfADouble() {
        for (double size : new double[] {1e-30, 0.004, 1, 300, 1e30}) {
            double[] values = random.doubles(301, size, 2 * size).toArray();
            assertThat(Vectors.sumOfLogs(values))
                    .isCloseTo(Arrays.stream(values).map(Math::log).sum(), withinPercentage(1e-11));
        }
    }

    @Test
    void simdGivesTheBitsOfThePlainLoops() {
        Assumptions.assumeTrue(Simd.available(), "this JVM or processor has no wide vectors");
        double[][] data = Stream.generate(() -> values(256)).limit(4).toArray(double[][]::new);
        assertThat(runAll(data, Simd.load(VectorKernels.class, "SimdVectors", PlainVectors::new)))
                .isDeepEqualTo(runAll(data, new PlainVectors()));
    }

    private static double[][] runAll(double[][] data, VectorKernels vectors) {
        double[][] out = Stream.of(data).map(double[]::clone).toArray(double[][]::new);
        vectors.row(data[1], data[2], data, 252, out[0]);
        vectors.addShifted(data[0], new int[] {9, 0, 3, 14}, data[1], 0, out[2], 4, 240);
        vectors.scaledDifference(0.3, data[0], 7, 2, out[3], 243);
        out[3][255] = vectors.product(data[0], 3, 127);

        return out;
    }

    private double[] values(int count) {
        return random.doubles(count, -1, 1).toArray();
    }
}
