package org.barcast.server;

import java.time.Duration;
import lombok.With;
import org.barcast.gate.GateLimits;
import org.jspecify.annotations.Nullable;

/**
 * How to run a server.
 *
 * @param token null lets anyone in, which only loopback allows
 * @param warmUp whether to compile the hot code in the background at the start
 * @param watchdogPeriod between the watchdog's round trips, and how long it waits for each
 */
@With
public record ServerOptions(
        Endpoint endpoint, @Nullable Token token, boolean warmUp, GateLimits gate, Duration watchdogPeriod) {

    /** Without a token or a warm-up. */
    public static ServerOptions of(Endpoint endpoint) {
        return new ServerOptions(endpoint, null, false, GateLimits.defaults(), Duration.ofSeconds(5));
    }
}
