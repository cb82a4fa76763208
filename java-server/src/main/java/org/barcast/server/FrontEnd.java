package org.barcast.server;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.barcast.gate.Gate;
import org.barcast.protocol.Sockets;
import org.barcast.runtime.FaultLog;
import org.barcast.runtime.Threads;
import org.barcast.spec.Limits;
import org.jspecify.annotations.Nullable;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZMQ;

/**
 * The JeroMQ ROUTER, on a private loopback port behind a {@link Gate}. One thread owns the socket; workers leave their
 * replies in a queue for it. The watchdog replaces the whole of it.
 */
final class FrontEnd implements AutoCloseable {
    private static final int IDLE_MS = 1000;
    private static final int FLUSH_MS = 200;

    private final FaultLog faults = new FaultLog(Server.class);
    private final ZContext context = Sockets.context();
    private final Selector selector = Selector.open();
    private final Queue<List<byte[]>> outbox = new ConcurrentLinkedQueue<>();
    private final Dispatcher dispatcher;
    private final @Nullable ZapHandler zap;
    private final ZMQ.Socket router;
    private final int routerPort;
    private final Gate gate;
    private final Thread thread;
    private volatile boolean closed;

    FrontEnd(ServerSocketChannel listener, ServerOptions options, Dispatcher dispatcher, Consumer<String> onDrop)
            throws IOException {
        this.dispatcher = dispatcher;
        context.setLinger(FLUSH_MS);
        context.setNotificationExceptionHandler(
                (failed, fault) -> faults.unexpected("JeroMQ served a connection", fault));
        Token token = options.token();
        zap = token == null ? null : new ZapHandler(context, token, () -> onDrop.accept("sending a wrong token"));
        router = context.createSocket(SocketType.ROUTER);
        router.setPlainServer(token != null);
        router.setMaxMsgSize(Limits.MESSAGE_BYTES);
        router.setBacklog(options.gate().connections());
        // A ROUTER silently drops replies beyond its mark. It needs none: the gate always reads, and bounds the bytes.
        router.setSndHWM(0);
        router.bind("tcp://127.0.0.1:*");
        routerPort = Endpoint.parse("router", router.getLastEndpoint()).port();
        router.getFD().register(selector, SelectionKey.OP_READ);
        if (zap != null) {
            zap.socket().getFD().register(selector, SelectionKey.OP_READ);
        }
        gate = Gate.start(
                listener,
                new InetSocketAddress(Endpoint.loopback(routerPort).address(), routerPort),
                token != null,
                options.gate(),
                onDrop);
        thread = Threads.start("barcast-router", this::run);
    }

    int routerPort() {
        return routerPort;
    }

    int connections() {
        return gate.connections();
    }

    /** Sends the replies that are ready, then closes. */
    @Override
    public void close() {
        closed = true;
        selector.wakeup();
        Threads.join(thread);
        gate.close();
    }

    private void run() {
        try (context;
                selector) {
            while (!closed) {
                if (zap != null) {
                    zap.answerWaiting();
                }
                sendReplies();
                // The socket's handle signals only changes, so sleep only straight after finding nothing to receive.
                if (!receiveOne() && (router.getEvents() & ZMQ.Poller.POLLIN) == 0) {
                    awaitSignal();
                }
            }
            sendReplies();
        } catch (IOException | RuntimeException e) {
            faults.unexpected("serving the socket", e);
        }
    }

    /**
     * JeroMQ writes a signal before it counts it, and will not take it until then. If waking this thread has put the writer
     * off its core, the handle stays ready, and without a yield this thread would spin for a whole time slice.
     */
    @SuppressWarnings("ThreadPriorityCheck")
    private void awaitSignal() throws IOException {
        if (selector.select(key -> {}, IDLE_MS) > 0 && (router.getEvents() & ZMQ.Poller.POLLIN) == 0) {
            Thread.yield();
        }
    }

    private void sendReplies() {
        for (List<byte[]> reply = outbox.poll(); reply != null; reply = outbox.poll()) {
            Sockets.send(router, reply);
        }
    }

    private boolean receiveOne() {
        IncomingMessage incoming = IncomingMessage.take(() -> router.recvMsg(ZMQ.DONTWAIT));
        if (incoming == null) {
            return false;
        }
        gate.taken(incoming.payload());
        // A queued job keeps this callback, which must not keep the frames of a request that is already read.
        List<byte[]> route = incoming.route();
        dispatcher.dispatch(incoming.client(), incoming.body(), reply -> {
            outbox.add(Stream.concat(route.stream(), reply.stream()).toList());
            if (Thread.currentThread() != thread) {
                selector.wakeup();
            }
        });
        return true;
    }
}
