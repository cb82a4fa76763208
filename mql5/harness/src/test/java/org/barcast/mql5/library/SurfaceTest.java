package org.barcast.mql5.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.barcast.mql5.source.Lexer;
import org.barcast.mql5.source.Token;
import org.barcast.testing.Project;
import org.junit.jupiter.api.Test;

/** What users may rely on can never be taken back, so none of it goes or comes by accident. */
class SurfaceTest {
    private static final Path LIST = Surface.ROOT.resolve("harness/src/test/resources/library/released-surface.txt");
    private static final Path HEADERS = Surface.ROOT.resolve("Include/Barcast");

    /** Each type's members stand in the order of the source, which an initialiser in braces relies on. */
    @Test
    void isWhatTheListSays() throws IOException {
        List<String> current = new ArrayList<>(library());
        for (Path program : Surface.programs()) {
            String name = Surface.ROOT.relativize(program).toString();
            new Surface(program).inputsAndBuffers().forEach(line -> current.add(name + ": " + line));
        }
        current.sort(Comparator.comparing(line -> line.replaceFirst("^(enum|struct|class) |: .*", "")));
        Path found = Files.write(Surface.ROOT.resolve("target/released-surface.txt"), current);
        List<String> released = Files.readAllLines(LIST);
        assertThat(released)
                .filteredOn(line -> !current.contains(line))
                .as("a released line must stay")
                .isEmpty();
        assertThat(current).as("released lines must keep their order").containsSubsequence(released);
        assertThat(current)
                .filteredOn(line -> !released.contains(line))
                .as("make it private, move it to Internal, or copy " + found + " over the list")
                .isEmpty();
    }

    /** Through iCustom the applied price follows the last input, so a new input would take its place. */
    @Test
    void anIndicatorWithAnAppliedPriceGainsNoInput() {
        Map.of("PriceForecast", 17, "NewsForecast", 22)
                .forEach((name, inputs) -> assertThat(
                                new Surface(Surface.ROOT.resolve("Indicators/Barcast/" + name + ".mq5"))
                                        .inputsAndBuffers())
                        .filteredOn(line -> line.matches("\\d+ s?input .*"))
                        .hasSize(inputs));
    }

    @Test
    void theManualNamesAllOfIt() throws IOException {
        Set<String> manual = words(Files.readString(Project.path("docs/mql5.md"))
                        + Files.readString(Project.path("docs/risk-panel.md")))
                .collect(Collectors.toSet());
        Pattern declared = Pattern.compile("(\\w+)(?:\\[]|\\(.*| \\(.*)?$");
        assertThat(library().stream().flatMap(line -> declared.matcher(line).results()))
                .extracting(name -> name.group(1))
                .hasSizeGreaterThan(300)
                .allSatisfy(name -> assertThat(manual).containsAnyOf(name, name.replaceFirst("^BARCAST_[A-Z]+_", "")));
    }

    /** Users copy it, so whatever it uses they use too. */
    @Test
    void theExampleUsesNothingInternal() throws IOException {
        Path folder = Surface.ROOT.resolve("Experts/Barcast");
        Surface expert = new Surface(folder.resolve("Barcast.mq5"));
        assertThat(expert.source().directives())
                .filteredOn(line ->
                        line.name().equals("include") && line.where().file().startsWith(folder))
                .extracting(line -> line.where().text().strip())
                .allMatch(
                        line -> line.matches("#include (<Barcast/(Barcast|Inputs|NewsInputs)\\.mqh>|\"\\w+\\.mqh\")"));
        Set<String> promised = library().stream().flatMap(SurfaceTest::words).collect(Collectors.toSet());
        assertThat(expert.source().files().stream()
                        .filter(file -> file.startsWith(folder))
                        .flatMap(file -> Lexer.tokens(file).stream())
                        .filter(token -> token.kind() == Token.Kind.WORD)
                        .map(Token::text)
                        .filter(word -> word.matches("(?i).*barcast.*")))
                .isNotEmpty()
                .isSubsetOf(promised);
    }

    /** Each line stands under the first header that brings it, so none can move out of a user's reach. */
    private static List<String> library() {
        List<String> common = new Surface(HEADERS.resolve("Barcast.mqh")).declarations();
        List<String> lines = new ArrayList<>(common);
        for (String header : List.of("Inputs.mqh", "NewsInputs.mqh", "Risk.mqh", "Winsock.mqh")) {
            List<String> own = new Surface(HEADERS.resolve(header)).declarations();
            assertThat(own).as("%s brings all of Barcast.mqh", header).containsAll(common);
            own.stream().filter(line -> !common.contains(line)).forEach(line -> lines.add(header + ": " + line));
        }
        return lines;
    }

    private static Stream<String> words(String text) {
        return Pattern.compile("\\w+").matcher(text).results().map(MatchResult::group);
    }
}
