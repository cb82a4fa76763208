package org.barcast.mailbox;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.ClosedWatchServiceException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.time.Duration;
import java.util.regex.Pattern;
import org.barcast.runtime.Threads;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Rings when a request appears in a folder. On Windows a timed wait lasts a whole system tick of 15.6 ms, so polling
 * alone would hold a test to 64 bars a second. On macOS and on network drives the notices come late or never, so the
 * relay polls as well.
 */
final class FolderWatcher implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(FolderWatcher.class);
    /** File systems that announce only what this machine writes. */
    private static final Pattern SHARED_DRIVES = Pattern.compile("nfs|cifs|smb|9p|drvfs|vboxsf|virtiofs|prl_fs|fuse");

    private @Nullable WatchService notices;
    private boolean mayWork;
    private volatile long lastNotice = System.nanoTime() - Duration.ofDays(1).toNanos();

    /** Stays silent where the system gives no notices. */
    FolderWatcher(Path folder, Runnable ring) {
        try {
            WatchService service = folder.getFileSystem().newWatchService();
            notices = service;
            folder.register(service, StandardWatchEventKinds.ENTRY_CREATE);
            Threads.start("barcast-folder-watcher", () -> listen(service, ring));
            // Without the system's help, as on macOS, Java compares listings every few seconds.
            mayWork = !service.getClass().getSimpleName().startsWith("Polling")
                    && !SHARED_DRIVES.matcher(Files.getFileStore(folder).type()).lookingAt();
        } catch (IOException | UnsupportedOperationException e) {
            LOG.debug("The mailbox gives no change notices", e);
        }
    }

    /** False if it is known from the start that no notice will come in time. */
    boolean mayWork() {
        return mayWork;
    }

    /** When it last rang, by {@link System#nanoTime}. */
    long lastNotice() {
        return lastNotice;
    }

    @Override
    public void close() throws IOException {
        if (notices != null) {
            notices.close();
        }
    }

    private void listen(WatchService service, Runnable ring) {
        try {
            WatchKey key;
            do {
                key = service.take();
                if (key.pollEvents().stream().anyMatch(FolderWatcher::mayBeARequest)) {
                    lastNotice = System.nanoTime();
                    ring.run();
                }
            } while (key.reset());
        } catch (ClosedWatchServiceException | InterruptedException closed) {
            LOG.debug("The mailbox is no longer watched", closed);
        }
    }

    private static boolean mayBeARequest(WatchEvent<?> event) {
        return !(event.context() instanceof Path file) || file.toString().endsWith(Mailbox.REQUEST);
    }
}
