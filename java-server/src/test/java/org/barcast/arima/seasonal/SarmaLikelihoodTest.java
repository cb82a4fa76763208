package org.barcast.arima.seasonal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.barcast.arima.seasonal.SarmaLikelihood.Form;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** Against the dense algebra that defines each quantity. */
class SarmaLikelihoodTest {
    private static final int PSI_WEIGHTS = 6000;

    @Property(tries = 60, seed = "1")
    void theDevianceIsThatOfTheWholeCovarianceMatrix(@ForAll long seed) {
        Random random = new Random(seed);
        Sarma model = anyModel(random);
        Design design = anyDesign(random);
        int n = design.size();
        RealMatrix root = new CholeskyDecomposition(covariance(model, design.period(), n)).getL();
        LeastSquares regression = design.regression(model.order().constant());
        double[][] whitened = Stream.of(regression.columns())
                .map(column -> {
                    RealVector vector = MatrixUtils.createRealVector(column);
                    MatrixUtils.solveLowerTriangularSystem(root, vector);
                    return vector.toArray();
                })
                .toArray(double[][]::new);
        int count = regression.regressors();
        double left = new LeastSquares(whitened[count], List.of(whitened).subList(0, count)).scale();
        double expected = 2
                * n
                * Math.log(left * regression.scale() / design.withoutConstant().scale());
        for (int t = 0; t < n; t++) {
            expected += 2 * Math.log(root.getEntry(t, t));
        }
        assertThat(deviance(design, model, Form.EXACT, new double[model.terms().length]))
                .isCloseTo(expected, within(1e-6));
    }

    @Property(tries = 100, seed = "2")
    void theGradientIsTheSlope(@ForAll long seed, @ForAll Form form) {
        Random random = new Random(seed);
        Sarma model = anyModel(random);
        Design design = anyDesign(random);
        double[] gradient = new double[model.terms().length];
        deviance(design, model, form, gradient);
        for (int i = 0; i < gradient.length; i++) {
            double rise = deviance(design, moved(model, i, 1e-5), form, gradient.clone())
                    - deviance(design, moved(model, i, -1e-5), form, gradient.clone());
            assertThat(gradient[i]).isCloseTo(rise / 2e-5, within(1e-4 * (1 + Math.abs(gradient[i]))));
        }
    }

    @Property(tries = 40, seed = "3")
    void forecastVariancesAreThoseOfTheConditionalDistribution(@ForAll long seed) {
        Random random = new Random(seed);
        Sarma model = anyModel(random);
        int period = random.nextInt(2, 8);
        Differences differences = new Differences(random.nextInt(3), random.nextInt(2), period);
        int seen = random.nextInt(60);
        int horizon = random.nextInt(1, 30);
        SchurRecursion recursion = SchurRecursion.of(model.arPolynomial(period), model.maPolynomial(period));
        for (int t = 0; t < seen; t++) {
            recursion.advance();
        }
        double[] variances = new double[horizon];
        recursion.forecastVariances(model.arPolynomial(period), differences.polynomial(), variances);

        RealMatrix root = new CholeskyDecomposition(covariance(model, period, seen + horizon)).getL();
        double[] expected = new double[horizon];
        for (int step = 0; step < horizon; step++) {
            double[] weights = Arrays.copyOfRange(root.getColumn(seen + step), seen, seen + horizon);
            LagPolynomials.divide(weights, differences.polynomial());
            Arrays.setAll(expected, h -> expected[h] + weights[h] * weights[h]);
        }
        assertThat(variances).containsExactly(expected, within(1e-8 * expected[horizon - 1]));
    }

    @Property(tries = 50, seed = "4")
    void theFastKernelsAgreeWithThePlainOnes(@ForAll long seed) {
        Random random = new Random(seed);
        int stride = random.nextInt(1, 4);
        int count = random.nextInt(1, 60);
        double[] covariances = random.doubles(random.nextInt(1, 7), -0.2, 0.2).toArray();
        covariances[0] = 1.3;
        double[] fast = random.doubles(count + 6L * stride).toArray();
        double[] plain = fast.clone();
        WhiteningKernels.forwards(covariances, stride, fast, 0, count);
        WhiteningKernels.plainForwards(covariances, stride, plain, 0, count);
        assertThat(Arrays.copyOf(fast, count)).containsExactly(Arrays.copyOf(plain, count), within(1e-12));

        double[] fastSlopes = Arrays.copyOf(random.doubles(count).toArray(), fast.length);
        double[] plainSlopes = fastSlopes.clone();
        double[] fastSums = new double[covariances.length];
        double[] plainSums = new double[covariances.length];
        WhiteningKernels.backwards(covariances, stride, plain, fastSlopes, 0, count, fastSums);
        WhiteningKernels.plainBackwards(covariances, stride, plain, plainSlopes, 0, count, plainSums);
        assertThat(fastSlopes).containsExactly(plainSlopes, within(1e-12));
        assertThat(fastSums).containsExactly(plainSums, within(1e-12));
    }

    private static double deviance(Design design, Sarma model, Form form, double[] gradient) {
        return new SarmaLikelihood(design, model.order(), form).at(model.terms(), gradient);
    }

    private static Sarma moved(Sarma model, int term, double step) {
        double[] terms = model.terms().clone();
        terms[term] += step;
        return new Sarma(model.order(), terms);
    }

    private static Sarma anyModel(Random random) {
        SarmaOrder order = new SarmaOrder(
                random.nextInt(4), random.nextInt(7), random.nextInt(4), random.nextInt(3), random.nextBoolean());
        return new Sarma(order, random.doubles(order.terms(), -0.8, 0.8).toArray()).withRootsBeyond(1.1);
    }

    private static Design anyDesign(Random random) {
        int n = random.nextInt(20, 150);
        List<double[]> regressors = Stream.generate(() -> random.doubles(n).toArray())
                .limit(random.nextInt(3))
                .toList();
        return Design.of(random.doubles(n).toArray(), regressors, new Differences(0, 0, random.nextInt(2, 13)));
    }

    /** From the sums of products of psi weights. */
    private static RealMatrix covariance(Sarma model, int period, int n) {
        double[] psi = Arrays.copyOf(model.maPolynomial(period), PSI_WEIGHTS);
        LagPolynomials.divide(psi, model.arPolynomial(period));
        RealMatrix covariance = MatrixUtils.createRealMatrix(n, n);
        for (int lag = 0; lag < n; lag++) {
            double sum = 0;
            for (int k = lag; k < psi.length; k++) {
                sum += psi[k] * psi[k - lag];
            }
            for (int t = lag; t < n; t++) {
                covariance.setEntry(t, t - lag, sum);
                covariance.setEntry(t - lag, t, sum);
            }
        }
        return covariance;
    }
}
