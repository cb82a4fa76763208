package org.barcast.mailbox;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.ClosedWatchServiceException;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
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

    private @Nullable WatchService notices;

    /** Stays silent where the system gives no notices. */
    FolderWatcher(Path folder, Runnable ring) {
        try {
            WatchService service = folder.getFileSystem().newWatchService();
            notices = service;
            folder.register(service, StandardWatchEventKinds.ENTRY_CREATE);
            Threads.start("barcast-folder-watcher", () -> listen(service, ring));
        } catch (IOException | UnsupportedOperationException e) {
            LOG.debug("The mailbox gives no change notices", e);
        }
    }

    @Override
    public void close() throws IOException {
        if (notices != null) {
            notices.close();
        }
    }

    private static void listen(WatchService service, Runnable ring) {
        try {
            WatchKey key;
            do {
                key = service.take();
                if (key.pollEvents().stream().anyMatch(FolderWatcher::mayBeARequest)) {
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
