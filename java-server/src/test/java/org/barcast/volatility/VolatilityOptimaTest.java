package org.barcast.volatility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.barcast.volatility.Examples.draw;
import static org.barcast.volatility.Examples.estimate;
import static org.barcast.volatility.Examples.given;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.barcast.series.VolatilityFit;
import org.barcast.spec.DistributionKind;
import org.barcast.spec.MarketData;
import org.barcast.spec.MeanKind;
import org.barcast.spec.ProcessOptions;
import org.barcast.spec.VolatilitySpec;
import org.barcast.testing.RealData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Likelihoods whose highest peak lies beside a lower one. The heights come from slow searches: for FIGARCH, climbs from
 * 24 starts across phi, d and beta; for kinks, a fit at each of 122 values of the mean, refined by a compass search.
 */
class VolatilityOptimaTest {
    private static final VolatilitySpec LONG_MEMORY = given(
            spec("figarch", DistributionKind.T, MeanKind.CONSTANT), "mu 0 omega 0.1 phi 0.05 d 0.25 beta 0.05 nu 4");
    private static final VolatilitySpec WILD = given(
            spec("tarch", DistributionKind.T, MeanKind.CONSTANT),
            "mu 0 omega 0.1 alpha[1] 0.3 gamma[1] 0.05 beta[1] 0.65 nu 3");

    @ParameterizedTest
    @CsvSource({
        "T, 55, -891.5450",
        "T, 102, -843.9858",
        "T, 134, -953.7857",
        "NORMAL, 31, -1150.7433",
        "NORMAL, 124, -1026.2313"
    })
    void figarchFindsTheHigherEndOfItsRidge(DistributionKind distribution, long seed, double height) {
        assertReaches(
                estimate(spec("figarch", distribution, MeanKind.CONSTANT), draw(LONG_MEMORY, 1000, seed)), height);
    }

    @ParameterizedTest
    @CsvSource({
        "CONSTANT, 46, -890.2929",
        "CONSTANT, 81, -1107.5719",
        "CONSTANT, 123, -1267.9982",
        "AR, 64, -806.4817",
        "AR, 140, -968.7880"
    })
    void powerOneCrossesTheKinksInItsMean(MeanKind mean, long seed, double height) {
        assertReaches(estimate(spec("tarch", DistributionKind.NORMAL, mean), draw(WILD, 1000, seed)), height);
    }

    @Test
    void noOtherMuIsLikelier() {
        for (double power : new double[] {0.5, 1}) {
            VolatilitySpec spec = VolatilitySpec.of("gjr")
                    .withProcess(ProcessOptions.defaults().withPower(power));
            for (int seed = 1; seed <= 8; seed++) {
                double[] returns = draw(WILD, 400, seed);
                VolatilityFit fit = estimate(spec, returns);
                VolatilitySpec found = spec.withParams(Examples.found(fit));
                double mu = Examples.find(fit, "mu").value();
                double highestKink = Arrays.stream(returns)
                        .filter(kink -> Math.abs(kink - mu) < 0.1)
                        .map(kink -> Examples.run(Examples.with(found, "mu " + kink), returns)
                                .summary()
                                .logLikelihood())
                        .max()
                        .orElseThrow();
                assertThat(fit.summary().logLikelihood())
                        .as("power %s, seed %d", power, seed)
                        .isGreaterThan(highestKink - 0.002);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "figarch, T, CONSTANT, GBPJPY_H1, 5000, 4960, 3573.2062",
        "figarch, SKEWT, CONSTANT, GBPJPY_H1, 1000, 349, 1033.3479",
        "figarch, T, CONSTANT, BTCUSD_H1, 2000, 10127, -1221.5017",
        "figarch, NORMAL, ZERO, XAUUSD_H4, 1000, 2495, -442.8415",
        "tarch, NORMAL, CONSTANT, WIN_M15, 5000, 5282, -2809.1071"
    })
    void realWindows(
            String model,
            DistributionKind distribution,
            MeanKind mean,
            String file,
            int count,
            int barsAgo,
            double height) {
        assertReaches(
                estimate(
                        spec(model, distribution, mean),
                        returns(RealData.bars(file).values(), count, barsAgo)),
                height);
    }

    @Test
    void tarchOnHourlyUs2000() {
        MarketData bars = RealData.export("panel/US2000_M15");
        long[] times = Objects.requireNonNull(bars.times());
        double[] closes = bars.values();
        double[] hourly = IntStream.range(0, times.length)
                .filter(t -> t == times.length - 1 || times[t + 1] / 3600 != times[t] / 3600)
                .mapToDouble(t -> closes[t])
                .toArray();
        assertReaches(estimate("tarch", returns(hourly, 4999, 0)), -441.8349);
    }

    private static void assertReaches(VolatilityFit fit, double height) {
        assertThat(fit.summary().logLikelihood()).isCloseTo(height, within(0.002));
        assertThat(fit.summary().converged()).isTrue();
    }

    private static VolatilitySpec spec(String model, DistributionKind distribution, MeanKind mean) {
        return VolatilitySpec.of(model).withDistribution(distribution).withMean(mean);
    }

    private static double[] returns(double[] closes, int count, int barsAgo) {
        int end = closes.length - barsAgo;
        return IntStream.range(end - count, end)
                .mapToDouble(t -> 100 * Math.log(closes[t] / closes[t - 1]))
                .toArray();
    }
}
