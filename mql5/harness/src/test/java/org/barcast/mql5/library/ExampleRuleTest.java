package org.barcast.mql5.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.barcast.mql5.Bars;
import org.barcast.mql5.Instrument;
import org.barcast.mql5.Mode;
import org.barcast.mql5.Order;
import org.barcast.mql5.Position;
import org.barcast.mql5.Program;
import org.barcast.mql5.Setup;
import org.barcast.mql5.Terminal;
import org.barcast.mql5.Timeframe;
import org.barcast.spec.MarketData;
import org.barcast.tape.Tape;
import org.barcast.testing.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The Expert Advisor's trading rule, fed chosen forecasts from a tape. */
class ExampleRuleTest {
    private static final long MAGIC = 5590;
    /** Like an index future: a tick of 5 that is worth 1, a spread of 5 and whole lots. */
    private static final Instrument FUTURE =
            Instrument.FOREX.withTick(5, 0).withSpread(5).withVolumes(1, 50, 1);

    private static final double PRICE = 100_000;
    private static final long A_MONDAY = 1_709_510_400;
    private static final int DAY = 86_400;
    private static final int REQUOTE = 10_004;
    private static final int MARKET_CLOSED = 10_018;

    /** On a flat market, with one forecast move for each bar. */
    private static Setup forecasting(Instrument rules, double deviation, double... moves) {
        return forecasting(Timeframe.H1, 3600, List.of(), rules, deviation, moves);
    }

    private static Setup forecasting(
            Timeframe timeframe, int seconds, List<Double> reach, Instrument rules, double deviation, double... moves) {
        double[] closes =
                DoubleStream.generate(() -> PRICE).limit(moves.length + 1L).toArray();
        long[] times = LongStream.range(0, closes.length)
                .map(bar -> A_MONDAY + bar * seconds)
                .toArray();
        Bars chart = Bars.of("EURUSD", timeframe, MarketData.ofCloses(closes).withTimes(times))
                .with(rules);
        double[] means = Arrays.stream(moves).map(move -> PRICE + move).toArray();
        double[] deviations = Arrays.stream(moves).map(move -> deviation).toArray();
        List<double[]> columns = new ArrayList<>(List.of(means, means, means, means, deviations, deviations));
        if (!reach.isEmpty()) {
            // Each level lies as many deviations away as ten times its probability.
            IntFunction<double[]> levels = side -> Arrays.stream(moves)
                    .flatMap(move -> reach.stream().mapToDouble(p -> PRICE + side * 10 * p * deviation))
                    .toArray();
            columns.addAll(List.of(deviations, levels.apply(1), levels.apply(-1)));
        }
        Tape tape = new Tape(
                chart.symbol(),
                seconds,
                Expert.DEFAULTS.withHorizon(1).withTickSize(rules.tickSize()).withReach(reach),
                Arrays.copyOfRange(chart.times(), 1, closes.length),
                Arrays.copyOf(closes, moves.length),
                columns);
        return TapeTest.onTape(Expert.PLAIN.on(chart), Expert.bytes(tape))
                .startAt(1)
                .mode(Mode.TESTER)
                .balance(1_000_000)
                .input("InpHorizon", 1)
                .input("InpTrade", true)
                .input("InpRiskPercent", 0.1);
    }

    private static List<Order> orders(Setup setup) {
        try (Terminal terminal = setup.start()) {
            assertThat(terminal.toEnd().orders()).allMatch(Order::accepted);
            return terminal.orders();
        }
    }

    @Test
    void tradesOnlyWhenTurnedOnAndTheMoveExceedsSpreadAndMargin() {
        assertThat(orders(forecasting(FUTURE, 101, 15, -15, 0))).isEmpty();
        assertThat(orders(forecasting(FUTURE, 101, 15.5).input("InpTrade", false)))
                .isEmpty();
        assertThat(orders(forecasting(FUTURE, 101, 15.5)))
                .extracting(Order::buy)
                .containsExactly(true);
        assertThat(orders(forecasting(FUTURE, 101, -15.5)))
                .extracting(Order::buy)
                .containsExactly(false);
    }

    /** Turning the rule on in mid-bar brings a forecast that knows nothing of the move since the last close. */
    @ParameterizedTest
    @CsvSource({"0, -100, 0", "0, 100, 0", "-20, -100, 0", "100, 90, 0", "-100, -90, 0", "100, -50, 1", "-100, 50, 1"})
    void aPriceThatHasMovedSinceTheCloseIsNoSignal(double forecast, double moved, int orders) {
        try (Terminal terminal = forecasting(FUTURE, 101, forecast).start()) {
            assertThat(terminal.tick(PRICE + moved).orders())
                    .hasSize(orders)
                    .allMatch(order -> order.buy() == forecast > 0);
        }
    }

    @ParameterizedTest
    @CsvSource({
        // 202 below the bid is 99798, so 99795; from the ask that is 42 ticks, and 1000 / 42 is 23.8 lots.
        "100, 101, 0, 99795, 23",
        "-100, 101, 0, 100210, 23",
        "100, 400, 0, 99200, 6",
        "100, 101, 503, 99495, 9",
        "-100, 101, 503, 100510, 9",
        "100, 0.1, 0, 99995, 50"
    })
    void stopAndSizeFollowTheVolatilityAndTheSymbolsRules(
            double move, double deviation, int stopsLevel, double stop, double volume) {
        assertThat(orders(forecasting(FUTURE.withStopsLevel(stopsLevel), deviation, move)))
                .singleElement()
                .extracting(Order::stopLoss, Order::volume, Order::magic)
                .containsExactly(stop, volume, MAGIC);
    }

    /** The 90% levels lie 909 from the bid. A short's stop allows for the spread of 5. */
    @ParameterizedTest
    @CsvSource({"100, 0.1, 99090, 5", "-100, 0.1, 100915, 5", "100, 0, 99795, 23"})
    void takesItsStopFromReachIfAsked(double move, double chance, double stop, double volume) {
        assertThat(orders(forecasting(Timeframe.H1, 3600, Expert.REACH, FUTURE, 101, move)
                        .input("InpShowReach", chance == 0)
                        .input("InpStopChance", chance)))
                .singleElement()
                .extracting(Order::stopLoss, Order::volume)
                .containsExactly(stop, volume);
    }

    @ParameterizedTest
    @CsvSource({"0.1, 1, holds no reach", "10, 1, got 10 and 1", "-0.1, 1, got -0.1 and 1", "0.1, 2, got 0.1 and 2"})
    void doesNotStartIfItCannotTakeItsStopFromReach(double chance, int bars, String reason) {
        try (Terminal terminal = forecasting(FUTURE, 101, 100)
                .input("InpStopChance", chance)
                .input("InpStopBars", bars)
                .start()) {
            assertThat(terminal.initResult()).isNotZero();
            assertThat(terminal.prints()).singleElement().asString().contains(reason);
        }
    }

    /** An upgrade keeps the files that a user has edited. */
    @Test
    void theReleasedRuleAndDisplayRunBesideTodaysExpert() throws IOException {
        String source = Files.readString(Project.path("mql5/Experts/Barcast/Barcast.mq5"))
                .replaceAll(
                        "\"(Display|ExampleRule).mqh\"",
                        "<../harness/src/test/resources/release-1.0.0/Experts/Barcast/$1.mqh>");
        try (Terminal terminal = TapeTest.onTape(Expert.quick(Program.ofText("KeptFiles", source)), TapeTest.FILE)
                .input("InpTrade", true)
                .start()) {
            assertThat(terminal.nextBar().comment()).contains("reading the tape");
            assertThat(terminal.reinit(Map.of("InpStopChance", 0.1)).prints())
                    .singleElement()
                    .asString()
                    .contains("takes no stop from reach");
        }
    }

    @Test
    void roundsDownToAFractionalVolumeStep() {
        assertThat(orders(forecasting(FUTURE.withVolumes(0.1, 50, 0.1), 400, 100)))
                .extracting(Order::volume)
                .containsExactly(6.2);
    }

    @Test
    void skipsATradeThatTheSmallestVolumeMakesTooRisky() {
        try (Terminal terminal = forecasting(FUTURE, 3000, 100).start()) {
            assertThat(terminal.toEnd().orders()).isEmpty();
            assertThat(terminal.prints()).singleElement().asString().contains("skips a trade");
        }
    }

    @ParameterizedTest
    @CsvSource({"3599, 1", "3600, 0"})
    void tradesOnlyWhileTheQuoteLiesInTheBarForecast(int seconds, int orders) {
        try (Terminal terminal = forecasting(FUTURE, 101, 100).start()) {
            assertThat(terminal.historyLagsBy(Duration.ofSeconds(seconds))
                            .tick()
                            .orders())
                    .hasSize(orders);
        }
    }

    @ParameterizedTest
    @EnumSource
    void holdsReversesAndClosesInEachFillingMode(Instrument.Filling filling) {
        assertThat(orders(forecasting(FUTURE.withFilling(filling), 101, 100, 100, -100, 0)))
                .extracting(order -> (order.buy() ? "buy" : "sell") + (order.position() == 0 ? "" : " to close"))
                .containsExactly("buy", "sell to close", "sell", "buy to close");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void leavesOtherPositionsAlone(boolean netting) {
        Setup setup = forecasting(FUTURE, 101, -100, 100, 0);
        try (Terminal terminal = (netting ? setup.netting() : setup).start()) {
            List<Position> others = terminal.openPosition(true, 3, 0).positions();
            assertThat(terminal.toEnd().positions()).isEqualTo(others);
            assertThat(terminal.orders()).hasSize(netting ? 0 : 4);
        }
    }

    @Test
    void reportsARefusedOrderAndRefusesBadInputs() {
        assertThat(forecasting(FUTURE, 101, 100).forbidTrading().run())
                .singleElement()
                .asString()
                .contains("order was refused");
        assertThat(forecasting(FUTURE, 101, 100).input("InpMagic", 0).run())
                .singleElement()
                .asString()
                .contains("cannot trade");
        assertThat(forecasting(FUTURE, 101, 100)
                        .input("InpVolatility", "BARCAST_VOLATILITY_NONE")
                        .run())
                .singleElement()
                .asString()
                .contains("cannot trade");
    }

    /** A live chart has ticks to retry on. A test on open prices has none. */
    @ParameterizedTest
    @CsvSource({"LIVE, true", "TESTER, true", "TESTER, false"})
    void tradesADailyChartWhoseQuotesStartBeforeTrading(Mode mode, boolean ticks) {
        Setup setup = forecasting(Timeframe.D1, DAY, List.of(), FUTURE, 101, 100, -100, 0)
                .mode(mode)
                .tradingOpensAt(Duration.ofMinutes(5));
        try (Terminal terminal = (ticks ? setup.ticksInsideBars() : setup).start()) {
            assertThat(terminal.toEnd().orders())
                    .filteredOn(Order::accepted)
                    .extracting(order -> (order.time() - A_MONDAY) / DAY + (order.buy() ? " buy" : " sell"))
                    .containsExactly("1 buy", "2 sell", "2 sell");
            assertThat(terminal.prints()).as("one line for each bar").hasSize(3);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {REQUOTE, MARKET_CLOSED, 10_020, 10_021, 10_024})
    void triesAgainAtTheNextQuoteAndWorksTheStopOutAfresh(int refusal) {
        try (Terminal terminal = forecasting(FUTURE, 101, 100).mode(Mode.LIVE).start()) {
            assertThat(terminal.refuseOrders(1, refusal).tick().timer().orders())
                    .hasSize(1);
            assertThat(terminal.tick(PRICE + 20).tick().positions())
                    .extracting(Position::stopLoss)
                    .containsExactly(99_815.0);
            assertThat(terminal.orders()).hasSize(2);
        }
    }

    @Test
    void dropsARequotedOrderOnceThePriceHasUsedUpTheForecast() {
        try (Terminal terminal = forecasting(FUTURE, 101, 100).start()) {
            assertThat(terminal.refuseOrders(1, REQUOTE)
                            .tick()
                            .tick(PRICE + 90)
                            .tick(PRICE)
                            .orders())
                    .hasSize(1);
        }
    }

    /** After placed, an error, a time-out or a lost connection the order may yet be filled. No money will not pass. */
    @ParameterizedTest
    @ValueSource(ints = {10_008, 10_011, 10_012, 10_031, 10_019})
    void neverRepeatsAnOrderWhoseFateIsUnknownOrFinal(int code) {
        try (Terminal terminal = forecasting(FUTURE, 101, 100).start()) {
            assertThat(terminal.refuseOrders(1, code).tick().tick().timer().orders())
                    .hasSize(1);
        }
    }

    @Test
    void asksAClosedMarketOnceAMinuteAndStopsWithTheBar() {
        try (Terminal terminal = forecasting(FUTURE, 101, 100).mode(Mode.LIVE).start()) {
            terminal.refuseOrders(10_000, MARKET_CLOSED);
            for (int second = 0; second < 4000; second += 5) {
                terminal.tick().historyLagsBy(Duration.ofSeconds(5));
            }
            assertThat(terminal.orders()).hasSizeBetween(60, 70).allMatch(order -> order.time() < A_MONDAY + 2 * 3600);
        }
    }

    @Test
    void aUsersRuleWithOnlyInitAndActStillRuns() throws IOException {
        String source = Files.readString(Project.path("mql5/Experts/Barcast/Barcast.mq5"))
                .replace("\"Display.mqh\"", "<../Experts/Barcast/Display.mqh>")
                .replace("#include \"ExampleRule.mqh\"", """
                        class CExampleRule
                          {
                        public:
                           bool Init(const long magic, const int margin, const double stop, const double risk) { return true; }
                           void Act(const SBarcastForecast &forecast) const { Print("acted"); }
                          };
                        """);
        try (Terminal terminal = TapeTest.onTape(Expert.quick(Program.ofText("OwnRule", source)), TapeTest.FILE)
                .mode(Mode.TESTER)
                .ticksInsideBars()
                .input("InpTrade", true)
                .start()) {
            assertThat(terminal.nextBars(2).prints()).containsExactly("acted", "acted");
        }
    }
}
