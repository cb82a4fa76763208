package org.barcast.mql5.charts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.barcast.mql5.charts.Charts.ATR;
import static org.barcast.mql5.charts.Charts.ATR_ERROR;
import static org.barcast.mql5.charts.Charts.CHART;
import static org.barcast.mql5.charts.Charts.DATA;
import static org.barcast.mql5.charts.Charts.EMPTY;
import static org.barcast.mql5.charts.Charts.ONLY_VOLATILITY;
import static org.barcast.mql5.charts.Charts.PAST;
import static org.barcast.mql5.charts.Charts.START;
import static org.barcast.mql5.charts.Charts.WINDOW;
import static org.barcast.mql5.charts.Charts.buffer;
import static org.barcast.mql5.charts.Charts.forecast;
import static org.barcast.mql5.charts.Charts.newest;
import static org.barcast.mql5.charts.Charts.notice;
import static org.barcast.mql5.charts.Charts.read;
import static org.barcast.mql5.charts.Charts.settle;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.barcast.mql5.Mode;
import org.barcast.mql5.Program;
import org.barcast.mql5.Setup;
import org.barcast.mql5.Terminal;
import org.barcast.spec.Refit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class AtrIndicatorTest extends WithServer {
    private static final int PERIOD = 14;
    private static final int PLAIN = 1;
    private static final int IS_PLAIN = 2;
    private static final int NOT_RUNNING = 1;
    private static final int LONGEST_WAIT = 10_000;

    /** The forecast that knows the bars up to this one. */
    private static double expected(int bar, int window) {
        double[] ranges = forecast(
                        DATA,
                        ONLY_VOLATILITY
                                .withWindow(window)
                                .withHorizon(PERIOD)
                                .withRefit(Refit.DAY)
                                .withReach(List.of(0.9)),
                        bar + 1)
                .reach()
                .trueRange();
        return Arrays.stream(ranges).reduce(0, Double::sum) / PERIOD;
    }

    /** Wilder's true range, the greatest of three distances, in a simple average. */
    private static double plain(int bar) {
        return IntStream.rangeClosed(bar - PERIOD + 1, bar)
                .mapToDouble(t -> Math.max(
                        DATA.highs()[t] - DATA.lows()[t],
                        Math.max(
                                Math.abs(DATA.highs()[t] - DATA.closes()[t - 1]),
                                Math.abs(DATA.lows()[t] - DATA.closes()[t - 1]))))
                .average()
                .orElseThrow();
    }

    private static double[] closed(Terminal terminal, int buffer) {
        return Arrays.copyOf(terminal.buffer(buffer), terminal.bar());
    }

    /** The manual's Expert Advisor, with its one line changed as the manual says. */
    private static Program manualsExpert(String moreInputs) {
        List<String> blocks = Pattern.compile("(?s)```mql5\n(.*?)```")
                .matcher(read("docs/replace-atr.md"))
                .results()
                .map(block -> block.group(1).strip())
                .toList();
        assertThat(blocks).hasSize(4);
        assertThat(blocks.get(2)).contains(blocks.get(1));
        assertThat(blocks.get(1).replace("iCustom", "iATR").replace("\"Barcast\\\\AtrForecast\",", ""))
                .isEqualTo(blocks.get(0));
        return Program.ofText("Stops", blocks.get(2).replace(",14)", ",14" + moreInputs + ")") + "\n" + blocks.get(3))
                .probing("IsForecast(1)");
    }

    private Setup setup() {
        return Charts.setup(ATR, server, CHART).input("InpWaitMs", LONGEST_WAIT);
    }

    @ParameterizedTest
    @EnumSource(names = {"LIVE", "TESTER"})
    void aClosedBarHasTheForecastThatKnowsItFromTheNextBarsFirstTick(Mode mode) {
        try (Terminal terminal = setup().mode(mode).ticksInsideBars().start()) {
            settle(terminal, ATR_ERROR).nextBar();
            for (int i = 0; i < 6; i++) {
                double[] before = closed(terminal, 0);
                int last = terminal.nextBar().bar() - 1;
                assertThat(terminal.buffer(0))
                        .startsWith(before)
                        .endsWith(expected(last, WINDOW), expected(last, WINDOW));
            }
            int first = START - 1 - PAST;
            assertThat(closed(terminal, 0))
                    .containsExactly(
                            buffer(PERIOD, terminal.bar() - 1, bar -> bar < first ? plain(bar) : expected(bar, WINDOW)),
                            within(1e-15));
            assertThat(terminal.buffer(IS_PLAIN)).isEqualTo(buffer(PERIOD, terminal.bar(), bar -> bar < first ? 1 : 0));
            assertThat(closed(terminal, PLAIN))
                    .containsExactly(buffer(PERIOD, terminal.bar() - 1, AtrIndicatorTest::plain), within(1e-15));
            assertThat(notice(terminal)).doesNotContain("plain ATR");
            assertThat(terminal.isChartShifted()).isFalse();
        }
    }

    @Test
    void anOutageGivesThePlainAtrAndClosedBarsKeepIt() {
        try (Terminal terminal = setup().start()) {
            settle(terminal, ATR_ERROR);
            server.stop();
            terminal.nextBars(4);
            double opened = newest(terminal, 0);
            assertThat(newest(terminal.tick(1.5), 0))
                    .as("the forming bar follows the ticks, as ATR does")
                    .isGreaterThan(opened)
                    .isEqualTo(newest(terminal, PLAIN));
            assertThat(closed(terminal, 0)[START + 2]).isCloseTo(plain(START + 2), within(1e-15));
            assertThat(terminal.buffer(IS_PLAIN)).endsWith(0, 1, 1, 1, 1);
            assertThat(newest(terminal, ATR_ERROR)).isEqualTo(NOT_RUNNING);
            assertThat(notice(terminal)).contains("This is the plain ATR", "NO FORECAST");

            double[] shown = closed(terminal, 0);
            server.start();
            terminal.await(() -> newest(terminal, IS_PLAIN) == 0 && newest(terminal, ATR_ERROR + 1) == 1);
            assertThat(terminal.buffer(0)).startsWith(shown).endsWith(expected(START + 2, WINDOW));
            assertThat(notice(terminal)).contains("The last closed bar keeps the plain ATR");
            assertThat(terminal.nextBar().buffer(IS_PLAIN)).endsWith(1, 1, 1, 0, 0);
        }
    }

    @Test
    void aStartWithoutAServerFixesThePastUntilItIsReloaded() {
        server.stop();
        try (Terminal terminal = setup().start()) {
            double[] shown = closed(terminal, 0);
            assertThat(shown).containsExactly(buffer(PERIOD, START - 1, AtrIndicatorTest::plain), within(1e-15));
            server.start();
            terminal.await(() -> newest(terminal, IS_PLAIN) == 0 && newest(terminal, ATR_ERROR + 1) == 1);
            assertThat(closed(terminal, 0)).isEqualTo(shown);
            settle(terminal.reinit(), ATR_ERROR);
            assertThat(terminal.buffer(0)[START - PAST]).isEqualTo(expected(START - PAST, WINDOW));
        }
    }

    /** The server's heartbeat is there, but nothing answers. */
    @Test
    void aSilentServerEndsTheWaitWithThePlainAtr(@TempDir Path silent) throws IOException {
        Path mailbox = Files.createDirectory(silent.resolve("Barcast"));
        Path heartbeat = Files.copy(commonFiles.resolve("Barcast/server.alive"), mailbox.resolve("server.alive"));
        Files.setLastModifiedTime(heartbeat, FileTime.from(Instant.now().plusSeconds(3600)));
        try (Terminal terminal =
                setup().commonFiles(silent).input("InpWaitMs", 20).start()) {
            assertThat(notice(terminal)).contains("This is the plain ATR", "Waiting for the forecast");
            assertThat(closed(terminal.nextBars(2), 0)[START]).isCloseTo(plain(START), within(1e-15));
        }
    }

    @Test
    void withoutTheFallbackBarsStayEmptyUntilTheirForecastComes() {
        server.stop();
        try (Terminal terminal = setup().input("InpFallback", false).start()) {
            assertThat(terminal.nextBars(3).buffer(0)).containsOnly(EMPTY);
            assertThat(notice(terminal)).contains("NO FORECAST").doesNotContain("plain ATR");
            server.start();
            assertThat(closed(settle(terminal, ATR_ERROR), 0))
                    .isEqualTo(buffer(START + 1 - PAST, START + 1, bar -> expected(bar, WINDOW)));
        }
    }

    @Test
    void anotherHistoryIsWorkedOutAfresh() {
        try (Terminal terminal = setup().start()) {
            settle(terminal, ATR_ERROR);
            settle(terminal.limitHistory(300).tick(), ATR_ERROR);
            double[] values = terminal.buffer(0);
            assertThat(values).hasSize(301).endsWith(expected(START - 1, WINDOW), expected(START - 1, WINDOW));
            assertThat(values[PERIOD]).isCloseTo(plain(START - 300 + PERIOD), within(1e-15));
            assertThat(values[PERIOD - 1]).isEqualTo(EMPTY);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "InpPeriod, 0, The period must lie between 1 and 5000",
        "InpWaitMs, 0, The wait must lie between 1 and 10000",
        "InpVolatility, 0, Choose a volatility model"
    })
    void aBadInputIsNamedAndStillGivesAnAtr(String input, int value, String message) {
        try (Terminal terminal = setup().input(input, value).start()) {
            assertThat(notice(terminal)).contains(message);
            assertThat(terminal.buffer(0)[START - 1]).isCloseTo(plain(START - 1), within(1e-15));
        }
    }

    @Test
    void readsATapeAndFailsTheTestWhereItEnds() throws IOException {
        byte[] tape = Charts.tape(
                server,
                START,
                Map.of(
                        "InpReach",
                        "0.5",
                        "InpPrice",
                        "BARCAST_PRICE_NONE",
                        "InpWindow",
                        WINDOW,
                        "InpRefit",
                        "BARCAST_REFIT_DAY",
                        "InpHorizon",
                        PERIOD));
        try (Terminal terminal = Charts.onTape(setup(), tape).mode(Mode.TESTER).start()) {
            assertThat(closed(terminal.nextBars(3), 0))
                    .endsWith(expected(START - 1, WINDOW), expected(START, WINDOW), expected(START + 1, WINDOW));
            assertThat(terminal.prints()).isEmpty();
            assertThat(String.join("\n", terminal.nextBars(4).prints())).contains("FAILED THE TEST", "has no row");
        }
    }

    @Test
    void tooShortAHistoryDoesNotFailATest() {
        try (Terminal terminal = setup().startAt(1).mode(Mode.TESTER).start()) {
            assertThat(terminal.nextBars(2).prints()).isNotEmpty().noneMatch(line -> line.contains("FAILED"));
        }
    }

    /** The example reads once, on a bar's first tick. Live, a busy test machine gets the longest wait. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"TESTER | ''", "LIVE | ,true,1,300,5000,2,10000"})
    void theManualsExpertGetsEveryForecast(Mode mode, String moreInputs) {
        try (Terminal terminal = expert(moreInputs).mode(mode).start()) {
            for (int bar = START; bar < START + 3; bar++) {
                assertThat(terminal.nextBar().shownNumbers()).endsWith(2 * expected(bar - 1, 5000));
                assertThat(terminal.flag("IsForecast(1)")).isTrue();
            }
            assertThat(terminal.prints()).hasSize(3).allMatch(line -> line.matches("Stop distance 0\\.\\d{5}"));
            assertThat(terminal.objects()).as("the caller's chart").isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"LIVE", "TESTER"})
    void anOutageStopsATestButNotALiveExpert(Mode mode) {
        server.stop();
        try (Terminal terminal = expert("").mode(mode).start()) {
            terminal.nextBar();
            assertThat(terminal.isRunning()).isEqualTo(mode == Mode.LIVE);
            assertThat(String.join("\n", terminal.prints()))
                    .contains(mode == Mode.LIVE ? "NO FORECAST" : "Barcast FAILED THE TEST", "barcast serve");
            if (mode == Mode.LIVE) {
                double[] shown = terminal.shownNumbers();
                assertThat(shown[shown.length - 1]).isCloseTo(2 * plain(START - 1), within(1e-15));
                assertThat(terminal.flag("IsForecast(1)")).isFalse();
            }
        }
    }

    private Setup expert(String moreInputs) {
        return manualsExpert(moreInputs)
                .on(CHART)
                .commonFiles(commonFiles)
                .startAt(START)
                .indicator(ATR);
    }
}
