package org.barcast.mql5.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.barcast.engine.Engine;
import org.barcast.mql5.Mode;
import org.barcast.mql5.Program;
import org.barcast.mql5.Setup;
import org.barcast.mql5.Terminal;
import org.barcast.protocol.Reply;
import org.barcast.protocol.Request;
import org.barcast.result.PriceResult;
import org.barcast.spec.ArimaOrder;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.DiagnoseSettings;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.Parameter;
import org.barcast.spec.PriceSpec;
import org.barcast.spec.Proxy;
import org.barcast.spec.Refit;
import org.barcast.spec.VolatilitySpec;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The calls of CBarcast and the one-liners, against the real server. */
class ClientTest {
    private static final Program INDICATOR = Program.of("harness/src/test/resources/library/Indicator.mq5")
            .probing("Rows.mean", "Next.mean", "Walker.Progress()", "OneLiner", "EnumToString(Poller.Route())");

    @TempDir
    static Path common;

    private static TestServer server;
    private final Engine engine = new Engine();

    @BeforeAll
    static void startServer() {
        server = new TestServer(common);
    }

    @AfterAll
    static void stopServer() {
        server.close();
    }

    private static Setup driver() {
        return server.serve(Driver.setup());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void forecastsTheCallersArraysInEitherOrder(boolean asSeries) {
        try (Terminal terminal = driver().input("InpAsSeries", asSeries)
                .input("InpPreset", "history")
                .start()) {
            Reply expected = engine.forecast(new Request.Forecast(Driver.OWN, Expert.QUICK, Driver.NEXT_TIME, 7));
            assertThat(terminal.flag("Forecast()")).isTrue();
            Driver.assertHolds(terminal, "ResultJson()", expected);
            assertThat(terminal.reinit().flag("StartForecast()")).isTrue();
            assertThat(terminal.flag(Driver.POLL)).isFalse();
            Driver.assertHolds(terminal.await(() -> terminal.flag(Driver.COLLECT)), "ResultJson()", expected);
            assertThat(terminal.flag(Driver.COLLECT)).isFalse();
            assertThat(terminal.number("Result.last_close"))
                    .isEqualTo(Driver.OWN.values()[299]);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theBarAfterFridaysLastIsMondaysFirst(boolean asSeries) {
        long monday = Expert.CHART.times()[Expert.MONDAY];
        MarketData before = Expert.SIMULATED.slice(Expert.MONDAY - 300, Expert.MONDAY);
        Reply expected = engine.forecast(new Request.Forecast(before, Expert.QUICK, monday, 0));
        try (Terminal terminal =
                driver().startAt(Expert.MONDAY).input("InpAsSeries", asSeries).start()) {
            Driver.assertHolds(Driver.awaitPoll(terminal), "ResultJson()", expected);
            assertThat(terminal.flag("Forecast()")).isTrue();
            assertThat(terminal.integer("Result.time")).isEqualTo(monday);
            Driver.assertHolds(terminal, "ResultJson()", expected);
        }
    }

    /** A second true could be a second order. */
    @Test
    void anotherCallsFailureDoesNotMakePollRepeatItsBar() {
        try (Terminal terminal =
                driver().mode(Mode.TESTER).input("InpPreset", "returns too").start()) {
            assertThat(terminal.flag(Driver.POLL)).isTrue();
            assertThat(terminal.flag("ForecastSpoiled()")).isFalse();
            assertThat(terminal.historyLoading(true).flag(Driver.POLL)).isFalse();
            assertThat(terminal.historyLoading(false).flag(Driver.POLL)).isFalse();
            assertThat(terminal.nextBars(2).flag(Driver.POLL)).isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource({"false, AUTO", "true, AUTO", "false, FIGARCH", "true, FIGARCH", "false, HARCH", "true, HARCH"})
    void oneLinersGiveTheEnginesNumber(boolean asSeries, String volatility) {
        MarketData closes = MarketData.ofCloses(Driver.OWN.values());
        ForecastSettings defaults = ForecastSettings.defaults().withTickSize(0.00025);
        try (Terminal terminal = server.serve(Driver.PROGRAM.on(Expert.CHART.withTick(0.00025, 5)))
                .startAt(Expert.FIRST_BAR)
                .input("InpAsSeries", asSeries)
                .input("InpVolatility", "BARCAST_VOLATILITY_" + volatility)
                .start()) {
            double value = terminal.number("OneLiner()");
            if (!volatility.equals("AUTO")) {
                Reply.Forecast expected = engine.forecast(Request.Forecast.of(
                        closes, defaults.withVolatility(VolatilitySpec.of(volatility.toLowerCase(Locale.ROOT)))));
                assertThat(value)
                        .isEqualTo(Objects.requireNonNull(expected.volatility()).variance()[0]);
                return;
            }
            PriceResult price = Objects.requireNonNull(engine.forecast(Request.Forecast.of(
                            closes,
                            defaults.withPrice(PriceSpec.of(ArimaSpec.defaults().withRobust(true)))))
                    .price());
            ArimaOrder order = Objects.requireNonNull(price.summary().order());
            assertThat(value).isEqualTo(price.rounded()[0]);
            assertThat(terminal.prints())
                    .singleElement()
                    .asString()
                    .contains(
                            String.format(
                                    Locale.ROOT,
                                    "order (%d,%d,%d), AICc %.2f, SSE ",
                                    order.p(),
                                    order.d(),
                                    order.q(),
                                    price.summary().aicc()),
                            String.format(Locale.ROOT, "last price %.5f, forecast %.5f", closes.values()[299], value));
        }
    }

    @Test
    void aFailedOneLinerGivesNoPrice() {
        try (Terminal terminal = driver().input("InpBars", 12)
                .input("InpVolatility", "BARCAST_VOLATILITY_FIGARCH")
                .start()) {
            assertThat(terminal.number("OneLiner()")).isNaN();
            assertThat(terminal.reinit(Map.of(
                                    "InpVolatility", "BARCAST_VOLATILITY_AUTO", "InpRoute", "BARCAST_ROUTE_TAPE"))
                            .number("OneLiner()"))
                    .isNaN();
            assertThat(terminal.prints())
                    .satisfiesExactly(
                            line -> assertThat(line).contains("FIGARCHVariance failed", "at least"),
                            line -> assertThat(line).contains("AutoARIMA failed: The tape"));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"BAR", "DAY", "NEVER"})
    void walksForwardInPiecesWithProgress(Refit refit) {
        ForecastSettings settings = Expert.QUICK.withWindow(200).withRefit(refit);
        try (Terminal terminal = driver().input("InpWindow", 200)
                .input("InpRows", 50)
                .input("InpRefit", "BARCAST_REFIT_" + refit)
                .start()) {
            long before = server.status().requests().received();
            assertThat(terminal.flag("StartWalk()")).isTrue();
            List<Double> progress = new ArrayList<>(List.of(terminal.number(Driver.PROGRESS)));
            terminal.await(() -> terminal.flag(Driver.COLLECT) || !progress.add(terminal.number(Driver.PROGRESS)));
            assertThat(progress).isSorted().startsWith(0.0).allMatch(share -> share < 1);
            assertThat(terminal.number(Driver.PROGRESS)).isOne();
            assertThat(server.status().requests().received() - before)
                    .isGreaterThanOrEqualTo(refit == Refit.NEVER ? 1 : 3);

            ObjectNode expected = Driver.json(engine.walkForward(new Request.WalkForward(Driver.OWN, settings, 250)));
            ObjectNode actual = Driver.parse(terminal.text("ResultJson()"));
            assertThat(actual.get("score")).hasSameSizeAs(expected.get("score"));
            expected.get("score")
                    .properties()
                    .forEach(score -> assertThat(
                                    actual.at("/score/" + score.getKey()).asDouble())
                            .as(score.getKey())
                            .isCloseTo(score.getValue().asDouble(), withinPercentage(1e-10)));
            assertThat(actual.get("warnings").findValuesAsText("code"))
                    .hasSameElementsAs(expected.get("warnings").findValuesAsText("code"));
            Driver.assertSame(actual.retain("price", "volatility"), expected.retain("price", "volatility"));
            assertThat(terminal.integer("Result.rows")).isEqualTo(50);
            assertThat(terminal.integer("Result.time")).isEqualTo(Expert.CHART.times()[Expert.FIRST_BAR - 50]);
        }
    }

    @Test
    void aWalkSitsOutARestart(@TempDir Path folder) {
        try (TestServer own = new TestServer(folder);
                Terminal terminal = own.serve(Driver.setup())
                        .input("InpRows", 100)
                        .input("InpTimeoutMs", 120_000)
                        .start()) {
            assertThat(terminal.flag(Driver.PING)).isTrue();
            own.stop();
            terminal.flag("StartWalk()");
            terminal.await(() ->
                    !terminal.flag(Driver.COLLECT) && Driver.error(terminal).equals("NOT_RUNNING"));
            assertThat(terminal.flag(Driver.PENDING)).isTrue();
            own.start();
            terminal.await(() -> terminal.flag(Driver.COLLECT));
            assertThat(terminal.numbers("Result.mean"))
                    .isEqualTo(Objects.requireNonNull(
                                    engine.walkForward(new Request.WalkForward(Driver.OWN, Expert.QUICK, 200))
                                            .price())
                            .mean());
        }
    }

    @Test
    void diagnosesAndSimulates() {
        try (Terminal terminal = driver().input("InpPreset", "fixed")
                .input("InpVolatility", "BARCAST_VOLATILITY_GARCH")
                .input("InpRows", 300)
                .start()) {
            assertThat(terminal.flag("Diagnose()")).isTrue();
            DiagnoseSettings settings =
                    DiagnoseSettings.defaults().withProxy(Proxy.SQUARED).withBandwidth(0.6);
            Driver.assertHolds(
                    terminal,
                    "DiagnosisJson()",
                    engine.answer(new Request.Diagnose(MarketData.ofCloses(Driver.OWN.values()), settings)));
            assertThat(terminal.flag(Driver.SIMULATE)).isTrue();
            VolatilitySpec garch = VolatilitySpec.of("garch")
                    .withSeed(7)
                    .withParams(List.of(
                            new Parameter("mu", 0),
                            new Parameter("omega", 0.01),
                            new Parameter("alpha[1]", 0.1),
                            new Parameter("beta[1]", 0.85)));
            Driver.assertHolds(terminal, "SimulationJson()", engine.answer(new Request.Simulate(garch, 300)));
        }
    }

    @Test
    void forecastsVolatilityFromReturns() {
        try (Terminal terminal = driver().input("InpPreset", "returns alone")
                .input("InpPrice", "BARCAST_PRICE_NONE")
                .input("InpVolatility", "BARCAST_VOLATILITY_GARCH")
                .start()) {
            assertThat(terminal.flag("ForecastSpoiled()")).isTrue();
            Driver.assertHolds(
                    terminal,
                    "ResultJson()",
                    engine.forecast(Request.Forecast.of(
                            MarketData.ofReturns(Driver.OWN.values()),
                            Expert.QUICK.withPrice(null).withVolatility(VolatilitySpec.of("garch")))));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "a time is missing, USAGE, differ in length",
        "returns too, USAGE, both closes and returns",
        "a close is not finite, BAD_REQUEST, closes[5]",
        "not a number, BAD_REQUEST, level",
        "truncation, BAD_REQUEST, volatility.truncation"
    })
    void badInputIsNamedAndLeavesNoOldResult(String preset, String error, String phrase) {
        try (Terminal terminal =
                driver().input("InpVolatility", "BARCAST_VOLATILITY_GARCH").start()) {
            assertThat(terminal.flag("ForecastSpoiled()")).isTrue();
            assertThat(terminal.reinit(Map.of("InpPreset", preset)).flag("ForecastSpoiled()"))
                    .isFalse();
            Driver.assertFailure(terminal, error, phrase);
            assertThat(terminal.numbers("Result.mean")).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "InpWindow, -2147483648, window",
        "InpWindow, 2147483647, window",
        "InpWindow, 0, window",
        "InpHorizon, 0, horizon",
        "InpHorizon, 2147483647, horizon",
        "InpRows, 0, from",
        "InpRows, 300, from"
    })
    void anAbsurdCountIsRefusedByName(String input, int value, String field) {
        try (Terminal terminal = driver().input("InpRefit", "BARCAST_REFIT_DAY")
                .input(input, value)
                .start()) {
            terminal.call("StartWalk()").await(() -> !terminal.flag(Driver.COLLECT) && !terminal.flag(Driver.PENDING));
            assertThat(terminal.text(Driver.MESSAGE)).contains(field);
            if (!input.equals("InpRows")) {
                Driver.assertFailure(Driver.awaitFailure(terminal.reinit()), "BAD_REQUEST", field);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "' 1, 5 ,22'|good 1 5 22",
                "' '|good",
                "''|good",
                "1,,2|bad",
                "1;5|bad",
                "0|bad",
                "1.5|bad",
                "4294967297|bad"
            })
    void readsLagsFromAnInput(String text, String expected) {
        try (Terminal terminal = driver().input("InpPreset", text).start()) {
            assertThat(terminal.text("Lags()")).isEqualTo(expected);
        }
    }

    /** The double ends an indicator that sleeps or opens a socket. */
    @ParameterizedTest
    @EnumSource(names = {"LIVE", "TESTER"})
    void anIndicatorPollsAndWalksAtOnceOverTheMailbox(Mode mode) {
        List<Expert.Step> expected =
                Expert.expected(Expert.SIMULATED, Expert.QUICK, Expert.FIRST_BAR - 20, Expert.FIRST_BAR + 1);
        try (Terminal terminal =
                server.serve(Expert.quick(INDICATOR)).mode(mode).start()) {
            if (mode == Mode.LIVE) {
                terminal.await(
                        () -> terminal.number("Walker.Progress()") == 1 && terminal.numbers("Next.mean").length > 0);
            }
            assertThat(DoubleStream.concat(
                                    Arrays.stream(terminal.numbers("Rows.mean")),
                                    Arrays.stream(terminal.numbers("Next.mean")))
                            .toArray())
                    .isEqualTo(expected.stream().mapToDouble(Expert.Step::mean).toArray());
            assertThat(terminal.text("EnumToString(Poller.Route())")).endsWith("MAILBOX");
            assertThat(Double.isNaN(terminal.number("OneLiner"))).isEqualTo(mode == Mode.LIVE);
            assertThat(terminal.prints())
                    .singleElement()
                    .asString()
                    .contains(mode == Mode.LIVE ? "This call waits" : "AutoARIMA: order");
        }
    }
}
