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
    private static final String EVENTS = "inproc://disconnections";

    private final ZContext context = Sockets.context();
    private final ZMQ.Socket socket;
    private final ZMQ.Socket disconnections;
    private final Selector selector;
    private long lastHeard = System.nanoTime();

    Upstream(String endpoint, @Nullable String token) throws IOException {
        socket = Sockets.dealer(context, endpoint, token);
        socket.monitor(EVENTS, ZMQ.EVENT_DISCONNECTED);
        disconnections = context.createSocket(SocketType.PAIR);
        disconnections.connect(EVENTS);
        selector = Selector.open();
        socket.getFD().register(selector, SelectionKey.OP_READ);
    }

    boolean send(String name, List<byte[]> frames) {
        return Sockets.send(
                socket,
                Stream.concat(Stream.of(name.getBytes(StandardCharsets.US_ASCII), new byte[0]), frames.stream())
                        .toList());
    }

    void probe() {
        send(PROBE, RequestCodec.encode(Envelope.of(PROBE, new Request.Ping())));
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
        return (socket.getEvents() & ZMQ.Poller.POLLIN) != 0;
    }

    @Nullable
    Answer receive() {
        for (List<byte[]> frames = Sockets.receive(socket, 0); frames.size() > 2; frames = Sockets.receive(socket, 0)) {
            lastHeard = System.nanoTime();
            String name = new String(frames.get(0), StandardCharsets.US_ASCII);
            if (!name.equals(PROBE)) {
                return new Answer(name, frames.subList(2, frames.size()));
            }
        }
        return null;
    }

    /** Whether the connection broke since the last call, losing the requests in flight. */
    boolean broke() {
        boolean broke = false;
        while (!Sockets.receive(disconnections, 0).isEmpty()) {
            broke = true;
        }
        return broke;
    }

    boolean isSilent() {
        return System.nanoTime() - lastHeard > LONGEST_SILENCE.toNanos();
    }

    @Override
    public void close() throws IOException {
        try (context;
                selector) {
            socket.monitor(null, 0);
        }
    }
}
