package org.barcast.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.barcast.protocol.Reply;
import org.barcast.protocol.Request;
import org.barcast.result.PriceResult;
import org.barcast.result.Warning;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.PriceSpec;
import org.barcast.spec.Refit;
import org.barcast.spec.SmoothingSpec;
import org.barcast.spec.VolatilitySpec;
import org.barcast.testing.Coverage;
import org.barcast.testing.MadeUpBars;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The default models on markets that fool a textbook fit. Each must come out right for 19 of 20 seeds. */
class HardMarketsTest {
    private static final ForecastSettings DEFAULTS = ForecastSettings.defaults()
            .withPrice(PriceSpec.of(ArimaSpec.defaults()))
            .withVolatility(VolatilitySpec.of(VolatilitySpec.AUTO));
    private static final int SEEDS = Integer.getInteger("barcast.seeds", 20);

    private final Engine engine = new Engine();

    @Test
    void aFundThatLostNearlyEverythingIsForecastNearItsLastClose() {
        nearlyAlways(seed -> staysNearTheLastClose(MadeUpBars.walk(2200, bar -> 6, bar -> -0.5, seed), 20));
    }

    @Test
    void soIsACoinThatCollapsedThirtyBarsAgo() {
        double[] falls = {-60, -140, -280, -545, -200};
        nearlyAlways(seed -> {
            MarketData bars =
                    MadeUpBars.walk(400, bar -> 5, bar -> bar >= 365 && bar < 370 ? falls[bar - 365] : 0, seed);
            Reply.Forecast reply = forecast(bars, DEFAULTS);
            return staysNearTheLastClose(bars, 10) && reply.price().mean()[0] == last(bars) && deviation(reply) < 20;
        });
    }

    @ParameterizedTest
    @CsvSource({"697, 700, 100", "697, 700, 0.01", "600, 660, 100", "990, 996, 10", "0, 700, 2", "0, 990, 0.1"})
    void barsInAnotherUnitLeaveTheBandAsItWas(int from, int to, double factor) {
        nearlyAlways(seed -> {
            MarketData bars = MadeUpBars.scaled(MadeUpBars.walk(1000, 1.5, seed), from, to, factor);
            Reply.Forecast reply = forecast(bars, DEFAULTS);
            return staysNearTheLastClose(bars, 20) && bandIsNear(3, bars, reply) && warns(reply, Warning.Code.OUTLIER);
        });
    }

    @Test
    void aWildMarketsBandStaysAboveZeroWithEveryPriceModel() {
        List<PriceSpec> models = List.of(
                PriceSpec.of(ArimaSpec.defaults()),
                PriceSpec.of(ArimaSpec.defaults().withRobust(false)),
                PriceSpec.of(SmoothingSpec.defaults()));
        for (long seed = 0; seed < SEEDS; seed++) {
            for (PriceSpec model : models) {
                PriceResult price = forecast(
                                MadeUpBars.walk(300, 8, seed),
                                DEFAULTS.withPrice(model).withHorizon(60))
                        .price();
                assertThat(Arrays.stream(price.lower())).allMatch(lower -> lower > 0);
            }
        }
    }

    @Test
    void aTextbookForecastBelowZeroIsWarnedOf() {
        double[] falling = IntStream.range(0, 60)
                .mapToDouble(bar -> 61 - bar + 0.1 * (bar % 3))
                .toArray();
        ForecastSettings bare = DEFAULTS.withVolatility(null).withHorizon(10);
        Reply.Forecast reply = forecast(MarketData.ofCloses(falling), bare);
        assertThat(reply.price().mean()[9]).isNegative();
        assertThat(reply.warnings()).anyMatch(warning -> warning.message().contains("below zero"));
    }

    /** A synthetic index creeps one way, and one bar in twenty spikes the other. */
    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void theBandOfACreepWithRareSpikesHoldsFarAhead(int direction) {
        nearlyAlways(seed -> {
            Random random = new Random(seed);
            double[] closes = MadeUpBars.prices(IntStream.range(0, 6499)
                    .mapToDouble(bar -> direction
                            * (-0.006
                                    + 0.0005 * random.nextGaussian()
                                    + (random.nextDouble() < 0.055 ? 0.1 * random.nextExponential() : 0)))
                    .toArray());
            MarketData bars = MarketData.ofCloses(closes)
                    .withTimes(LongStream.range(0, 6500)
                            .map(bar -> 1_700_000_040 + 60 * bar)
                            .toArray());
            PriceResult rows = engine.walkForward(new Request.WalkForward(
                            bars, DEFAULTS.withHorizon(24).withRefit(Refit.NEVER), 5000))
                    .price();
            double coverage = Coverage.of(rows, closes, 5000, 24);
            return coverage >= 0.90 && coverage <= 0.99;
        });
    }

    @Test
    void anOldZeroLowOrNegativeCloseGivesAForecastAndAWarning() {
        nearlyAlways(seed -> {
            MarketData clean = MadeUpBars.walk(120, 1.5, seed);
            return List.of(MadeUpBars.withRange(clean, 10, clean.highs()[10], 0), MadeUpBars.withClose(clean, 10, -37))
                    .stream()
                    .allMatch(bars ->
                            staysNearTheLastClose(bars, 1) && warns(forecast(bars, DEFAULTS), Warning.Code.OUTLIER));
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aBrokenPegIsBelievedAtOnce(boolean ranges) {
        nearlyAlways(seed -> {
            MarketData bars = brokenPeg(999, seed);
            Reply.Forecast reply = forecast(ranges ? bars : bars.withRanges(null, null), DEFAULTS);
            return deviation(reply) >= 0.5 && staysNearTheLastClose(bars, 5);
        });
    }

    @Test
    void aMonthLaterAutoAndItsBandAreThoseOfTheNewMarket() {
        nearlyAlways(seed -> {
            MarketData bars = brokenPeg(970, seed);
            return bandIsNear(3, bars, forecast(bars, DEFAULTS));
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"garch", "figarch", "harch", "gjr"})
    void aMonthLaterTheBandFollowsANamedModelsOwnVariance(String model) {
        nearlyAlways(seed -> {
            MarketData bars = brokenPeg(970, seed);
            Reply.Forecast reply = forecast(bars, DEFAULTS.withVolatility(VolatilitySpec.of(model)));
            boolean follows = Math.abs(Math.log(deviation(reply) / 1.5)) < Math.log(1.25);
            return follows ? bandIsNear(3, bars, reply) : warns(reply, Warning.Code.OUTLIER);
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "garch"})
    void aFrozenFeedIsWarnedOfAndKeepsItsVariance(String model) {
        nearlyAlways(seed -> {
            MarketData bars = MadeUpBars.frozen(MadeUpBars.walk(1000, 1.5, seed), 960, 1000);
            Reply.Forecast reply = forecast(bars, DEFAULTS.withVolatility(VolatilitySpec.of(model)));
            return warns(reply, Warning.Code.FROZEN_FEED) && deviation(reply) > 1 && deviation(reply) < 2.25;
        });
    }

    /** Days of 0.05% until the bar that gaps by 15%, and of 1.5% from then on. */
    private static MarketData brokenPeg(int at, long seed) {
        return MadeUpBars.walk(1000, bar -> bar < at ? 0.05 : 1.5, bar -> bar == at ? -15 : 0, seed);
    }

    private static void nearlyAlways(LongPredicate isRight) {
        assertThat(LongStream.range(0, SEEDS).filter(isRight.negate()).boxed())
                .as("seeds with a wrong result")
                .hasSizeLessThanOrEqualTo(SEEDS / 20);
    }

    private boolean staysNearTheLastClose(MarketData bars, int horizon) {
        Reply.Forecast reply = forecast(bars, DEFAULTS.withHorizon(horizon));
        double[] mean = reply.price().mean();
        return IntStream.range(0, horizon)
                .allMatch(h -> mean[h] > 0
                        && Math.abs(mean[h] - last(bars)) <= reply.volatility().priceStdDev()[h]);
    }

    /** Whether both sides of the first band lie within a factor of 1.5 of this many percent. */
    private static boolean bandIsNear(double percent, MarketData bars, Reply.Forecast reply) {
        double above = 100 * (reply.price().upper()[0] / last(bars) - 1);
        double below = 100 * (1 - reply.price().lower()[0] / last(bars));
        return Math.min(above, below) > percent / 1.5 && Math.max(above, below) < percent * 1.5;
    }

    private static boolean warns(Reply.Forecast reply, Warning.Code code) {
        return reply.warnings().stream().anyMatch(warning -> warning.code() == code);
    }

    private static double deviation(Reply.Forecast reply) {
        return Math.sqrt(reply.volatility().variance()[0]);
    }

    private static double last(MarketData bars) {
        return bars.closes()[bars.size() - 1];
    }

    private Reply.Forecast forecast(MarketData bars, ForecastSettings settings) {
        return engine.forecast(Request.Forecast.of(bars, settings));
    }
}
