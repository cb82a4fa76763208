package org.barcast.server;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.barcast.server.RawPeer.COMMAND;
import static org.barcast.server.RawPeer.MORE;
import static org.barcast.server.RawPeer.longHeader;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.barcast.gate.GateLimits;
import org.barcast.spec.Limits;
import org.barcast.testing.Tools;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each of JeroMQ's sharp edges may cost the connection that meets it, and no other. */
@Timeout(60)
class BrokenPeersTest {
    private static final String PING = "{\"id\":\"7\",\"op\":\"ping\"}";
    private static final Duration BRIEF = Duration.ofMillis(1500);
    private static final GateLimits IMPATIENT = new GateLimits(20, 8 << 20, BRIEF, BRIEF, BRIEF.multipliedBy(2));

    private static final GateLimits SHORT_OF_MEMORY =
            new GateLimits(20, 2 << 20, Duration.ofHours(1), Duration.ofHours(1), Duration.ofHours(1));

    private Server server;
    private RawPeer bystander;

    /** Something that a broken client does on a connection of its own. */
    interface Misdeed {
        RawPeer commit(int port) throws IOException;
    }

    @BeforeEach
    void start() throws IOException {
        restart(GateLimits.defaults());
    }

    @AfterEach
    void othersAreStillServed() throws IOException {
        try (Server stopped = server;
                RawPeer old = bystander;
                RawPeer newcomer = RawPeer.dealer(stopped.port())) {
            assertThat(old.ask(PING)).contains("\"ok\":true");
            assertThat(newcomer.ask(PING)).contains("\"ok\":true");
            assertThat(stopped.status().connections().rebuilds()).isZero();
        }
    }

    static Stream<Arguments> misdeeds() {
        return Stream.of(
                misdeed("a negative frame length", port -> RawPeer.dealer(port).write(longHeader(0, -1))),
                misdeed(
                        "the most negative frame length",
                        port -> RawPeer.dealer(port).write(longHeader(MORE, Long.MIN_VALUE))),
                misdeed(
                        "a negative length in the handshake",
                        port -> new RawPeer(port).greet("NULL").write(longHeader(COMMAND, -9))),
                misdeed("a huge command", port -> RawPeer.dealer(port).write(longHeader(COMMAND, 1 << 30))),
                misdeed("an empty command", port -> RawPeer.dealer(port).frame(COMMAND, new byte[0])),
                misdeed("a short PING", port -> RawPeer.dealer(port).frame(COMMAND, "\4PING".getBytes(US_ASCII))),
                misdeed("reserved flags", port -> RawPeer.dealer(port).frame(0xF0, new byte[1])),
                misdeed(
                        "a READY whose property overruns",
                        port -> new RawPeer(port)
                                .greet("NULL")
                                .frame(COMMAND, "\5READY\13Socket-Type\177\0\0\0".getBytes(US_ASCII))),
                misdeed("a PUB socket", port -> new RawPeer(port).greet("NULL").frame(COMMAND, RawPeer.ready("PUB"))),
                misdeed(
                        "a message before READY",
                        port -> new RawPeer(port).greet("NULL").frame(0, PING.getBytes(UTF_8))),
                misdeed("an unknown mechanism", port -> new RawPeer(port).greet("CURVE")),
                misdeed(
                        "an HTTP request",
                        port -> new RawPeer(port).write("GET / HTTP/1.1\r\n\r\n".getBytes(US_ASCII))),
                misdeed(
                        "ZMTP 1.0 with a negative length",
                        port -> new RawPeer(port).write(new byte[] {-1, -1, -1, -1, -1, -1, -1, -1, -1, 0})));
    }

    static Stream<Arguments> stalls() {
        return Stream.of(
                misdeed("silence", RawPeer::new),
                misdeed("a greeting and no READY", port -> new RawPeer(port).greet("NULL")),
                misdeed(
                        "half a frame",
                        port -> RawPeer.dealer(port)
                                .write(longHeader(0, 30 << 20))
                                .write(new byte[100])),
                misdeed(
                        "a message without a last frame",
                        port -> RawPeer.dealer(port).frame(MORE, PING.getBytes(UTF_8))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("misdeeds")
    void closesAtOnceFor(String name, Misdeed misdeed) throws IOException {
        try (RawPeer peer = misdeed.commit(server.port())) {
            peer.awaitClose();
        }
        assertThat(server.status().connections().dropped()).isEqualTo(1);
    }

    /** The bystander is idle for as long, as a chart is between bars, and stays. */
    @Test
    void closesEveryStalledConnection() throws IOException {
        restart(IMPATIENT);
        List<RawPeer> peers = new ArrayList<>();
        for (Arguments stall : stalls().toList()) {
            peers.add(((Misdeed) stall.get()[1]).commit(server.port()));
        }
        for (RawPeer peer : peers) {
            try (peer) {
                peer.awaitClose();
            }
        }
        assertThat(server.status().connections().dropped()).isEqualTo(peers.size());
    }

    @Test
    void refusesAnOversizedFrameByItsHeaderAlone() throws IOException {
        try (RawPeer peer = RawPeer.dealer(server.port())) {
            peer.frame(MORE, PING.getBytes(UTF_8)).write(longHeader(0, Long.MAX_VALUE));
            assertThat(peer.readText()).contains("\"id\":\"7\"", "limit_exceeded", Limits.MESSAGE_BYTES + " bytes");
        }
    }

    @Test
    void refusesEndlessFramesAndServesTheNextMessage() throws IOException {
        try (RawPeer peer = RawPeer.dealer(server.port())) {
            peer.frame(MORE, PING.getBytes(UTF_8));
            for (int i = 0; i < 5000; i++) {
                peer.frame(MORE, new byte[8]);
            }
            assertThat(peer.readText()).contains("\"id\":\"7\"", "limit_exceeded", Limits.FRAMES + " frames");
            assertThat(peer.frame(0, new byte[8]).ask(PING)).contains("\"ok\":true");
        }
    }

    @Test
    void answersBusyToALargeMessageWhenMemoryRunsShort() throws IOException {
        restart(SHORT_OF_MEMORY);
        try (RawPeer peer = RawPeer.dealer(server.port())) {
            peer.frame(MORE, PING.getBytes(UTF_8))
                    .frame(MORE, new byte[20 << 20])
                    .frame(0, new byte[8]);
            assertThat(peer.readText()).contains("\"id\":\"7\"", "busy", "no memory free");
            assertThat(peer.ask(PING)).contains("\"ok\":true");
        }
    }

    @Test
    void dropsTheConnectionWhoseUnreadRepliesFillTheMemory() throws IOException {
        restart(SHORT_OF_MEMORY);
        try (RawPeer hog = RawPeer.dealer(server.port())) {
            hog.frame(0, """
{"op": "simulate", "bars": 500000, "volatility": {"model": "garch",
 "params": {"mu": 0, "omega": 0.1, "alpha[1]": 0.1, "beta[1]": 0.8}}}""".getBytes(UTF_8));
            Tools.await(
                    "the hog to be dropped", () -> server.status().connections().dropped() == 1);
        }
    }

    @Test
    void keepsEveryReplyForAClientThatReadsLate() throws IOException {
        int requests = 5000;
        try (RawPeer peer = RawPeer.dealer(server.port())) {
            for (int i = 0; i < requests; i++) {
                peer.frame(0, ("{\"id\":\"" + i + "\",\"op\":\"status\"}").getBytes(UTF_8));
            }
            Tools.await("all to be answered", () -> server.status().queue().depth() == 0);
            for (int i = 0; i < requests; i++) {
                assertThat(peer.readText()).contains("\"id\":\"" + i + "\"");
            }
        }
    }

    @Test
    void silentConnectionsCannotKeepAClientOut() throws IOException {
        restart(new GateLimits(20, 8 << 20, Duration.ofMinutes(1), BRIEF, BRIEF));
        List<RawPeer> silent = new ArrayList<>();
        for (int i = 0; i < 30; i++) {
            silent.add(new RawPeer(server.port()));
        }
        try (RawPeer client = RawPeer.dealer(server.port())) {
            assertThat(client.ask(PING)).contains("\"ok\":true");
        }
        for (RawPeer peer : silent) {
            peer.close();
        }
    }

    @Test
    void readsAMessageThatArrivesByteByByte() throws IOException {
        try (RawPeer peer = RawPeer.dealer(server.port())) {
            for (byte next : ByteBuffer.allocate(9 + PING.length())
                    .put(longHeader(0, PING.length()))
                    .put(PING.getBytes(UTF_8))
                    .array()) {
                peer.write(new byte[] {next});
            }
            assertThat(peer.readText()).contains("\"ok\":true");
        }
    }

    private void restart(GateLimits limits) throws IOException {
        if (server != null) {
            bystander.close();
            server.close();
        }
        server = Server.start(
                ServerOptions.of(Endpoint.loopback(0)).withGate(limits).withWatchdogPeriod(Duration.ofHours(1)));
        bystander = RawPeer.dealer(server.port());
    }

    private static Arguments misdeed(String name, Misdeed misdeed) {
        return Arguments.of(name, misdeed);
    }
}
