package org.barcast.volatility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.barcast.volatility.Examples.clustered;
import static org.barcast.volatility.Examples.draw;
import static org.barcast.volatility.Examples.estimate;
import static org.barcast.volatility.Examples.find;
import static org.barcast.volatility.Examples.given;
import static org.barcast.volatility.Examples.known;
import static org.barcast.volatility.Examples.run;
import static org.barcast.volatility.Examples.with;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.barcast.numerics.Vectors;
import org.barcast.series.ReturnSeries;
import org.barcast.series.VolatilityFilter;
import org.barcast.series.VolatilityFit;
import org.barcast.spec.DistributionKind;
import org.barcast.spec.ForecastMethod;
import org.barcast.spec.MarketData;
import org.barcast.spec.MeanKind;
import org.barcast.spec.VolatilitySpec;
import org.barcast.testing.RealData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The variance of EGARCH, APARCH and EWMA neither explodes nor vanishes. */
class StabilityTest {
    private static final List<String> MODELS = List.of("egarch", "aparch", "ewma");
    private static final VolatilitySpec FAT_TAILED =
            with(known("garch").withDistribution(DistributionKind.T), "nu 3.5");

    /** Unbounded, the mean of these paths is decided by the wildest of them. */
    @Test
    void egarchWithFatTailsForecastsAlikeFromEverySeed() {
        VolatilitySpec spec = given(
                VolatilitySpec.of("egarch").withDistribution(DistributionKind.T),
                "mu 0 omega 0.1 alpha[1] 0.6 gamma[1] 0 beta[1] 0.8 nu 2.8");
        double[] returns = clustered(500, 1);
        double[] first = run(spec, returns).forecast(50);
        assertThat(Arrays.stream(first)).allMatch(variance -> variance > 0.5 && variance < 3);
        for (int seed = 2; seed < 6; seed++) {
            Examples.assertClose(run(spec.withSeed(seed), returns).forecast(50), first, 0.3);
        }
    }

    /** The textbook recursion would give e to the power of 56. */
    @Test
    void aCrashRaisesEgarchToAboutItsOwnSquareAndThenFades() {
        double[] returns = clustered(700, 2);
        VolatilityFilter filter = run(known("egarch"), returns).filter();
        filter.update(ReturnSeries.of(-200), 0);
        assertThat(filter.next(0)).isBetween(30_000.0, 50_000.0);
        IntStream.range(0, 50).forEach(t -> filter.update(ReturnSeries.of(returns), t));
        assertThat(filter.next(0)).isBetween(0.3, 3.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"egarch", "aparch", "ewma"})
    void aMarketThatStandsStillKeepsSomeVariance(String model) {
        VolatilityFilter filter = estimate(model, clustered(700, 2)).filter();
        IntStream.range(0, 5000).forEach(t -> filter.update(ReturnSeries.of(0), 0));
        assertThat(filter.next(0)).isBetween(0.01, 1.0);
    }

    @Test
    void aMarketThatCalmsDownIsFollowedAllTheWay() {
        double[] returns = clustered(700, 2);
        VolatilityFilter filter = run(known("ewma"), returns).filter();
        ReturnSeries calm = ReturnSeries.of(
                Arrays.stream(returns).map(value -> 0.03 + value / 100).toArray());
        IntStream.range(0, 700).forEach(t -> filter.update(calm, t));
        assertThat(filter.next(0)).isBetween(0.3e-4, 3e-4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"egarch", "aparch"})
    void aTrendInTheWindowIsNotCarriedOn(String model) {
        int refitted = 0;
        for (int seed = 1; seed <= 6; seed++) {
            Random random = new Random(seed);
            double[] returns = IntStream.range(0, 300)
                    .mapToDouble(t -> random.nextGaussian() * Math.exp((t - 300) / 150.0))
                    .toArray();
            VolatilityFit fit = estimate(VolatilitySpec.of(model).withPaths(50), returns);
            assertThat(fit.forecast(500)[499]).as("seed " + seed).isBetween(0.1, 4.0);
            refitted += wasRefitted(fit) ? 1 : 0;
        }
        assertThat(refitted).isPositive();
    }

    /** As in stock indices, a rise lowers this variance. Only the tighter limits would forbid that. */
    @Test
    void aStrongLeverageEffectIsKeptWhereItIsStable() {
        VolatilitySpec truth = with(known("egarch"), "omega 0 alpha[1] 0.1 gamma[1] -0.17 beta[1] 0.97");
        VolatilityFit fit = estimate(truth, draw(truth, 4000, 1));
        assertThat(fit.warnings()).isEmpty();
        assertThat(find(fit, "alpha[1]").value() + find(fit, "gamma[1]").value())
                .isCloseTo(-0.07, within(0.04));
    }

    @Property(tries = 120, seed = "1")
    void shortFatTailedWindowsGiveBelievableForecasts(@ForAll long seed) {
        Random random = new Random(seed);
        int window = 80 + random.nextInt(400);
        assertBelievable(anySpec(random), draw(FAT_TAILED, window + 200, seed), window);
    }

    @Test
    void soDoRealWindows() {
        Random random = new Random(1);
        for (String file : RealData.BROKER_FILES) {
            double[] returns = ReturnSeries.of(
                            MarketData.ofCloses(RealData.bars(file).values()))
                    .returns();
            for (int window : new int[] {80, 150, 250, 300, 400, 600, 1000, 2000}) {
                int from = random.nextInt(returns.length - window - 200);
                assertBelievable(anySpec(random), Arrays.copyOfRange(returns, from, from + window + 200), window);
            }
        }
    }

    private static VolatilitySpec anySpec(Random random) {
        return VolatilitySpec.of(MODELS.get(random.nextInt(MODELS.size())))
                .withDistribution(DistributionKind.values()[random.nextInt(DistributionKind.values().length)])
                .withMean(MeanKind.values()[random.nextInt(MeanKind.values().length)])
                .withMethod(random.nextBoolean() ? ForecastMethod.SIMULATION : ForecastMethod.BOOTSTRAP)
                .withPaths(30);
    }

    /** Far ahead the forecast is near the window's variance or today's; over later bars it is near theirs. */
    private static void assertBelievable(VolatilitySpec spec, double[] returns, int window) {
        VolatilityFit fit = estimate(spec, Arrays.copyOf(returns, window));
        double usual = meanSquare(returns, 0, window);
        double[] far = fit.forecast(300);
        assertThat(far[299]).as("far, %s", spec).isBetween(Math.min(usual, far[0]) / 10, 10 * Math.max(usual, far[0]));
        VolatilityFilter filter = fit.filter();
        ReturnSeries series = ReturnSeries.of(returns);
        double logRatios = 0;
        for (int t = window; t < returns.length; t++) {
            logRatios += Math.log(filter.next(0) / meanSquare(returns, t - 50, t));
            filter.update(series, t);
        }
        assertThat(Math.exp(logRatios / (returns.length - window)))
                .as("later, %s", spec)
                .isBetween(0.1, 10.0);
    }

    private static boolean wasRefitted(VolatilityFit fit) {
        return fit.warnings().stream().anyMatch(warning -> warning.message().contains("tighter limits"));
    }

    private static double meanSquare(double[] returns, int from, int to) {
        return Vectors.dot(returns, from, returns, from, to - from) / (to - from);
    }
}
