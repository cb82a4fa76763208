package org.barcast.terminal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.barcast.runtime.FileRetry;
import org.jspecify.annotations.Nullable;

/** Compiles MQL5 programs with a terminal's own compiler. */
public final class MetaEditor {
    /**
     * How a compilation went.
     *
     * @param messages the compiler's errors and warnings, or why there is no result
     */
    public record Outcome(boolean compiled, List<String> messages) {}

    private static final Duration LONGEST = Duration.ofMinutes(2);
    private static final Pattern SUMMARY = Pattern.compile("(\\d+) error(?:s|\\(s\\))?, \\d+ warning");
    private static final Pattern MESSAGE = Pattern.compile("\\b(error|warning) \\d+:");
    private static final String COMMAND_VARIABLE = "BARCAST_COMPILE";

    private final Terminal terminal;
    private final Path program;
    private final List<String> launcher;

    MetaEditor(Terminal terminal, Path program, List<String> launcher) {
        this.terminal = terminal;
        this.program = program;
        this.launcher = launcher;
    }

    /** Null if the terminal has no MetaEditor, or there is no Wine to run it. */
    public static @Nullable MetaEditor of(Terminal terminal) {
        Path program = terminal.installFolder() == null ? null : programIn(terminal.installFolder());
        if (program == null) {
            return null;
        }
        if (File.separatorChar == '\\') {
            return new MetaEditor(terminal, program, List.of());
        }
        return terminal.winePrefix() == null
                ? null
                : findWine()
                        .map(wine -> new MetaEditor(terminal, Terminals.real(program), List.of(wine.toString())))
                        .orElse(null);
    }

    static @Nullable Path programIn(Path folder) {
        File[] found = folder.toFile().listFiles((parent, name) -> name.equalsIgnoreCase("metaeditor64.exe"));
        return found == null || found.length == 0 ? null : found[0].toPath();
    }

    /** The compiled program that belongs to {@code source}. */
    public static Path binary(Path source) {
        return withExtension(source, ".ex5");
    }

    /** Whether the program was compiled after its source last changed. */
    public static boolean isCompiled(Path source) throws IOException {
        return modified(binary(source)) >= modified(source);
    }

    /** 0 if there is no such file. */
    private static long modified(Path file) throws IOException {
        try {
            return FileRetry.patiently(() -> Files.getLastModifiedTime(file)).toMillis();
        } catch (NoSuchFileException absent) {
            return 0;
        }
    }

    /** MetaEditor's exit code says little, so success is a log without errors and a newly written program. */
    public Outcome compile(Path source) {
        Path log = withExtension(source, ".log");
        try {
            Path kept = terminal.compilerLogs().resolve(log.getFileName());
            FileRetry.deleteIfExists(log);
            FileRetry.deleteIfExists(kept);
            long before = modified(binary(source));
            if (!run(source, log)) {
                return new Outcome(
                        false, List.of("MetaEditor did not finish within " + LONGEST.toMinutes() + " minutes"));
            }
            if (Files.notExists(log)) {
                return new Outcome(false, List.of("MetaEditor wrote no log"));
            }
            String text = Terminals.readText(log);
            Files.createDirectories(terminal.compilerLogs());
            FileRetry.patiently(() -> Files.move(log, kept, StandardCopyOption.REPLACE_EXISTING));
            Matcher summary = SUMMARY.matcher(text);
            boolean compiled = summary.find() && summary.group(1).equals("0") && modified(binary(source)) != before;
            List<String> messages = text.lines()
                    .filter(line -> MESSAGE.matcher(line).find())
                    .map(String::strip)
                    .toList();
            return new Outcome(
                    compiled,
                    compiled || !messages.isEmpty()
                            ? messages
                            : List.of("MetaEditor named no error, but made no program"));
        } catch (IOException e) {
            return new Outcome(false, List.of("MetaEditor could not be run: " + e.getMessage()));
        }
    }

    /**
     * MetaEditor wants quotes inside its arguments, as in /compile:"a b", which both Java and Wine would escape. So the
     * command line travels in a variable, for cmd to expand.
     */
    private boolean run(Path source, Path log) throws IOException {
        List<String> command = new ArrayList<>(launcher);
        command.addAll(List.of("cmd", "/c", "%" + COMMAND_VARIABLE + "%"));
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.DISCARD);
        builder.environment()
                .put(
                        COMMAND_VARIABLE,
                        quoted(program) + " /compile:" + quoted(source) + " /include:" + quoted(terminal.mql5())
                                + " /log:" + quoted(log));
        if (terminal.winePrefix() != null) {
            builder.environment().put("WINEPREFIX", terminal.winePrefix().toString());
        }
        Process process = builder.start();
        try {
            if (process.waitFor(LONGEST.toSeconds(), TimeUnit.SECONDS)) {
                return true;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        process.destroyForcibly();
        return false;
    }

    private String quoted(Path path) {
        return '"' + terminal.windowsPath(path) + '"';
    }

    private static Path withExtension(Path source, String extension) {
        return source.resolveSibling(source.getFileName().toString().replaceFirst("\\.mq5$", extension));
    }

    private static Optional<Path> findWine() {
        Stream<String> onPath =
                Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator));
        return Stream.concat(Stream.of("/Applications/MetaTrader 5.app/Contents/SharedSupport/wine/bin"), onPath)
                .flatMap(folder -> Stream.of(Path.of(folder, "wine"), Path.of(folder, "wine64")))
                .filter(Files::isExecutable)
                .findFirst();
    }
}
