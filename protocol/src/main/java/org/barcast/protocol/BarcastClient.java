package org.barcast.protocol;

import java.time.Duration;
import java.util.List;
import org.barcast.result.Diagnosis;
import org.barcast.result.Simulation;
import org.barcast.spec.BarcastException;
import org.barcast.spec.Checks;
import org.barcast.spec.DiagnoseSettings;
import org.barcast.spec.ErrorCode;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.Limits;
import org.barcast.spec.MarketData;
import org.barcast.spec.VolatilitySpec;
import org.jspecify.annotations.Nullable;
import org.zeromq.ZContext;
import org.zeromq.ZMQ;

/**
 * Calls a Barcast server and waits for its answer. For one thread at a time. Each call throws
 * {@link BarcastException} with the server's error, or with {@link ErrorCode#UNAVAILABLE} if no answer came in time;
 * the client stays usable, and a retry is always safe.
 */
public final class BarcastClient implements AutoCloseable {
    public static final String DEFAULT_ENDPOINT = "tcp://127.0.0.1:5590";

    private final ZContext context = Sockets.context();
    private final String endpoint;
    private final @Nullable String token;
    private final int timeoutMs;
    private ZMQ.Socket socket;
    private long calls;

    private BarcastClient(String endpoint, @Nullable String token, Duration timeout) {
        Checks.count("timeout in milliseconds", timeout.toMillis(), 1, Limits.DEADLINE_MS);
        this.endpoint = endpoint;
        this.token = token;
        this.timeoutMs = (int) timeout.toMillis();
        try {
            this.socket = Sockets.dealer(context, endpoint, token);
        } catch (BarcastException e) {
            context.close();
            throw e;
        }
    }

    /** Connects without a token, and waits a minute for each answer. */
    public static BarcastClient connect(String endpoint) {
        return connect(endpoint, null, Duration.ofMinutes(1));
    }

    public static BarcastClient connect(String endpoint, @Nullable String token, Duration timeout) {
        return new BarcastClient(endpoint, token, timeout);
    }

    public Reply.Forecast forecast(MarketData data, ForecastSettings settings) {
        return forecast(Request.Forecast.of(data, settings));
    }

    public Reply.Forecast forecast(Request.Forecast request) {
        return call(request, Reply.Forecast.class);
    }

    /** Forecasts each bar from index {@code from} on. */
    public Reply.Forecast walkForward(MarketData data, ForecastSettings settings, int from) {
        return call(new Request.WalkForward(data, settings, from), Reply.Forecast.class);
    }

    public Reply.Portfolio portfolio(Request.Portfolio request) {
        return call(request, Reply.Portfolio.class);
    }

    public Diagnosis diagnose(MarketData data, DiagnoseSettings settings) {
        return call(new Request.Diagnose(data, settings), Reply.Diagnosed.class).diagnosis();
    }

    public Simulation simulate(VolatilitySpec volatility, int bars) {
        return call(new Request.Simulate(volatility, bars), Reply.Simulated.class)
                .simulation();
    }

    public Reply.Pong ping() {
        return call(new Request.Ping(), Reply.Pong.class);
    }

    public Reply.Status status() {
        return call(new Request.Status(), Reply.Status.class);
    }

    @Override
    public void close() {
        context.close();
    }

    private <R extends Reply> R call(Request request, Class<R> expected) {
        String id = Long.toString(++calls);
        List<byte[]> frames = Sockets.send(socket, RequestCodec.encode(new Envelope(id, true, timeoutMs, request)))
                ? Sockets.receive(socket, timeoutMs)
                : List.of();
        if (frames.isEmpty()) {
            // A new socket, so that the late reply cannot be taken for the next request's.
            socket.close();
            socket = Sockets.dealer(context, endpoint, token);
            throw new BarcastException(
                    ErrorCode.UNAVAILABLE,
                    "No answer from " + endpoint + " within " + timeoutMs
                            + " ms. Start the server with \"barcast serve\", and check the address and the token");
        }
        Reply reply = ReplyCodec.decode(frames);
        if (reply instanceof Reply.Failure failure) {
            throw failure.toException();
        }
        return expected.cast(reply);
    }
}
