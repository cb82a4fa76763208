package org.barcast.runtime;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/**
 * Repeats a file operation that Windows refuses for a moment, as it does while a virus scanner or an indexer has the file
 * open. Give it one step at a time: a file that is written again is scanned again.
 */
public final class FileRetry {
    /** A refusal that lasts longer than this is real. */
    public static final Duration PATIENCE = Duration.ofSeconds(2);

    private static final Duration PAUSE = Duration.ofMillis(10);

    private FileRetry() {}

    /** An operation that changes nothing when it is refused. */
    @FunctionalInterface
    public interface Step<T> {
        T run() throws IOException;
    }

    public static <T> T patiently(Step<T> step) throws IOException {
        for (long start = System.nanoTime(); ; LockSupport.parkNanos(PAUSE.toNanos())) {
            try {
                return step.run();
            } catch (FileSystemException e) {
                if (!mayPass(e) || System.nanoTime() - start > PATIENCE.toNanos()) {
                    throw e;
                }
            }
        }
    }

    /** Empty only if there is no such file. {@link Files#exists} would also deny one that is locked. */
    public static Optional<byte[]> readIfExists(Path file) throws IOException {
        try {
            return Optional.of(patiently(() -> Files.readAllBytes(file)));
        } catch (NoSuchFileException absent) {
            return Optional.empty();
        }
    }

    public static void deleteIfExists(Path file) throws IOException {
        patiently(() -> Files.deleteIfExists(file));
    }

    /** Java has no class for a sharing violation, and its text is in the user's language. */
    private static boolean mayPass(FileSystemException refusal) {
        return refusal instanceof AccessDeniedException || refusal.getClass() == FileSystemException.class;
    }
}
