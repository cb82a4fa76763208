package org.barcast.protocol;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.barcast.spec.BarcastException;
import org.barcast.spec.Checks;
import org.barcast.spec.DiagnoseSettings;
import org.barcast.spec.ErrorCode;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.Internal;
import org.barcast.spec.Limits;
import org.barcast.spec.MarketData;
import org.barcast.spec.Names;
import org.barcast.spec.VolatilitySpec;
import org.jspecify.annotations.Nullable;

/** Requests to and from ZeroMQ frames. */
@Internal
public final class RequestCodec {
    private enum Op {
        FORECAST,
        WALKFORWARD,
        PORTFOLIO,
        DIAGNOSE,
        SIMULATE,
        PING,
        STATUS
    }

    private static final int DEFAULT_SIMULATED_BARS = 1000;

    private RequestCodec() {}

    /** The id to echo, even if the request cannot be decoded. */
    public static @Nullable String findId(List<byte[]> frames) {
        return frames.isEmpty() ? null : RequestScanner.findId(frames.get(0));
    }

    public static Envelope decode(List<byte[]> frames) {
        Checks.count("frames", frames.size(), 1, Limits.FRAMES);
        ObjectNode json = RequestScanner.scan(frames.get(0));
        Fields fields = new Fields("", json);
        int version = fields.get("v", Fields::integer, Json.VERSION);
        if (version != Json.VERSION) {
            throw new BarcastException(
                    ErrorCode.UNSUPPORTED_VERSION,
                    "v",
                    "v is " + version + ", but this server speaks version " + Json.VERSION
                            + " of the protocol. Install the same Barcast release on both sides");
        }
        String id = fields.optional("id", Fields::text);
        Op op = fields.required(
                "op",
                Fields.oneOf(Op.class),
                "give forecast, walkforward, portfolio, diagnose, simulate, ping or status");
        NamedFrames.attach(
                json, fields.get("frames", Fields.listOf(Fields::text), List.of()), frames.subList(1, frames.size()));
        boolean binary = fields.get("binary", Fields::bool, false);
        int deadlineMs = fields.get("deadlineMs", Fields::integer, Limits.DEADLINE_MS);
        Supplier<Request> request = read(op, fields);
        fields.refuseOthers(Names.option(op));
        return new Envelope(id, binary, deadlineMs, request.get());
    }

    /** Arrays always travel as frames. */
    public static List<byte[]> encode(Envelope envelope) {
        ObjectNode json = Json.object().put("v", Json.VERSION);
        putUnless(json, "id", envelope.id(), null);
        putUnless(json, "binary", envelope.binary(), false);
        putUnless(json, "deadlineMs", envelope.deadlineMs(), Limits.DEADLINE_MS);
        List<byte[]> frames = new ArrayList<>();
        json.put("op", Names.option(write(envelope.request(), json, frames)));
        frames.add(0, Json.bytes(json));
        return frames;
    }

    /** Reads the fields now but builds later, so that a misspelt field is reported as that and not as a missing one. */
    private static Supplier<Request> read(Op op, Fields fields) {
        return switch (op) {
            case FORECAST -> {
                Supplier<MarketData> data = DataJson.read(fields);
                ForecastSettings settings = SettingsJson.read(fields);
                Long nextTime = fields.optional("nextTime", Fields::longInteger);
                int history = fields.get("history", Fields::integer, 0);
                yield () -> new Request.Forecast(data.get(), settings, nextTime, history);
            }
            case WALKFORWARD -> {
                Supplier<MarketData> data = DataJson.read(fields);
                ForecastSettings settings = SettingsJson.read(fields);
                int from = fields.required("from", Fields::integer, "give the index of the first bar to forecast");
                yield () -> new Request.WalkForward(data.get(), settings, from);
            }
            case PORTFOLIO -> PortfolioJson.read(fields);
            case DIAGNOSE -> {
                Supplier<MarketData> data = DataJson.readBars(fields);
                DiagnoseSettings settings = OptionsJson.read(DiagnoseSettings.class, fields);
                yield () -> new Request.Diagnose(data.get(), settings);
            }
            case SIMULATE -> {
                VolatilitySpec spec = fields.required(
                        "volatility",
                        (path, json) -> SettingsJson.readVolatility(json),
                        "give the model and all its params");
                int bars = fields.get("bars", Fields::integer, DEFAULT_SIMULATED_BARS);
                yield () -> new Request.Simulate(spec, bars);
            }
            case PING -> Request.Ping::new;
            case STATUS -> Request.Status::new;
        };
    }

    private static Op write(Request request, ObjectNode json, List<byte[]> frames) {
        if (request instanceof Request.Forecast forecast) {
            DataJson.write(forecast.data(), json.setAll(SettingsJson.write(forecast.settings())), frames);
            putUnless(json, "nextTime", forecast.nextTime(), null);
            putUnless(json, "history", forecast.history(), 0);
            return Op.FORECAST;
        }
        if (request instanceof Request.WalkForward walk) {
            DataJson.write(
                    walk.data(), json.put("from", walk.from()).setAll(SettingsJson.write(walk.settings())), frames);
            return Op.WALKFORWARD;
        }
        if (request instanceof Request.Portfolio portfolio) {
            PortfolioJson.write(portfolio, json, frames);
            return Op.PORTFOLIO;
        }
        if (request instanceof Request.Diagnose diagnose) {
            OptionsJson.write(json, diagnose.settings(), "proxy", "partitions", "bandwidth", "window");
            DataJson.write(diagnose.data().withEvents(null).withOlder(null).withRegressors(List.of()), json, frames);
            return Op.DIAGNOSE;
        }
        if (request instanceof Request.Simulate simulate) {
            json.put("bars", simulate.bars()).set("volatility", SettingsJson.write(simulate.volatility()));
            return Op.SIMULATE;
        }
        return request instanceof Request.Ping ? Op.PING : Op.STATUS;
    }

    private static void putUnless(ObjectNode json, String name, @Nullable Object value, @Nullable Object byDefault) {
        if (value != null && !value.equals(byDefault)) {
            json.set(name, Json.MAPPER.valueToTree(value));
        }
    }
}
