package org.barcast.files;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.barcast.runtime.FileRetry;

/** Writes a file whole or not at all: under another name first, then renamed over the target. */
public final class AtomicFile {
    private AtomicFile() {}

    /** Writes a file's bytes. It may close the stream, and must flush any buffer of its own. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** On failure the target is as it was, and the exception's message names it, the cause and the fix. */
    public static void write(Path target, Content content) throws IOException {
        checkWritable(target);
        try {
            if (isDevice(target)) {
                fill(target, content);
            } else {
                replace(
                        attributes(target).isPresent()
                                ? FileRetry.patiently(target::toRealPath)
                                : target.toAbsolutePath(),
                        content);
            }
        } catch (IOException e) {
            throw new IOException("Cannot write " + target + ": " + explain(e), e);
        } catch (UncheckedIOException e) {
            throw new IOException("Cannot write " + target + ": " + explain(Objects.requireNonNull(e.getCause())), e);
        }
    }

    /** Lets a long job find out at its start that its result would have nowhere to go. */
    public static void checkWritable(Path target) throws IOException {
        Path folder = target.toAbsolutePath().getParent();
        String problem = null;
        if (folder == null || Files.isDirectory(target)) {
            problem = "it is a folder. Give the name of a file";
        } else if (!Files.isDirectory(folder)) {
            problem = "the folder " + folder + " does not exist. Create it, or choose another";
        } else if (!Files.isWritable(folder) && !isDevice(target)) {
            problem = "you may not write in " + folder + ". Choose another folder";
        }
        if (problem != null) {
            throw new IOException("Cannot write " + target + ": " + problem);
        }
    }

    /** A pipe or a device is written in place, since a rename would replace the device itself. */
    private static boolean isDevice(Path target) {
        return attributes(target).filter(file -> !file.isRegularFile()).isPresent();
    }

    private static Optional<BasicFileAttributes> attributes(Path target) {
        try {
            return Optional.of(FileRetry.patiently(() -> Files.readAttributes(target, BasicFileAttributes.class)));
        } catch (IOException absent) {
            return Optional.empty();
        }
    }

    private static void replace(Path target, Content content) throws IOException {
        Path temporary = target.resolveSibling(".barcast-" + UUID.randomUUID() + ".part");
        FileRetry.patiently(() -> Files.createFile(temporary));
        try {
            fill(temporary, content);
            try (FileChannel channel =
                    FileRetry.patiently(() -> FileChannel.open(temporary, StandardOpenOption.WRITE))) {
                channel.force(true);
            }
            FileRetry.patiently(() -> Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE));
        } finally {
            FileRetry.deleteIfExists(temporary);
        }
    }

    private static void fill(Path file, Content content) throws IOException {
        try (OutputStream out = new BufferedOutputStream(
                FileRetry.patiently(() -> Files.newOutputStream(file, StandardOpenOption.WRITE)))) {
            content.writeTo(out);
        }
    }

    private static String explain(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "access is denied. Close any program that has the file open, or choose another folder";
        }
        String reason = failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
        if (reason == null) {
            return failure.toString();
        }
        // Java has no exception for a full disk; these are the words of Linux, macOS and Windows.
        return reason.matches("(?is).*(no space left|not enough space|quota).*")
                ? "the disk is full. Free some space, or choose a folder on another disk"
                : reason;
    }
}
