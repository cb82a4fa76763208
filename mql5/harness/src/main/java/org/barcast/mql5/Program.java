package org.barcast.mql5;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.barcast.mql5.lint.Finding;
import org.barcast.mql5.lint.Lint;
import org.barcast.mql5.source.Source;
import org.barcast.mql5.translate.Translator;
import org.jspecify.annotations.Nullable;

/** An MQL5 program and how to build it. It is immutable, and built when first started. */
public final class Program {
    private static final Path TODAYS_INCLUDES = Toolchain.MQL5.resolve("Include");

    private final Path file;
    private final Path includes;
    private final List<String> probes;
    private final boolean sanitized;
    private final boolean optimized;
    private @Nullable Path library;

    private Program(Path file, Path includes, List<String> probes, boolean sanitized, boolean optimized) {
        this.file = file;
        this.includes = includes;
        this.probes = probes;
        this.sanitized = sanitized;
        this.optimized = optimized;
    }

    /** A file by its path under {@code mql5/}. */
    public static Program of(String path) {
        return new Program(Toolchain.MQL5.resolve(path), TODAYS_INCLUDES, List.of(), false, false);
    }

    /** A program written in the test. It can include the shipped headers. */
    public static Program ofText(String name, String source) {
        return of(Toolchain.store(
                        Toolchain.CACHE
                                .resolve("text-" + Toolchain.hash(source))
                                .resolve(name + ".mq5"),
                        source)
                .toString());
    }

    /** Adds MQL5 expressions that the test can evaluate as if they stood at the end of the file. */
    public Program probing(String... expressions) {
        return new Program(
                file,
                includes,
                Stream.concat(probes.stream(), Stream.of(expressions)).toList(),
                sanitized,
                optimized);
    }

    /** Built against an earlier release's {@code Include} folder, and not linted, since that can no longer be changed. */
    public Program withReleasedIncludes(Path folder) {
        return new Program(file, folder, probes, sanitized, optimized);
    }

    /** Built with AddressSanitizer. */
    public Program sanitized() {
        return new Program(file, includes, probes, true, optimized);
    }

    /** Slower to build and faster to run. */
    public Program optimized() {
        return new Program(file, includes, probes, sanitized, true);
    }

    public Setup on(Bars chart) {
        Toolchain.requireCompiler();
        return new Setup(this, chart);
    }

    /** For a program that does not care about prices. */
    public Setup onAnyChart() {
        return on(Bars.ofCloses(1.1, 1.2, 1.3));
    }

    String name() {
        return String.valueOf(file.getFileName()).replaceFirst("\\.mq5$", "");
    }

    /** The name that iCustom knows it by. */
    String customName() {
        return file.toString().contains("/Indicators/")
                ? file.toString().replaceAll(".*/Indicators/|\\.mq5$", "")
                : name();
    }

    /** The paths that its {@code #property tester_file} lines name. */
    List<String> testerFiles() {
        Source source = Source.read(file, List.of(includes));
        return source.directives().stream()
                .filter(line -> line.name().equals("property") && line.subject().equals("tester_file"))
                .map(line -> source.expand(line.arguments()).get(1).text())
                .map(literal -> literal.replace("\"", "").replace("\\\\", "/"))
                .toList();
    }

    boolean isSanitized() {
        return sanitized;
    }

    int probe(String expression) {
        if (!probes.contains(expression)) {
            throw new IllegalArgumentException("Add probing(\"" + expression + "\") to the program; it has " + probes);
        }
        return probes.indexOf(expression);
    }

    synchronized Path library() {
        if (library == null) {
            Source source = Source.read(file, List.of(includes));
            List<Finding> findings =
                    includes.equals(TODAYS_INCLUDES) ? Lint.check(source, Toolchain.BUILTINS) : List.of();
            if (!findings.isEmpty()) {
                throw new ProgramFault(findings.stream().map(Finding::toString).collect(Collectors.joining("\n")));
            }
            library = Toolchain.program(
                    name(), new Translator(Toolchain.BUILTINS).translate(source, probes), sanitized, optimized);
        }
        return library;
    }
}
