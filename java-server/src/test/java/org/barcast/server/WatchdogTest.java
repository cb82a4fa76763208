package org.barcast.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.barcast.engine.Version;
import org.barcast.protocol.BarcastClient;
import org.barcast.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class WatchdogTest {
    @Test
    void leavesAloneAServerThatHearsOthers() {
        AtomicInteger rebuilds = new AtomicInteger();
        AtomicLong heard = new AtomicLong();
        String silent = Endpoint.loopback(Tools.freePort()).toString();
        Watchdog watchdog = new Watchdog(
                Duration.ofMillis(10),
                () -> BarcastClient.connect(silent, null, Duration.ofMillis(10)),
                heard::incrementAndGet,
                rebuilds::incrementAndGet);
        Tools.await("ten failed round trips", () -> heard.get() > 20);
        watchdog.close();
        assertThat(rebuilds).hasValue(0);
    }

    @Test
    void goesOnAfterARebuildHasFailed() {
        AtomicInteger rebuilds = new AtomicInteger();
        String silent = Endpoint.loopback(Tools.freePort()).toString();
        Watchdog watchdog = new Watchdog(
                Duration.ofMillis(10),
                () -> BarcastClient.connect(silent, null, Duration.ofMillis(10)),
                () -> 0,
                () -> {
                    rebuilds.incrementAndGet();
                    throw new OutOfMemoryError("as a test");
                });
        Tools.await("a second rebuild", () -> rebuilds.get() > 1);
        watchdog.close();
    }

    /** The nine bytes go straight to JeroMQ's private port, since the gate would stop them. */
    @Test
    void rebuildsASocketThatHasGoneDeaf() throws IOException {
        try (Server server =
                Server.start(ServerOptions.of(Endpoint.loopback(0)).withWatchdogPeriod(Duration.ofMillis(400)))) {
            int deafPort = server.routerPort();
            RawPeer.dealer(deafPort).write(RawPeer.longHeader(0, -1)).close();
            Tools.await("a rebuild", () -> server.status().connections().rebuilds() > 0);
            try (BarcastClient client = server.client(Duration.ofSeconds(30))) {
                assertThat(client.ping().version()).isEqualTo(Version.current());
            }
            Tools.await("another private port", () -> !List.of(0, deafPort).contains(server.routerPort()));
        }
    }
}
