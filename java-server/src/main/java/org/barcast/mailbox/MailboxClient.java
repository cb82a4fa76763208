package org.barcast.mailbox;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import org.barcast.protocol.Envelope;
import org.barcast.protocol.Reply;
import org.barcast.protocol.ReplyCodec;
import org.barcast.protocol.Request;
import org.barcast.protocol.RequestCodec;
import org.barcast.runtime.FileRetry;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;

/** Makes one round trip through a mailbox, the way the MQL5 library does. */
public final class MailboxClient {
    private static final Duration STALE = Duration.ofSeconds(3);

    private MailboxClient() {}

    /** Throws {@code unavailable} if no relay serves the folder. */
    public static Reply call(Path folder, Request request, Duration timeout) throws IOException {
        String name = UUID.randomUUID().toString();
        if (!isServed(folder)) {
            throw new BarcastException(
                    ErrorCode.UNAVAILABLE,
                    "No server serves this mailbox. Start \"barcast serve\", if need be with --mailbox and this folder");
        }
        Path sent = folder.resolve(name + Mailbox.REQUEST);
        Path reply = folder.resolve(name + Mailbox.REPLY);
        Mailbox.publish(sent, MailboxFile.encode(RequestCodec.encode(Envelope.of(name, request))));
        for (long start = System.nanoTime(); !Files.exists(reply); LockSupport.parkNanos(1_000_000)) {
            if (System.nanoTime() - start > timeout.toNanos()) {
                FileRetry.deleteIfExists(sent);
                throw new BarcastException(ErrorCode.UNAVAILABLE, "No reply came through this mailbox in time");
            }
        }
        byte[] bytes = FileRetry.patiently(() -> Files.readAllBytes(reply));
        FileRetry.deleteIfExists(reply);
        return ReplyCodec.decode(MailboxFile.decode(bytes));
    }

    private static boolean isServed(Path folder) throws IOException {
        try {
            FileTime beat = FileRetry.patiently(() -> Files.getLastModifiedTime(folder.resolve(Mailbox.ALIVE)));
            return beat.toInstant().isAfter(Instant.now().minus(STALE));
        } catch (FileSystemException absent) {
            return false;
        }
    }
}
