package org.barcast.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.stream.Stream;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.DiagnoseSettings;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.Internal;
import org.barcast.spec.NaiveSpec;
import org.barcast.spec.Names;
import org.barcast.spec.PriceModelSpec;
import org.barcast.spec.PriceSpec;
import org.barcast.spec.ProcessOptions;
import org.barcast.spec.SmoothingSpec;
import org.barcast.spec.VolatilitySpec;

/** Reads and writes the settings of a request. Writing leaves out every model option that is at its default. */
@Internal
public final class SettingsJson {
    /** The price models that a request can name. */
    public enum PriceModelName {
        ARIMA(ArimaSpec.class),
        SMOOTHING(SmoothingSpec.class),
        NAIVE(NaiveSpec.class);

        private final Class<? extends PriceModelSpec> spec;

        PriceModelName(Class<? extends PriceModelSpec> spec) {
            this.spec = spec;
        }

        public Class<? extends PriceModelSpec> spec() {
            return spec;
        }
    }

    private SettingsJson() {}

    /** Reads a request's {@code price} object. */
    public static PriceSpec readPrice(JsonNode json) {
        Fields fields = new Fields("price", json);
        PriceModelName model =
                fields.required("model", Fields.oneOf(PriceModelName.class), "give arima, smoothing or naive");
        PriceSpec price = OptionsJson.read(PriceSpec.class, fields, OptionsJson.read(model.spec, fields));
        fields.refuseOthers("the price model " + Names.option(model));
        return price;
    }

    /** Reads a request's {@code volatility} object. Which options suit which model is the server's to say. */
    public static VolatilitySpec readVolatility(JsonNode json) {
        Fields fields = new Fields("volatility", json);
        String model = fields.required("model", Fields::text, "give auto, figarch, harch, garch or another process");
        VolatilitySpec spec =
                OptionsJson.read(VolatilitySpec.class, fields, model, OptionsJson.read(ProcessOptions.class, fields));
        fields.refuseOthers("a volatility model");
        return spec;
    }

    public static DiagnoseSettings readDiagnose(JsonNode json) {
        return OptionsJson.read(DiagnoseSettings.class, new Fields("", json));
    }

    /** Reads the fields that {@link #write(ForecastSettings)} writes, and ignores the object's others. */
    public static ForecastSettings read(JsonNode json) {
        return read(new Fields("", json));
    }

    static ForecastSettings read(Fields fields) {
        return OptionsJson.read(
                ForecastSettings.class,
                fields,
                fields.optional("price", (path, json) -> readPrice(json)),
                fields.optional("volatility", (path, json) -> readVolatility(json)));
    }

    public static ObjectNode write(PriceSpec spec) {
        PriceModelName model = Stream.of(PriceModelName.values())
                .filter(candidate -> candidate.spec.isInstance(spec.model()))
                .findFirst()
                .orElseThrow();
        ObjectNode json = Json.object().put("model", Names.option(model));
        return OptionsJson.write(OptionsJson.write(json, (Record) spec.model()), spec);
    }

    static ObjectNode write(VolatilitySpec spec) {
        ObjectNode json = Json.object().put("model", spec.model());
        return OptionsJson.write(OptionsJson.write(json, spec.process()), spec);
    }

    /** The top-level fields of a request that hold these settings. A tape's header always has the five named here. */
    public static ObjectNode write(ForecastSettings settings) {
        ObjectNode json = OptionsJson.write(Json.object(), settings, "tickSize", "horizon", "level", "window", "refit");
        if (settings.price() != null) {
            json.set("price", write(settings.price()));
        }
        if (settings.volatility() != null) {
            json.set("volatility", write(settings.volatility()));
        }
        return json;
    }
}
