package org.barcast.mailbox;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.barcast.runtime.FileRetry;
import org.barcast.spec.BarcastException;
import org.barcast.spec.Checks;
import org.barcast.spec.ErrorCode;
import org.jspecify.annotations.Nullable;

/** The files of one mailbox folder, as its relay sees them. Paths come from file names alone, never from content. */
final class Mailbox implements AutoCloseable {
    static final String ALIVE = "server.alive";
    static final String REQUEST = ".request";
    static final String REPLY = ".reply";
    static final String UNFINISHED = "-tmp";

    private static final Pattern OWN_FILE =
            Pattern.compile("([A-Za-z0-9_-]{1,64})(\\.request|\\.reply|\\.request-tmp|\\.reply-tmp)");
    /** An indicator without a timer collects its reply only at the next tick. */
    private static final Duration ORPHAN_AGE = Duration.ofMinutes(10);

    private final Path folder;
    private final FileChannel lock;

    private Mailbox(Path folder, FileChannel lock) {
        this.folder = folder;
        this.lock = lock;
    }

    /** Takes the folder over, creating it if need be; null while another relay has it. */
    static @Nullable Mailbox claim(Path folder) throws IOException {
        Files.createDirectories(folder);
        FileChannel lock = FileRetry.patiently(() -> FileChannel.open(
                folder.resolve("server.lock"),
                StandardOpenOption.CREATE,
                StandardOpenOption.WRITE,
                LinkOption.NOFOLLOW_LINKS));
        Mailbox mailbox = null;
        try {
            if (lock.tryLock() != null) {
                Mailbox claimed = new Mailbox(folder, lock);
                claimed.writeAlive();
                mailbox = claimed;
            }
            return mailbox;
        } catch (OverlappingFileLockException heldInThisProcess) {
            return null;
        } finally {
            if (mailbox == null) {
                lock.close();
            }
        }
    }

    /** Sets the time by writing, so that it comes from the same clock as the times of the clients' files. */
    void beat() throws IOException {
        try (FileChannel alive =
                FileChannel.open(folder.resolve(ALIVE), StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS)) {
            alive.write(ByteBuffer.wrap(version()));
        } catch (NoSuchFileException deleted) {
            writeAlive();
        }
    }

    Set<String> requests() throws IOException {
        if (surelyHoldsNoRequest()) {
            return Set.of();
        }
        Set<String> names = new LinkedHashSet<>();
        ownFiles().forEach(file -> {
            if (file.group(2).equals(REQUEST)) {
                names.add(file.group(1));
            }
        });
        return names;
    }

    long size(String name) throws IOException {
        return attributes(folder.resolve(name + REQUEST)).size();
    }

    List<byte[]> read(String name) throws IOException {
        Path path = folder.resolve(name + REQUEST);
        BasicFileAttributes file = attributes(path);
        if (!file.isRegularFile()) {
            throw new BarcastException(
                    ErrorCode.BAD_VALUE, "The request is a link or a folder; it must be an ordinary file");
        }
        Checks.count("request bytes", file.size(), 0, MailboxFile.LARGEST);
        try (InputStream in = Files.newInputStream(path, LinkOption.NOFOLLOW_LINKS)) {
            byte[] bytes = new byte[(int) file.size()];
            in.readNBytes(bytes, 0, bytes.length);
            return MailboxFile.decode(bytes);
        }
    }

    /** A request that is only locked is still there. */
    boolean isWithdrawn(String name) {
        return Files.notExists(folder.resolve(name + REQUEST), LinkOption.NOFOLLOW_LINKS);
    }

    void draftReply(String name, List<byte[]> reply) throws IOException {
        draft(folder.resolve(name + REPLY), MailboxFile.encode(reply));
    }

    void publishReply(String name) throws IOException {
        finish(folder.resolve(name + REPLY));
    }

    void remove(String name) throws IOException {
        Files.deleteIfExists(folder.resolve(name + REQUEST));
    }

    void sweep() throws IOException {
        FileTime oldest = FileTime.from(
                Files.getLastModifiedTime(folder.resolve(ALIVE)).toInstant().minus(ORPHAN_AGE));
        ownFiles().forEach(file -> {
            Path path = folder.resolve(file.group());
            // A file that is in use gives the time 0 or refuses to go, and stays until the next sweep.
            long modified = path.toFile().lastModified();
            if (!file.group(2).equals(REQUEST) && modified > 0 && modified < oldest.toMillis()) {
                path.toFile().delete();
            }
        });
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            FileRetry.deleteIfExists(folder.resolve(ALIVE));
        }
    }

    /** Writes under another name and renames, so that no reader sees half a file. Waits out a brief lock. */
    static void publish(Path target, byte[] content) throws IOException {
        try {
            FileRetry.patiently(() -> draft(target, content));
            FileRetry.patiently(() -> finish(target));
        } catch (IOException e) {
            Files.deleteIfExists(unfinished(target));
            throw e;
        }
    }

    private static Path draft(Path target, byte[] content) throws IOException {
        Files.deleteIfExists(unfinished(target));
        return Files.write(unfinished(target), content, StandardOpenOption.CREATE_NEW);
    }

    private static Path finish(Path target) throws IOException {
        return Files.move(unfinished(target), target, StandardCopyOption.ATOMIC_MOVE);
    }

    private static Path unfinished(Path target) {
        return target.resolveSibling(target.getFileName() + UNFINISHED);
    }

    private void writeAlive() throws IOException {
        publish(folder.resolve(ALIVE), version());
    }

    private static byte[] version() {
        return Integer.toString(MailboxFile.VERSION).getBytes(StandardCharsets.US_ASCII);
    }

    private static BasicFileAttributes attributes(Path path) throws IOException {
        return Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
    }

    /** A look in one call to the system, which is most of what a resting relay does. It cannot tell why it fails. */
    private boolean surelyHoldsNoRequest() {
        String[] files = folder.toFile().list();
        if (files == null) {
            return false;
        }
        for (String file : files) {
            if (file.endsWith(REQUEST)) {
                return false;
            }
        }
        return true;
    }

    private List<Matcher> ownFiles() throws IOException {
        return FileRetry.patiently(() -> {
            try (Stream<Path> files = Files.list(folder)) {
                return files.map(path -> OWN_FILE.matcher(path.getFileName().toString()))
                        .filter(Matcher::matches)
                        .toList();
            }
        });
    }
}
