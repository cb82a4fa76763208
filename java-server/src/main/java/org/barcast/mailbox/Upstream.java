package org.barcast.mailbox;

import java.io.IOException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.barcast.protocol.Envelope;
import org.barcast.protocol.Request;
import org.barcast.protocol.RequestCodec;
import org.barcast.protocol.Sockets;
import org.barcast.runtime.Threads;
import org.barcast.spec.BarcastException;
import org.jspecify.annotations.Nullable;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZMQ;

/** The relay's connection to the server. Each request carries its file's name as its envelope, which comes back. */
final class Upstream implements AutoCloseable {
    /** A reply and the name of the request it answers. */
    record Answer(String name, List<byte[]> frames) {}

    /** No file can have this name. */
    private static final String PROBE = "?";

    private static final Duration LONGEST_SILENCE = Duration.ofSeconds(5);
    private static final Duration BETWEEN_PROBES = Duration.ofSeconds(30);
    private static final String EVENTS = "inproc://disconnections";

    private final String endpoint;
    private final @Nullable String token;
    private final Selector selector = Selector.open();
    private Link link;
    private long lastHeard = System.nanoTime() - BETWEEN_PROBES.toNanos();
    private boolean awaitsAnswer;
    private long awaitedSince;

    /** A socket with a JeroMQ of its own, so that a new one shares no fault with the last. */
    private record Link(ZContext context, ZMQ.Socket socket, ZMQ.Socket disconnections, SelectionKey key, long opened) {
        void close() {
            try (context) {
                socket.monitor(null, 0);
            }
        }
    }

    Upstream(String endpoint, @Nullable String token) throws IOException {
        this.endpoint = endpoint;
        this.token = token;
        link = connect(endpoint, token, selector);
    }

    private static Link connect(String endpoint, @Nullable String token, Selector selector) throws IOException {
        ZContext context = Sockets.context();
        try {
            ZMQ.Socket socket = Sockets.dealer(context, endpoint, token);
            socket.monitor(EVENTS, ZMQ.EVENT_DISCONNECTED);
            ZMQ.Socket disconnections = context.createSocket(SocketType.PAIR);
            disconnections.connect(EVENTS);
            SelectionKey key = socket.getFD().register(selector, SelectionKey.OP_READ);
            return new Link(context, socket, disconnections, key, System.nanoTime());
        } catch (IOException | RuntimeException e) {
            context.close();
            throw e;
        }
    }

    boolean send(String name, List<byte[]> frames) {
        if (!awaitsAnswer) {
            awaitsAnswer = true;
            awaitedSince = System.nanoTime();
        }
        return Sockets.send(
                link.socket(),
                Stream.concat(Stream.of(name.getBytes(StandardCharsets.US_ASCII), new byte[0]), frames.stream())
                        .toList());
    }

    /**
     * Asks for a sign of life: each time while a request is in flight or the server is in doubt, and else seldom.
     *
     * @return whether the connection broke or was replaced since the last call, losing the requests in flight
     */
    boolean check(boolean requestsInFlight) throws IOException {
        boolean lost = broke();
        long now = System.nanoTime();
        if (isSilent() && now - link.opened() > LONGEST_SILENCE.toNanos()) {
            lost |= reconnect();
        }
        if (requestsInFlight || lost || awaitsAnswer || now - lastHeard >= BETWEEN_PROBES.toNanos()) {
            send(PROBE, RequestCodec.encode(Envelope.of(PROBE, new Request.Ping())));
        }
        return lost;
    }

    /** JeroMQ can stall for good in a handshake, and never notices a peer that has vanished without a word. */
    private boolean reconnect() throws IOException {
        Link silent = link;
        try {
            link = connect(endpoint, token, selector);
        } catch (BarcastException hostUnknownJustNow) {
            return false;
        }
        silent.key().cancel();
        // A stalled JeroMQ may never finish closing.
        Threads.start("barcast-mailbox-close", silent::close);
        return true;
    }

    /** Waits for a reply or for {@link #wake}. It may return early. */
    @SuppressWarnings("ThreadPriorityCheck")
    void await(Duration longest) throws IOException {
        // The socket's handle signals only changes, and stays ready until the thread that signals has had its turn.
        if (!hasReply() && selector.select(key -> {}, longest.toMillis()) > 0 && !hasReply()) {
            Thread.yield();
        }
    }

    /** Ends the present wait, or else the next. For any thread. */
    void wake() {
        selector.wakeup();
    }

    private boolean hasReply() {
        return (link.socket().getEvents() & ZMQ.Poller.POLLIN) != 0;
    }

    @Nullable
    Answer receive() {
        for (List<byte[]> frames = Sockets.receive(link.socket(), 0);
                frames.size() > 2;
                frames = Sockets.receive(link.socket(), 0)) {
            lastHeard = System.nanoTime();
            awaitsAnswer = false;
            String name = new String(frames.get(0), StandardCharsets.US_ASCII);
            if (!name.equals(PROBE)) {
                return new Answer(name, frames.subList(2, frames.size()));
            }
        }
        return null;
    }

    private boolean broke() {
        boolean broke = false;
        while (!Sockets.receive(link.disconnections(), 0).isEmpty()) {
            broke = true;
        }
        return broke;
    }

    boolean isSilent() {
        return awaitsAnswer && System.nanoTime() - awaitedSince > LONGEST_SILENCE.toNanos();
    }

    @Override
    public void close() throws IOException {
        try (selector) {
            link.close();
        }
    }
}
