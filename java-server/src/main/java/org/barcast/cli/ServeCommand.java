package org.barcast.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;
import org.barcast.engine.Version;
import org.barcast.mailbox.Mailboxes;
import org.barcast.protocol.BarcastClient;
import org.barcast.runtime.Threads;
import org.barcast.server.Endpoint;
import org.barcast.server.Server;
import org.barcast.server.ServerOptions;
import org.barcast.server.Token;
import org.barcast.terminal.Machine;
import org.barcast.terminal.Terminals;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "serve", description = "Run the server, and the mailbox of every terminal found.")
final class ServeCommand extends Subcommand {
    private static final Duration BETWEEN_SEARCHES = Duration.ofSeconds(10);
    private static final Duration LONGEST_SHUTDOWN = Duration.ofSeconds(15);

    @Option(
            names = "--bind",
            paramLabel = "ENDPOINT",
            description =
                    "Where to listen (" + BarcastClient.DEFAULT_ENDPOINT + "). Beyond loopback it needs --token-file.")
    private @Nullable String bind;

    @Option(names = "--token-file", paramLabel = "FILE", description = "Clients must give the token in this file.")
    private @Nullable Path tokenFile;

    @Option(
            names = "--mailbox",
            paramLabel = "DIR",
            description = "Serve this mailbox, such as a terminal's Common/Files, and look for no others.")
    private List<Path> mailboxes = new ArrayList<>();

    @Option(names = "--no-mailbox", description = "Serve no mailbox.")
    private boolean noMailbox;

    @Option(
            names = "--relay",
            paramLabel = "ENDPOINT",
            description = "Run no server here; pass the mailboxes' requests to this one.")
    private @Nullable String relay;

    @Option(names = "--no-warm-up", description = "Skip the warm-up that makes the first forecast quick.")
    private boolean noWarmUp;

    private final CountDownLatch stop = new CountDownLatch(1);

    @Override
    public Integer call() {
        if (noMailbox && (relay != null || !mailboxes.isEmpty())) {
            throw Failures.usage("--no-mailbox rules out --mailbox and --relay. Leave one out");
        }
        if (relay != null && bind != null) {
            throw Failures.usage("--relay runs no server here, so it rules out --bind. Leave one out");
        }
        Token token = tokenFile == null ? null : Token.read(tokenFile);
        CountDownLatch stopped = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            stop.countDown();
            Threads.await(stopped, LONGEST_SHUTDOWN);
        }));
        try {
            if (relay != null) {
                Endpoint remote = Endpoint.parse("--relay", relay);
                serveMailboxes(remote, token, "relays to " + remote);
            } else {
                serve(Endpoint.parse("--bind", bind == null ? BarcastClient.DEFAULT_ENDPOINT : bind), token);
            }
            output().out().println("Barcast has stopped.");
            return 0;
        } finally {
            stopped.countDown();
        }
    }

    private void serve(Endpoint endpoint, @Nullable Token token) {
        try (Server server =
                Server.start(ServerOptions.of(endpoint).withToken(token).withWarmUp(!noWarmUp))) {
            serveMailboxes(server.endpoint(), token, "listens on " + new Endpoint(endpoint.host(), server.port()));
        }
    }

    private void serveMailboxes(Endpoint server, @Nullable Token token, String role) {
        PrintWriter out = output().out();
        try (Mailboxes served = new Mailboxes(
                server.toString(),
                token == null ? null : token.reveal(),
                folder -> out.println("Serving the mailbox " + folder))) {
            mailboxes.forEach(folder -> served.serve(Terminals.mailbox(folder)));
            Supplier<List<Path>> found =
                    noMailbox || !mailboxes.isEmpty() ? List::of : () -> Terminals.mailboxes(Machine.current());
            served.tryToServe(found.get());
            if (served.isEmpty() && !noMailbox) {
                out.println(
                        "No terminal's mailbox yet; still looking. Indicators and the tester need it. If MetaTrader 5 is installed, name its Common/Files with --mailbox.");
            }
            out.println("Barcast " + Version.current() + " " + role + ". Ctrl+C stops it.");
            while (!Threads.await(stop, BETWEEN_SEARCHES)) {
                served.tryToServe(found.get());
            }
        }
    }
}
