package org.barcast.testing;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;

/**
 * Notes each test that is skipped, for {@link SkipSummary}. Surefire's reports will not do: they leave out a test factory
 * or a parameterised test that gives up before its first case.
 */
public final class SkipLog implements TestExecutionListener {
    /** Holds a file for each JVM, with a line for each test: its id, a tab and the reason. Every build empties it. */
    static final Path FOLDER = Project.path("java-server/target/skipped-tests");

    /** In place of a test's id, it marks the name of a long run that was cut short. */
    static final String SHORTENED = "shortened";

    private final Path file;

    record Entry(String test, String reason) {
        boolean isShortened() {
            return test.equals(SHORTENED);
        }
    }

    public SkipLog() {
        this(FOLDER);
    }

    SkipLog(Path folder) {
        file = folder.resolve(ProcessHandle.current().pid() + ".txt");
    }

    @Override
    public void executionSkipped(TestIdentifier test, String reason) {
        note(test.getUniqueId(), reason);
    }

    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
        if (result.getStatus() == TestExecutionResult.Status.ABORTED) {
            String message = result.getThrowable().map(Throwable::getMessage).orElse("no reason given");
            note(test.getUniqueId(), message.replaceFirst("^Assumption failed: ", ""));
        }
    }

    synchronized void note(String test, String reason) {
        try {
            Files.createDirectories(Objects.requireNonNull(file.getParent()));
            Files.writeString(file, test + "\t" + reason.replaceAll("\\s+", " ") + "\n", CREATE, APPEND);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static List<Entry> read(Path folder) throws IOException {
        List<Entry> entries = new ArrayList<>();
        for (File file : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
            for (String line : Files.readAllLines(file.toPath())) {
                String[] fields = line.split("\t", 2);
                entries.add(new Entry(fields[0], fields[1]));
            }
        }
        return entries;
    }
}
