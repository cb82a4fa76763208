package org.barcast.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.barcast.testing.Project;

/** Times R and Python on the newest window of each file, once for each job. */
final class Peers {
    /** A job of one of the scripts in {@code scripts/peers}; quick ones run several times. */
    enum Job {
        R_STEPWISE("R `auto.arima`, stepwise", "stepwise", 3),
        R_EXHAUSTIVE("R `auto.arima`, every order", "exhaustive", 1),
        R_ETS("R `ets`", "ets", 3),
        STATSFORECAST_ARIMA("statsforecast `AutoARIMA`", "stepwise", 2),
        STATSFORECAST_ETS("statsforecast `AutoETS`", "ets", 2),
        ARCH_GARCH("`arch` GARCH", "garch", 3),
        ARCH_FIGARCH("`arch` FIGARCH", "figarch", 3),
        ARCH_HARCH("`arch` HARCH", "harch", 3),
        ARCH_EGARCH("`arch` EGARCH", "egarch", 3),
        ARCH_APARCH("`arch` APARCH", "aparch", 3),
        ARCH_EWMA("`arch` EWMA", "ewma", 3);

        final String title;
        private final String name;
        private final int runs;

        Job(String title, String name, int runs) {
            this.title = title;
            this.name = name;
            this.runs = runs;
        }
    }

    private static final String PYTHON_SETTING = "BARCAST_PYTHON";

    private final Set<String> excuses = new LinkedHashSet<>();
    private final List<String> windows = new ArrayList<>();
    private final Map<Job, Optional<Timing>> timings = new EnumMap<>(Job.class);

    Peers(List<Market> markets) throws IOException {
        for (Market market : markets) {
            Path file = Files.createTempFile("barcast-bench", ".txt");
            file.toFile().deleteOnExit();
            windows.add(Files.write(
                            file,
                            Arrays.stream(market.newest().values())
                                    .mapToObj(Double::toString)
                                    .toList())
                    .toString());
        }
    }

    /** Empty if the peer is not installed. */
    Optional<Timing> time(Job job) {
        return timings.computeIfAbsent(job, this::run);
    }

    /** Why peers were not timed, since this was last asked. */
    List<String> takeExcuses() {
        List<String> taken = List.copyOf(excuses);
        excuses.clear();
        return taken;
    }

    private Optional<Timing> run(Job job) {
        boolean isR = job.name().startsWith("R_");
        String program = isR ? "Rscript" : System.getenv().getOrDefault(PYTHON_SETTING, "python3");
        List<String> command = new ArrayList<>(List.of(
                program,
                Project.path("scripts/peers/peers." + (isR ? "R" : "py")).toString(),
                job.name));
        Collections.nCopies(job.runs, windows).forEach(command::addAll);
        String problem;
        try {
            Path errors = Files.createTempFile("barcast-bench", ".log");
            errors.toFile().deleteOnExit();
            Process peer =
                    new ProcessBuilder(command).redirectError(errors.toFile()).start();
            List<Timing> all = peer.inputReader()
                    .lines()
                    .map(line -> line.split(" "))
                    .map(ms -> new Timing(Double.parseDouble(ms[0]), Double.parseDouble(ms[1])))
                    .toList();
            if (peer.onExit().join().exitValue() == 0) {
                return Optional.of(Timing.geometricMean(all));
            }
            problem = Files.readAllLines(errors).stream().reduce("", (earlier, last) -> last);
        } catch (IOException notInstalled) {
            problem = "it does not start";
        }
        excuses.add(program + " timed no peer: " + problem
                + (isR ? "" : ". To use another Python, name it in " + PYTHON_SETTING));
        return Optional.empty();
    }
}
