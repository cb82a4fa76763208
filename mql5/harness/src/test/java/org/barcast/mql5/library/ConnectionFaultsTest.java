package org.barcast.mql5.library;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.barcast.mailbox.MailboxFile;
import org.barcast.mql5.Setup;
import org.barcast.mql5.Terminal;
import org.barcast.protocol.Request;
import org.barcast.protocol.RequestCodec;
import org.barcast.testing.ServerProcess;
import org.barcast.testing.Tools;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each way in which a connection fails has its own message, and costs a chart no wait. */
class ConnectionFaultsTest {
    private static final String TOKEN = "given-in-code";

    @TempDir
    Path common;

    @ParameterizedTest
    @CsvSource({
        "given-in-code, given-in-code, ''",
        "given-in-code, another-token, The server refuses the token",
        "given-in-code, , The server asks for a token",
        ", given-in-code, The server takes no token"
    })
    void onlyTheRightTokenGetsAForecast(@Nullable String servers, @Nullable String clients, String refusal)
            throws IOException {
        try (TestServer server = new TestServer(common, servers)) {
            if (clients != null) {
                Files.writeString(common.resolve("token.txt"), "\ufeff" + clients + "\r\n", UTF_16LE);
            }
            for (String route : List.of("AUTO", "WINSOCK")) {
                try (Terminal terminal = server.serve(Expert.quick(Expert.WITH_WINSOCK))
                        .allowDlls()
                        .input("InpRoute", "BARCAST_ROUTE_" + route)
                        .input("InpTokenFile", clients == null ? "" : "token.txt")
                        .start()) {
                    if (refusal.isEmpty()) {
                        assertThat(Expert.awaitForecast(terminal, Expert.CHART).comment())
                                .doesNotContain("mailbox");
                    } else {
                        assertThat(Expert.awaitFailure(terminal))
                                .contains(refusal)
                                .doesNotContain("Forecast ");
                        assertThat(server.status().cache().misses()).isZero();
                    }
                    assertThat(terminal.comment() + terminal.prints()).doesNotContain(TOKEN, "another-token");
                }
            }
        }
    }

    @Test
    void aTokenCanBeGivenInCode() {
        try (TestServer server = new TestServer(common, TOKEN);
                Terminal terminal =
                        server.serve(Driver.setup()).input("InpPreset", "token").start()) {
            assertThat(terminal.flag(Driver.PING)).isTrue();
            assertThat(Driver.route(terminal)).isEqualTo("SOCKET");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "InpTokenFile, none.txt, TOKEN, token file cannot be read",
        "InpRoute, BARCAST_ROUTE_WINSOCK, USAGE, #include <Barcast/Winsock.mqh>",
        "InpTimeoutMs, 0, USAGE, time-out must lie",
        "InpPort, 70000, USAGE, port must lie"
    })
    void refusesABadConnectionAtOnce(String input, String value, String error, String phrase) {
        try (TestServer server = new TestServer(common);
                Terminal terminal = server.serve(Driver.setup())
                        .input(input, value.matches("\\d+") ? Integer.valueOf(value) : value)
                        .start()) {
            assertThat(terminal.flag(Driver.POLL)).isFalse();
            Driver.assertFailure(terminal, error, phrase);
        }
    }

    @Test
    void tellsAnUnlistedAddressFromAServerThatIsNotRunning() {
        try (TestServer server = new TestServer(common);
                Terminal terminal = Driver.setup()
                        .input("InpPort", server.port())
                        .input("InpRoute", "BARCAST_ROUTE_SOCKET")
                        .start()) {
            Driver.assertFailure(
                    Driver.awaitFailure(terminal),
                    "NOT_ALLOWED",
                    "add 127.0.0.1 under Tools > Options > Expert Advisors");
            server.stop();
            Driver.assertFailure(
                    Driver.awaitFailure(terminal.allow("127.0.0.1").reinit()),
                    "NOT_RUNNING",
                    "Start \"barcast serve\"");
            Driver.assertFailure(
                    Driver.awaitFailure(terminal.reinit(Map.of("InpRoute", "BARCAST_ROUTE_MAILBOX"))),
                    "NOT_RUNNING",
                    "--mailbox");
        }
    }

    @Test
    void noticesAServerThatIsKilledUnderAnIdleConnection() {
        try (ServerProcess server = ServerProcess.start(0);
                Terminal terminal = Driver.setup()
                        .allow("127.0.0.1")
                        .input("InpPort", server.port())
                        .input("InpTimeoutMs", 600_000)
                        .start()) {
            Driver.awaitPoll(terminal.nextBar());
            server.kill();
            Driver.assertFailure(Driver.awaitFailure(terminal.nextBar()), "NOT_RUNNING", "No server answers");
        }
    }

    private static Setup against(ServerSocket listener) {
        return Driver.setup().allow("127.0.0.1").input("InpPort", listener.getLocalPort());
    }

    private static ServerSocket listen() throws IOException {
        return new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    }

    @Test
    void namesAPortThatIsAnotherProgramsOrSilent() throws IOException {
        try (ServerSocket listener = listen();
                Terminal terminal = against(listener).start()) {
            terminal.flag(Driver.POLL);
            try (Socket peer = listener.accept()) {
                peer.getOutputStream().write("HTTP/1.1 400 Bad Request\r\n\r\n".getBytes(US_ASCII));
                Driver.assertFailure(Driver.awaitFailure(terminal), "PROTOCOL", "does not speak ZeroMQ", "port");
            }
            terminal.reinit();
            for (int second = 0; second < 25 && Driver.error(terminal).equals("OK"); second++) {
                terminal.skipTime(Duration.ofSeconds(1)).flag(Driver.POLL);
            }
            Driver.assertFailure(terminal, "CONNECTION_LOST", "does not greet");
        }
    }

    @Test
    void theFalseFirstByteCostsNoConnection() throws IOException {
        try (ServerSocket listener = listen();
                Terminal terminal = against(listener).start()) {
            assertThat(terminal.flag(Driver.POLL)).isFalse();
            assertThat(Driver.error(terminal)).isEqualTo("OK");
            assertThat(terminal.flag(Driver.PENDING)).isTrue();
        }
    }

    @Test
    void backsOffWhileTheServerIsDown() throws IOException {
        try (ServerSocket listener = listen();
                Terminal terminal = against(listener).start()) {
            List<Long> waits = new ArrayList<>();
            long failed = System.nanoTime();
            long skipped = 0;
            while (waits.size() < 8) {
                terminal.skipTime(Duration.ofMillis(50)).flag(Driver.POLL);
                skipped += 50;
                if (terminal.flag(Driver.PENDING)) {
                    // Real time and skipped time both count, so a slow machine can only lengthen what is measured.
                    waits.add(skipped + TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - failed) + 2);
                    assertThat(skipped).as("it keeps trying").isLessThanOrEqualTo(4050);
                    failed = System.nanoTime();
                    skipped = 0;
                    try (Socket peer = listener.accept()) {
                        peer.getOutputStream().write('x');
                        terminal.await(() -> !terminal.flag(Driver.POLL) && !terminal.flag(Driver.PENDING));
                    }
                }
            }
            for (int i = 1; i < waits.size(); i++) {
                assertThat(waits.get(i)).isGreaterThanOrEqualTo(Math.min(125L << (i - 1), 4000));
            }
        }
    }

    /** A mailbox that seems served for as long as any test runs, and that the test answers. */
    private Path mailbox(String version) throws IOException {
        Path folder = Files.createDirectories(common.resolve("Barcast"));
        Files.setLastModifiedTime(
                Files.writeString(folder.resolve("server.alive"), version),
                FileTime.from(Instant.now().plusSeconds(3600)));
        return folder;
    }

    /** This route opens no port. */
    private Setup byMailbox() {
        return Driver.setup().commonFiles(common).input("InpPort", 1).input("InpRoute", "BARCAST_ROUTE_MAILBOX");
    }

    private static List<String> names(Path folder) {
        return Stream.of(Objects.requireNonNull(folder.toFile().list()))
                .filter(name -> !name.equals("server.alive"))
                .toList();
    }

    /** On Windows the shortest Sleep lasts 15.6 ms, which would hold a script to 64 calls a second. */
    @Test
    void aWaitingCallSleepsOnlyOnceItsAnswerIsSlow() throws IOException {
        mailbox("1");
        try (Terminal terminal = byMailbox().input("InpTimeoutMs", 20).start()) {
            assertThat(terminal.flag(Driver.PING)).isFalse();
            assertThat(terminal.sleeps()).isZero();
            assertThat(terminal.reinit(Map.of("InpTimeoutMs", 500)).flag(Driver.PING))
                    .isFalse();
            assertThat(terminal.sleeps()).isPositive();
        }
    }

    @Test
    void learnsAtOnceThatACrashedServerLeftItsSign() throws IOException {
        Path folder = mailbox("1");
        Files.setLastModifiedTime(
                folder.resolve("server.alive"), FileTime.from(Instant.now().minusSeconds(10)));
        try (Terminal terminal = byMailbox().start()) {
            assertThat(terminal.flag(Driver.POLL)).isFalse();
            Driver.assertFailure(terminal, "NOT_RUNNING", "No server serves");
            assertThat(names(folder)).isEmpty();
        }
    }

    @Test
    void withdrawsItsRequestWhenTheServerDiesOrTheBarCloses() throws IOException {
        Path folder = mailbox("1");
        try (Terminal terminal = byMailbox().start()) {
            terminal.nextBar().flag(Driver.POLL);
            List<String> first = names(folder);
            terminal.nextBar().flag(Driver.POLL);
            assertThat(names(folder)).hasSameSizeAs(first).hasSize(1).isNotEqualTo(first);
            terminal.skipTime(Duration.ofSeconds(5)).flag(Driver.POLL);
            Driver.assertFailure(terminal, "NOT_RUNNING", "No server serves");
            assertThat(names(folder)).isEmpty();
        }
    }

    @Test
    void namesAMailboxOfAnotherVersionAndADamagedReply() throws IOException {
        Path folder = mailbox("2");
        try (Terminal terminal = byMailbox().start()) {
            Driver.assertFailure(Driver.awaitFailure(terminal), "VERSION", "barcast install");
            mailbox("1");
            terminal.reinit().flag(Driver.POLL);
            byte[] whole = WireTest.golden("forecast.reply.bin");
            Files.write(
                    folder.resolve(names(folder).get(0).replace(".request", ".reply")),
                    Arrays.copyOf(whole, whole.length - 1));
            Driver.assertFailure(Driver.awaitFailure(terminal), "PROTOCOL", "damaged");
        }
    }

    @Test
    void requestsAppearWholeUnderNamesThatNobodyUsesTwice() throws IOException {
        Path folder = mailbox("1");
        List<String> created = new ArrayList<>();
        try (WatchService watcher = folder.getFileSystem().newWatchService()) {
            WatchKey key = folder.register(watcher, StandardWatchEventKinds.ENTRY_MODIFY);
            for (int agent = 0; agent < 3; agent++) {
                try (Terminal terminal = byMailbox().start()) {
                    for (int run = 0; run < 3; run++) {
                        terminal.reinit().flag(Driver.POLL);
                        String name = names(folder).stream()
                                .filter(file -> !created.contains(file))
                                .findFirst()
                                .orElseThrow();
                        assertThat(RequestCodec.decode(MailboxFile.decode(Files.readAllBytes(folder.resolve(name))))
                                        .request())
                                .isInstanceOf(Request.Forecast.class);
                        created.add(name);
                    }
                    terminal.kill();
                }
            }
            List<String> written = new ArrayList<>();
            Tools.await("the notices of writes", () -> {
                key.pollEvents().forEach(event -> written.add(event.context().toString()));
                return Set.copyOf(written).size() >= created.size();
            });
            assertThat(written).allMatch(name -> name.endsWith(".request-tmp"));
        }
        assertThat(created).allMatch(name -> name.matches("[\\w-]{1,64}\\.request"));
        // What the killed terminals left behind is answered by the next server and harms no later client.
        try (TestServer server = new TestServer(common);
                Terminal terminal = server.serve(byMailbox()).start()) {
            assertThat(Driver.awaitPoll(terminal).integer("Result.time")).isEqualTo(Driver.NEXT_TIME);
        }
    }
}
