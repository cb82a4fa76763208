package org.barcast.mailbox;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PaceTest {
    private static final Pace.Polling POLLING = Pace.Polling.USUAL;
    private static final long NEVER = -1_000_000;

    private final Pace pace = new Pace(POLLING, true, 0);

    /** A notice may come before the look that finds its request, or a few of Windows' ticks after it. */
    @ParameterizedTest
    @ValueSource(longs = {4_999, 5_047})
    void restsWhileRequestsAreAnnounced(long notice) {
        assertThat(look(1_000, NEVER)).isEqualTo(POLLING.resting());
        assertThat(look(5_000, notice < 5_000 ? notice : NEVER, "a")).isEqualTo(POLLING.busy());
        assertThat(look(5_400, notice)).isEqualTo(POLLING.busy());
        assertThat(look(5_600, notice)).isEqualTo(POLLING.resting());
    }

    @Test
    void staysAlertOnceARequestHasComeUnannounced() {
        look(1_000, NEVER);
        look(5_000, NEVER, "from another machine");
        assertThat(look(5_600, NEVER)).isEqualTo(POLLING.alert());
        look(9_000, 9_000, "from this one");
        assertThat(look(60_000, 9_000)).isEqualTo(POLLING.alert());
    }

    @Test
    void isAlertFromTheStartWithoutAWatcher() {
        Pace unwatched = new Pace(POLLING, false, 0);
        unwatched.saw(Set.of(), false, nanos(1_000), nanos(NEVER));
        assertThat(unwatched.pause(false)).isEqualTo(POLLING.alert());
    }

    @Test
    void aRequestThatWasLeftOrIsLockedIsRetriedSoonAndCountsAgainstNoWatcher() {
        look(0, NEVER, "left");
        assertThat(look(3_000, NEVER, "left")).isEqualTo(POLLING.alert());
        assertThat(look(4_000, NEVER)).isEqualTo(POLLING.resting());
    }

    @Test
    void aRefusedHeartbeatIsRetriedSoon() {
        assertThat(look(1_000, NEVER)).isEqualTo(POLLING.resting());
        assertThat(pace.pause(true)).isEqualTo(POLLING.alert());
    }

    private Duration look(long ms, long noticeMs, String... requests) {
        pace.saw(Set.of(requests), false, nanos(ms), nanos(noticeMs));
        return pace.pause(false);
    }

    private static long nanos(long ms) {
        return Duration.ofMillis(ms).toNanos();
    }
}
