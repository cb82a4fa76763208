package org.barcast.mql5.library;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.barcast.mailbox.MailboxRelay;
import org.barcast.mql5.Setup;
import org.barcast.protocol.BarcastClient;
import org.barcast.protocol.Reply;
import org.barcast.server.Endpoint;
import org.barcast.server.Server;
import org.barcast.server.ServerOptions;
import org.barcast.server.Token;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.testing.Tools;
import org.jspecify.annotations.Nullable;

/** A real server in this JVM with a mailbox relay, which a test can stop and start again on its port. */
public final class TestServer implements AutoCloseable {
    private final Path commonFiles;
    private final @Nullable String token;
    private Server server;
    private MailboxRelay relay;
    private boolean running = true;

    public TestServer(Path commonFiles) {
        this(commonFiles, null);
    }

    public TestServer(Path commonFiles, @Nullable String token) {
        this.commonFiles = commonFiles;
        this.token = token;
        server = listen(0, token);
        relay = MailboxRelay.start(
                commonFiles.resolve("Barcast"), server.endpoint().toString(), token);
    }

    int port() {
        return server.port();
    }

    /** Points a program at this server, by every route. */
    public Setup serve(Setup setup) {
        return setup.allow("127.0.0.1").commonFiles(commonFiles).input("InpPort", port());
    }

    /** Forgets its cache when started again. */
    public void stop() {
        if (running) {
            relay.close();
            server.close();
        }
        running = false;
    }

    public void start() {
        server = listen(port(), token);
        relay = MailboxRelay.start(
                commonFiles.resolve("Barcast"), server.endpoint().toString(), token);
        running = true;
    }

    /** What the Java client gets. Fits are cached by their bars, so this is quick if MQL5 has sent the very same. */
    List<Expert.Step> walkForward(MarketData data, ForecastSettings settings, int from, int to) {
        return Expert.steps(data, settings, from, run(data, settings, from, to));
    }

    Reply.Forecast run(MarketData data, ForecastSettings settings, int from, int to) {
        try (BarcastClient client = server.client(Duration.ofMinutes(5))) {
            return client.walkForward(data.slice(0, to), settings, from);
        }
    }

    public Reply.Status status() {
        return server.status();
    }

    /** What clients have left in the mailbox. The relay deletes a request just after answering it, so give it a moment. */
    void assertMailboxIsTidy() {
        Tools.await(
                "a tidy mailbox",
                () -> Stream.of(Objects.requireNonNull(
                                commonFiles.resolve("Barcast").toFile().list()))
                        .allMatch(name -> name.startsWith("server.")));
    }

    @Override
    public void close() {
        stop();
    }

    private static Server listen(int port, @Nullable String token) {
        return Server.start(
                ServerOptions.of(Endpoint.loopback(port)).withToken(token == null ? null : Token.of(token)));
    }
}
