package org.barcast.mailbox;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import org.barcast.protocol.Reply;
import org.barcast.protocol.ReplyCodec;
import org.barcast.protocol.RequestCodec;
import org.barcast.runtime.FaultLog;
import org.barcast.runtime.Threads;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves one mailbox folder on a thread of its own, as an ordinary ZeroMQ client of a server here or elsewhere. */
public final class MailboxRelay implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(MailboxRelay.class);
    private static final Duration BEAT = Duration.ofMillis(500);
    private static final int BEATS_PER_SWEEP = 60;
    /** Below the server's limits; further requests wait in the folder. */
    private static final int MOST_IN_FLIGHT = 200;

    private static final long MOST_BYTES_IN_FLIGHT = 16 << 20;
    private static final long SMALL_REQUEST_BYTES = 256 << 10;

    private record Pending(@Nullable String id, long bytes) {}

    private final FaultLog faults = new FaultLog(MailboxRelay.class);
    private final CountDownLatch stop = new CountDownLatch(1);
    private final Map<String, Pending> inFlight = new HashMap<>();
    private final LockFailures lockFailures;
    private final Pace.Polling polling;
    private final Path folder;
    private final String endpoint;
    private final Upstream upstream;
    private final Thread thread;

    private MailboxRelay(
            Path folder, String endpoint, @Nullable String token, Pace.Polling polling, @Nullable Mailbox claimed)
            throws IOException {
        this.folder = folder;
        this.polling = polling;
        this.lockFailures = new LockFailures(cause -> faults.warn(trouble(folder, cause)));
        this.endpoint = endpoint;
        this.upstream = new Upstream(endpoint, token);
        this.thread = Threads.start("barcast-mailbox", () -> run(claimed));
    }

    /**
     * Starts serving {@code folder}, normally {@code Common/Files/Barcast}. If another relay has it, this one takes over
     * when that one stops.
     */
    public static MailboxRelay start(Path folder, String endpoint, @Nullable String token) {
        return start(folder, endpoint, token, Pace.Polling.USUAL);
    }

    static MailboxRelay start(Path folder, String endpoint, @Nullable String token, Pace.Polling polling) {
        try {
            Mailbox mailbox = Mailbox.claim(folder);
            if (mailbox == null) {
                LOG.info("Another Barcast serves the mailbox {}; this one takes over when that one stops", folder);
            }
            return new MailboxRelay(folder, endpoint, token, polling, mailbox);
        } catch (IOException e) {
            throw new BarcastException(ErrorCode.UNAVAILABLE, trouble(folder, e));
        }
    }

    @Override
    public void close() {
        stop.countDown();
        upstream.wake();
        Threads.join(thread);
    }

    private static String trouble(Path folder, IOException cause) {
        String reason = cause instanceof FileSystemException known ? known.getReason() : cause.getMessage();
        return "Cannot use the mailbox " + folder + " ("
                + (reason == null ? cause.getClass().getSimpleName() : reason)
                + "). Check that it is a folder you may write to, that the disk is not full and that no virus scanner holds its files, or name another with --mailbox";
    }

    private void run(@Nullable Mailbox claimed) {
        try (upstream) {
            Mailbox first = claimed;
            do {
                try (Mailbox mailbox = first != null ? first : Mailbox.claim(folder)) {
                    first = null;
                    if (mailbox != null) {
                        serve(mailbox);
                    } else {
                        keepInTouch();
                    }
                } catch (IOException e) {
                    faults.warn(trouble(folder, e));
                } catch (RuntimeException | OutOfMemoryError e) {
                    faults.unexpected("serving the mailbox", e);
                }
                inFlight.clear();
            } while (!Threads.await(stop, BEAT));
        } catch (IOException e) {
            faults.unexpected("closing the mailbox", e);
        }
    }

    /** Keeps the connection known to be good while another relay has the folder. */
    private void keepInTouch() throws IOException {
        upstream.receive();
        upstream.check(false);
    }

    private void serve(Mailbox mailbox) throws IOException {
        PendingReplies pendingReplies = new PendingReplies(mailbox, lockFailures);
        long nextBeat = System.nanoTime();
        long nextCheck = nextBeat;
        FolderWatcher folderWatcher = new FolderWatcher(folder, upstream::wake);
        Pace pace = new Pace(polling, folderWatcher.mayWork(), nextBeat);
        try (folderWatcher) {
            for (long checks = 0; stop.getCount() > 0; ) {
                long now = System.nanoTime();
                if (now - nextBeat >= 0 && beat(mailbox)) {
                    nextBeat = now + BEAT.toNanos();
                }
                if (now - nextCheck >= 0) {
                    nextCheck = now + BEAT.toNanos();
                    checkServer(pendingReplies);
                    if (checks++ % BEATS_PER_SWEEP == 0) {
                        sweep(mailbox);
                    }
                }
                Set<String> requests = mailbox.requests();
                pace.saw(requests, !inFlight.isEmpty(), now, folderWatcher.lastNotice());
                lockFailures.retain(requests);
                List<String> fresh = new ArrayList<>(requests);
                fresh.removeIf(name -> inFlight.containsKey(name) || pendingReplies.has(name));
                pendingReplies.retry(requests);
                fresh.forEach(name -> forward(mailbox, pendingReplies, name));
                deliverReplies(pendingReplies);
                boolean beatWasRefused = now - nextBeat >= 0;
                upstream.await(pace.pause(beatWasRefused));
            }
        }
    }

    private static boolean beat(Mailbox mailbox) throws IOException {
        try {
            mailbox.beat();
            return true;
        } catch (FileSystemException inUse) {
            LOG.debug("A beat is put off", inUse);
            return false;
        }
    }

    private static void sweep(Mailbox mailbox) throws IOException {
        try {
            mailbox.sweep();
        } catch (FileSystemException inUse) {
            LOG.debug("A sweep was missed", inUse);
        }
    }

    private void checkServer(PendingReplies pendingReplies) throws IOException {
        deliverReplies(pendingReplies);
        if (upstream.isSilent()) {
            for (var request : Map.copyOf(inFlight).entrySet()) {
                refuse(pendingReplies, request.getKey(), request.getValue().id(), unavailable());
            }
        }
        if (upstream.check(!inFlight.isEmpty())) {
            // Their files are still there, so they go out again.
            inFlight.clear();
        }
    }

    private void forward(Mailbox mailbox, PendingReplies pendingReplies, String name) {
        try {
            long bytes = mailbox.size(name);
            long bytesInFlight =
                    inFlight.values().stream().mapToLong(Pending::bytes).sum();
            if (inFlight.size() + pendingReplies.undelivered() >= MOST_IN_FLIGHT
                    || (bytes > SMALL_REQUEST_BYTES && bytesInFlight > MOST_BYTES_IN_FLIGHT)) {
                return;
            }
            List<byte[]> frames = mailbox.read(name);
            String id = RequestCodec.findId(frames);
            if (!upstream.isSilent() && upstream.send(name, frames)) {
                inFlight.put(name, new Pending(id, bytes));
            } else {
                refuse(pendingReplies, name, id, unavailable());
            }
        } catch (BarcastException e) {
            refuse(pendingReplies, name, null, e);
        } catch (NoSuchFileException withdrawn) {
            LOG.debug("A request was withdrawn", withdrawn);
        } catch (IOException e) {
            lockFailures.note(name, e);
        }
    }

    private void deliverReplies(PendingReplies pendingReplies) {
        for (Upstream.Answer answer = upstream.receive(); answer != null; answer = upstream.receive()) {
            // Only a name that this relay sent becomes a path.
            if (inFlight.containsKey(answer.name())) {
                deliver(pendingReplies, answer.name(), answer.frames());
            }
        }
    }

    private BarcastException unavailable() {
        String message = "The mailbox relay gets no answer from " + endpoint
                + ". Check that the server there runs, and the token";
        faults.warn(message);
        return new BarcastException(ErrorCode.UNAVAILABLE, message);
    }

    private void refuse(PendingReplies pendingReplies, String name, @Nullable String id, BarcastException cause) {
        deliver(pendingReplies, name, ReplyCodec.encode(id, Reply.Failure.of(cause), false));
    }

    private void deliver(PendingReplies pendingReplies, String name, List<byte[]> reply) {
        inFlight.remove(name);
        pendingReplies.add(name, reply);
    }
}
