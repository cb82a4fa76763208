package org.barcast.mql5.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.barcast.mql5.Bars;
import org.barcast.mql5.Mode;
import org.barcast.mql5.Program;
import org.barcast.mql5.Terminal;
import org.barcast.mql5.Timeframe;
import org.barcast.mql5.Windows;
import org.barcast.mql5.library.Expert;
import org.barcast.series.SimulatedBars;
import org.barcast.testing.Project;
import org.barcast.testing.ServerProcess;

/**
 * Prints the mailbox's speed in the tester with and without Windows' system tick. Every fit comes from the cache, so
 * that no work hides a wait. The two take turns, since the machine's own speed drifts.
 */
public final class TickBench {
    private static final Program EXPERT = Expert.PLAIN.optimized();
    private static final int BARS = 200;
    private static final int WARM_UP_ROUNDS = 8;
    private static final int ROUNDS = 21;
    private static final Bars CHART =
            Bars.of("EURUSD", Timeframe.H1, SimulatedBars.hourly(Expert.DEFAULTS.window() + BARS, 1));

    private TickBench() {}

    /** A server and its agents on one kind of machine. */
    private record Machine(Windows habit, Path common, ServerProcess server) implements AutoCloseable {
        static Machine start(Windows habit) throws IOException {
            Path common = Files.createTempDirectory(Project.path("mql5/target"), "bench");
            List<String> flags = List.of(
                    "--no-warm-up", "--mailbox", common.resolve("Barcast").toString());
            return new Machine(habit, common, ServerProcess.start(habit.launcher(), List.of(), 0, flags));
        }

        double barsPerSecond() {
            try (Terminal terminal = EXPERT.on(CHART)
                    .startAt(CHART.count() - BARS)
                    .mode(Mode.TESTER)
                    .under(habit)
                    .commonFiles(common)
                    .input("InpRefit", "BARCAST_REFIT_DAY")
                    .start()) {
                long start = System.nanoTime();
                terminal.toEnd();
                double seconds = (System.nanoTime() - start) / 1e9;
                RouteBench.requireNoTrouble(terminal);
                return BARS / seconds;
            }
        }

        @Override
        public void close() {
            server.close();
        }
    }

    public static void main(String[] none) throws IOException {
        double[] exact = new double[ROUNDS];
        double[] ticking = new double[ROUNDS];
        double[] ratios = new double[ROUNDS];
        try (Machine linux = Machine.start(new Windows(List.of()));
                Machine windows = Machine.start(Windows.systemTick())) {
            for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
                int at = Math.max(round, 0);
                exact[at] = linux.barsPerSecond();
                ticking[at] = windows.barsPerSecond();
                ratios[at] = ticking[at] / exact[at];
            }
        }
        System.out.printf(
                Locale.ROOT,
                "%n| Mailbox, bars a second | With a 15.6 ms tick | Ratio |%n|---|---|---|%n| %,.0f | %,.0f | %.2f |%n%n"
                        + "Medians of %d pairs of %d bars. Target: a ratio of at least 0.8.%n",
                median(exact),
                median(ticking),
                median(ratios),
                ROUNDS,
                BARS);
    }

    private static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }
}
