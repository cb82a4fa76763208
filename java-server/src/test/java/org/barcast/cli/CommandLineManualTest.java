package org.barcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.barcast.series.SimulatedBars;
import org.barcast.testing.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.Model.OptionSpec;

class CommandLineManualTest {
    private static final List<String> COMMANDS = List.of("forecast", "backtest", "diagnose", "simulate");

    @TempDir
    Path folder;

    private static String page(String name) throws IOException {
        return Files.readString(Project.path("docs/" + name + ".md"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"command-line", "price-files", "scores", "calendar-files"})
    void everyExampleRuns(String name) throws IOException {
        CommandRun.export(SimulatedBars.hourly(640, 1), folder.resolve("EURUSD_H1.csv"));
        Files.writeString(
                folder.resolve("calendar.csv"),
                "Time,Currency,Impact,Event\n2024-01-05 13:30,USD,High,Jobs\n2024-02-02 13:30,USD,High,Jobs\n");
        List<String> examples = page(name)
                .lines()
                .filter(line -> line.matches("barcast (" + String.join("|", COMMANDS) + ") .*"))
                .toList();
        assertThat(examples)
                .isNotEmpty()
                .allSatisfy(example -> CommandRun.of(Arrays.stream(example.split(" "))
                                .skip(1)
                                .map(word -> word.matches(".*\\.(csv|html)")
                                        ? folder.resolve(word).toString()
                                        : word)
                                .toList())
                        .succeeds());
    }

    @Test
    void everyOptionIsInTheManual() throws IOException {
        String manual = page("command-line");
        for (String command : COMMANDS) {
            assertThat(Main.commandLine()
                            .getSubcommands()
                            .get(command)
                            .getCommandSpec()
                            .options())
                    .extracting(OptionSpec::longestName)
                    .allSatisfy(option -> assertThat(manual).containsPattern("`" + option + "[ `]"));
        }
    }
}
