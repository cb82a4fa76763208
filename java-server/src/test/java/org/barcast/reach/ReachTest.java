package org.barcast.reach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.barcast.engine.Engine;
import org.barcast.protocol.Reply;
import org.barcast.protocol.Request;
import org.barcast.result.ReachResult;
import org.barcast.result.Warning;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.PriceSpec;
import org.barcast.spec.VolatilitySpec;
import org.barcast.testing.MadeUpBars;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReachTest {
    private static final ForecastSettings REACH = ForecastSettings.defaults()
            .withVolatility(VolatilitySpec.of(VolatilitySpec.AUTO))
            .withReach(List.of(0.5, 0.95))
            .withHorizon(12);

    /** R's {@code qnorm((1 + p) / 2)}: the quantiles of a standard Brownian motion's maximum. */
    private static final double[] BROWNIAN = {0.6744898, 1.959964};

    /** A walk of n steps falls short of that maximum by this many deviations of a step (Siegmund, 1979). */
    private static final double SHORTFALL = 0.5826;

    private static final double STEP = 1 / Math.sqrt(12);

    private final Engine engine = new Engine();

    @ParameterizedTest
    @ValueSource(strings = {"constant", "garch", "auto"})
    void aRandomWalkReachesAsFarAsTheReflectionPrincipleSays(String model) {
        MarketData bars = MadeUpBars.walk(20_000, 1, 1);
        ReachResult reach = forecast(bars, REACH.withWindow(20_000).withVolatility(VolatilitySpec.of(model)))
                .reach();
        for (int ahead : new int[] {1, 4, 12}) {
            for (int i = 0; i < 2; i++) {
                double expected = BROWNIAN[i] * Math.sqrt(ahead) - SHORTFALL * STEP;
                assertThat(percent(reach.high()[2 * (ahead - 1) + i], bars)).isCloseTo(expected, withinPercentage(6));
                assertThat(-percent(reach.low()[2 * (ahead - 1) + i], bars)).isCloseTo(expected, withinPercentage(6));
            }
            assertThat(100 * reach.trueRange()[ahead - 1] / last(bars))
                    .isCloseTo(Math.sqrt(8 / Math.PI) - 2 * SHORTFALL * STEP, withinPercentage(6));
        }
    }

    @Test
    void withoutHighsAndLowsItIsThatOfTheClosesWithAWarning() {
        MarketData bars = MadeUpBars.walk(5000, 1, 2).withRanges(null, null);
        Reply.Forecast reply = forecast(bars, REACH.withVolatility(VolatilitySpec.of("constant")));
        assertThat(percent(reply.reach().high()[1], bars)).isCloseTo(1.6449, withinPercentage(4));
        assertThat(reply.warnings()).extracting(Warning::code).containsExactly(Warning.Code.NO_RANGES);
    }

    @Property(tries = 80, seed = "1")
    void levelsAreOrderedWidenAndDependOnNothingElseThatIsAsked(@ForAll long seed) {
        Random random = new Random(seed);
        double deviation = Math.exp(2 - 7 * random.nextDouble());
        int count = 21 + random.nextInt(1 << random.nextInt(12));
        int jump = random.nextInt(2 * count);
        MarketData walk = MadeUpBars.walk(
                count, bar -> random.nextInt(8) * deviation / 4, bar -> bar == jump ? 40 * deviation : 0, seed);
        MarketData bars = random.nextBoolean() ? walk : walk.withRanges(null, null);
        List<Double> probabilities = List.of(1e-9, 0.1, 0.5, 0.51, 0.9, 0.999, 1 - 1e-12);
        int width = probabilities.size();
        ReachResult all =
                forecast(bars, REACH.withReach(probabilities).withHorizon(70)).reach();
        for (int at = 0; at < all.high().length; at++) {
            assertThat(all.high()[at]).isGreaterThanOrEqualTo(at % width == 0 ? last(bars) : all.high()[at - 1]);
            assertThat(all.low()[at])
                    .isPositive()
                    .isLessThanOrEqualTo(at % width == 0 ? last(bars) : all.low()[at - 1]);
            assertThat(all.high()[at]).isGreaterThanOrEqualTo(at < width ? 0 : all.high()[at - width]);
            assertThat(all.low()[at]).isLessThanOrEqualTo(at < width ? last(bars) : all.low()[at - width]);
        }
        ReachResult few = forecast(bars, REACH.withReach(List.of(0.9, 0.5)).withHorizon(3))
                .reach();
        assertThat(few.high()).endsWith(all.high()[2 * width + 4], all.high()[2 * width + 2]);
        assertThat(all.trueRange()).startsWith(few.trueRange());
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "garch"})
    void askingForItChangesNoOtherNumber(String model) {
        MarketData bars = MadeUpBars.walk(800, 1, 3);
        ForecastSettings both =
                REACH.withVolatility(VolatilitySpec.of(model)).withPrice(PriceSpec.of(ArimaSpec.defaults()));
        assertThat(forecast(bars, both))
                .usingRecursiveComparison()
                .ignoringFields("reach")
                .isEqualTo(new Engine().forecast(Request.Forecast.of(bars, both.withReach(List.of()))));
    }

    /** Each market now moves by 1.5% a bar, whose 95% level lies 2.7% away and whose true range is 1.9%. */
    @ParameterizedTest
    @ValueSource(longs = {0, 1, 2, 3, 4})
    void hardMarketsGetSaneLevels(long seed) {
        MarketData clean = MadeUpBars.walk(1000, 1.5, seed);
        MarketData unpegged = MadeUpBars.walk(1000, bar -> bar < 970 ? 0.05 : 1.5, bar -> bar == 970 ? -15 : 0, seed);
        for (MarketData bars : List.of(
                unpegged,
                MadeUpBars.scaled(clean, 697, 700, 100),
                MadeUpBars.scaled(clean, 0, 990, 2),
                MadeUpBars.withClose(clean, 980, -37),
                MadeUpBars.withRange(clean, 995, clean.highs()[995], 0),
                MadeUpBars.frozen(clean, 950, 990),
                MadeUpBars.walk(1000, bar -> 1.5, bar -> bar >= 800 && bar < 804 ? -250 : 0, seed))) {
            ReachResult reach = forecast(bars, REACH).reach();
            assertThat(percent(reach.high()[1], bars)).isBetween(1.8, 5.4);
            assertThat(100 * reach.trueRange()[0] / last(bars)).isBetween(1.2, 3.8);
        }
        assertThat(percent(
                        forecast(unpegged, REACH.withVolatility(VolatilitySpec.of("garch")))
                                .reach()
                                .high()[1],
                        unpegged))
                .isBetween(1.8, 5.4);
    }

    @Test
    void aMarketThatSpikesOnlyUpwardsHasItsOwnLevelsOnEachSide() {
        Random random = new Random(4);
        MarketData bars = MarketData.ofCloses(MadeUpBars.prices(IntStream.range(0, 5000)
                .mapToDouble(bar -> -0.006 + (random.nextDouble() < 0.055 ? 0.1 * random.nextExponential() : 0))
                .toArray()));
        ReachResult reach = forecast(bars, REACH.withVolatility(VolatilitySpec.of("constant")))
                .reach();
        assertThat(-percent(reach.low()[23], bars)).isCloseTo(12 * 0.006, withinPercentage(25));
        assertThat(percent(reach.high()[23], bars)).isBetween(0.15, 0.35);
    }

    @Test
    void aPriceThatNeverMovesReachesNowhere() {
        double[] closes = new double[200];
        Arrays.fill(closes, 5);
        ReachResult reach = forecast(MarketData.ofCloses(closes), REACH).reach();
        assertThat(reach.high()[23] - reach.low()[23]).isBetween(0.0, 1e-9);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1, -0.5, 95, Double.NaN})
    void aBadProbabilityIsNamed(double probability) {
        assertThatThrownBy(() -> REACH.withReach(List.of(0.5, probability)))
                .hasMessageContainingAll("reach", "got " + probability);
    }

    @Test
    void whatItLacksIsNamed() {
        MarketData bars = MadeUpBars.walk(100, 1, 5);
        assertThatThrownBy(
                        () -> forecast(bars, REACH.withVolatility(null).withPrice(PriceSpec.of(ArimaSpec.defaults()))))
                .hasMessageContaining("reach needs a volatility model");
        assertThatThrownBy(() -> forecast(MarketData.ofReturns(bars.closes()), REACH))
                .hasMessageContainingAll("reach", "needs closes");
        assertThatThrownBy(() -> REACH.withReach(Collections.nCopies(17, 0.5)))
                .hasMessageContainingAll("reach", "at most 16");
    }

    private static double percent(double level, MarketData bars) {
        return 100 * Math.log(level / last(bars));
    }

    private static double last(MarketData bars) {
        return bars.closes()[bars.size() - 1];
    }

    private Reply.Forecast forecast(MarketData bars, ForecastSettings settings) {
        return engine.forecast(Request.Forecast.of(bars, settings));
    }
}
