package org.barcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.barcast.testing.Project;
import org.junit.jupiter.api.Test;

/** Keeps the manual's worked backtest true to what the command prints. */
class WorkedBacktestTest {
    private static final String SAMPLE = "docs/SIMULATED_H1.csv";

    @Test
    void thePageShowsWhatItsCommandPrints() throws IOException {
        String page = Files.readString(Project.path("docs/first-backtest.md"));
        String command = matches("(?m)^barcast (.*)$", page).get(0);
        CommandRun run = CommandRun.of(command.replace(SAMPLE, "{}"), Project.path(SAMPLE))
                .succeeds();
        List<String> shown = matches("(?s)```text\n(.*?)```", page);

        assertThat(lines(run.err())).containsSequence(lines(shown.get(0)));
        assertThat(lines(String.join("", shown.subList(1, shown.size()))))
                .as("the page's text blocks, which should hold:%n%s", run.out())
                .isEqualTo(lines(run.out()));
        assertThat(matches("\\*\\*([-+]?\\d[\\d.,%]*)\\*\\*", page))
                .as("the figures that the text quotes in bold")
                .isNotEmpty()
                .isSubsetOf(run.words().split(" "));
    }

    private static List<String> matches(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static List<String> lines(String text) {
        return text.lines().filter(line -> !line.isBlank()).toList();
    }
}
