package org.barcast.mailbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.barcast.protocol.Envelope;
import org.barcast.protocol.Reply;
import org.barcast.protocol.ReplyCodec;
import org.barcast.protocol.Request;
import org.barcast.protocol.RequestCodec;
import org.barcast.protocol.Sockets;
import org.barcast.server.Server;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.NaiveSpec;
import org.barcast.spec.PriceSpec;
import org.barcast.testing.Project;
import org.barcast.testing.Tools;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZMQ;

@Timeout(60)
class MailboxRelayTest {
    private static final Duration WAIT = Duration.ofSeconds(30);
    private static final ForecastSettings NAIVE = ForecastSettings.defaults().withPrice(PriceSpec.of(new NaiveSpec()));

    @TempDir
    Path common;

    private Path folder;
    private Server server;
    private MailboxRelay relay;

    @BeforeEach
    void start() {
        folder = common.resolve("with spaces/Barcast");
        server = Server.start(0);
        relay = startRelay();
    }

    @AfterEach
    void stop() {
        relay.close();
        server.close();
    }

    @Test
    void manyAgentsEachGetTheirOwnAnswersAndLeaveNothing() throws Exception {
        ExecutorService agents = Executors.newFixedThreadPool(8);
        List<Callable<Double>> calls = IntStream.range(0, 400)
                .<Callable<Double>>mapToObj(close -> () -> forecastOf(close))
                .toList();
        List<Future<Double>> answers = agents.invokeAll(calls);
        agents.shutdown();
        for (int close = 0; close < calls.size(); close++) {
            assertThat(answers.get(close).get()).isEqualTo(close);
        }
        relay.close();
        assertThat(folder.toFile().list()).containsExactly("server.lock");
    }

    /** On Windows each wait that times out costs 15.6 ms. Here it would cost an hour. */
    @Test
    @DisabledOnOs(value = OS.MAC, disabledReason = "Java polls for change notices there")
    void noRoundTripWaitsForATimer() throws IOException {
        relay.close();
        Duration never = Duration.ofHours(1);
        relay = MailboxRelay.start(folder, server.endpoint().toString(), null, new Pace.Polling(never, never, never));
        for (int trip = 0; trip < 50; trip++) {
            post("trip" + trip, RequestCodec.encode(Envelope.of("1", new Request.Ping())));
            assertThat(replyTo("trip" + trip)).isInstanceOf(Reply.Pong.class);
        }
    }

    @Test
    void keepsARequestUntilItsReplyIsInPlaceAndServesOthersMeanwhile() throws IOException {
        Path obstacle = Files.createDirectory(folder.resolve("blocked.reply"));
        post("blocked", RequestCodec.encode(Envelope.of("1", new Request.Ping())));
        assertThat(forecastOf(1) + forecastOf(2)).isEqualTo(3);
        assertThat(folder.resolve("blocked.request")).exists();
        Files.delete(obstacle);
        assertThat(replyTo("blocked")).isInstanceOf(Reply.Pong.class);
        Tools.await("the request to go", () -> Files.notExists(folder.resolve("blocked.request")));
    }

    @Test
    void aClientLearnsAtOnceThatNoServerRuns() throws IOException {
        relay.close();
        assertThatThrownBy(() -> forecastOf(1)).hasMessageContaining("No server");
        Files.setLastModifiedTime(
                Files.writeString(folder.resolve("server.alive"), "1"),
                FileTime.from(Instant.now().minusSeconds(10)));
        assertThatThrownBy(() -> forecastOf(1)).hasMessageContaining("No server");
    }

    @Test
    void aNewRelayAnswersWhatWasLeftAndSweepsOnlyItsOwnOrphans() throws IOException {
        relay.close();
        post("left", RequestCodec.encode(Envelope.of("1", new Request.Ping())));
        for (String name : List.of("a.reply", "b.request-tmp", "c.reply-tmp", "notes.txt")) {
            Files.setLastModifiedTime(
                    Files.createFile(folder.resolve(name)),
                    FileTime.from(Instant.now().minus(Duration.ofHours(1))));
        }
        Files.createFile(folder.resolve("fresh.request-tmp"));
        relay = startRelay();
        assertThat(replyTo("left")).isInstanceOf(Reply.Pong.class);
        relay.close();
        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder("server.lock", "notes.txt", "fresh.request-tmp", "left.reply");
    }

    @Test
    void aSecondRelayTakesOverFromTheFirst() throws IOException {
        MailboxRelay first = relay;
        relay = startRelay();
        assertThat(forecastOf(1)).isEqualTo(1);
        first.close();
        Tools.await("the second relay", () -> Files.exists(folder.resolve("server.alive")));
        assertThat(forecastOf(2)).isEqualTo(2);
    }

    @Test
    void ridesOutARestartOfTheServer() throws IOException {
        assertThat(forecastOf(1)).isEqualTo(1);
        int port = server.port();
        server.close();
        post("waiting", RequestCodec.encode(Envelope.of("1", new Request.Ping())));
        server = Server.start(port);
        assertThat(replyTo("waiting")).isInstanceOf(Reply.Pong.class);
    }

    @Test
    void saysSoWhenItsServerIsGone() throws IOException {
        server.close();
        assertThat(MailboxClient.call(folder, new Request.Ping(), WAIT))
                .isInstanceOfSatisfying(
                        Reply.Failure.class,
                        failure -> assertThat(failure.message()).contains("no answer from " + server.endpoint()));
    }

    /** The stand-in keeps the relay's first connection open and never answers on it, as a stalled JeroMQ does. */
    @Test
    void replacesAConnectionThatStaysSilent() throws IOException {
        relay.close();
        try (ZContext context = Sockets.context()) {
            ZMQ.Socket standIn = context.createSocket(SocketType.ROUTER);
            standIn.bind("tcp://127.0.0.1:*");
            relay = MailboxRelay.start(folder, standIn.getLastEndpoint(), null);
            byte[] stalled = Sockets.receive(standIn, 20_000).get(0);
            for (int trip = 0; ; trip++) {
                String name = "trip" + trip;
                post(name, RequestCodec.encode(Envelope.of("1", new Request.Ping())));
                while (Files.notExists(folder.resolve(name + ".reply"))) {
                    List<byte[]> message = Sockets.receive(standIn, 100);
                    if (!message.isEmpty() && !Arrays.equals(message.get(0), stalled)) {
                        List<byte[]> answer = new ArrayList<>(message.subList(0, 3));
                        answer.addAll(ReplyCodec.encode("1", new Reply.Pong("stand-in", true), false));
                        Sockets.send(standIn, answer);
                    }
                }
                if (replyTo(name) instanceof Reply.Pong) {
                    return;
                }
                assertThat(trip).as("requests refused").isLessThan(100);
            }
        }
    }

    @Test
    void carriesOnAfterItsFolderIsDeleted() throws IOException {
        Files.move(folder, common.resolve("gone"));
        Tools.await("the folder to come back", () -> Files.exists(folder.resolve("server.alive")));
        assertThat(forecastOf(3)).isEqualTo(3);
    }

    @Test
    void aDamagedRequestGetsAnErrorInReply() throws IOException {
        byte[] whole = MailboxFile.encode(List.of("{\"op\":\"ping\"}".getBytes(UTF_8)));
        Mailbox.publish(folder.resolve("cut.request"), Arrays.copyOf(whole, whole.length - 1));
        assertThat(((Reply.Failure) replyTo("cut")).message()).contains("cut short");
    }

    @Test
    void neitherAnIdNorALinkLeadsOutOfTheFolder() throws IOException {
        post("plain", RequestCodec.encode(Envelope.of("../../escaped", new Request.Ping())));
        Path outside = Files.write(
                common.resolve("outside"),
                MailboxFile.encode(RequestCodec.encode(Envelope.of("1", new Request.Ping()))));
        assertThat(replyTo("plain")).isInstanceOf(Reply.Pong.class);
        if (File.separatorChar == '/') {
            Files.createSymbolicLink(folder.resolve("link.request"), outside);
            assertThat(((Reply.Failure) replyTo("link")).message()).contains("ordinary file");
        }
        assertThat(common.toFile().list()).containsExactlyInAnyOrder("with spaces", "outside");
    }

    @Test
    void namesAMailboxThatCannotBeWritten() throws IOException {
        Path file = Files.createFile(common.resolve("a file"));
        assertThatThrownBy(() -> MailboxRelay.start(
                        file.resolve("Barcast"), server.endpoint().toString(), null))
                .isInstanceOf(BarcastException.class)
                .hasMessageContainingAll(file.toString(), "--mailbox");
    }

    @Test
    void readsAndWritesTheGoldenFile() throws IOException {
        byte[] golden = Files.readAllBytes(Project.path("protocol/golden/forecast.request.bin"));
        assertThat(RequestCodec.decode(MailboxFile.decode(golden)).request()).isInstanceOf(Request.Forecast.class);
        assertThat(MailboxFile.encode(MailboxFile.decode(golden))).isEqualTo(golden);
    }

    private MailboxRelay startRelay() {
        return MailboxRelay.start(folder, server.endpoint().toString(), null);
    }

    private double forecastOf(double close) throws IOException {
        Reply reply =
                MailboxClient.call(folder, Request.Forecast.of(MarketData.ofCloses(5, 7, 6, 9, close), NAIVE), WAIT);
        return ((Reply.Forecast) reply).price().mean()[0];
    }

    private void post(String name, List<byte[]> frames) throws IOException {
        Mailbox.publish(folder.resolve(name + ".request"), MailboxFile.encode(frames));
    }

    private Reply replyTo(String name) throws IOException {
        Path reply = folder.resolve(name + ".reply");
        Tools.await(reply.toString(), () -> Files.exists(reply));
        return ReplyCodec.decode(MailboxFile.decode(Files.readAllBytes(reply)));
    }
}
