package org.barcast.server;

import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.nio.channels.ServerSocketChannel;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.barcast.engine.Engine;
import org.barcast.engine.Version;
import org.barcast.protocol.BarcastClient;
import org.barcast.protocol.Reply;
import org.barcast.protocol.Request;
import org.barcast.runtime.FaultLog;
import org.barcast.runtime.Threads;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.zeromq.ZMQException;

/** A running Barcast server. It keeps no client state, so a restart loses nothing but its cache. */
public final class Server implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Server.class);

    private final FaultLog faults = new FaultLog(Server.class);
    private final long started = System.nanoTime();
    private final AtomicLong dropped = new AtomicLong();
    private final AtomicLong rebuilds = new AtomicLong();
    private final Engine engine = new Engine();
    private final ServerOptions options;
    private final ServerSocketChannel listener;
    private final Endpoint endpoint;
    private final Dispatcher dispatcher;
    private final Watchdog watchdog;
    private volatile @Nullable FrontEnd frontEnd;
    private volatile boolean warm;
    private volatile boolean closed;

    private Server(ServerOptions options, ServerSocketChannel listener) {
        this.options = options;
        this.listener = listener;
        InetAddress bound = listener.socket().getInetAddress();
        int port = listener.socket().getLocalPort();
        this.endpoint = bound.isAnyLocalAddress()
                ? Endpoint.loopback(port)
                : new Endpoint(options.endpoint().host(), port);
        this.warm = !options.warmUp();
        this.dispatcher = new Dispatcher(this::answer, engine::forecastAtOnce, Capacity.ofThisMachine());
        this.watchdog = new Watchdog(
                options.watchdogPeriod(),
                () -> client(options.watchdogPeriod()),
                () -> dispatcher.metrics().requests().received(),
                this::rebuild);
    }

    /** Starts on loopback, without a token or a warm-up. Port 0 takes a free one. */
    public static Server start(int port) {
        return start(ServerOptions.of(Endpoint.loopback(port)));
    }

    public static Server start(ServerOptions options) {
        Server server = new Server(options, listen(options));
        try {
            server.openFrontEnd();
        } catch (IOException | ZMQException e) {
            server.close();
            throw new BarcastException(
                    ErrorCode.UNAVAILABLE,
                    "Cannot open a loopback socket (" + e.getMessage()
                            + "). Check that no firewall blocks 127.0.0.1 for Java");
        }
        if (options.warmUp()) {
            Threads.start("barcast-warm-up", server::warmUp);
        }
        return server;
    }

    /** Where a client on this machine reaches the server. */
    public Endpoint endpoint() {
        return endpoint;
    }

    public int port() {
        return endpoint.port();
    }

    /** A new client of this server, with its token. */
    public BarcastClient client(Duration timeout) {
        Token token = options.token();
        return BarcastClient.connect(endpoint.toString(), token == null ? null : token.reveal(), timeout);
    }

    public Reply.Status status() {
        Runtime runtime = Runtime.getRuntime();
        FrontEnd current = frontEnd;
        return new Reply.Status(
                Version.current(),
                TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - started),
                dispatcher.metrics().requests(),
                dispatcher.metrics().latency(),
                engine.cacheStatus(),
                dispatcher.queue(),
                new Reply.Status.Connections(
                        current == null ? 0 : current.connections(), dropped.get(), rebuilds.get()),
                runtime.totalMemory() - runtime.freeMemory());
    }

    /** Answers every request in flight, as {@code busy} if it is not done, and frees the port. */
    @Override
    public synchronized void close() {
        closed = true;
        watchdog.close();
        dispatcher.close();
        closeFrontEnd();
        try {
            listener.close();
        } catch (IOException e) {
            faults.unexpected("closing the port", e);
        }
    }

    /** JeroMQ's own port, through which a test can deafen it; 0 during a rebuild. */
    int routerPort() {
        FrontEnd current = frontEnd;
        return current == null ? 0 : current.routerPort();
    }

    private static ServerSocketChannel listen(ServerOptions options) {
        Endpoint endpoint = options.endpoint();
        InetAddress address = endpoint.address();
        if (!address.isLoopbackAddress() && options.token() == null) {
            throw BarcastException.badValue(
                    "--bind",
                    endpoint
                            + " can be reached from other machines, so it needs --token-file FILE. For this machine alone, leave --bind out");
        }
        try {
            ServerSocketChannel listener = ServerSocketChannel.open(
                    address instanceof Inet6Address ? StandardProtocolFamily.INET6 : StandardProtocolFamily.INET);
            try {
                return listener.bind(
                        new InetSocketAddress(address, endpoint.port()),
                        options.gate().connections());
            } catch (IOException e) {
                listener.close();
                throw e;
            }
        } catch (IOException e) {
            throw new BarcastException(
                    ErrorCode.UNAVAILABLE,
                    "Cannot listen on " + endpoint + " (" + e.getMessage()
                            + "). If the port is in use, Barcast may be running already: \"barcast doctor\" tells. Otherwise choose another address with --bind");
        }
    }

    private Reply answer(Request request) {
        if (request instanceof Request.Ping) {
            return new Reply.Pong(Version.current(), warm);
        }
        return request instanceof Request.Status ? status() : engine.answer(request);
    }

    private void warmUp() {
        try {
            WarmUp.run(options.token(), () -> closed);
        } catch (RuntimeException e) {
            faults.unexpected("warming up", e);
        }
        warm = true;
    }

    private synchronized void openFrontEnd() throws IOException {
        frontEnd = new FrontEnd(listener, options, dispatcher, reason -> {
            dropped.incrementAndGet();
            faults.warn("Closed a connection for " + reason);
        });
    }

    private void closeFrontEnd() {
        FrontEnd current = frontEnd;
        frontEnd = null;
        if (current != null) {
            current.close();
        }
    }

    private synchronized void rebuild() {
        if (closed) {
            return;
        }
        LOG.warn("The socket stopped answering; rebuilding it. Clients will reconnect");
        closeFrontEnd();
        rebuilds.incrementAndGet();
        try {
            openFrontEnd();
        } catch (IOException | ZMQException e) {
            faults.unexpected("rebuilding the socket", e);
        }
    }
}
