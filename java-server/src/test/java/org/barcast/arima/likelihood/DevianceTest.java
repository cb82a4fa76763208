package org.barcast.arima.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.barcast.arima.Simulated.terms;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barcast.arima.ArimaFilter;
import org.barcast.arima.Simulated;
import org.barcast.arima.estimation.YuleWalkerEstimator;
import org.barcast.numerics.Simd;
import org.barcast.numerics.Vectors;
import org.barcast.spec.Limits;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The objective functions and their kernels, against their definitions. */
class DevianceTest {
    private static DifferencedSeries series(int count) {
        return DifferencedSeries.of(Simulated.arima(terms(0.5), 0, terms(0.3), 0.4, count, 1), 0);
    }

    static Stream<Arguments> models() {
        return Stream.of(true, false)
                .flatMap(constant -> Stream.of(
                        Arguments.of(new ArmaOrder(0, 0, constant), terms()),
                        Arguments.of(new ArmaOrder(2, 0, constant), terms(1.2, -0.5)),
                        Arguments.of(new ArmaOrder(0, 1, constant), terms(-0.97)),
                        Arguments.of(new ArmaOrder(1, 3, constant), terms(0.7, 0.4, -0.2, 0.1)),
                        Arguments.of(new ArmaOrder(2, 2, constant), terms(0.5, -0.3, -0.5, 0.3)),
                        Arguments.of(new ArmaOrder(5, 2, constant), terms(0.3, -0.2, 0.1, 0.2, -0.1, -1.2, 0.85)),
                        Arguments.of(new ArmaOrder(1, 7, constant), terms(-0.6, 0.2, 0.1, 0, -0.1, 0.1, 0.2, -0.15))));
    }

    @ParameterizedTest
    @MethodSource("models")
    void gradientsMatchDifferences(ArmaOrder order, double[] terms) {
        for (int count : new int[] {16, 70, 1500}) {
            DifferencedSeries series = series(count);
            checkGradient(new ExactLikelihood(series), order, terms);
            checkGradient(new ConditionalSumOfSquares(series), order, terms);
            checkGradient(new WhittleLikelihood(new SampleSpectrum(series), count), order, terms);
            checkGradient(
                    new YuleWalkerEstimator.PenalisedSquares(series, order),
                    order,
                    DoubleStream.generate(() -> 0.1).limit(order.q()).toArray());
        }
    }

    @ParameterizedTest
    @MethodSource("models")
    void theSlopeInTheMeanMatchesADifference(ArmaOrder order, double[] terms) {
        Residuals residuals = new Residuals(series(70).values());
        DoubleUnaryOperator squares = mean -> {
            residuals.compute(order, terms, mean, order.p());
            return residuals.squares();
        };
        double expected = (squares.applyAsDouble(0.4) - squares.applyAsDouble(0.2)) / 0.2;
        residuals.compute(order, terms, 0.3, order.p());
        assertThat(residuals.gradient(order, terms, 1, new double[terms.length]))
                .isCloseTo(expected, withinPercentage(1e-7));
    }

    private static void checkGradient(Deviance deviance, ArmaOrder order, double[] point) {
        double[] gradient = new double[point.length];
        double[] unused = new double[point.length];
        assertThat(deviance.at(order, point, gradient)).isFinite();
        for (int i = 0; i < point.length; i++) {
            double[] moved = point.clone();
            moved[i] += 1e-6;
            double above = deviance.at(order, moved, unused);
            moved[i] -= 2e-6;
            double expected = (above - deviance.at(order, moved, unused)) / 2e-6;
            assertThat(gradient[i])
                    .as("%s term %d", deviance, i)
                    .isCloseTo(expected, within(1e-5 * (1 + Math.abs(expected))));
        }
    }

    @ParameterizedTest
    @MethodSource("models")
    void theExactDevianceIsTheMultivariateNormals(ArmaOrder order, double[] terms) {
        int n = 90;
        DifferencedSeries series = series(n);
        CholeskyDecomposition covariance = new CholeskyDecomposition(covariance(order, terms, n));
        RealVector ones = MatrixUtils.createRealVector(n).mapAdd(1);
        RealVector weights = covariance.getSolver().solve(ones);
        RealVector values = MatrixUtils.createRealVector(series.values());
        double mean =
                order.constant() ? weights.dotProduct(values) / weights.dotProduct(ones) : series.plainMean(false);
        RealVector deviations = values.mapSubtract(mean);
        double squares = deviations.dotProduct(covariance.getSolver().solve(deviations));
        double expected = n * Math.log(squares / n) + Math.log(covariance.getDeterminant());

        ExactLikelihood likelihood = new ExactLikelihood(series);
        assertThat(likelihood.at(order, terms, new double[terms.length])).isCloseTo(expected, within(1e-7));
        assertThat(likelihood.mean()).isCloseTo(mean, within(1e-8));

        ArimaFilter filter = new ArimaFilter(order, terms, mean, 0, series.values());
        double filtered = 0;
        for (double value : series.values()) {
            filtered += Math.pow(value - filter.next(), 2) / filter.varianceRatio();
            filter.update(value);
        }
        assertThat(filtered).isCloseTo(squares, withinPercentage(1e-7));
    }

    @ParameterizedTest
    @MethodSource("models")
    void theScreenSumsTheSquaredErrorsOfTheSeriesPaddedWithZeros(ArmaOrder order, double[] terms) {
        DifferencedSeries series = series(300);
        Residuals padded = new Residuals(Arrays.copyOf(series.about(series.plainMean(order.constant())), 3000));
        padded.compute(order, terms, 0, 0);
        double screened =
                new WhittleLikelihood(new SampleSpectrum(series), 300).at(order, terms, new double[terms.length]);
        assertThat(screened).isCloseTo(300 * Math.log(padded.squares() / 300), within(1e-3));
    }

    /** From the psi weights. */
    private static RealMatrix covariance(ArmaOrder order, double[] terms, int n) {
        double[] psi = new double[2000];
        psi[0] = 1;
        for (int k = 1; k < psi.length; k++) {
            psi[k] = k <= order.q() ? terms[order.p() + k - 1] : 0;
            for (int i = 1; i <= Math.min(k, order.p()); i++) {
                psi[k] += terms[i - 1] * psi[k - i];
            }
        }
        double[] byLag = IntStream.range(0, n)
                .mapToDouble(lag -> Vectors.dot(psi, 0, psi, lag, psi.length - lag))
                .toArray();
        double[][] matrix = new double[n][];
        Arrays.setAll(
                matrix,
                i -> IntStream.range(0, n)
                        .mapToDouble(j -> byLag[Math.abs(i - j)])
                        .toArray());
        return MatrixUtils.createRealMatrix(matrix);
    }

    @Test
    void mirroringRootsKeepsTheLikelihood() {
        ArmaOrder order = new ArmaOrder(1, 3, true);
        // ma(z) = (1 - 0.5 z)(1 - z + 1.04 z^2), whose complex roots lie just inside the unit circle.
        double[] inside = terms(0.4, -1.5, 1.54, -0.52);
        double[] outside = Roots.invertible(inside, order);
        ExactLikelihood likelihood = new ExactLikelihood(series(60));
        assertThat(Roots.beyond(1, inside, order)).isFalse();
        assertThat(Roots.beyond(1.019, outside, order)).isTrue();
        assertThat(Roots.beyond(1.020, outside, order)).isFalse();
        assertThat(likelihood.at(order, outside, new double[4]))
                .isCloseTo(likelihood.at(order, inside, new double[4]), within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 8})
    void fastKernelsGiveThePlainOnesBits(int degree) {
        double[] coefficients =
                Arrays.copyOf(new Random(degree).doubles(degree + 1L, -0.1, 0.1).toArray(), Limits.ORDER + 1);
        assertThat(moments(
                        Simd.load(WhittleKernel.class, "SimdWhittleKernel", PlainWhittleKernel::new),
                        coefficients,
                        degree))
                .containsExactly(moments(new PlainWhittleKernel(), coefficients, degree));

        ArmaOrder order = new ArmaOrder(0, degree, false);
        double[] fast = new Random(1).doubles(100).toArray();
        double[] plain = fast.clone();
        MaRecursion.forwards(order, coefficients, fast, 20, 80);
        MaRecursion.backwards(order, coefficients, fast, 20, 80);
        MaRecursion.plain(order, coefficients, plain, 20, 60, 1);
        MaRecursion.plain(order, coefficients, plain, 79, 60, -1);
        assertThat(fast).containsExactly(plain);
    }

    private static double[] moments(WhittleKernel kernel, double[] coefficients, int degree) {
        double[] ar = new Random(2).doubles(SampleSpectrum.SIZE).toArray();
        double[] ma = new double[SampleSpectrum.SIZE];
        double[] moments = new double[WhittleKernel.STRIPES * (Limits.ORDER + 1)];
        kernel.evaluate(coefficients, degree, ma);
        kernel.divide(new Random(3).doubles(SampleSpectrum.SIZE).toArray(), ar, ma);
        kernel.moments(ma, degree, moments);
        return Stream.of(ar, ma, Arrays.copyOf(moments, degree + 1))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }
}
