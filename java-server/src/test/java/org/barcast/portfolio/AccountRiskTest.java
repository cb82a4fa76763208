package org.barcast.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.barcast.portfolio.Walks.ALWAYS;
import static org.barcast.portfolio.Walks.DEVIATION;
import static org.barcast.portfolio.Walks.WEEK;
import static org.barcast.portfolio.Walks.bars;
import static org.barcast.portfolio.Walks.mix;
import static org.barcast.portfolio.Walks.walk;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.barcast.engine.Engine;
import org.barcast.protocol.Reply;
import org.barcast.protocol.Request;
import org.barcast.result.RiskResult;
import org.barcast.series.SimulatedBars;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.PortfolioSettings;
import org.barcast.spec.Position;
import org.barcast.spec.Refit;
import org.barcast.spec.VolatilitySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds an account's risk to closed forms. */
class AccountRiskTest {
    private static final Engine ENGINE = new Engine();
    private static final PortfolioSettings SETTINGS =
            PortfolioSettings.defaults().withRefit(Refit.WEEK);
    private static final int NOW = 30 * WEEK + 50;
    private static final MarketData FIRST = bars(walk(1), ALWAYS, NOW);
    private static final MarketData SECOND = bars(mix(0.6, walk(1), 0.8, walk(2)), ALWAYS, NOW);
    private static final MarketData THIRD = bars(walk(3), ALWAYS, NOW);

    @ParameterizedTest
    @ValueSource(ints = {1, 24, 2000})
    void gaussianWalksGetTheNormalDistributionsFigures(int horizon) {
        double deviation = DEVIATION * Math.sqrt(horizon * (100 * 100 + 50 * 50 - 2 * 0.6 * 100 * 50));
        Reply.Portfolio reply = ask(
                SETTINGS.withHorizon(horizon).withLossLimit(1.6449 * deviation),
                Position.of("a", 100, FIRST),
                Position.of("b", -50, SECOND));
        RiskResult risk = reply.risk();

        assertThat(reply.correlation()[0][1]).isCloseTo(0.6, within(0.06));
        assertThat(risk.stdDev()).isCloseTo(deviation, withinPercentage(6));
        assertThat(risk.valueAtRisk()[0]).isCloseTo(1.6449 * deviation, withinPercentage(8));
        assertThat(risk.valueAtRisk()[1]).isCloseTo(2.3263 * deviation, withinPercentage(8));
        assertThat(risk.expectedShortfall()[0]).isCloseTo(2.0627 * deviation, withinPercentage(8));
        assertThat(risk.expectedShortfall()[1]).isCloseTo(2.6652 * deviation, withinPercentage(10));
        assertThat(risk.limitChance()).isCloseTo(0.1, within(0.03));
        assertThat(risk.contributions()[0]).isCloseTo(100 * (100 - 0.6 * 50) / 6500, within(0.05));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 24})
    void onePositionAgreesWithItsOwnForecast(int horizon) {
        MarketData bars = SimulatedBars.hourly(5060, 3);
        double close = bars.closes()[bars.size() - 1];
        Reply.Forecast own = ENGINE.forecast(Request.Forecast.of(
                bars,
                ForecastSettings.defaults()
                        .withVolatility(VolatilitySpec.of(VolatilitySpec.AUTO))
                        .withRefit(Refit.WEEK)
                        .withHorizon(horizon)
                        .withReach(List.of(0.9))));
        long fits = ENGINE.cacheStatus().misses();
        double toStop = 1000 * (1 - own.reach().low()[horizon - 1] / close);
        RiskResult risk = ask(SETTINGS.withHorizon(horizon).withLossLimit(toStop), Position.of("a", 1000, bars))
                .risk();
        double deviation = 1000 * own.volatility().priceStdDev()[horizon - 1] / close;

        assertThat(risk.stdDev()).isCloseTo(deviation, withinPercentage(3));
        assertThat(risk.valueAtRisk()[0]).isCloseTo(1.6449 * deviation, withinPercentage(5));
        // These bars have only nine prices each, so their lows miss some touches.
        assertThat(risk.limitChance()).isBetween(0.09, 0.15);
        assertThat(risk.contributions()[0]).isCloseTo(1, within(1e-12));
        assertThat(ENGINE.cacheStatus().misses())
                .as("the forecast's fit is shared")
                .isLessThanOrEqualTo(fits + 1);
    }

    @Test
    void positionsInOneSymbolNet() {
        PortfolioSettings settings = SETTINGS.withHorizon(24).withLossLimit(1e-9);
        RiskResult hedged = ask(
                        settings,
                        Position.of("a", 0.1, FIRST),
                        Position.of("b", 0.2, FIRST),
                        Position.of("c", -0.3, FIRST))
                .risk();
        assertThat(hedged)
                .usingRecursiveComparison()
                .isEqualTo(new RiskResult(new double[2], new double[2], new double[3], 0.0, 0));

        Reply.Portfolio partly = ask(settings, Position.of("a", 300, FIRST), Position.of("a", -100, FIRST));
        assertThat(partly.risk().valueAtRisk())
                .isEqualTo(ask(settings, Position.of("a", 200, FIRST)).risk().valueAtRisk());
        assertThat(partly.risk().contributions()).containsExactly(new double[] {1.5, -0.5}, within(1e-12));
        assertThat(partly.correlation()).isDeepEqualTo(new double[][] {{1, 1}, {1, 1}});
    }

    /** Each leg's volatility moves by itself, which no correlation can undo. */
    @Test
    void aTriangleOfCurrenciesHasNoRisk() {
        double[] euro = walk(4, hour -> 1.5 + Math.sin(hour / 90.0));
        double[] pound = walk(5, hour -> 1.5 + Math.cos(hour / 50.0));
        PortfolioSettings settings = SETTINGS.withHorizon(24).withLossLimit(1.0);
        RiskResult risk = ask(
                        settings,
                        Position.of("EURUSD", 1e5, bars(euro, ALWAYS, NOW)),
                        Position.of("GBPUSD", -1e5, bars(pound, ALWAYS, NOW)),
                        Position.of("EURGBP", -1e5, bars(mix(1, euro, -1, pound), ALWAYS, NOW)))
                .risk();

        assertThat(risk.expectedShortfall()[1]).isLessThan(1e-6);
        assertThat(risk.limitChance()).isZero();
    }

    @Test
    void anyAccountsFiguresAreInOrderAndScaleWithIt() {
        Random random = new Random(1);
        List<MarketData> symbols = List.of(FIRST, SECOND, THIRD, FIRST);
        for (int round = 0; round < 20; round++) {
            Position[] account = symbols.stream()
                    .map(bars -> Position.of("any", 1e4 * random.nextGaussian(), bars))
                    .map(position -> position.withPlanned(position.exposure()))
                    .toArray(Position[]::new);
            PortfolioSettings settings =
                    SETTINGS.withHorizon(1 + random.nextInt(100)).withLevels(List.of(0.6, 0.95, 0.99, 0.999_999_9));
            Reply.Portfolio reply = ask(settings, account);
            RiskResult risk = reply.risk();

            assertThat(Arrays.stream(risk.contributions()).sum()).isCloseTo(1, within(1e-9));
            assertThat(risk.valueAtRisk()).isSorted().doesNotHaveDuplicates();
            assertThat(IntStream.range(0, 4)).allMatch(i -> risk.expectedShortfall()[i] > risk.valueAtRisk()[i]);
            assertThat(reply.planned().valueAtRisk()[1]).isCloseTo(2 * risk.valueAtRisk()[1], withinPercentage(1e-9));
            assertThat(ask(settings.withLossLimit(risk.valueAtRisk()[2]), account)
                            .risk()
                            .limitChance())
                    .isCloseTo(0.02, within(1e-9));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -5})
    void aLimitThatIsReachedIsCertain(double limit) {
        for (double exposure : new double[] {0, 100}) {
            assertThat(ask(SETTINGS.withLossLimit(limit), Position.of("a", exposure, FIRST))
                            .risk()
                            .limitChance())
                    .isEqualTo(1);
        }
    }

    @Test
    void aBuyerCannotLoseMoreThanThePositionButASellerCan() {
        MarketData wild = bars(walk(6, hour -> 20), ALWAYS, NOW);
        PortfolioSettings settings = SETTINGS.withHorizon(3000);

        assertThat(ask(settings, Position.of("a", 100, wild)).risk().expectedShortfall()[1])
                .isBetween(85.0, 100.0);
        assertThat(ask(settings, Position.of("a", -100, wild)).risk().valueAtRisk()[0])
                .isGreaterThan(300);
    }

    @Test
    void correlationsFollowTheBarsSinceTheFit() {
        double[] turned = walk(1);
        for (int hour = 30 * WEEK; hour < turned.length; hour++) {
            turned[hour] = 2 * turned[30 * WEEK - 1] - turned[hour];
        }
        // The newest 50 bars have 0.35 of the weights 1 - (39/40)^50 and 1 - (199/200)^50.
        assertThat(ask(SETTINGS, Position.of("a", 1, FIRST), Position.of("b", 1, bars(turned, ALWAYS, NOW)))
                        .correlation()[0][1])
                .isCloseTo(1 - 2 * 0.329, within(0.15));
    }

    @Test
    void aPegThatBrokeIsNotJudgedByItsCalm() {
        int broke = NOW - 400;
        MarketData bars = bars(walk(7, hour -> hour < broke ? 0.01 : hour == broke ? 30 : 1), ALWAYS, NOW);

        assertThat(ask(SETTINGS, Position.of("a", 1, bars)).risk().valueAtRisk()[0])
                .isCloseTo(1.6449 * DEVIATION, withinPercentage(30));
    }

    @Test
    void aBadTickAndAFrozenFeedChangeLittle() {
        double[] closes = FIRST.closes().clone();
        closes[NOW - 300] *= 10;
        closes[NOW - 20] = 0;
        Arrays.fill(closes, 2000, 2200, closes[1999]);
        MarketData bad = MarketData.ofCloses(closes).withTimes(FIRST.times());
        Position other = Position.of("b", -50, SECOND);
        Reply.Portfolio reply = ask(SETTINGS, Position.of("a", 100, bad), other);

        assertThat(reply.risk().expectedShortfall()[1])
                .isCloseTo(
                        ask(SETTINGS, Position.of("a", 100, FIRST), other)
                                .risk()
                                .expectedShortfall()[1],
                        withinPercentage(5));
        assertThat(reply.warnings())
                .isNotEmpty()
                .allMatch(warning -> warning.message().startsWith("a: "));
    }

    @Test
    void aPriceThatNeverMovesAddsNoRisk() {
        Position still = Position.of("still", 100, bars(walk(1, hour -> 0), ALWAYS, NOW));
        Position moving = Position.of("a", 100, FIRST);
        Reply.Portfolio reply = ask(SETTINGS, still, moving);

        assertThat(ask(SETTINGS, still).risk().valueAtRisk()).containsOnly(0);
        assertThat(reply.risk().valueAtRisk()[0])
                .isCloseTo(ask(SETTINGS, moving).risk().valueAtRisk()[0], withinPercentage(1));
        assertThat(reply.correlation()[0]).containsExactly(1, 0);
    }

    private static Reply.Portfolio ask(PortfolioSettings settings, Position... positions) {
        return ENGINE.portfolio(Request.Portfolio.of(List.of(positions), settings));
    }
}
