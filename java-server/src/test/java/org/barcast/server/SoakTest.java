package org.barcast.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.barcast.engine.Engine;
import org.barcast.protocol.BarcastClient;
import org.barcast.protocol.Envelope;
import org.barcast.protocol.Reply;
import org.barcast.protocol.ReplyCodec;
import org.barcast.protocol.Request;
import org.barcast.protocol.RequestCodec;
import org.barcast.protocol.Sockets;
import org.barcast.series.SimulatedBars;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.BarcastException;
import org.barcast.spec.DiagnoseSettings;
import org.barcast.spec.ErrorCode;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.Limits;
import org.barcast.spec.MarketData;
import org.barcast.spec.Parameter;
import org.barcast.spec.PortfolioSettings;
import org.barcast.spec.Position;
import org.barcast.spec.PriceSpec;
import org.barcast.spec.Refit;
import org.barcast.spec.SmoothingSpec;
import org.barcast.spec.VolatilitySpec;
import org.barcast.testing.QuickBuild;
import org.barcast.testing.ServerProcess;
import org.barcast.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.zeromq.ZContext;
import org.zeromq.ZMQ;

/** Many clients against a real server in a 256 MB heap. {@code -Dbarcast.soak.requests=200000} makes the long run. */
@Timeout(1800)
class SoakTest {
    private static final int REQUESTS = QuickBuild.size("the soak test", "barcast.soak.requests", 1600, 6000);
    /** A short run has fewer, or it would do little but shake hands. */
    private static final int CLIENTS = Math.min(200, REQUESTS / 30);

    private static final int ROUNDS = 4;
    /** Their fits overflow the cache, so it keeps evicting. */
    private static final int WINDOWS = Math.min(1500, REQUESTS / 40);

    private static final long LEVEL_BYTES = 8 << 20;

    private record Exchange(Request request, Reply reply) {}

    @Test
    void losesAndMixesUpNothingAndTheHeapEndsLevel() throws Exception {
        List<Exchange> exchanges = exchanges();
        ExecutorService threads = Executors.newFixedThreadPool(CLIENTS);
        try (ServerProcess server = ServerProcess.start(0);
                ZContext context = new ZContext();
                BarcastClient monitor = BarcastClient.connect(server.endpoint())) {
            List<Long> heaps = new ArrayList<>();
            for (int round = 0; round < ROUNDS; round++) {
                List<Callable<Void>> clients = new ArrayList<>();
                for (int i = 0; i < CLIENTS; i++) {
                    int seed = round * CLIENTS + i;
                    clients.add(() -> ask(context, server.endpoint(), exchanges, seed));
                }
                List<Future<Void>> outcomes = threads.invokeAll(clients);
                assertThat(server.output()).doesNotContain(" WARN ");
                for (Future<Void> outcome : outcomes) {
                    outcome.get();
                }
                heaps.add(liveHeap(server, monitor));
            }
            Reply.Status status = monitor.status();
            System.out.println("Live heap after each round: " + heaps + "; " + status);
            assertThat(status.requests().received())
                    .isEqualTo(status.requests().succeeded() + status.requests().failed());
            assertThat(status.connections().dropped() + status.connections().rebuilds())
                    .isZero();
            assertThat(heaps.get(ROUNDS - 1)).isLessThan(heaps.get(1) + LEVEL_BYTES);

        } finally {
            threads.shutdown();
        }
    }

    /** {@code busy} is a right answer under this load, and is asked again. */
    private static Void ask(ZContext context, String endpoint, List<Exchange> exchanges, int seed)
            throws InterruptedException {
        Random random = new Random(seed);
        try (ZMQ.Socket socket = Sockets.dealer(context, endpoint, null)) {
            for (int call = 0; call < Math.ceil((double) REQUESTS / CLIENTS / ROUNDS); call++) {
                Exchange exchange = exchanges.get(random.nextInt(exchanges.size()));
                Envelope envelope =
                        new Envelope(seed + "-" + call, random.nextBoolean(), Limits.DEADLINE_MS, exchange.request());
                List<byte[]> reply = roundTrip(socket, envelope);
                while (ReplyCodec.decode(reply) instanceof Reply.Failure failure && failure.code() == ErrorCode.BUSY) {
                    Thread.sleep(50);
                    reply = roundTrip(socket, envelope);
                }
                assertThat(reply)
                        .containsExactlyElementsOf(
                                ReplyCodec.encode(envelope.id(), exchange.reply(), envelope.binary()));
            }
        }
        return null;
    }

    private static List<byte[]> roundTrip(ZMQ.Socket socket, Envelope envelope) {
        assertThat(Sockets.send(socket, RequestCodec.encode(envelope))).isTrue();
        List<byte[]> reply = Sockets.receive(socket, 120_000);
        assertThat(reply).as("the reply to " + envelope.id()).isNotEmpty();
        return reply;
    }

    private static List<Exchange> exchanges() {
        ForecastSettings arima = ForecastSettings.defaults()
                .withPrice(PriceSpec.of(ArimaSpec.defaults()))
                .withHorizon(3);
        Engine engine = new Engine();
        return IntStream.range(0, WINDOWS)
                .mapToObj(seed -> {
                    MarketData bars = SimulatedBars.hourly(seed % 50 == 0 ? 5000 : 500 + seed % 500, seed);
                    Request request = switch (seed % 10) {
                        case 0 ->
                            Request.Forecast.of(
                                    bars,
                                    arima.withVolatility(VolatilitySpec.of(VolatilitySpec.AUTO))
                                            .withRefit(Refit.DAY));
                        case 1 -> account(bars, seed);
                        case 2, 3 -> Request.Forecast.of(bars, arima.withVolatility(VolatilitySpec.of("figarch")));
                        case 4 -> Request.Forecast.of(bars, arima.withPrice(PriceSpec.of(SmoothingSpec.defaults())));
                        case 5 ->
                            Request.Forecast.of(bars, arima.withPrice(null).withVolatility(VolatilitySpec.of("harch")));
                        case 6 -> new Request.WalkForward(bars, arima.withRefit(Refit.DAY), bars.size() - 30);
                        case 7 ->
                            Request.Forecast.of(bars.slice(0, 5), arima.withVolatility(VolatilitySpec.of("garch")));
                        case 8 ->
                            seed % 100 == 8
                                    ? new Request.Diagnose(bars, DiagnoseSettings.defaults())
                                    : Request.Forecast.of(bars, arima);
                        default ->
                            new Request.Simulate(
                                    VolatilitySpec.of("constant")
                                            .withSeed(seed)
                                            .withParams(List.of(new Parameter("mu", 0), new Parameter("sigma2", 1))),
                                    100);
                    };
                    try {
                        return new Exchange(request, engine.answer(request));
                    } catch (BarcastException refusal) {
                        assertThat(refusal.code()).isEqualTo(ErrorCode.TOO_FEW_BARS);
                        return new Exchange(request, Reply.Failure.of(refusal));
                    }
                })
                .toList();
    }

    private static Request account(MarketData bars, int seed) {
        return Request.Portfolio.of(
                List.of(
                        Position.of("long", 100_000, bars),
                        Position.of("short", -60_000, SimulatedBars.hourly(bars.size(), -seed))
                                .withPlanned(20_000)),
                PortfolioSettings.defaults()
                        .withHorizon(12)
                        .withLossLimit(500.0)
                        .withRefit(Refit.DAY));
    }

    private static long liveHeap(ServerProcess server, BarcastClient monitor) throws IOException, InterruptedException {
        Process collect = new ProcessBuilder(
                        Tools.jdk("jcmd"), Long.toString(server.handle().pid()), "GC.run")
                .start();
        assertThat(collect.waitFor()).isZero();
        return monitor.status().heapBytes();
    }
}
