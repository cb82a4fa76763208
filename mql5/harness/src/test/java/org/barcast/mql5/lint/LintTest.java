package org.barcast.mql5.lint;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.barcast.mql5.source.Builtins;
import org.barcast.mql5.source.Source;
import org.barcast.testing.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each rule has a failing example, and a twin that passes. */
class LintTest {
    private static final Builtins BUILTINS = new Builtins(Project.path("mql5/harness/src/main/builtins"));
    private static final String PREAMBLE = "struct S { int a; }; class C { public: int a; void Run() {} };\n";

    @TempDir
    Path folder;

    record Example(Rule rule, String wrong, String right) {}

    static List<Example> examples() throws IOException {
        return Files.readAllLines(Project.path("mql5/harness/src/test/resources/harness/lint-examples.txt"), UTF_8)
                .stream()
                .filter(line -> line.matches("[A-Z_]+ \\|.*"))
                .map(line -> line.replace("\\n", "\n").split(" +\\| ", -1))
                .map(parts -> new Example(Rule.valueOf(parts[0]), parts[1], parts[2]))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("examples")
    void findsTheFaultAndPassesItsMendedTwin(Example example) throws IOException {
        assertThat(lint(example.wrong())).extracting(Finding::rule).contains(example.rule());
        assertThat(lint(example.right())).isEmpty();
    }

    @Test
    void everyRuleHasAnExample() throws IOException {
        assertThat(examples()).extracting(Example::rule).contains(Rule.values());
    }

    @Test
    void aFindingNamesTheLineAndTheFix() throws IOException {
        assertThat(lint("void F(C *p)\n{\n p->Run();\n}"))
                .singleElement()
                .asString()
                .endsWith("Example.mq5:4: '->': write p.f() for a pointer too");
    }

    /** A header is linted as part of each program that includes it, or else by itself. */
    @Test
    void everyShippedFileIsClean() throws IOException {
        Path root = Project.path("mql5");
        List<Path> shipped;
        try (Stream<Path> files = Files.walk(root)) {
            shipped = files.filter(file -> root.relativize(file).toString().matches("[A-Z].*\\.mq[5h]"))
                    .sorted(Comparator.comparing(file -> file.toString().endsWith(".mqh")))
                    .toList();
        }
        assertThat(shipped).isNotEmpty();
        Set<Path> linted = new HashSet<>();
        Set<Finding> findings = new LinkedHashSet<>();
        for (Path file : shipped) {
            if (!linted.contains(file)) {
                Source source = Source.read(file, List.of(root.resolve("Include")));
                findings.addAll(Lint.check(source, BUILTINS));
                linted.addAll(source.files());
            }
        }
        assertThat(findings).isEmpty();
    }

    private List<Finding> lint(String text) throws IOException {
        Files.writeString(folder.resolve("Versioned.mqh"), "#property version \"1.00\"\n");
        // An example that starts with a path in a comment is saved there.
        Path file = folder.resolve(text.startsWith("/*/") ? text.substring(3, text.indexOf(" */")) : "Example.mq5");
        Files.createDirectories(file.getParent());
        return Lint.check(Source.read(Files.writeString(file, PREAMBLE + text), List.of()), BUILTINS);
    }
}
