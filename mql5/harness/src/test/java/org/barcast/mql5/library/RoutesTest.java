package org.barcast.mql5.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barcast.mql5.Bars;
import org.barcast.mql5.Mode;
import org.barcast.mql5.Program;
import org.barcast.mql5.Setup;
import org.barcast.mql5.SocketReads;
import org.barcast.mql5.Terminal;
import org.barcast.mql5.Timeframe;
import org.barcast.protocol.Reply;
import org.barcast.series.SimulatedBars;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.Names;
import org.barcast.spec.Refit;
import org.barcast.testing.RealData;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RoutesTest {
    @TempDir
    Path folder;

    private TestServer server;

    @BeforeEach
    void startServer() {
        server = new TestServer(folder.resolve("Program Files/Common Files"));
    }

    @AfterEach
    void stopServer() {
        server.close();
    }

    @ParameterizedTest
    @CsvSource({"BAR, 600", "DAY, 5000"})
    void everyRouteGivesTheBacktestsBitsOnRealBars(Refit refit, int window) throws IOException {
        ForecastSettings settings = Expert.QUICK.withRefit(refit).withWindow(window);
        List<Expert.Step> backtest = backtest(RealData.path("data/bars/EURUSD_H1.csv"), settings, 1001);
        compareRoutes(RealData.bars("EURUSD_H1"), settings, backtest.subList(0, 2000));
    }

    @ParameterizedTest
    @EnumSource(names = {"BAR", "HOUR", "DAY", "WEEK", "MONTH"})
    void everyRouteGivesTheEnginesBitsOnSimulatedBars(Refit refit) {
        // The last bars cross the end of a week, or else of a month.
        MarketData data = SimulatedBars.hourly(refit == Refit.WEEK ? 1086 : 1062, 5);
        ForecastSettings settings = Expert.QUICK.withRefit(refit);
        compareRoutes(data, settings, Expert.expected(data, settings, data.size() - 11, data.size() - 1));
    }

    /** What the command line writes for the file's last bars. */
    private List<Expert.Step> backtest(Path prices, ForecastSettings settings, int bars) throws IOException {
        Path csv = folder.resolve("backtest.csv");
        String flags = "--price arima --volatility auto --horizon 2 --refit %s --window %d --from=-%d"
                .formatted(Names.option(settings.refit()), settings.window(), bars);
        Expert.command(Stream.concat(
                        Stream.of("backtest", prices.toString(), "--csv", csv.toString()), Stream.of(flags.split(" ")))
                .toArray(String[]::new));
        return Files.readAllLines(csv).stream()
                .skip(1)
                .map(line -> line.split(","))
                .map(cells -> Expert.Step.parse(cells[4].replace('-', '.').substring(0, 16), i -> cells[8 + i]))
                .toList();
    }

    /** Over the bars before the last. The server restarts, and loses its cache, with a tenth of them to go. */
    private void compareRoutes(MarketData data, ForecastSettings settings, List<Expert.Step> expected) {
        Bars chart = Bars.of("EURUSD", Timeframe.H1, data);
        int count = expected.size() / settings.horizon();
        int first = chart.count() - 1 - count;
        Function<Program, Setup> setup = program -> server.serve(program.on(chart))
                .input("InpRefit", "BARCAST_REFIT_" + settings.refit())
                .input("InpWindow", settings.window())
                .input("InpHorizon", settings.horizon());
        Function<Program, Setup> expert =
                setup.andThen(inputs -> inputs.startAt(first).input("InpJournal", true));

        assertThat(setup.apply(TapeTest.MAKE_TAPE)
                        .input("InpFrom", chart.times()[first])
                        .input("InpTo", chart.times()[first + count])
                        .input("InpReach", Expert.REACH_INPUT)
                        .run())
                .anyMatch(line -> line.contains(count + " rows"));
        Reply.Forecast run = server.run(data, settings.withReach(Expert.REACH), first, first + count);
        assertThat(Expert.steps(data, settings, first, run)).as("Java client").isEqualTo(expected);
        BiConsumer<String, Terminal> compare = (route, terminal) -> {
            assertThat(Expert.journal(terminal.prints())).as(route).isEqualTo(expected);
            assertThat(Expert.reach(terminal.prints())).as(route).isEqualTo(Expert.reach(run));
        };
        try (Terminal socket = expert.apply(Expert.PLAIN)
                        .input("InpRoute", "BARCAST_ROUTE_SOCKET")
                        .start();
                Terminal mailbox = expert.apply(Expert.PLAIN).mode(Mode.TESTER).start();
                Terminal winsock = expert.apply(Expert.WITH_WINSOCK)
                        .mode(Mode.TESTER)
                        .allowDlls()
                        .input("InpRoute", "BARCAST_ROUTE_WINSOCK")
                        .start()) {
            IntConsumer advance = bars -> {
                winsock.nextBars(bars);
                mailbox.nextBars(bars);
                IntStream.range(0, bars).forEach(bar -> Expert.awaitForecast(socket.nextBar(), chart));
            };
            advance.accept(count - count / 10);
            server.stop();
            server.start();
            advance.accept(count / 10);
            compare.accept("socket", socket);
            compare.accept("mailbox", mailbox);
            compare.accept("Winsock", winsock);
        }
        server.stop();
        try (Terminal tape = expert.apply(Expert.PLAIN)
                .mode(Mode.TESTER)
                .input("InpRoute", "BARCAST_ROUTE_TAPE")
                .start()) {
            compare.accept("tape", tape.nextBars(count));
        }
    }

    @Test
    void eightAgentsMixUpNothingAndShareTheirFits() throws Exception {
        int count = 15;
        int window = 600;
        List<MarketData> markets =
                List.of(SimulatedBars.hourly(window + count, 11), SimulatedBars.hourly(window + count, 12));
        List<List<Expert.Step>> expected = IntStream.range(0, 8)
                .mapToObj(agent -> Expert.expected(
                        markets.get(agent % 2),
                        Expert.QUICK.withWindow(window).withHorizon(1 + agent / 2),
                        window,
                        window + count))
                .toList();
        ExecutorService agents = Executors.newFixedThreadPool(8);
        List<Future<List<String>>> passes = IntStream.range(0, 8)
                .mapToObj(agent -> agents.submit(() -> {
                    Setup pass = server.serve(Expert.PLAIN.on(Bars.of("EURUSD", Timeframe.H1, markets.get(agent % 2))))
                            .startAt(window)
                            .mode(Mode.TESTER)
                            .input("InpWindow", window)
                            .input("InpHorizon", 1 + agent / 2)
                            .input("InpJournal", true)
                            .input("InpTimeoutMs", 120_000);
                    try (Terminal terminal = pass.start()) {
                        return terminal.nextBars(count).prints();
                    }
                }))
                .toList();
        agents.shutdown();
        for (int agent = 0; agent < 8; agent++) {
            assertThat(Expert.journal(passes.get(agent).get())).isEqualTo(expected.get(agent));
        }
        Reply.Status.Cache cache = server.status().cache();
        // The four agents of a market share both models, and need a band and a reach for 1, 2 and 4 bars ahead.
        assertThat(cache.misses()).isEqualTo((long) markets.size() * count * (2 + 2 * 3));
        server.assertMailboxIsTidy();
    }

    @ParameterizedTest
    @ValueSource(ints = {4014, 5272})
    void anUnlistedAddressFallsBackToTheMailbox(int terminalError) {
        try (Terminal terminal = Driver.setup()
                .commonFiles(folder.resolve("Program Files/Common Files"))
                .input("InpPort", server.port())
                .unlistedAddressError(terminalError)
                .start()) {
            assertThat(Driver.route(Driver.awaitPoll(terminal))).isEqualTo("MAILBOX");
            server.stop();
            Driver.awaitFailure(terminal.nextBar().nextBar());
            assertThat(terminal.text(Driver.MESSAGE))
                    .contains("Allow WebRequest for listed URL", "No server serves the mailbox");
            server.start();
            assertThat(Driver.error(Driver.awaitPoll(terminal))).isEqualTo("OK");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {4014, 5272})
    void listingTheAddressBringsARunningChartBackToTheSocket(int terminalError) {
        try (Terminal terminal =
                unlisted(server.port()).unlistedAddressError(terminalError).start()) {
            assertThat(Expert.awaitForecast(terminal.nextBar(), Expert.CHART).comment())
                    .contains("by mailbox");
            assertThat(Expert.awaitForecast(terminal.nextBar(), Expert.CHART).comment())
                    .contains("by mailbox");
            terminal.allow("127.0.0.1");
            assertThat(Expert.awaitForecast(terminal.nextBar(), Expert.CHART).comment())
                    .contains("by socket");
            assertThat(terminal.prints()).isEmpty();
        }
    }

    @Test
    void aSocketThatProvesUselessCostsAMailboxClientNoForecast() {
        try (TestServer withToken = new TestServer(folder.resolve("other"), "not-known-to-the-chart");
                Terminal terminal = unlisted(withToken.port()).start()) {
            Expert.awaitForecast(terminal.nextBar(), Expert.CHART).allow("127.0.0.1");
            assertThat(Expert.awaitForecast(terminal.nextBar(), Expert.CHART).comment())
                    .contains("by mailbox");
            assertThat(terminal.prints()).isEmpty();
        }
    }

    private Setup unlisted(int port) {
        return Expert.quick(Expert.PLAIN)
                .commonFiles(folder.resolve("Program Files/Common Files"))
                .input("InpPort", port);
    }

    @ParameterizedTest
    @EnumSource
    void streamsResumeInMidFrame(SocketReads reads) {
        List<Expert.Step> expected =
                Expert.expected(Expert.SIMULATED, Expert.QUICK, Expert.FIRST_BAR, Expert.FIRST_BAR + 2);
        for (String route : List.of("SOCKET", "WINSOCK")) {
            try (Terminal terminal = server.serve(Expert.quick(Expert.WITH_WINSOCK))
                    .allowDlls()
                    .socketReads(reads)
                    .shortSends(61)
                    .input("InpRoute", "BARCAST_ROUTE_" + route)
                    .input("InpJournal", true)
                    .start()) {
                Expert.awaitForecast(terminal.nextBar(), Expert.CHART);
                assertThat(Expert.awaitForecast(terminal.nextBar(), Expert.CHART)
                                .comment())
                        .containsIgnoringCase("connected by " + route);
                assertThat(Expert.journal(terminal.prints())).isEqualTo(expected);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"MAILBOX", "WINSOCK"})
    void aTestSitsOutARestartThatItMeetsWhileWaiting(String route) {
        try (Terminal terminal = server.serve(Expert.quick(Expert.WITH_WINSOCK))
                .allowDlls()
                .mode(Mode.TESTER)
                .input("InpRoute", "BARCAST_ROUTE_" + route)
                .input("InpJournal", true)
                .start()) {
            terminal.nextBar();
            server.stop();
            CompletableFuture<Void> restart = CompletableFuture.runAsync(
                    server::start, CompletableFuture.delayedExecutor(200, TimeUnit.MILLISECONDS));
            terminal.nextBars(2);
            restart.join();
            assertThat(Expert.journal(terminal.prints()))
                    .isEqualTo(Expert.expected(Expert.SIMULATED, Expert.QUICK, Expert.FIRST_BAR, Expert.FIRST_BAR + 3));
        }
    }
}
