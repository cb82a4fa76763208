package org.barcast.mailbox;

import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.barcast.runtime.FileRetry;

/** Tells a request's brief lock, which is everyday life on Windows, from trouble that the user must hear of. */
final class LockFailures {
    private final Map<String, Long> since = new HashMap<>();
    private final Consumer<IOException> onLasting;

    LockFailures(Consumer<IOException> onLasting) {
        this.onLasting = onLasting;
    }

    void note(String name, IOException cause) {
        long now = System.nanoTime();
        if (now - since.computeIfAbsent(name, first -> now) > FileRetry.PATIENCE.toNanos()) {
            since.put(name, now);
            onLasting.accept(cause);
        }
    }

    void forget(String name) {
        since.remove(name);
    }

    void retain(Collection<String> names) {
        since.keySet().retainAll(names);
    }
}
