package org.barcast.mailbox;

import java.time.Duration;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How long a relay waits for the {@link FolderWatcher} or a reply before it looks into the folder anyway. It looks seldom
 * for as long as the watcher has announced every request. Times are those of {@link System#nanoTime}.
 */
final class Pace {
    /**
     * @param busy while requests come
     * @param alert while a request or the heartbeat is held up, and in a folder whose notices fail
     * @param resting otherwise; a heartbeat and one of Windows' ticks, so that one waking serves for both
     */
    record Polling(Duration busy, Duration alert, Duration resting) {
        static final Polling USUAL = new Polling(Duration.ofMillis(1), Duration.ofMillis(20), Duration.ofMillis(520));
    }

    /** A tester asks again at once, so polling stays quick for this long after a request. A notice has as long to come. */
    private static final long BUSY_SPELL_NANOS = Duration.ofMillis(500).toNanos();

    private final Polling polling;
    private boolean noticesFail;
    /** Null before the first look, whose requests are older than the watcher. */
    private @Nullable Set<String> known;

    private boolean awaitsNotice;
    private long lastArrival;
    private long lastActive;
    private boolean busy;

    Pace(Polling polling, boolean noticesMayWork, long now) {
        this.polling = polling;
        this.noticesFail = !noticesMayWork;
        this.lastActive = now;
    }

    /** Takes note of one look into the folder. */
    void saw(Set<String> requests, boolean inFlight, long now, long lastNotice) {
        boolean arrived = known != null && !known.containsAll(requests);
        known = requests;
        if (arrived) {
            awaitsNotice = true;
            lastArrival = now;
        } else if (awaitsNotice && now - lastArrival >= BUSY_SPELL_NANOS) {
            awaitsNotice = false;
            noticesFail |= lastArrival - lastNotice > BUSY_SPELL_NANOS;
        }
        if (arrived || inFlight) {
            lastActive = now;
        }
        busy = now - lastActive < BUSY_SPELL_NANOS;
    }

    Duration pause(boolean beatWasRefused) {
        if (busy) {
            return polling.busy();
        }
        return beatWasRefused || noticesFail || known == null || !known.isEmpty() ? polling.alert() : polling.resting();
    }
}
