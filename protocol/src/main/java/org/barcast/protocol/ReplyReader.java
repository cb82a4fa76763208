package org.barcast.protocol;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.node.POJONode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.barcast.result.Diagnosis;
import org.barcast.result.Estimate;
import org.barcast.result.NewsResult;
import org.barcast.result.PriceResult;
import org.barcast.result.PriceSummary;
import org.barcast.result.ResidualTest;
import org.barcast.result.Score;
import org.barcast.result.Simulation;
import org.barcast.result.VolatilityResult;
import org.barcast.result.VolatilitySummary;
import org.barcast.result.Warning;
import org.barcast.spec.ErrorCode;
import org.barcast.spec.Names;
import org.barcast.spec.Parameter;
import org.jspecify.annotations.Nullable;

/** Reads a reply's JSON tree, passing over fields that a later server may have added. */
final class ReplyReader {
    private static final ObjectReader RECORDS =
            Json.MAPPER.reader().without(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    private ReplyReader() {}

    static Reply read(JsonNode json) throws IOException {
        if (!json.required("ok").asBoolean()) {
            JsonNode error = json.required("error");
            return new Reply.Failure(
                    code(error, ErrorCode.INTERNAL),
                    error.path("field").textValue(),
                    error.required("message").asText());
        }
        List<Warning> warnings = new ArrayList<>();
        for (JsonNode warning : json.path("warnings")) {
            warnings.add(new Warning(
                    code(warning, Warning.Code.OTHER),
                    warning.required("message").asText()));
        }
        if (json.has("price") || json.has("volatility")) {
            Map<ResultArray, double[]> arrays = readArrays(json);
            return new Reply.Forecast(
                    json.has("price") ? readPrice(json.get("price"), arrays) : null,
                    json.has("volatility") ? readVolatility(json.get("volatility"), arrays) : null,
                    json.has("score") ? RECORDS.treeToValue(json.get("score"), Score.class) : null,
                    warnings,
                    json.has("reach") ? ResultArray.reach(arrays) : null,
                    json.has("news") ? readNews(json.get("news"), arrays) : null);
        }
        if (json.has(RiskJson.VALUE_AT_RISK)) {
            return RiskJson.read(json, warnings);
        }
        if (json.has("gph")) {
            return new Reply.Diagnosed(readDiagnosis(json, warnings));
        }
        if (json.has("returns")) {
            return new Reply.Simulated(new Simulation(array(json, "returns"), array(json, "variance")));
        }
        return json.has("requests")
                ? RECORDS.treeToValue(json, Reply.Status.class)
                : new Reply.Pong(
                        json.required("version").asText(), json.path("warm").asBoolean());
    }

    private static Map<ResultArray, double[]> readArrays(JsonNode json) {
        Map<ResultArray, double[]> arrays = new EnumMap<>(ResultArray.class);
        for (ResultArray array : ResultArray.values()) {
            if (json.path(array.object()).has(array.field())) {
                arrays.put(array, array(json.get(array.object()), array.field()));
            }
        }
        return arrays;
    }

    private static PriceResult readPrice(JsonNode json, Map<ResultArray, double[]> arrays) throws IOException {
        PriceSummary summary = new PriceSummary(
                json.required("name").asText(),
                json.path("specialCase").textValue(),
                json.has("order") ? OptionsJson.readOrder("order", json.get("order")) : null,
                json.path("constant").asBoolean(),
                OptionsJson.readParams("params", json.required("params")),
                number(json, "sigma2"),
                number(json, "sse"),
                number(json, "logLikelihood"),
                number(json, "aic"),
                number(json, "aicc"),
                number(json, "bic"),
                json.required("converged").asBoolean(),
                json.has("seasonalOrder") ? OptionsJson.readOrder("seasonalOrder", json.get("seasonalOrder")) : null,
                json.path("period").asInt(1));
        return ResultArray.price(summary, arrays, optionalArray(json, "fitted"), readTest(json, "ljungBox"));
    }

    private static VolatilityResult readVolatility(JsonNode json, Map<ResultArray, double[]> arrays)
            throws IOException {
        List<String> onLimit = Fields.listOf(Fields::text).apply("onLimit", json.required("onLimit"));
        List<Estimate> estimates = new ArrayList<>();
        for (Parameter parameter : OptionsJson.readParams("params", json.required("params"))) {
            String name = parameter.name();
            estimates.add(new Estimate(
                    name,
                    parameter.value(),
                    optionalNumber(json.path("stdErrors"), name),
                    optionalNumber(json.path("pValues"), name),
                    onLimit.contains(name)));
        }
        VolatilitySummary summary = new VolatilitySummary(
                json.required("name").asText(),
                estimates,
                number(json, "logLikelihood"),
                number(json, "aic"),
                number(json, "bic"),
                json.required("converged").asBoolean());
        return ResultArray.volatility(
                summary, arrays, optionalArray(json, "fitted"), readTest(json, "ljungBox"), readTest(json, "archLm"));
    }

    private static @Nullable ResidualTest readTest(JsonNode json, String name) throws IOException {
        return json.has(name) ? RECORDS.treeToValue(json.get(name), ResidualTest.class) : null;
    }

    private static NewsResult readNews(JsonNode json, Map<ResultArray, double[]> arrays) throws IOException {
        return ResultArray.news(
                arrays,
                readList(json.path("events"), NewsResult.Event.class),
                readList(json.path("kinds"), NewsResult.Kind.class));
    }

    private static <T> List<T> readList(JsonNode json, Class<T> type) throws IOException {
        List<T> list = new ArrayList<>();
        for (JsonNode element : json) {
            list.add(RECORDS.treeToValue(element, type));
        }
        return list;
    }

    private static Diagnosis readDiagnosis(JsonNode json, List<Warning> warnings) throws IOException {
        JsonNode spectrum = json.required("periodogram");
        return new Diagnosis(
                json.has("hurst") ? RECORDS.treeToValue(json.get("hurst"), Diagnosis.Hurst.class) : null,
                RECORDS.treeToValue(json.required("gph"), Diagnosis.Gph.class),
                new Diagnosis.Periodogram(
                        array(spectrum, "logFrequency"),
                        array(spectrum, "logPower"),
                        spectrum.required("zone").asInt(),
                        number(spectrum, "slope"),
                        number(spectrum, "intercept")),
                RECORDS.treeToValue(json.required("adf"), Diagnosis.UnitRoot.class),
                RECORDS.treeToValue(json.required("kpss"), Diagnosis.UnitRoot.class),
                array(json, "acf"),
                array(json, "pacf"),
                RECORDS.treeToValue(json.required("recommendation"), Diagnosis.Recommendation.class),
                warnings);
    }

    private static <E extends Enum<E>> E code(JsonNode json, E unknown) {
        String code = json.required("code").asText();
        return Arrays.stream(unknown.getDeclaringClass().getEnumConstants())
                .filter(constant -> Names.code(constant).equals(code))
                .findFirst()
                .orElse(unknown);
    }

    private static double number(JsonNode json, String name) {
        return json.required(name).asDouble();
    }

    private static @Nullable Double optionalNumber(JsonNode json, String name) {
        return json.has(name) ? number(json, name) : null;
    }

    private static double[] array(JsonNode json, String name) {
        return array(json.required(name));
    }

    /** A list of numbers, or the frame that stands for it. */
    static double[] array(JsonNode array) {
        if (array instanceof POJONode frame) {
            return (double[]) frame.getPojo();
        }
        return IntStream.range(0, array.size())
                .mapToDouble(i -> array.get(i).asDouble())
                .toArray();
    }

    private static double @Nullable [] optionalArray(JsonNode json, String name) {
        return json.has(name) ? array(json, name) : null;
    }
}
