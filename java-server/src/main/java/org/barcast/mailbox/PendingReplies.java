package org.barcast.mailbox;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Replies on their way into a mailbox. A step that Windows refuses waits for the next round, so a locked file holds up no
 * other client, and a request is deleted only once its reply is in place.
 */
final class PendingReplies {
    private sealed interface Step {}

    private record Write(List<byte[]> reply) implements Step {}

    private record Rename(List<byte[]> reply) implements Step {}

    private record DeleteRequest() implements Step {}

    private final Map<String, Step> next = new HashMap<>();
    private final Mailbox mailbox;
    private final LockFailures lockFailures;

    PendingReplies(Mailbox mailbox, LockFailures lockFailures) {
        this.mailbox = mailbox;
        this.lockFailures = lockFailures;
    }

    void add(String name, List<byte[]> reply) {
        next.put(name, new Write(reply));
        lockFailures.forget(name);
        advance(name);
    }

    boolean has(String name) {
        return next.containsKey(name);
    }

    /** The replies that are still held in memory. */
    long undelivered() {
        return next.values().stream()
                .filter(step -> !(step instanceof DeleteRequest))
                .count();
    }

    /** Repeats the refused steps. The draft for a client that has withdrawn is left to the sweep. */
    void retry(Set<String> requests) {
        next.keySet().retainAll(requests);
        List.copyOf(next.keySet()).forEach(this::advance);
    }

    private void advance(String name) {
        try {
            if (next.get(name) instanceof Write write) {
                if (mailbox.isWithdrawn(name)) {
                    next.remove(name);
                    return;
                }
                mailbox.draftReply(name, write.reply());
                next.put(name, new Rename(write.reply()));
            }
            if (next.get(name) instanceof Rename) {
                mailbox.publishReply(name);
                next.put(name, new DeleteRequest());
            }
            mailbox.remove(name);
            next.remove(name);
        } catch (IOException e) {
            if (e instanceof NoSuchFileException && next.get(name) instanceof Rename quarantined) {
                next.put(name, new Write(quarantined.reply()));
            }
            lockFailures.note(name, e);
        }
    }
}
