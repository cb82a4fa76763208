package org.barcast.mql5.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.barcast.engine.Engine;
import org.barcast.mql5.Bars;
import org.barcast.mql5.Mode;
import org.barcast.mql5.Program;
import org.barcast.mql5.Setup;
import org.barcast.mql5.Terminal;
import org.barcast.mql5.Timeframe;
import org.barcast.protocol.Request;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.PriceSpec;
import org.barcast.spec.Refit;
import org.barcast.spec.VolatilitySpec;
import org.barcast.tape.Tape;
import org.barcast.tape.TapeFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TapeTest {
    static final Program MAKE_TAPE = Program.of("Scripts/Barcast/MakeTape.mq5");
    private static final int END = Expert.FIRST_BAR + 10;
    private static final Request.WalkForward RUN =
            new Request.WalkForward(Expert.SIMULATED.slice(0, END), Expert.QUICK, Expert.FIRST_BAR);
    private static final Tape TAPE = Tape.of("EURUSD", 3600, RUN, new Engine().walkForward(RUN));
    static final byte[] FILE = Expert.bytes(TAPE);

    private static final Request.WalkForward REACH_RUN =
            new Request.WalkForward(RUN.data(), Expert.QUICK.withReach(Expert.REACH), RUN.from());
    private static final Tape REACH_TAPE = Tape.of("EURUSD", 3600, REACH_RUN, new Engine().walkForward(REACH_RUN));

    /** This route opens no port. */
    static Setup onTape(Setup setup, byte[] tape) {
        return setup.file("Barcast.tape", tape)
                .input("InpRoute", "BARCAST_ROUTE_TAPE")
                .input("InpPort", 0);
    }

    @ParameterizedTest
    @CsvSource({"version-1.tape, 0", "version-2.tape, 3"})
    void readsTheGoldenTapes(String name, int rowsOfReach) throws IOException {
        long[] times =
                LongStream.range(0, 4).map(bar -> 1_709_542_800 + 3600 * bar).toArray();
        Bars chart = Bars.of(
                "EURUSD",
                Timeframe.H1,
                MarketData.ofCloses(1.0841, 1.08455, 1.0839, 1.08472).withTimes(times));
        Setup setup = Expert.PLAIN
                .on(chart)
                .startAt(1)
                .mode(Mode.TESTER)
                .input("InpHorizon", 2)
                .input("InpRefit", "BARCAST_REFIT_DAY")
                .input("InpVolatility", "BARCAST_VOLATILITY_FIGARCH")
                .input("InpJournal", true);
        List<String> prints = onTape(setup, WireTest.golden(name)).run();
        assertThat(Expert.reach(prints))
                .containsExactly(IntStream.of(7, 8, 9)
                        .flatMap(array -> IntStream.rangeClosed(1, rowsOfReach)
                                .flatMap(row ->
                                        IntStream.range(0, array == 7 ? 2 : 12).map(i -> 100 * row + 10 * array + i)))
                        .asDoubleStream()
                        .toArray());
        assertThat(Expert.journal(prints))
                .isEqualTo(IntStream.range(0, 6)
                        .mapToObj(i -> {
                            int base = 100 * (1 + i / 2) + i % 2;
                            return new Expert.Step(
                                    Expert.time(times[1 + i / 2]),
                                    base + 10,
                                    base + 20,
                                    base + 30,
                                    base + 40,
                                    base + 50,
                                    base + 60);
                        })
                        .toList());
    }

    @Test
    void aRemoteAgentReadsAJavaTapeWithOneBarOfHistory() {
        try (Terminal terminal =
                onTape(Driver.setup(), FILE).mode(Mode.REMOTE_AGENT).start()) {
            terminal.limitHistory(1);
            for (int row = 0; row < TAPE.rows(); row++) {
                assertThat(terminal.nextBar().flag(Driver.POLL)).isTrue();
                assertThat(terminal.flag(Driver.POLL)).isFalse();
                assertThat(terminal.numbers("Result.mean"))
                        .isEqualTo(Arrays.copyOfRange(TAPE.columns().get(0), 2 * row, 2 * row + 2));
                assertThat(terminal.numbers("Result.price_std_dev"))
                        .isEqualTo(Arrays.copyOfRange(TAPE.columns().get(5), 2 * row, 2 * row + 2));
            }
        }
    }

    @Test
    void theScriptWritesWhatJavaWrites(@TempDir Path common) throws IOException {
        try (TestServer server = new TestServer(common);
                Terminal terminal = server.serve(Expert.quick(MAKE_TAPE))
                        .startAt(END + 5)
                        .input("InpFrom", Driver.NEXT_TIME)
                        .input("InpTo", Expert.CHART.times()[END])
                        .input("InpReach", Expert.REACH_INPUT)
                        .start()) {
            byte[] written = Files.readAllBytes(common.resolve("Barcast.tape"));
            assertThat(Expert.bytes(TapeFile.read(written))).isEqualTo(Expert.bytes(REACH_TAPE));
            assertThat(terminal.files().resolve("Barcast.tape")).hasBinaryContent(written);
            assertThat(common.toFile().list()).containsOnly("Barcast", "Barcast.tape");

            written = Files.readAllBytes(
                    terminal.reinit(Map.of("InpReach", "")).files().resolve("Barcast.tape"));
            assertThat(written).startsWith('B', 'C', 'T', 'P', 1);
            assertThat(Expert.bytes(TapeFile.read(written))).isEqualTo(FILE);

            server.stop();
            assertThat(terminal.reinit().alerts())
                    .singleElement()
                    .asString()
                    .contains("made no tape", "No server answers");
            assertThat(common.resolve("Barcast.tape")).hasBinaryContent(written);
            server.start();
            assertThat(terminal.reinit(Map.of("InpTape", "Barcast.tape\\inside"))
                            .alerts())
                    .last()
                    .asString()
                    .contains("Cannot write the tape");
            assertThat(terminal.reinit(Map.of("InpReach", "50, 90")).alerts())
                    .last()
                    .asString()
                    .contains("The probabilities must lie between", "50, 90");
            assertThat(terminal.reinit(Map.of("InpFrom", 0)).alerts())
                    .last()
                    .asString()
                    .contains("leaves no bars to fit");
            assertThat(terminal.reinit(Map.of("InpFrom", Expert.CHART.times()[END]))
                            .alerts())
                    .last()
                    .asString()
                    .contains("No bar lies between");
        }
    }

    /** A test starts in the bar that holds its first date, and ends in Friday's last, which no later bar may follow yet. */
    @ParameterizedTest
    @CsvSource({"3, true", "-1, true", "-1, false"})
    void theScriptCoversEveryBarOfATestWithItsDates(int madeAfterMonday, boolean dated, @TempDir Path common) {
        int first = Expert.MONDAY - 3;
        long saturday = Expert.CHART.times()[Expert.MONDAY - 1] + 7200;
        try (TestServer server = new TestServer(common)) {
            assertThat(server.serve(Expert.quick(MAKE_TAPE))
                            .startAt(Expert.MONDAY + madeAfterMonday)
                            .input("InpFrom", Expert.CHART.times()[first] + 1800)
                            .input("InpTo", dated ? saturday : 0)
                            .run())
                    .singleElement()
                    .asString()
                    .contains("3 rows");
        }
        try (Terminal terminal = Expert.quick(Expert.PLAIN)
                .commonFiles(common)
                .startAt(first)
                .mode(Mode.TESTER)
                .input("InpRoute", "BARCAST_ROUTE_TAPE")
                .input("InpJournal", true)
                .start()) {
            assertThat(Expert.journal(terminal.nextBars(3).prints()))
                    .isEqualTo(Expert.expected(Expert.SIMULATED, Expert.QUICK, first, Expert.MONDAY));
        }
    }

    @Test
    void theCommandsDefaultsSuitTheExpertAdvisors(@TempDir Path folder) throws IOException {
        MarketData data = Expert.SIMULATED;
        Path export = Files.write(
                folder.resolve("EURUSD_H1.csv"),
                IntStream.range(0, data.size())
                        .mapToObj(bar -> String.format(
                                Locale.ROOT,
                                "%s,%.5f,%.5f,%.5f,%.5f,9,0",
                                Expert.time(Expert.CHART.times()[bar]),
                                Expert.CHART.opens()[bar],
                                Expert.CHART.highs()[bar],
                                Expert.CHART.lows()[bar],
                                Expert.CHART.closes()[bar]))
                        .toList());
        Path tape = folder.resolve("Barcast.tape");
        Expert.command(
                "tape", export.toString(), "--from=-3", "--reach", Expert.REACH_INPUT, "--output", tape.toString());
        Setup defaults = Expert.PLAIN
                .on(Expert.CHART)
                .startAt(data.size() - 3)
                .mode(Mode.TESTER)
                .input("InpJournal", true);
        List<String> prints = onTape(defaults, Files.readAllBytes(tape)).run();
        assertThat(Expert.journal(prints))
                .isEqualTo(Expert.expected(data, Expert.DEFAULTS, data.size() - 3, data.size()));
        assertThat(Expert.reach(prints))
                .isEqualTo(Expert.reach(new Engine()
                        .walkForward(new Request.WalkForward(
                                data, Expert.DEFAULTS.withReach(Expert.REACH), data.size() - 3))));
    }

    @Test
    void aProgramTakesTheProbabilitiesThatItWantsFromATape() {
        double[] expected = new Engine()
                .walkForward(new Request.WalkForward(RUN.data(), Expert.QUICK.withReach(List.of(0.9, 0.5)), RUN.from()))
                .reach()
                .high();
        try (Terminal terminal = onTape(Expert.quick(StopsTest.PROGRAM), Expert.bytes(REACH_TAPE))
                .input("InpReach", "0.9, 0.5")
                .start()) {
            assertThat(terminal.nextBars(2).numbers("Next.reach_high")).isEqualTo(Arrays.copyOfRange(expected, 4, 8));
            assertThat(terminal.reinit(Map.of("InpReach", "0.9, 0.8")).prints())
                    .singleElement()
                    .asString()
                    .contains("lacks a probability", "[0.25,0.5,0.75,0.9,0.95,0.99]");
        }
    }

    @Test
    void aRunWithOneFitThatIsTooLongForReachStillGivesATape(@TempDir Path common) {
        try (TestServer server = new TestServer(common)) {
            assertThat(server.serve(Expert.quick(MAKE_TAPE))
                            .startAt(END + 5)
                            .input("InpFrom", Expert.CHART.times()[END - 100])
                            .input("InpRefit", "BARCAST_REFIT_NEVER")
                            .input("InpHorizon", 1000)
                            .input("InpReach", Expert.REACH_INPUT)
                            .run())
                    .satisfiesExactly(
                            line -> assertThat(line).contains("gets no reach"),
                            line -> assertThat(line).contains("106 rows"));
        }
    }

    static Stream<Arguments> mismatches() {
        ForecastSettings quick = Expert.QUICK;
        return Stream.of(
                Arguments.of("GBPUSD", 3600, quick, "symbol \"GBPUSD\", but this program has \"EURUSD\""),
                Arguments.of("EURUSD", 900, quick, "periodSeconds 900, but this program has 3600"),
                Arguments.of(
                        "EURUSD",
                        3600,
                        quick.withVolatility(VolatilitySpec.of("harch")),
                        "volatility {\"model\":\"harch\"}, but this program has {\"model\":\"auto\"}"),
                Arguments.of(
                        "EURUSD",
                        3600,
                        quick.withPrice(PriceSpec.of(ArimaSpec.defaults().withMaxP(3))),
                        "price {\"model\":\"arima\",\"maxP\":3}"),
                Arguments.of("EURUSD", 3600, quick.withRefit(Refit.DAY), "refit \"day\""),
                Arguments.of("EURUSD", 3600, quick.withWindow(301), "window 301"),
                Arguments.of("EURUSD", 3600, quick.withHorizon(1), "horizon 1"),
                Arguments.of("EURUSD", 3600, quick.withLevel(0.9), "level 0.9, but this program has 0.95"),
                Arguments.of("EURUSD", 3600, quick.withTickSize(0.0001), "tickSize 0.0001"));
    }

    @ParameterizedTest
    @MethodSource("mismatches")
    void refusesATapeMadeForSomethingElse(String symbol, int periodSeconds, ForecastSettings settings, String reason) {
        assertRefused(
                Expert.bytes(
                        new Tape(symbol, periodSeconds, settings, TAPE.times(), TAPE.previousCloses(), TAPE.columns())),
                "was made for " + reason);
    }

    @Test
    void refusesADamagedTape() {
        assertRefused(new byte[0], "is no Barcast tape");
        assertRefused(Arrays.copyOf(FILE, 10), "cut short");
        assertRefused(Arrays.copyOf(FILE, FILE.length - 112), "cut short");
        for (int at : new int[] {4, 9, 20, FILE.length - 30, FILE.length - 1}) {
            byte[] changed = FILE.clone();
            changed[at] ^= 2;
            assertRefused(changed, at == 4 ? "another version" : "corrupt");
        }
        assertThat(onTape(Expert.quick(Expert.PLAIN), FILE)
                        .input("InpTape", "other.tape")
                        .run())
                .singleElement()
                .asString()
                .contains("other.tape cannot be read");
    }

    private static void assertRefused(byte[] tape, String reason) {
        try (Terminal terminal =
                onTape(Expert.quick(Expert.PLAIN), tape).mode(Mode.OPTIMIZER).start()) {
            assertThat(terminal.initResult()).isEqualTo(Expert.INIT_FAILED);
            assertThat(terminal.prints()).singleElement().asString().contains(reason, "Make it again");
        }
    }

    @Test
    void aTestFailsOnAnotherPriceHistoryAndPastTheEnd() {
        double[] closes = Expert.CHART.closes().clone();
        closes[Expert.FIRST_BAR + 2] += 0.00001;
        Bars corrected =
                Bars.of("EURUSD", Timeframe.H1, MarketData.ofCloses(closes).withTimes(Expert.CHART.times()));
        try (Terminal terminal =
                onTape(Expert.quick(Expert.PLAIN), FILE).mode(Mode.TESTER).start()) {
            assertThat(terminal.replaceHistory(corrected).nextBars(3).isRunning())
                    .isTrue();
            assertThat(terminal.nextBar().isRunning()).isFalse();
            assertThat(terminal.prints())
                    .singleElement()
                    .asString()
                    .contains("FAILED THE TEST", "another price history");
        }
        assertThat(onTape(Expert.quick(Expert.PLAIN), FILE).mode(Mode.TESTER).run())
                .singleElement()
                .asString()
                .contains(
                        "FAILED THE TEST",
                        "has no row for " + Expert.time(Expert.CHART.times()[END]));
    }

    @Test
    void givesOnlyTheCurrentBarsRow() {
        try (Terminal terminal = onTape(Driver.setup(), FILE)
                .mode(Mode.TESTER)
                .input("InpPreset", "the next bar")
                .start()) {
            assertThat(terminal.flag("Forecast()")).isTrue();
            assertThat(terminal.numbers("Result.mean"))
                    .isEqualTo(Arrays.copyOf(TAPE.columns().get(0), 2));
            assertThat(terminal.flag("ForecastSpoiled()")).isFalse();
            Driver.assertFailure(terminal, "USAGE", "only the current bar's row");
            assertThat(terminal.flag("StartWalk()")).isFalse();
            Driver.assertFailure(terminal, "USAGE", "needs a server");
        }
    }

    @Test
    void anAgentThatWasSentNoTapeRetires() {
        try (Terminal terminal = onTape(Expert.quick(Expert.PLAIN), FILE)
                .input("InpTape", "other.tape")
                .mode(Mode.REMOTE_AGENT)
                .start()) {
            assertThat(terminal.initResult()).isEqualTo(Expert.INIT_AGENT_NOT_SUITABLE);
        }
    }
}
