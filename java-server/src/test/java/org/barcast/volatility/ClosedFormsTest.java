package org.barcast.volatility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.barcast.volatility.Examples.assertClose;
import static org.barcast.volatility.Examples.catalogue;
import static org.barcast.volatility.Examples.clustered;
import static org.barcast.volatility.Examples.draw;
import static org.barcast.volatility.Examples.estimate;
import static org.barcast.volatility.Examples.find;
import static org.barcast.volatility.Examples.given;
import static org.barcast.volatility.Examples.known;
import static org.barcast.volatility.Examples.run;
import static org.barcast.volatility.Examples.stdError;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barcast.numerics.Vectors;
import org.barcast.series.VolatilityFit;
import org.barcast.spec.Aggregation;
import org.barcast.spec.Backcast;
import org.barcast.spec.DistributionKind;
import org.barcast.spec.ForecastMethod;
import org.barcast.spec.ProcessOptions;
import org.barcast.spec.VolatilitySpec;
import org.barcast.volatility.distribution.Distribution;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClosedFormsTest {
    private static final ProcessOptions NONE = ProcessOptions.defaults();
    private static final double[] RETURNS = clustered(800, 2);

    /** At d = 0 the weights are (phi - beta) beta^(i-1), and the two start alike once the backcast has faded. */
    @Test
    void figarchWithoutLongMemoryIsGarch() {
        VolatilityFit figarch =
                run(given(VolatilitySpec.of("figarch"), "mu 0.01 omega 0.3 phi 0.45 d 0 beta 0.3"), RETURNS);
        VolatilityFit garch =
                run(given(VolatilitySpec.of("garch"), "mu 0.01 omega 0.3 alpha[1] 0.15 beta[1] 0.3"), RETURNS);
        assertClose(Arrays.copyOfRange(figarch.fitted(), 30, 800), Arrays.copyOfRange(garch.fitted(), 30, 800), 1e-12);
        assertClose(figarch.forecast(50), garch.forecast(50), 1e-12);
    }

    @ParameterizedTest
    @EnumSource(Aggregation.class)
    void harchWithLagOneIsArch(Aggregation aggregation) {
        VolatilityFit harch = run(
                VolatilitySpec.of("harch").withProcess(NONE.withLags(List.of(1)).withAggregation(aggregation)),
                RETURNS);
        VolatilityFit arch = estimate("arch", RETURNS);
        assertThat(harch.summary().logLikelihood()).isCloseTo(arch.summary().logLikelihood(), within(1e-8));
        assertClose(harch.forecast(20), arch.forecast(20), 1e-5);
    }

    /** A rise weighs alpha (1 - gamma)^delta and a fall alpha (1 + gamma)^delta. The backcasts differ, and fade. */
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1, 2, 3})
    void aparchIsGjrAtItsPower(double delta) {
        double ofRise = 0.1 * Math.pow(0.7, delta);
        double ofFall = 0.1 * Math.pow(1.3, delta);
        VolatilityFit aparch = run(
                given(
                        VolatilitySpec.of("aparch"),
                        "mu 0.01 omega 0.2 alpha[1] 0.1 gamma[1] 0.3 beta[1] 0.7 delta " + delta),
                RETURNS);
        VolatilityFit gjr = run(
                given(
                        VolatilitySpec.of("gjr")
                                .withProcess(NONE.withPower(delta))
                                .withMethod(ForecastMethod.SIMULATION),
                        "mu 0.01 omega 0.2 beta[1] 0.7 alpha[1] " + ofRise + " gamma[1] " + (ofFall - ofRise)),
                RETURNS);
        assertClose(Arrays.copyOfRange(aparch.fitted(), 100, 800), Arrays.copyOfRange(gjr.fitted(), 100, 800), 1e-12);
        assertClose(aparch.forecast(5), gjr.forecast(5), 1e-12);
    }

    @Test
    void ewmaForecastsItsAverageForEveryBar() {
        VolatilitySpec spec = given(VolatilitySpec.of("ewma").withBackcast(Backcast.SAMPLE), "mu 0 lam 0.5");
        VolatilityFit fit = run(spec, new double[] {1, -3, 2, -2});
        assertClose(fit.fitted(), new double[] {4.5, 2.75, 5.875, 4.9375}, 1e-12);
        assertClose(fit.forecast(3), new double[] {4.46875, 4.46875, 4.46875}, 1e-12);
    }

    @Test
    void harchOfReturnsSquaresTheSum() {
        VolatilitySpec spec =
                VolatilitySpec.of("harch").withProcess(NONE.withLags(List.of(3)).withAggregation(Aggregation.RETURNS));
        double[] variance = run(given(spec, "mu 0 omega 1 alpha[3] 0.6"), new double[] {5, 1, 2, -4})
                .forecast(2);
        assertClose(variance, new double[] {1 + 0.6 * 1 / 3, 1 + 0.6 * (4 + 1.2) / 3}, 1e-12);
    }

    @Test
    void garchRevertsGeometricallyToItsUsualVariance() {
        double[] variance = run(known("garch"), RETURNS).forecast(500);
        double usual = 0.07 / 0.06;
        double[] expected = IntStream.range(0, 500)
                .mapToDouble(h -> usual + Math.pow(0.94, h) * (variance[0] - usual))
                .toArray();
        assertClose(variance, expected, 1e-12);
    }

    @Test
    void constantVarianceHasTheTextbookEstimatesAndErrors() {
        int n = RETURNS.length;
        double mean = Arrays.stream(RETURNS).average().orElseThrow();
        double variance = Arrays.stream(RETURNS).map(r -> Math.pow(r - mean, 2)).sum() / n;
        double fourth = Arrays.stream(RETURNS).map(r -> Math.pow(r - mean, 4)).sum() / n;
        double logLikelihood = -n * (Math.log(2 * Math.PI * variance) + 1) / 2;
        VolatilityFit fit = estimate("constant", RETURNS);
        assertClose(
                new double[] {
                    find(fit, "mu").value(),
                    find(fit, "sigma2").value(),
                    stdError(fit, "mu"),
                    stdError(fit, "sigma2"),
                    fit.summary().aic(),
                    fit.summary().bic()
                },
                new double[] {
                    mean,
                    variance,
                    Math.sqrt(variance / n),
                    Math.sqrt((fourth - variance * variance) / n),
                    4 - 2 * logLikelihood,
                    2 * Math.log(n) - 2 * logLikelihood
                },
                1e-9);
        double tail = new NormalDistribution().cumulativeProbability(-Math.abs(mean) / Math.sqrt(variance / n));
        assertThat(find(fit, "mu").pValue()).isCloseTo(2 * tail, within(1e-9));
    }

    static Stream<VolatilitySpec> analytic() {
        return catalogue().filter(spec -> !ProcessModel.of(spec).simulatesForecasts());
    }

    /** Each tolerance is some five Monte Carlo errors; the bootstrap also carries its pool's sampling error. */
    @ParameterizedTest
    @MethodSource("analytic")
    void randomPathsAgreeWithTheAnalyticForecast(VolatilitySpec spec) {
        double[] returns = draw(spec, 20_000, 3);
        double[] exact = run(spec, returns).forecast(5);
        VolatilitySpec many = spec.withPaths(20_000);
        assertClose(run(many.withMethod(ForecastMethod.SIMULATION), returns).forecast(5), exact, 0.025);
        assertClose(run(many.withMethod(ForecastMethod.BOOTSTRAP), returns).forecast(5), exact, 0.04);
    }

    /** With s' = omega + s (alpha |z| + beta), the mean of its square needs only E|z| and E z^2. */
    @Test
    void simulationAtPowerOneFeedsBackTheAbsoluteShock() {
        double[] variance = run(known("avgarch").withPaths(50_000), RETURNS).forecast(2);
        double s = Math.sqrt(variance[0]);
        double base = 0.07 + 0.84 * s;
        double expected = base * base + 2 * base * 0.1 * s * Math.sqrt(2 / Math.PI) + 0.01 * s * s;
        assertThat(variance[1]).isCloseTo(expected, withinPercentage(0.3));
    }

    @ParameterizedTest
    @CsvSource({"NORMAL, 0, 0", "T, 6, 0", "SKEWT, 7, -0.4", "SKEWT, 9, 0.6", "GED, 1.01, 0", "GED, 1.5, 0", "GED, 8, 0"
    })
    void densitiesAreStandardAndDrawsFollowThem(DistributionKind kind, double shape, double skew) {
        Distribution.Density density = Distribution.of(kind).at(new double[] {shape, skew});
        double[] moments = new double[3];
        double downside = 0;
        double belowHalf = 0;
        double step = 0.002;
        for (int i = -40_000; i < 40_000; i++) {
            double z = (i + 0.5) * step;
            double mass = Math.exp(density.logLikelihood(new double[] {z})) * step;
            Arrays.setAll(moments, k -> moments[k] + mass * Math.pow(z, k));
            downside += z < 0 ? mass * z * z : 0;
            belowHalf += z < 0.5 ? mass : 0;
        }
        assertThat(moments).containsExactly(new double[] {1, 0, 1}, within(1e-5));
        assertThat(density.downsideShare()).isCloseTo(downside, within(1e-5));
        SplittableRandom random = new SplittableRandom(1);
        double[] draws =
                DoubleStream.generate(() -> density.draw(random)).limit(100_000).toArray();
        assertThat(Vectors.dot(draws, draws) / draws.length).isCloseTo(1, within(0.03));
        assertThat(Arrays.stream(draws).filter(z -> z < 0.5).count() / 1e5).isCloseTo(belowHalf, within(0.006));
    }
}
