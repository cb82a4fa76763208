package org.barcast.gate;

import java.util.concurrent.TimeUnit;

/**
 * Bounds the bytes that JeroMQ holds and the server has not yet taken, which its high-water marks cannot: they count
 * messages. Large messages have an allowance of their own, so they never make a chart's small one wait.
 */
final class FlowControl {
    /** No chart sends a message of this many bytes. */
    static final int LARGE = 1 << 20;

    private static final long ALLOWANCE = 8 << 20;
    /** JeroMQ may discard what a closed connection left, and then nobody releases it. */
    private static final long LEASE_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final long[] held = new long[2];
    private final long[] lastChange = new long[2];
    private boolean refused;

    synchronized boolean tryTake(int payload, long now) {
        int lane = lane(payload);
        if (now - lastChange[lane] > LEASE_NANOS) {
            held[lane] = 0;
        }
        if (held[lane] > 0 && held[lane] + payload > ALLOWANCE) {
            refused = true;
            return false;
        }
        held[lane] += payload;
        lastChange[lane] = now;
        return true;
    }

    /** True if somebody waits for room. */
    synchronized boolean release(int payload, long now) {
        int lane = lane(payload);
        held[lane] = Math.max(0, held[lane] - payload);
        lastChange[lane] = now;
        boolean awaited = refused;
        refused = false;
        return awaited;
    }

    private static int lane(int payload) {
        return payload > LARGE ? 1 : 0;
    }
}
