package org.barcast.server;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.barcast.protocol.BarcastClient;
import org.barcast.runtime.FaultLog;
import org.barcast.runtime.Threads;
import org.barcast.spec.BarcastException;

/** Makes real round trips, because a deaf JeroMQ keeps its threads alive, and calls for a rebuild when they fail. */
final class Watchdog implements AutoCloseable {
    private static final int FAILURES_IN_A_ROW = 3;

    private final FaultLog faults = new FaultLog(Server.class);
    private final CountDownLatch stop = new CountDownLatch(1);
    private final Duration period;
    private final LongSupplier heard;

    /** {@code heard} counts the requests that the server has received. */
    Watchdog(Duration period, Supplier<BarcastClient> connect, LongSupplier heard, Runnable rebuild) {
        this.period = period;
        this.heard = heard;
        Threads.start("barcast-watchdog", () -> watch(connect, rebuild));
    }

    /** Does not wait for a round trip in progress. */
    @Override
    public void close() {
        stop.countDown();
    }

    private void watch(Supplier<BarcastClient> connect, Runnable rebuild) {
        while (!Threads.await(stop, period)) {
            try (BarcastClient client = connect.get()) {
                patrol(client, rebuild);
            } catch (RuntimeException | OutOfMemoryError e) {
                // Memory or file handles may be short just when the socket has failed for the same reason.
                faults.unexpected("watching the socket", e);
            }
        }
    }

    private void patrol(BarcastClient client, Runnable rebuild) {
        int failures = 0;
        do {
            failures = isAlive(client) ? 0 : failures + 1;
            if (failures == FAILURES_IN_A_ROW) {
                rebuild.run();
                failures = 0;
            }
        } while (!Threads.await(stop, failures == 0 ? period : Duration.ZERO));
    }

    /** A server that hears other clients is only overloaded, and a rebuild would lose their requests. */
    private boolean isAlive(BarcastClient client) {
        long before = heard.getAsLong();
        try {
            client.ping();
            return true;
        } catch (BarcastException e) {
            return heard.getAsLong() != before;
        }
    }
}
