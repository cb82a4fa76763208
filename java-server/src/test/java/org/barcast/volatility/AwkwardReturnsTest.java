package org.barcast.volatility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.barcast.volatility.Examples.assertClose;
import static org.barcast.volatility.Examples.catalogue;
import static org.barcast.volatility.Examples.clustered;
import static org.barcast.volatility.Examples.estimate;
import static org.barcast.volatility.Examples.find;
import static org.barcast.volatility.Examples.known;
import static org.barcast.volatility.Examples.run;
import static org.barcast.volatility.Examples.times;
import static org.barcast.volatility.Examples.warnings;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.barcast.result.Estimate;
import org.barcast.result.Warning;
import org.barcast.series.ReturnSeries;
import org.barcast.series.VolatilityFilter;
import org.barcast.series.VolatilityFit;
import org.barcast.spec.BarcastException;
import org.barcast.spec.DistributionKind;
import org.barcast.spec.ErrorCode;
import org.barcast.spec.MarketData;
import org.barcast.spec.VolatilitySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The inputs on which other forecasters are known to fail, for every process. */
class AwkwardReturnsTest {
    private static final String PROCESSES = "org.barcast.volatility.ProcessModel#names";

    @ParameterizedTest
    @MethodSource(PROCESSES)
    void aConstantSeriesIsContinuedWithAWarning(String model) {
        for (double drift : new double[] {0, 0.1}) {
            VolatilityFit fit = estimate(
                    model, DoubleStream.generate(() -> drift).limit(300).toArray());
            assertThat(warnings(fit)).containsExactly(Warning.Code.DEGENERATE_SERIES);
            assertThat(find(fit, "mu").value()).isCloseTo(drift, within(1e-12));
            assertWithin(fit.forecast(5), 0, 1e-18);
        }
    }

    @ParameterizedTest
    @MethodSource(PROCESSES)
    void anExactLineOfPricesHasNextToNoVariance(String model) {
        double[] returns = ReturnSeries.of(MarketData.ofCloses(
                        IntStream.range(0, 300).mapToDouble(t -> 100 + 0.01 * t).toArray()))
                .returns();
        assertWithin(estimate(model, returns).forecast(5), 0, Math.pow(returns[0] / 10, 2));
    }

    @ParameterizedTest
    @MethodSource(PROCESSES)
    void flatRunsWithAStepKeepAPositiveVariance(String model) {
        double[] returns = new double[400];
        returns[200] = 1;
        VolatilityFit fit = estimate(model, returns);
        assertThat(warnings(fit)).contains(Warning.Code.MANY_ZERO_RETURNS);
        assertWithin(fit.forecast(5), 1e-7, 1);
    }

    @ParameterizedTest
    @MethodSource(PROCESSES)
    void manyZeroReturnsDoNotCollapseTheVariance(String model) {
        Random random = new Random(1);
        double[] returns = Arrays.stream(clustered(600, 1))
                .map(r -> random.nextDouble() < 0.8 ? 0 : r)
                .toArray();
        Arrays.fill(returns, 560, 600, 0);
        for (DistributionKind distribution : DistributionKind.values()) {
            VolatilityFit fit = run(VolatilitySpec.of(model).withDistribution(distribution), returns);
            assertThat(warnings(fit)).contains(Warning.Code.MANY_ZERO_RETURNS);
            assertWithin(fit.forecast(2), 1e-5, 10);
        }
    }

    @ParameterizedTest
    @MethodSource(PROCESSES)
    void aShortSeriesIsFittedOrToldTheMinimum(String model) {
        BarcastException refusal = catchThrowableOfType(BarcastException.class, () -> estimate(model, clustered(3, 1)));
        assertThat(refusal.code()).isEqualTo(ErrorCode.TOO_FEW_BARS);
        int minimum = Integer.parseInt(refusal.getMessage().replaceAll(".* at least (\\d+) bars; got 3", "$1"));
        assertThatThrownBy(() -> estimate(model, clustered(minimum - 1, 1)))
                .hasMessageContaining("at least " + minimum);
        VolatilityFit fit = estimate(model, clustered(minimum, 1));
        assertWithin(fit.forecast(5), 0.05, 20);
        assertThat(warnings(fit).contains(Warning.Code.SHORT_HISTORY)).isEqualTo(!model.equals("constant"));
    }

    @ParameterizedTest
    @MethodSource(PROCESSES)
    void oneBadPriceLeavesTheForecastNearTheData(String model) {
        double clean = estimate(model, clustered(1000, 2)).forecast(1)[0];
        for (int at : new int[] {0, 500}) {
            double[] returns = clustered(1000, 2);
            returns[at] = 1e6;
            returns[at + 1] = -1e6;
            VolatilityFit fit = estimate(model, returns);
            assertThat(warnings(fit)).contains(Warning.Code.OUTLIER);
            assertWithin(fit.forecast(1), clean / 1.5, clean * 1.5);
        }
    }

    @ParameterizedTest
    @MethodSource(PROCESSES)
    void aCrashInTheNewestBarIsNotPlayedDown(String model) {
        double[] returns = clustered(1000, 2);
        returns[999] = -300;
        VolatilityFit fit = estimate(model, returns);
        assertThat(warnings(fit)).contains(Warning.Code.OUTLIER);
        assertWithin(fit.forecast(1), 50, 1e6);
    }

    @ParameterizedTest
    @MethodSource(PROCESSES)
    void aNewBarMovesTheForecastButNoEarlierVariance(String model) {
        double[] returns = clustered(400, 3);
        VolatilitySpec spec = known(model);
        VolatilityFit fit = run(spec, returns);
        VolatilityFilter filter = fit.filter();
        filter.update(ReturnSeries.of(-9), 0);
        assertThat(filter.next(0) > 2 * fit.forecast(1)[0]).isEqualTo(!model.equals("constant"));
        // Swapping the last two keeps the least-squares mean, and so the backcast.
        double[] swapped = returns.clone();
        swapped[398] = returns[399];
        swapped[399] = returns[398];
        assertClose(Arrays.copyOf(run(spec, swapped).fitted(), 399), Arrays.copyOf(fit.fitted(), 399), 1e-12);
    }

    @Test
    void aPeakOnALimitLiesExactlyOnItAndIsFlagged() {
        double[] alternating = clustered(600, 4);
        Arrays.setAll(alternating, t -> alternating[t] * (t % 2 == 0 ? 3 : 1));
        VolatilityFit fit = estimate("arch", alternating);
        assertThat(find(fit, "alpha[1]").value()).isZero();
        assertThat(fit.summary().estimates()).extracting(Estimate::onLimit).containsExactly(false, false, true);
        assertThat(warnings(fit)).containsExactly(Warning.Code.PARAMETER_ON_LIMIT);

        double[] growing = clustered(600, 4);
        Arrays.setAll(growing, t -> growing[t] * Math.exp(t / 150.0));
        fit = estimate("garch", growing);
        assertThat(find(fit, "alpha[1]").value() + find(fit, "beta[1]").value()).isCloseTo(1, within(1e-14));
        assertThat(find(fit, "beta[1]").onLimit()).isTrue();
    }

    /** Short windows of noise now and then end calmer than they began, and GARCH takes that for a law. */
    @Test
    void aFitWhoseVarianceWouldVanishSaysSo() {
        int vanished = 0;
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed);
            VolatilityFit fit = estimate(
                    "garch",
                    DoubleStream.generate(random::nextGaussian).limit(60).toArray());
            ReturnSeries later = ReturnSeries.of(
                    DoubleStream.generate(random::nextGaussian).limit(500).toArray());
            VolatilityFilter filter = fit.filter();
            IntStream.range(0, later.size()).forEach(t -> filter.update(later, t));
            boolean warned = fit.warnings().stream()
                    .anyMatch(warning -> warning.message().contains("fades"));
            if (filter.next(0) < 0.05 || filter.next(0) > 0.5) {
                assertThat(warned).as("seed " + seed).isEqualTo(filter.next(0) < 0.05);
            }
            vanished += filter.next(0) < 0.05 ? 1 : 0;
        }
        assertThat(vanished).isPositive();
    }

    @Property(tries = 400, seed = "1")
    void anyReturnsGiveAPositiveFiniteForecastOrANamedError(@ForAll long seed) {
        Random random = new Random(seed);
        List<VolatilitySpec> specs = catalogue().toList();
        VolatilitySpec spec = specs.get(random.nextInt(specs.size()));
        double[] returns = awkward(random);
        VolatilityFit fit;
        try {
            fit = random.nextInt(5) == 0 ? run(spec, returns) : estimate(spec, returns);
        } catch (BarcastException refusal) {
            assertThat(refusal.code()).isEqualTo(ErrorCode.TOO_FEW_BARS);
            assertThat(returns.length).isLessThan(102);
            return;
        }
        assertWithin(fit.forecast(3), 0, Double.MAX_VALUE);
        assertWithin(fit.fitted(), 0, Double.MAX_VALUE);
        assertThat(fit.summary().logLikelihood()).isFinite();
        assertThat(warnings(fit).contains(Warning.Code.NOT_CONVERGED))
                .isEqualTo(!fit.summary().converged());
        for (Estimate estimate : fit.summary().estimates()) {
            assertThat(estimate.value()).isFinite();
            assertThat(Objects.requireNonNullElse(estimate.stdError(), 1.0))
                    .isPositive()
                    .isFinite();
            assertThat(Objects.requireNonNullElse(estimate.pValue(), 1.0)).isBetween(0.0, 1.0);
        }
    }

    @Test
    void returnsThatCannotBeSquaredAreRefusedByName() {
        assertThatThrownBy(() -> estimate("garch", times(1e200, clustered(100, 1))))
                .hasMessageContaining("this large");
        assertThatThrownBy(() -> estimate("garch", times(1e-200, clustered(100, 1))))
                .hasMessageContaining("this small");
        double[] returns = clustered(100, 1);
        returns[7] = Double.NaN;
        assertThatThrownBy(() -> estimate("garch", returns)).hasMessageStartingWith("returns[7]");
    }

    private static double[] awkward(Random random) {
        int kind = random.nextInt(8);
        double scale = Math.pow(10, random.nextInt(13) - 6);
        double[] returns = new double[random.nextInt(400)];
        Arrays.setAll(returns, t -> {
            double z = random.nextGaussian();
            return scale
                    * switch (kind) {
                        case 0 -> z / random.nextGaussian();
                        case 1 -> Math.rint(z / 3);
                        case 2 -> t % 2 == 0 ? 1 : -1;
                        case 3 -> z * Math.exp(t / 25.0);
                        case 4 -> z * Math.exp(-t / 25.0);
                        case 5 -> t < returns.length / 2 ? z : 0;
                        case 6 -> 1000 + t + z / 100;
                        default -> z;
                    };
        });
        return returns;
    }

    private static void assertWithin(double[] variances, double above, double below) {
        assertThat(Arrays.stream(variances)).isNotEmpty().allMatch(variance -> variance > above && variance < below);
    }
}
