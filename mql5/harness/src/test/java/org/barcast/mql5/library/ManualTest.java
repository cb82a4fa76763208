package org.barcast.mql5.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.barcast.mql5.Bars;
import org.barcast.mql5.Program;
import org.barcast.mql5.Terminal;
import org.barcast.mql5.Timeframe;
import org.barcast.series.SimulatedBars;
import org.barcast.testing.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualTest {
    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<Path> sources() throws IOException {
        try (Stream<Path> files = Files.walk(Project.path("mql5/Include/Barcast"))) {
            return files.filter(Files::isRegularFile).toList();
        }
    }

    /** The examples run as one Expert Advisor, changed only to reach this test's server. */
    @Test
    void theExamplesRun(@TempDir Path common) {
        List<String> examples = Pattern.compile("(?s)```mql5\n(.*?)```")
                .matcher(read(Project.path("docs/mql5.md")))
                .results()
                .map(block -> block.group(1))
                .toList();
        assertThat(examples).hasSize(4);
        String source =
                "#include <Barcast/Barcast.mqh>\ninput int InpPort=0;\nSBarcastConnection Connection;\nSBarcastSettings Defaults;\n"
                        + examples.get(0)
                                .replace(
                                        "   return barcast.Init(settings)",
                                        "   Connection.port=InpPort;\n   BarcastConnect(Connection);\n   return barcast.Init(settings,Connection)")
                        + examples.get(1).replace("OnStart", "OneLiners")
                        + examples.get(2)
                                .replace("OnStart", "Walk")
                                .replace("CBarcast barcast;", "CBarcast walker;\n   walker.Init(Defaults,Connection);")
                                .replace("barcast.", "walker.")
                        + examples.get(3)
                                .replace("OnStart", "Regress")
                                .replace("CBarcast barcast;", "CBarcast fitter;\n   fitter.Init(Defaults,Connection);")
                                .replace("barcast.", "fitter.");
        assertThat(source).contains("Init(settings,Connection)", "Init(Defaults,Connection)");
        try (TestServer server = new TestServer(common);
                Terminal terminal = server.serve(Program.ofText("Examples", source)
                                .probing("OneLiners()", "Walk()", "Regress()")
                                .on(Expert.CHART)
                                .history(Bars.of("XAUUSD", Timeframe.H1, SimulatedBars.hourly(460, 12))))
                        .start()) {
            terminal.await(() -> !terminal.prints().isEmpty())
                    .call("OneLiners()")
                    .call("Walk()")
                    .call("Regress()");
            assertThat(terminal.prints())
                    .satisfiesExactly(
                            line -> assertThat(line).matches("1\\.\\d+ \\+/- 0\\.\\d+"),
                            line -> assertThat(line).startsWith("AutoARIMA: order"),
                            line -> assertThat(line).matches("Next close 1\\.\\d+, variance 0\\.\\d+"),
                            line -> assertThat(line).matches("20 rows, .*: [\\d.]+"),
                            line -> assertThat(line).matches("Next close 1\\.\\d+, gold's coefficient -?\\d.*"));
        }
    }

    @Test
    void explainsEveryMessageOfTheLibrary() throws IOException {
        String manual = read(Project.path("docs/mql5.md"))
                + read(Project.path("docs/tester.md"))
                + read(Project.path("docs/charts.md"))
                + read(Project.path("docs/news-guide.md"))
                + read(Project.path("docs/risk-panel.md"));
        Pattern message = Pattern.compile(
                "(?:\\.Set\\(BARCAST_ERROR_\\w+,|Refuse\\()\\s*(?:StringFormat\\(\\s*)?\"((?:[\\w' -]+? ){0,3}[\\w'-]+)");
        List<String> openings = sources().stream()
                .filter(file -> !file.startsWith(Project.path("mql5/Include/Barcast/Internal/Charts")))
                .flatMap(file -> message.matcher(read(file)).results())
                .map(found -> found.group(1))
                .toList();
        assertThat(openings)
                .hasSizeGreaterThan(40)
                .allSatisfy(opening -> assertThat(manual).contains(opening));
    }

    /** What has broken other bridges at a terminal update, or made them ask for DLL permission. */
    @Test
    void theLibraryLeansOnNothingFragile() throws IOException {
        for (Path file : sources()) {
            String source = read(file);
            assertThat(source)
                    .as("%s", file)
                    .doesNotContainPattern("(?m)^#include <")
                    .doesNotContainPattern("\\bchar\\b");
            assertThat(Pattern.compile("#include \".*Winsock").matcher(source).find())
                    .as("%s", file)
                    .isEqualTo(file.endsWith("Winsock.mqh"));
            assertThat(source.contains("#import")).isEqualTo(file.endsWith("WinsockStream.mqh"));
        }
    }

    @Test
    void adviceOnMaxBarsNamesTheRestartThatItNeeds() throws IOException {
        try (Stream<Path> scripts = Files.list(Project.path("mql5/Scripts/Barcast"));
                Stream<Path> pages = Files.list(Project.path("docs"))) {
            assertThat(Stream.of(sources().stream(), scripts, pages)
                            .flatMap(files -> files.filter(Files::isRegularFile))
                            .flatMap(file -> read(file).lines())
                            .filter(line -> line.contains("> Max bars in chart")))
                    .isNotEmpty()
                    .allMatch(line -> line.contains("restart"));
        }
    }
}
