package org.barcast.cli;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.barcast.files.Formats;
import org.barcast.runtime.FileRetry;
import org.barcast.series.SimulatedBars;
import org.barcast.spec.MarketData;

/**
 * The classes of {@code barcast forecast}, stored ready for Java to map (class-data sharing). The launchers name the file.
 * Java ignores one that is damaged or from another Java or jar, and a new one is then made for the next start.
 */
final class ClassArchive {
    private static final Duration BETWEEN_ATTEMPTS = Duration.ofDays(1);
    private static final int TRAINING_BARS = 5_100;

    private final Path archive;
    private final File jar = new File(System.getProperty("java.class.path")).getAbsoluteFile();

    ClassArchive(Path archive) {
        this.archive = archive.toAbsolutePath();
    }

    /** Makes the archive that the argument names. */
    public static void main(String[] args) throws IOException {
        new ClassArchive(Path.of(args[0])).make();
    }

    static void renewInBackground() {
        String name = System.getProperty("barcast.classArchive");
        if (name == null) {
            return;
        }
        try {
            ClassArchive classes = new ClassArchive(Path.of(name));
            if (!classes.isInUse() && classes.noteAttempt(Instant.now())) {
                classes.java("-cp", classes.jar.getPath(), ClassArchive.class.getName(), classes.archive.toString());
            }
        } catch (IOException | InvalidPathException noPlaceForIt) {
            // Without an archive the start is only slower.
        }
    }

    /** False if this Java and this jar have had their attempt lately: a failure must not cost time at every start. */
    boolean noteAttempt(Instant now) throws IOException {
        Path note = sibling(".txt");
        String maker = String.join(
                "\n",
                System.getProperty("java.home"),
                System.getProperty("java.vm.version"),
                jar.getPath(),
                Long.toString(jar.length()),
                Long.toString(jar.lastModified()));
        if (Files.exists(note)
                && Files.getLastModifiedTime(note).toInstant().isAfter(now.minus(BETWEEN_ATTEMPTS))
                && Files.readString(note).equals(maker)) {
            return false;
        }
        Files.createDirectories(archive.getParent());
        Files.writeString(note, maker);
        return true;
    }

    private boolean isInUse() {
        return Files.exists(archive) && System.getProperty("java.vm.info", "").contains("sharing");
    }

    private void make() throws IOException {
        try (FileChannel lock =
                FileChannel.open(sibling(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            lock.lock();
            Path bars = sibling(".csv");
            Path classes = sibling(".list");
            Path draft = sibling(".tmp");
            try {
                Files.write(bars, trainingBars());
                if (runs("-XX:DumpLoadedClassList=" + classes, "-jar", jar.getPath(), "forecast", bars.toString())
                        && runs(
                                "-Xshare:dump",
                                "-XX:SharedClassListFile=" + classes,
                                "-XX:SharedArchiveFile=" + draft,
                                "-cp",
                                jar.getPath())) {
                    // Java makes its archives read-only, and Windows would then refuse to replace one.
                    draft.toFile().setWritable(true);
                    FileRetry.patiently(() -> Files.move(draft, archive, StandardCopyOption.ATOMIC_MOVE));
                }
            } finally {
                List.of(bars, classes, draft).forEach(file -> file.toFile().delete());
            }
        }
    }

    private static List<String> trainingBars() {
        MarketData bars = SimulatedBars.hourly(TRAINING_BARS, 1);
        List<String> lines = new ArrayList<>(List.of("time,high,low,close"));
        for (int i = 0; i < bars.size(); i++) {
            lines.add(Formats.time(Objects.requireNonNull(bars.times())[i]) + ","
                    + Objects.requireNonNull(bars.highs())[i] + ","
                    + Objects.requireNonNull(bars.lows())[i] + ","
                    + bars.values()[i]);
        }
        return lines;
    }

    private boolean runs(String... arguments) throws IOException {
        return java(arguments).onExit().join().exitValue() == 0;
    }

    private Process java(String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1"));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command)
                // Windows will not let go of a folder that a process works in.
                .directory(Objects.requireNonNull(archive.getParent()).toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    private Path sibling(String suffix) {
        return archive.resolveSibling(archive.getFileName() + suffix);
    }
}
