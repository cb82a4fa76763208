package org.barcast.gate;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.barcast.runtime.FaultLog;
import org.barcast.runtime.Threads;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Accepts the clients' connections and passes their screened traffic to JeroMQ, on one thread of its own. */
public final class Gate implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Gate.class);
    private static final int TICK_MS = 100;
    private static final int NO_TIMEOUT = 0;
    private static final int BUFFER_BYTES = 256 << 10;

    private final ServerSocketChannel listener;
    private final InetSocketAddress router;
    private final boolean plain;
    private final GateLimits limits;
    private final Consumer<String> onDrop;
    private final Selector selector = Selector.open();
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(BUFFER_BYTES);
    private final FaultLog faults = new FaultLog(Gate.class);
    private final FlowControl flowControl = new FlowControl();
    private final Set<ProxiedConnection> links = new LinkedHashSet<>();
    private final Set<ProxiedConnection> waiting = new LinkedHashSet<>();
    private final Thread thread = new Thread(this::run, "barcast-gate");
    private long heldBytes;
    /** Whether nothing has moved since a sweep found no time limit running. */
    private boolean idle;

    private volatile int connections;
    private volatile boolean closed;

    private Gate(
            ServerSocketChannel listener,
            InetSocketAddress router,
            boolean plain,
            GateLimits limits,
            Consumer<String> onDrop)
            throws IOException {
        this.listener = listener;
        this.router = router;
        this.plain = plain;
        this.limits = limits;
        this.onDrop = onDrop;
    }

    /**
     * Starts serving. The listener stays open when the gate closes, so the port is never lost between two gates.
     *
     * @param onDrop told why, whenever a connection is closed for a fault
     */
    public static Gate start(
            ServerSocketChannel listener,
            InetSocketAddress router,
            boolean plain,
            GateLimits limits,
            Consumer<String> onDrop)
            throws IOException {
        Gate gate = new Gate(listener, router, plain, limits, onDrop);
        listener.configureBlocking(false).register(gate.selector, SelectionKey.OP_ACCEPT);
        gate.thread.setDaemon(true);
        gate.thread.start();
        return gate;
    }

    public int connections() {
        return connections;
    }

    /** Reports a message of {@code payload} bytes as taken from the ROUTER. From any thread. */
    public void taken(int payload) {
        if (flowControl.release(payload, System.nanoTime())) {
            selector.wakeup();
        }
    }

    @Override
    public void close() {
        closed = true;
        selector.wakeup();
        Threads.join(thread);
    }

    static void closeQuietly(@Nullable Closeable resource) {
        try {
            if (resource != null) {
                resource.close();
            }
        } catch (IOException e) {
            LOG.debug("Closing failed", e);
        }
    }

    private void run() {
        try {
            long lastSweep = System.nanoTime();
            while (!closed) {
                selector.select(this::serve, idle ? NO_TIMEOUT : TICK_MS);
                if (!waiting.isEmpty()) {
                    List.copyOf(waiting).forEach(link -> advance(link, null));
                }
                if (System.nanoTime() - lastSweep > TimeUnit.MILLISECONDS.toNanos(TICK_MS)) {
                    lastSweep = System.nanoTime();
                    sweep(lastSweep);
                }
            }
            // The last replies of a shutdown may still be on their way.
            selector.select(this::serve, 20);
        } catch (IOException e) {
            LOG.error("The gate stopped", e);
        } finally {
            links.forEach(ProxiedConnection::close);
            closeQuietly(selector);
        }
    }

    private void serve(SelectionKey key) {
        if (key.attachment() instanceof ProxiedConnection link) {
            advance(link, key);
            while (heldBytes > limits.heldBytes()) {
                freeMemory();
            }
        } else if (!closed) {
            accept();
        }
    }

    /** A large message that is still arriving can be answered {@code busy}. Anything else costs its connection. */
    private void freeMemory() {
        ProxiedConnection sender = Collections.max(links, Comparator.comparingInt(ProxiedConnection::unfinishedBytes));
        if (sender.unfinishedBytes() > FlowControl.LARGE) {
            heldBytes -= sender.heldBytes();
            sender.refuseUnfinished();
            heldBytes += sender.heldBytes();
            advance(sender, null);
        } else {
            drop(
                    Collections.max(links, Comparator.comparingLong(ProxiedConnection::heldBytes)),
                    "holding the most memory when it ran short");
        }
    }

    private void advance(ProxiedConnection link, @Nullable SelectionKey ready) {
        if (!link.isOpen()) {
            return;
        }
        idle = false;
        heldBytes -= link.heldBytes();
        boolean alive = false;
        try {
            long now = System.nanoTime();
            if (ready == null || link.read(ready, buffer, now)) {
                link.pump(buffer, flowControl, now);
                alive = true;
            }
        } catch (ProtocolFault fault) {
            onDrop.accept("sending " + fault.getMessage());
        } catch (IOException e) {
            LOG.debug("A connection broke", e);
        } catch (RuntimeException | OutOfMemoryError e) {
            faults.unexpected("passing on a message", e);
            onDrop.accept("a fault in the server");
        }
        heldBytes += link.heldBytes();
        if (!alive) {
            remove(link);
        } else if (link.waitsForRoom()) {
            waiting.add(link);
        } else {
            waiting.remove(link);
        }
    }

    private void accept() {
        SocketChannel client = null;
        SocketChannel inner = null;
        try {
            client = listener.accept();
            if (client == null || !makeRoom()) {
                closeQuietly(client);
                return;
            }
            inner = SocketChannel.open();
            // Keep-alive finds vanished peers; ZMTP heartbeats would drop a terminal that is idle between bars.
            configure(client).setOption(StandardSocketOptions.SO_KEEPALIVE, true);
            configure(inner).connect(router);
            ProxiedConnection link = new ProxiedConnection(client, inner, selector, plain, System.nanoTime());
            links.add(link);
            connections = links.size();
            heldBytes += link.heldBytes();
            advance(link, null);
        } catch (IOException e) {
            closeQuietly(client);
            closeQuietly(inner);
            onDrop.accept("want of system resources (" + e.getMessage() + ")");
            // Out of file handles, the listener stays ready, and without a pause this thread would spin.
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
        }
    }

    /** At the limit, the oldest connection still in its handshake gives way; an established one never does. */
    private boolean makeRoom() {
        if (links.size() < limits.connections()) {
            return true;
        }
        String reason = "passing the limit of " + limits.connections() + " connections";
        links.stream()
                .filter(link -> !link.isEstablished())
                .findFirst()
                .ifPresentOrElse(link -> drop(link, reason), () -> onDrop.accept(reason));
        return links.size() < limits.connections();
    }

    private static SocketChannel configure(SocketChannel channel) throws IOException {
        channel.configureBlocking(false);
        return channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
    }

    private void sweep(long now) {
        for (ProxiedConnection link : List.copyOf(links)) {
            String fault = link.overdue(limits, now);
            if (fault != null) {
                drop(link, fault);
            }
        }
        idle = waiting.isEmpty() && links.stream().allMatch(ProxiedConnection::isIdle);
    }

    private void drop(ProxiedConnection link, String reason) {
        onDrop.accept(reason);
        remove(link);
    }

    private void remove(ProxiedConnection link) {
        link.close();
        links.remove(link);
        waiting.remove(link);
        heldBytes -= link.heldBytes();
        connections = links.size();
    }
}
