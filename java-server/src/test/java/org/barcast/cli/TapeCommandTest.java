package org.barcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barcast.engine.Engine;
import org.barcast.files.Formats;
import org.barcast.protocol.Request;
import org.barcast.series.SimulatedBars;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.PriceSpec;
import org.barcast.spec.VolatilitySpec;
import org.barcast.tape.Tape;
import org.barcast.tape.TapeFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TapeCommandTest {
    private static final MarketData BARS = SimulatedBars.hourly(400, 1);

    @TempDir
    Path folder;

    private final StringWriter printed = new StringWriter();

    @Test
    void recordsTheEnginesRowsWithTheExpertAdvisorsDefaults() throws IOException {
        Path output = folder.resolve("a.tape");
        assertThat(run(
                        "tape",
                        export("EURUSD.m_H1_202401010000_202401231500.csv"),
                        "--from",
                        "-5",
                        "--output",
                        output.toString()))
                .isZero();

        ForecastSettings usual = ForecastSettings.defaults()
                .withHorizon(12)
                .withTickSize(SimulatedBars.TICK)
                .withPrice(PriceSpec.of(ArimaSpec.defaults()))
                .withVolatility(VolatilitySpec.of("auto"));
        Request.WalkForward request = new Request.WalkForward(BARS, usual, 395);
        assertThat(TapeFile.read(Files.readAllBytes(output)))
                .usingRecursiveComparison()
                .isEqualTo(Tape.of("EURUSD.m", 3600, request, new Engine().walkForward(request)));
        assertThat(run("tape", output.toString())).isZero();
        assertThat(printed.toString()).contains("The tape is whole: EURUSD.m H1, 5 rows");

        Files.write(output, Arrays.copyOf(Files.readAllBytes(output), 500));
        assertThat(run("tape", output.toString())).isEqualTo(2);
        assertThat(printed.toString()).contains("cut short");
    }

    @ParameterizedTest
    @CsvSource({"0", "1800"})
    void startsWithTheBarThatIsCurrentAtTheGivenTime(int secondsIntoTheBar) throws IOException {
        Path output = folder.resolve("a.tape");
        String start = Formats.time(BARS.times()[395] + secondsIntoTheBar);

        assertThat(run("tape", export("EURUSD_H1.csv"), "--from", start, "--output", output.toString()))
                .isZero();

        assertThat(TapeFile.read(Files.readAllBytes(output)).times()).startsWith(BARS.times()[395]);
    }

    @ParameterizedTest
    @CsvSource({"--volatility=auto, 1, []", "--volatility=none, 1, []", "--reach=0.8, 2, [0.8]"})
    void writesTheFirstVersionUnlessThereIsReach(String flag, int version, String reach) throws IOException {
        Path output = folder.resolve("a.tape");
        assertThat(run("tape", export("EURUSD_H1.csv"), "--from=-2", flag, "--output", output.toString()))
                .isZero();
        assertThat(Files.readAllBytes(output)).startsWith('B', 'C', 'T', 'P', version);
        assertThat(TapeFile.read(output).settings().reach()).hasToString(reach);
        assertThat(printed.toString().contains("compiled again")).isEqualTo(version == 2);
    }

    @Test
    void asksForASymbolThatTheNameDoesNotTell() throws IOException {
        assertThat(run(
                        "tape",
                        export("bars.csv"),
                        "--output",
                        folder.resolve("a.tape").toString()))
                .isEqualTo(2);
        assertThat(printed.toString()).contains("--symbol");
        assertThat(folder.resolve("a.tape")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({
        "EURUSDH1,EURUSD",
        "EURUSDDaily,EURUSD",
        "WIN$N_M15,WIN$N",
        "US30_Daily_202401020000_202412310000,US30",
        "XAUUSD_MN1,XAUUSD"
    })
    void findsTheSymbolInTheNamesThatTheTerminalGives(String name, String symbol) {
        assertThat(ChartNames.symbolIn(name)).isEqualTo(symbol);
    }

    @Test
    void aMonthCountsThirtyDaysAsInTheTerminal() {
        assertThat(ChartNames.periodSeconds(new long[] {0, 31 * 86_400, 59 * 86_400}))
                .isEqualTo(30 * 86_400);
    }

    @Test
    void theDemoPrintsEachForecastBesideItsBar() throws IOException {
        assertThat(run("demo", export("bars.csv"), "--price", "naive", "--volatility", "harch"))
                .isZero();
        assertThat(printed.toString().lines().filter(line -> line.matches(".*(inside|OUTSIDE)")))
                .hasSize(20)
                .last()
                .asString()
                .containsSubsequence(
                        Formats.time(BARS.times()[399]),
                        Formats.fixed(BARS.values()[398], 5),
                        "%",
                        Formats.fixed(BARS.values()[399], 5));
    }

    private String export(String name) throws IOException {
        Stream<String> rows = IntStream.range(0, BARS.size())
                .mapToObj(i -> Formats.time(BARS.times()[i]) + "," + BARS.highs()[i] + "," + BARS.lows()[i] + ","
                        + BARS.values()[i]);
        return Files.write(
                        folder.resolve(name),
                        Stream.concat(Stream.of("time,high,low,close"), rows).toList())
                .toString();
    }

    private int run(String... arguments) {
        return Main.run(new PrintWriter(printed), new PrintWriter(printed), arguments);
    }
}
