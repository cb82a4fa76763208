package org.barcast.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.barcast.mailbox.MailboxClient;
import org.barcast.protocol.BarcastClient;
import org.barcast.protocol.Reply;
import org.barcast.protocol.Request;
import org.barcast.runtime.Threads;
import org.barcast.server.Server;
import org.barcast.terminal.MetaEditor;
import org.barcast.terminal.Mql5Sources;
import org.barcast.testing.Project;
import org.barcast.testing.ServerProcess;
import org.barcast.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A real server process, and what {@code doctor} makes of it. */
@Timeout(120)
class ServeCommandTest {
    private static final String SECRET = "a-secret-token";

    @TempDir
    Path folder;

    @Test
    void servesATerminalStopsCleanlyAndNeverLogsTheToken() throws IOException {
        String token =
                Files.writeString(folder.resolve("token.txt"), SECRET + "\n").toString();
        Path mailbox = folder.resolve("Common/Files/Barcast");
        String terminal = compiledTerminal();
        try (ServerProcess server = ServerProcess.start(
                0, "--token-file", token, "--mailbox", mailbox.getParent().toString())) {
            String[] checks = {
                "doctor", "--server", server.endpoint(), "--mailbox", mailbox.toString(), "--terminal", terminal
            };
            assertThat(printed(0, checks, "--token-file", token))
                    .contains("No problem found", "gives forecasts", "installed and compiled", "Allow WebRequest");
            assertThat(printed(1, checks)).contains("asks for a token");
            assertThat(printed(
                            1,
                            checks,
                            "--token-file",
                            Files.writeString(folder.resolve("wrong.txt"), SECRET + "\u0021")
                                    .toString()))
                    .contains("refuses the token");

            server.stop();
            Tools.await("its last words", () -> server.output().contains("Barcast has stopped"));
            assertThat(mailbox.resolve("server.alive")).doesNotExist();
            assertThat(server.output()).contains("wrong token").doesNotContain(SECRET);
            assertThat(printed(1, checks)).contains("No server answers", "No server serves this mailbox", "2 problems");
        }
    }

    @Test
    void findsTheMailboxOfAWinePrefixAndRelaysIt() throws IOException {
        Path profile = Files.createDirectories(
                folder.resolve(".mt5/drive_c/users/a trader/AppData/Roaming/MetaQuotes/Terminal"));
        try (Server remote = Server.start(0)) {
            ProcessBuilder relay = new ProcessBuilder(ServerProcess.barcast(
                    List.of("-Duser.home=" + folder, "-Dos.name=Linux"),
                    "serve",
                    "--relay",
                    remote.endpoint().toString()));
            relay.environment().remove("WINEPREFIX");
            Process process = relay.start();
            try {
                assertThat(process.inputReader().readLine()).contains("Serving the mailbox", "a trader");
                assertThat(MailboxClient.call(
                                profile.resolve("Common/Files/Barcast"), new Request.Ping(), Duration.ofSeconds(30)))
                        .isInstanceOf(Reply.Pong.class);
            } finally {
                process.destroyForcibly().onExit().join();
            }
        }
    }

    @Test
    void answersAPingWhileItWarmsUp() {
        try (ServerProcess server = ServerProcess.start(List.of(), 0, List.of());
                BarcastClient client = BarcastClient.connect(server.endpoint())) {
            assertThat(client.ping().warm()).isFalse();
            assertThat(client.status().requests().received()).isZero();
        }
    }

    @Test
    void aMistakeEndsItWithAMessage() throws IOException {
        String file = Files.createFile(folder.resolve("file")).toString();
        try (Server other = Server.start(0)) {
            assertThat(printed(1, new String[] {
                        "serve", "--no-mailbox", "--bind", other.endpoint().toString()
                    }))
                    .contains("Cannot listen on");
        }
        assertThat(printed(1, new String[] {"serve", "--no-warm-up", "--bind", "tcp://127.0.0.1:0", "--mailbox", file}))
                .contains("Cannot use the mailbox");
        assertThat(printed(2, new String[] {"serve", "--no-mailbox", "--bind", "tcp://*:0"}))
                .contains("needs --token-file");
        assertThat(printed(2, new String[] {
                    "serve", "--no-mailbox", "--bind", "tcp://127.0.0.1:0", "--token-file", file + "s"
                }))
                .contains("cannot be read");
    }

    @Test
    void doctorTellsAnotherProgramFromNone() throws IOException {
        try (ServerSocket other = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Threads.start("other-program", () -> {
                try (Socket caller = other.accept()) {
                    caller.getOutputStream().write("HTTP/1.1 400 Bad Request\r\n\r\n".getBytes(US_ASCII));
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
            Files.createDirectories(folder.resolve("MQL5/Files"));
            Files.write(
                    folder.resolve("MQL5/Files/Barcast.tape"),
                    Arrays.copyOf(Files.readAllBytes(Project.path("protocol/golden/version-1.tape")), 300));
            assertThat(printed(1, new String[] {
                        "doctor",
                        "--server",
                        "127.0.0.1:" + other.getLocalPort(),
                        "--mailbox",
                        folder.toString(),
                        "--terminal",
                        folder.toString()
                    }))
                    .contains("Another program", "Run \"barcast install\"", "cut short");
        }
    }

    private String compiledTerminal() throws IOException {
        Path mql5 = Files.createDirectories(folder.resolve("terminal/MQL5"));
        assertThat(printed(0, new String[] {"install", "--terminal", mql5.toString()}))
                .contains("0 updated", "Not compiled");
        assertThat(mql5.resolve("Experts/Barcast/Barcast.mq5"))
                .hasSameBinaryContentAs(Project.path("mql5/Experts/Barcast/Barcast.mq5"));
        for (String program : Mql5Sources.shipped().programs()) {
            Files.createFile(MetaEditor.binary(mql5.resolve(program)));
        }
        return mql5.toString();
    }

    private static String printed(int code, String[] arguments, String... more) {
        StringWriter text = new StringWriter();
        int exit = Main.run(
                new PrintWriter(text),
                new PrintWriter(text),
                Stream.concat(Stream.of(arguments), Stream.of(more)).toArray(String[]::new));
        assertThat(exit).as(text.toString()).isEqualTo(code);
        return text.toString();
    }
}
