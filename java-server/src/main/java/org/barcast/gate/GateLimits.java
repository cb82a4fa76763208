package org.barcast.gate;

import java.time.Duration;
import org.barcast.spec.Limits;

/**
 * What the gate allows its connections.
 *
 * @param heldBytes unfinished messages and unread replies of all connections together
 * @param handshake from connecting to the end of the ZMTP handshake
 * @param stall without progress on a message begun, in either direction
 * @param message from a message's first byte to its last
 */
public record GateLimits(int connections, long heldBytes, Duration handshake, Duration stall, Duration message) {
    /** JeroMQ copies a message while the gate still holds it, and goes deaf if that copy does not fit in the heap. */
    public static GateLimits defaults() {
        long heldBytes =
                Math.min(2L * Limits.MESSAGE_BYTES, Runtime.getRuntime().maxMemory() / 4);
        return new GateLimits(1000, heldBytes, Duration.ofSeconds(10), Duration.ofSeconds(30), Duration.ofMinutes(2));
    }
}
