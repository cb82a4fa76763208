package org.barcast.mql5.library;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barcast.mql5.Bars;
import org.barcast.mql5.Mode;
import org.barcast.mql5.Program;
import org.barcast.mql5.Setup;
import org.barcast.mql5.Terminal;
import org.barcast.mql5.Timeframe;
import org.barcast.mql5.Windows;
import org.barcast.series.SimulatedBars;
import org.barcast.spec.MarketData;
import org.barcast.spec.Refit;
import org.barcast.terminal.Mql5Sources;
import org.barcast.testing.QuickBuild;
import org.barcast.testing.ServerProcess;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Windows briefly refuses to open, rename or delete a file that a scanner is reading. */
class VirusScannerTest {
    private static final int AGENTS = 8;
    private static final int BARS_EACH = QuickBuild.size("the virus scanner test", "barcast.scanner.bars", 15, 40);
    private static final Duration BRIEFLY = Duration.ofMillis(25);
    private static final String MAILBOX = "Files/Barcast/";

    @TempDir
    Path folder;

    private Path common() {
        return folder.resolve("Common/Files");
    }

    private Windows refusingAllAtFirst(String watched, Duration time) {
        return Windows.virusScanner(watched, 1, time, time, folder.resolve("tally"));
    }

    private ServerProcess serverUnder(Windows scanner) {
        return ServerProcess.start(
                scanner.launcher(), List.of(), 0, List.of("--no-warm-up", "--mailbox", common().toString()));
    }

    private Setup inTheTester(Setup setup) {
        return setup.mode(Mode.TESTER).commonFiles(common()).input("InpJournal", true);
    }

    private static void assertRightBits(Terminal terminal, int bars) {
        assertThat(terminal.prints()).allMatch(line -> line.matches("(Forecast|Reach) .*"));
        assertThat(Expert.journal(terminal.prints()))
                .isEqualTo(Expert.expected(Expert.SIMULATED, Expert.QUICK, Expert.FIRST_BAR, Expert.FIRST_BAR + bars));
    }

    @Test
    void eightAgentsGetTheRightBitsWithOneOperationInTwentyRefusedOnBothSides() throws Exception {
        Duration longest = Duration.ofMillis(200);
        Path relayTally = folder.resolve("relay");
        Path agentsTally = folder.resolve("agents");
        // Waiting agents spin, and eight of them would starve the server on a small machine.
        List<String> launcher = new ArrayList<>(List.of("nice"));
        launcher.addAll(Windows.virusScanner(MAILBOX, 20, Duration.ZERO, longest, agentsTally)
                .launcher());
        Windows scanner = new Windows(launcher);
        int first = Expert.FIRST_BAR;
        List<MarketData> markets = IntStream.range(0, AGENTS)
                .mapToObj(seed -> SimulatedBars.hourly(first + BARS_EACH, seed))
                .toList();
        List<Callable<List<String>>> passes = new ArrayList<>();
        for (MarketData market : markets) {
            Setup setup = inTheTester(Expert.PLAIN.on(Bars.of("EURUSD", Timeframe.H1, market)))
                    .under(scanner)
                    .startAt(first)
                    .input("InpWindow", Expert.QUICK.window())
                    .input("InpHorizon", Expert.QUICK.horizon())
                    .input("InpRefit", "BARCAST_REFIT_DAY");
            passes.add(() -> {
                try (Terminal terminal = setup.start()) {
                    while (terminal.hasNextBar()) {
                        terminal.nextBar();
                    }
                    return terminal.prints();
                }
            });
        }
        ExecutorService agents = Executors.newFixedThreadPool(AGENTS);
        try (ServerProcess server =
                serverUnder(Windows.virusScanner(MAILBOX, 20, Duration.ZERO, longest, relayTally))) {
            List<Future<List<String>>> prints = agents.invokeAll(passes);
            for (int agent = 0; agent < AGENTS; agent++) {
                assertThat(prints.get(agent).get()).allMatch(line -> line.matches("(Forecast|Reach) .*"));
                assertThat(Expert.journal(prints.get(agent).get()))
                        .isEqualTo(Expert.expected(
                                markets.get(agent), Expert.QUICK.withRefit(Refit.DAY), first, first + BARS_EACH));
            }
            assertThat(server.output()).doesNotContain("Cannot use the mailbox");
        } finally {
            agents.shutdown();
        }
        assertThat(List.of(Files.size(relayTally), Files.size(agentsTally)))
                .as("refusals on each side")
                .allMatch(spells -> spells > AGENTS * BARS_EACH / 10);
    }

    @Test
    void theRelayRepeatsEachStepThatIsRefused() {
        try (ServerProcess server = serverUnder(refusingAllAtFirst(MAILBOX, BRIEFLY));
                Terminal terminal = inTheTester(Expert.quick(Expert.PLAIN)).start()) {
            assertRightBits(terminal.nextBars(3), 3);
            server.stop();
            assertThat(server.output()).doesNotContain("Cannot use the mailbox");
            assertThat(common().resolve("Barcast/server.alive")).doesNotExist();
        }
        assertThat(folder.resolve("tally")).isNotEmptyFile();
    }

    @Test
    void aClientRepeatsEachStepThatIsRefusedAndClearsUpLater() {
        try (TestServer server = new TestServer(common());
                Terminal terminal = server.serve(inTheTester(Expert.quick(Expert.PLAIN)))
                        .under(refusingAllAtFirst(MAILBOX, BRIEFLY))
                        .start()) {
            assertRightBits(terminal.nextBars(8), 8);
            assertThat(common().resolve("Barcast").toFile().list())
                    .filteredOn(name -> name.endsWith(".reply"))
                    .hasSizeLessThan(8);
        }
        assertThat(folder.resolve("tally")).isNotEmptyFile();
    }

    @Test
    void aLiveChartWaitsForNoScannerAndNamesOneThatNeverLetsGo() {
        try (TestServer server = new TestServer(common());
                Terminal terminal = server.serve(Driver.setup())
                        .input("InpRoute", "BARCAST_ROUTE_MAILBOX")
                        .under(refusingAllAtFirst(MAILBOX, Duration.ofHours(1)))
                        .start()) {
            assertThat(terminal.flag(Driver.POLL)).isFalse();
            assertThat(Driver.error(terminal)).isEqualTo("OK");
            terminal.skipTime(Duration.ofSeconds(10)).flag(Driver.POLL);
            Driver.assertFailure(terminal, "FILE", "Cannot write to the mailbox", "virus scanner");
        }
    }

    @Test
    void aTapeIsWrittenAndRead() {
        Windows scanner = refusingAllAtFirst("Barcast.tape", BRIEFLY);
        try (TestServer server = new TestServer(common())) {
            assertThat(server.serve(Expert.quick(TapeTest.MAKE_TAPE))
                            .startAt(Expert.FIRST_BAR + 3)
                            .input("InpFrom", Expert.CHART.times()[Expert.FIRST_BAR])
                            .under(scanner)
                            .run())
                    .anyMatch(line -> line.startsWith("Barcast wrote"));
        }
        try (Terminal terminal = inTheTester(Expert.quick(Expert.PLAIN))
                .input("InpRoute", "BARCAST_ROUTE_TAPE")
                .under(scanner)
                .start()) {
            assertRightBits(terminal.nextBars(3), 3);
        }
    }

    @Test
    void aHistoryIsExportedAndBacktestedToAFile() throws IOException {
        Program.of("Scripts/Barcast/ExportHistory.mq5")
                .on(Expert.CHART)
                .commonFiles(common())
                .input("InpCommon", true)
                .under(refusingAllAtFirst("Files/", BRIEFLY))
                .run();
        assertThat(common().toFile().list()).containsExactly("EURUSD_H1.csv");
        Path results = Files.createDirectory(folder.resolve("results"));
        Path rows = Files.writeString(results.resolve("rows.csv"), "old");
        command(
                refusingAllAtFirst("results/", BRIEFLY),
                "backtest",
                common().resolve("EURUSD_H1.csv").toString(),
                "--price=naive",
                "--volatility=none",
                "--from=-5",
                "--csv=" + rows);
        assertThat(Files.readAllLines(rows)).hasSize(6);
        assertThat(results.toFile().list()).containsExactly("rows.csv");
    }

    @Test
    void installCopiesEveryFileAndKeepsAnEdit() throws IOException {
        Path mql5 = Files.createDirectories(folder.resolve("MQL5"));
        Path experts = Files.createDirectories(mql5.resolve("Experts/Barcast"));
        Path edited = Files.writeString(experts.resolve("ExampleRule.mqh"), "mine");
        command(refusingAllAtFirst("MQL5/Experts/", BRIEFLY), "install", "--terminal", mql5.toString());
        assertThat(edited).hasContent("mine");
        Mql5Sources.shipped()
                .files()
                .forEach((name, content) -> assertThat(
                                mql5.resolve(name.endsWith("ExampleRule.mqh") ? name + ".new" : name))
                        .hasBinaryContent(content));
        assertThat(experts.toFile().list()).noneMatch(name -> name.endsWith(".part"));
    }

    private void command(Windows scanner, String... arguments) throws IOException {
        Files.deleteIfExists(folder.resolve("tally"));
        Process process = new ProcessBuilder(
                        Stream.concat(scanner.launcher().stream(), ServerProcess.barcast(List.of(), arguments).stream())
                                .toList())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.onExit().join().exitValue()).as(output).isZero();
        assertThat(folder.resolve("tally")).isNotEmptyFile();
    }
}
