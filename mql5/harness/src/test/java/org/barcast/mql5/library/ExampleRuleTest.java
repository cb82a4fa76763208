package org.barcast.mql5.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.barcast.mql5.Bars;
import org.barcast.mql5.Instrument;
import org.barcast.mql5.Mode;
import org.barcast.mql5.Order;
import org.barcast.mql5.Position;
import org.barcast.mql5.Setup;
import org.barcast.mql5.Terminal;
import org.barcast.tape.Tape;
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

    /** On a flat market, with one forecast move for each bar. */
    private static Setup forecasting(Instrument rules, double deviation, double... moves) {
        double[] closes =
                DoubleStream.generate(() -> PRICE).limit(moves.length + 1L).toArray();
        Bars chart = Bars.ofCloses(closes).with(rules);
        double[] means = Arrays.stream(moves).map(move -> PRICE + move).toArray();
        double[] deviations = Arrays.stream(moves).map(move -> deviation).toArray();
        Tape tape = new Tape(
                chart.symbol(),
                3600,
                Expert.DEFAULTS.withHorizon(1).withTickSize(rules.tickSize()),
                Arrays.copyOfRange(chart.times(), 1, closes.length),
                Arrays.copyOf(closes, moves.length),
                List.of(means, means, means, means, deviations, deviations));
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
}
