package org.barcast.mailbox;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.barcast.runtime.FaultLog;
import org.barcast.spec.BarcastException;
import org.jspecify.annotations.Nullable;

/** The relays of one process, one for each folder. For one thread. */
public final class Mailboxes implements AutoCloseable {
    private final FaultLog faults = new FaultLog(Mailboxes.class);
    private final Map<Path, MailboxRelay> relays = new LinkedHashMap<>();
    private final String endpoint;
    private final @Nullable String token;
    private final Consumer<Path> onServing;

    public Mailboxes(String endpoint, @Nullable String token, Consumer<Path> onServing) {
        this.endpoint = endpoint;
        this.token = token;
        this.onServing = onServing;
    }

    public void serve(Path folder) {
        if (!relays.containsKey(folder)) {
            relays.put(folder, MailboxRelay.start(folder, endpoint, token));
            onServing.accept(folder);
        }
    }

    /** For folders that were found rather than asked for: one that cannot be used is only logged. */
    public void tryToServe(List<Path> folders) {
        for (Path folder : folders) {
            try {
                serve(folder);
            } catch (BarcastException e) {
                faults.warn(e.getMessage());
            }
        }
    }

    public boolean isEmpty() {
        return relays.isEmpty();
    }

    @Override
    public void close() {
        relays.values().forEach(MailboxRelay::close);
    }
}
