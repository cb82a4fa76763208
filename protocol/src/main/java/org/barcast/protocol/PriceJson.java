package org.barcast.protocol;

import static org.barcast.protocol.SettingsJson.put;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.barcast.spec.ArimaOrder;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.Bands;
import org.barcast.spec.BarcastException;
import org.barcast.spec.NaiveSpec;
import org.barcast.spec.Names;
import org.barcast.spec.PriceModelSpec;
import org.barcast.spec.PriceSpec;
import org.barcast.spec.SmoothingParams;
import org.barcast.spec.SmoothingSpec;
import org.barcast.spec.Transform;

/** The {@code price} object of a request. */
final class PriceJson {
    private enum Model {
        ARIMA,
        SMOOTHING,
        NAIVE
    }

    private PriceJson() {}

    static PriceSpec read(JsonNode json) {
        Fields fields = new Fields("price", json);
        Model model = fields.required("model", Fields.oneOf(Model.class), "give arima, smoothing or naive");
        PriceModelSpec spec = switch (model) {
            case ARIMA -> readArima(fields);
            case SMOOTHING -> readSmoothing(fields);
            case NAIVE -> new NaiveSpec();
        };
        PriceSpec price = new PriceSpec(
                spec, fields.option("transform", Transform.NONE), fields.optional("bands", Fields.oneOf(Bands.class)));
        fields.refuseOthers("the price model " + Names.option(model));
        return price;
    }

    static ObjectNode write(PriceSpec spec) {
        ObjectNode json = Json.object();
        if (spec.model() instanceof ArimaSpec arima) {
            writeArima(json.put("model", Names.option(Model.ARIMA)), arima);
        } else if (spec.model() instanceof SmoothingSpec smoothing) {
            writeSmoothing(json.put("model", Names.option(Model.SMOOTHING)), smoothing);
        } else {
            json.put("model", Names.option(Model.NAIVE));
        }
        put(json, "transform", spec.transform(), Transform.NONE);
        put(json, "bands", spec.bands(), null);
        return json;
    }

    static ArimaOrder readOrder(String path, JsonNode json) {
        List<Integer> order = Fields.listOf(Fields::integer).apply(path, json);
        if (order.size() != 3) {
            throw BarcastException.badValue(path, "must be three numbers, [p,d,q]; got " + order.size());
        }
        return new ArimaOrder(order.get(0), order.get(1), order.get(2));
    }

    static void writeOrder(ObjectNode json, ArimaOrder order) {
        json.putArray("order").add(order.p()).add(order.d()).add(order.q());
    }

    private static ArimaSpec readArima(Fields fields) {
        ArimaSpec defaults = ArimaSpec.defaults();
        return new ArimaSpec(
                fields.optional("order", PriceJson::readOrder),
                fields.optional("constant", Fields::bool),
                fields.get("maxP", Fields::integer, defaults.maxP()),
                fields.get("maxQ", Fields::integer, defaults.maxQ()),
                fields.get("maxD", Fields::integer, defaults.maxD()),
                fields.option("differencing", defaults.differencing()),
                fields.get("adfLags", Fields::integer, defaults.adfLags()),
                fields.option("search", defaults.search()),
                fields.option("criterion", defaults.criterion()),
                fields.option("estimator", defaults.estimator()),
                fields.optional("robust", Fields::bool));
    }

    private static void writeArima(ObjectNode json, ArimaSpec spec) {
        ArimaSpec defaults = ArimaSpec.defaults();
        if (spec.order() != null) {
            writeOrder(json, spec.order());
        }
        put(json, "constant", spec.constant(), null);
        put(json, "maxP", spec.maxP(), defaults.maxP());
        put(json, "maxQ", spec.maxQ(), defaults.maxQ());
        put(json, "maxD", spec.maxD(), defaults.maxD());
        put(json, "differencing", spec.differencing(), defaults.differencing());
        put(json, "adfLags", spec.adfLags(), defaults.adfLags());
        put(json, "search", spec.search(), defaults.search());
        put(json, "criterion", spec.criterion(), defaults.criterion());
        put(json, "estimator", spec.estimator(), defaults.estimator());
        put(json, "robust", spec.robust(), null);
    }

    private static SmoothingSpec readSmoothing(Fields fields) {
        SmoothingSpec defaults = SmoothingSpec.defaults();
        return new SmoothingSpec(
                fields.option("trend", defaults.trend()),
                fields.get("period", Fields::integer, defaults.period()),
                fields.option("estimator", defaults.estimator()),
                fields.get("params", PriceJson::readSmoothingParams, defaults.params()));
    }

    private static SmoothingParams readSmoothingParams(String path, JsonNode json) {
        Fields fields = new Fields(path, json);
        SmoothingParams params = new SmoothingParams(
                fields.optional("alpha", Fields::number),
                fields.optional("gamma", Fields::number),
                fields.optional("phi", Fields::number),
                fields.optional("delta", Fields::number),
                fields.optional("level", Fields::number),
                fields.optional("trend", Fields::number),
                fields.optional("season", Fields.listOf(Fields::number)));
        fields.refuseOthers(path);
        return params;
    }

    private static void writeSmoothing(ObjectNode json, SmoothingSpec spec) {
        SmoothingSpec defaults = SmoothingSpec.defaults();
        put(json, "trend", spec.trend(), defaults.trend());
        put(json, "period", spec.period(), defaults.period());
        put(json, "estimator", spec.estimator(), defaults.estimator());
        SmoothingParams params = spec.params();
        if (!params.equals(defaults.params())) {
            ObjectNode fixed = json.putObject("params");
            put(fixed, "alpha", params.alpha(), null);
            put(fixed, "gamma", params.gamma(), null);
            put(fixed, "phi", params.phi(), null);
            put(fixed, "delta", params.delta(), null);
            put(fixed, "level", params.level(), null);
            put(fixed, "trend", params.trend(), null);
            put(fixed, "season", params.season(), null);
        }
    }
}
