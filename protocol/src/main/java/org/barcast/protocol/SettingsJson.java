package org.barcast.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.Internal;
import org.barcast.spec.Names;
import org.barcast.spec.PriceSpec;
import org.barcast.spec.VolatilitySpec;
import org.jspecify.annotations.Nullable;

/** Reads and writes the settings of a request. Writing leaves out every model option that is at its default. */
@Internal
public final class SettingsJson {
    private SettingsJson() {}

    /** Reads a request's {@code price} object. */
    public static PriceSpec readPrice(JsonNode json) {
        return PriceJson.read(json);
    }

    /** Reads a request's {@code volatility} object. */
    public static VolatilitySpec readVolatility(JsonNode json) {
        return VolatilityJson.read(json);
    }

    public static ObjectNode write(PriceSpec spec) {
        return PriceJson.write(spec);
    }

    /** The top-level fields of a request that hold these settings. */
    public static ObjectNode write(ForecastSettings settings) {
        ObjectNode json = Json.object()
                .put("tickSize", settings.tickSize())
                .put("horizon", settings.horizon())
                .put("level", settings.level())
                .put("window", settings.window())
                .put("refit", Names.option(settings.refit()));
        if (settings.price() != null) {
            json.set("price", write(settings.price()));
        }
        if (settings.volatility() != null) {
            json.set("volatility", VolatilityJson.write(settings.volatility()));
        }
        return json;
    }

    /** Reads the fields that {@link #write(ForecastSettings)} writes, and ignores the object's others. */
    public static ForecastSettings read(JsonNode json) {
        return read(new Fields("", json));
    }

    static ForecastSettings read(Fields fields) {
        ForecastSettings defaults = ForecastSettings.defaults();
        return new ForecastSettings(
                fields.optional("price", (path, json) -> readPrice(json)),
                fields.optional("volatility", (path, json) -> readVolatility(json)),
                fields.get("tickSize", Fields::number, defaults.tickSize()),
                fields.get("horizon", Fields::integer, defaults.horizon()),
                fields.get("level", Fields::number, defaults.level()),
                fields.get("window", Fields::integer, defaults.window()),
                fields.option("refit", defaults.refit()));
    }

    /** Writes an option unless it is null or equals its default. */
    static void put(ObjectNode json, String name, @Nullable Object value, @Nullable Object byDefault) {
        if (value != null && !value.equals(byDefault)) {
            json.set(name, Json.MAPPER.valueToTree(value instanceof Enum<?> constant ? Names.option(constant) : value));
        }
    }
}
