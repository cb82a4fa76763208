package org.barcast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.barcast.engine.Models;
import org.barcast.protocol.ResultArray;
import org.barcast.protocol.SettingsJson;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.BarcastException;
import org.barcast.spec.Declaration;
import org.barcast.spec.DiagnoseSettings;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.Options;
import org.barcast.spec.PriceSpec;
import org.barcast.spec.ProcessOptions;
import org.barcast.spec.SmoothingParams;
import org.barcast.spec.SmoothingSpec;
import org.barcast.spec.VolatilitySpec;
import org.barcast.testing.Project;
import org.junit.jupiter.api.Test;

/** Holds what is written by hand to the declared options, result arrays and processes, and lists every place that lags. */
class DeclarationsTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String SCHEMA = "protocol/barcast.schema.json";
    private static final String PROTOCOL_MANUAL = "protocol/README.md";
    private static final String COMMAND_MANUAL = "docs/command-line.md";
    private static final String MQL5_MANUAL = "docs/mql5.md";
    private static final String JAVA_API = "java-server/src/test/resources/public-api.txt";
    private static final String MQL5_API = "mql5/harness/src/test/resources/library/released-surface.txt";
    private static final String SETTINGS = "mql5/Include/Barcast/Settings.mqh";
    private static final String RESULTS = "mql5/Include/Barcast/Results.mqh";
    private static final String INTERNAL = "mql5/Include/Barcast/Internal/";

    /**
     * Where a record's options stand.
     *
     * @param request holds them in place of its {@code %s}
     */
    private record Home(Class<?> type, String path, String request, String schema, String struct, String writer) {}

    private static final List<Home> HOMES = List.of(
            new Home(ForecastSettings.class, "", "{%s}", "settings", "SBarcastSettings", "Plan"),
            new Home(DiagnoseSettings.class, "", "{%s}", "diagnoseRequest", "SBarcastDiagnoseSettings", "Request"),
            price(PriceSpec.class, "naive", "anyPrice", "SBarcastPrice"),
            price(ArimaSpec.class, "arima", "arima", "SBarcastArima"),
            price(SmoothingSpec.class, "smoothing", "smoothing", "SBarcastSmoothing"),
            new Home(
                    SmoothingParams.class,
                    "price.params",
                    "{'price':{'model':'smoothing','params':{%s}}}",
                    "smoothing/properties/params",
                    "SBarcastSmoothing",
                    "ModelJson"),
            volatility(ProcessOptions.class),
            volatility(VolatilitySpec.class));

    /** The options whose MQL5 field has another name. */
    private static final Map<String, String> MQL5_FIELDS = Map.of(
            "price.order",
            "p",
            "price.seasonalOrder",
            "seasonal_p",
            "price.params",
            "alpha",
            "price.params.level",
            "initial_level",
            "price.params.trend",
            "initial_trend",
            "price.params.season",
            "initial_season");

    /** In MQL5 the first is a price model, and the second defaults to the symbol's. */
    private static final Set<String> MQL5_DIFFERS = Set.of("price.robust", "tickSize");

    private final List<String> todo = new ArrayList<>();

    @Test
    void everyPlaceAgreesWithTheDeclarations() throws IOException {
        JsonNode schema = JSON.readTree(text(SCHEMA)).get("$defs");
        for (Home home : HOMES) {
            for (Declaration option : Options.of(home.type())) {
                checkSchema(schema, home, option);
                checkManuals(home, option);
                if (!MQL5_DIFFERS.contains(path(home, option))) {
                    checkMql5(home, option);
                }
            }
        }
        for (ResultArray array : ResultArray.values()) {
            checkArray(schema, array);
        }
        for (String model : Models.volatilityNames()) {
            need(SETTINGS, "BARCAST_VOLATILITY_" + constant(model));
            need(MQL5_API, "BARCAST_VOLATILITY_" + constant(model));
            need(PROTOCOL_MANUAL, "`" + model + "`");
            need(COMMAND_MANUAL, "`" + model + "`");
        }
        assertThat(todo)
                .withFailMessage("Left to do:%n%s", String.join("\n", todo))
                .isEmpty();
    }

    /** A constructor that passed its options to the check in another order would fail here. */
    @Test
    void eachLimitIsEnforcedUnderItsOwnName() {
        for (Home home : HOMES) {
            for (Declaration option : Options.of(home.type())) {
                Stream.of(option.option().min() - 1, option.option().max() + 1)
                        .filter(Double::isFinite)
                        .forEach(beyond -> assertThatThrownBy(() -> read(home, option, beyond))
                                .isInstanceOfSatisfying(
                                        BarcastException.class,
                                        refusal -> assertThat(refusal.field()).isEqualTo(path(home, option))));
            }
        }
    }

    private static Object read(Home home, Declaration option, double value) throws IOException {
        String member = "'" + option.name() + "':" + (option.type() == List.class ? List.of(value) : value);
        JsonNode json = JSON.readTree(home.request().formatted(member).replace('\'', '"'));
        return home.type() == DiagnoseSettings.class ? SettingsJson.readDiagnose(json) : SettingsJson.read(json);
    }

    private void checkSchema(JsonNode schema, Home home, Declaration option) throws IOException {
        // Only a walk-forward run takes every refit.
        String owner = option.name().equals("refit") ? "walkforwardRequest" : home.schema();
        JsonNode found = schema.at("/" + owner + "/properties/" + option.name());
        if (found.has("$ref")) {
            found = schema.at(found.get("$ref").asText().substring("#/$defs".length()));
        }
        ObjectNode wanted = schemaOf(option);
        boolean agrees = !found.isMissingNode();
        if (!option.elementType().isRecord()) {
            JsonNode value = JSON.readTree(found.at(option.type() == List.class ? "/items" : "")
                    .toString()
                    .replace("exclusiveM", "m"));
            Comparator<JsonNode> byValue =
                    (a, b) -> a.equals(b) || (a.isNumber() && b.isNumber() && a.asDouble() == b.asDouble()) ? 0 : 1;
            agrees &= wanted.equals(byValue, value);
        }
        if (!agrees) {
            todo.add(SCHEMA + ": in " + owner + ", " + option.name()
                    + (option.type() == List.class ? " has the items " : " is ") + wanted);
        }
    }

    private static ObjectNode schemaOf(Declaration option) {
        ObjectNode json = JSON.createObjectNode();
        if (option.type().isEnum()) {
            return json.set("enum", JSON.valueToTree(option.choices()));
        }
        json.put(
                "type",
                switch (option.elementType().getSimpleName().toLowerCase(Locale.ROOT)) {
                    case "int", "integer", "long" -> "integer";
                    case "double" -> "number";
                    case "boolean" -> "boolean";
                    default -> "object";
                });
        if (Double.isFinite(option.option().min())) {
            json.put("minimum", option.option().min());
        }
        return Double.isFinite(option.option().max())
                ? json.put("maximum", option.option().max())
                : json;
    }

    private void checkManuals(Home home, Declaration option) {
        List<String> words = new ArrayList<>(option.choices());
        // It has its own row, for walk-forward runs.
        words.remove("never");
        words.add("`" + option.name() + "`");
        if (option.byDefault() instanceof Number) {
            words.add(" " + option.option().byDefault());
        }
        if (text(PROTOCOL_MANUAL).lines().noneMatch(line -> words.stream().allMatch(line::contains))) {
            todo.add(PROTOCOL_MANUAL + ": a row with " + words);
        }
        if (home.type() != SmoothingParams.class) {
            need(COMMAND_MANUAL, "`" + OptionFlags.flag(home.path(), option.name()));
        }
        need(
                JAVA_API,
                home.type().getSimpleName() + ": .* " + option.name() + "\\(\\)",
                "the lines that PublicApiTest finds for " + option.name());
    }

    private void checkMql5(Home home, Declaration option) {
        String field = MQL5_FIELDS.getOrDefault(path(home, option), snakeCase(option.name()));
        String inStruct = "struct " + home.struct() + "\\b(?s:(?!\\n  };).)*?\\b";
        need(SETTINGS, inStruct + field + "(\\[])?[,;]", "the field " + field + " in " + home.struct());
        if (option.byDefault() != null
                && (option.type().isPrimitive() || option.type().isEnum())) {
            String value = option.type().isEnum()
                    ? "BARCAST_[A-Z]+_" + constant(option.option().byDefault())
                    : option.option().byDefault();
            need(SETTINGS, inStruct + field + "\\(" + value + "\\)", "the default " + field + "(" + value + ")");
        }
        String type = Pattern.compile("(?m)^   (ENUM_\\w+) " + field + ";")
                .matcher(text(SETTINGS).split("struct " + home.struct() + "\\b")[1])
                .results()
                .map(found -> found.group(1))
                .findFirst()
                .orElse("ENUM_BARCAST_" + constant(field));
        for (String choice : option.choices()) {
            need(
                    SETTINGS,
                    "enum " + type + "\\b[^}]*BARCAST_[A-Z]+_" + constant(choice) + "\\b",
                    "a last constant for " + choice + " in " + type);
        }
        need(INTERNAL + home.writer() + ".mqh", '"' + option.name() + '"');
        need(MQL5_MANUAL, "\\b" + field + "\\b", field);
        need(MQL5_API, home.struct() + ": \\w+ " + field + "\\b", "the lines that SurfaceTest finds for " + field);
    }

    private void checkArray(JsonNode schema, ResultArray array) {
        String path = array.object() + "." + array.field();
        String field = snakeCase(array.field());
        if (schema.at("/success/properties/" + array.object() + "/properties/" + array.field())
                .isMissingNode()) {
            todo.add(SCHEMA + ": in success, " + path);
        }
        need(RESULTS, field + "\\[]", "the array " + field + " in SBarcastForecast");
        need(RESULTS, field + ", 0\\)", field + " in Clear");
        need(
                INTERNAL + "ResultArrays.mqh",
                "m_next = 0;(\\s+Swap\\([^;]*;){" + array.ordinal() + "}\\s+Swap\\(\"" + path + "\", [^;]*" + field
                        + "\\)",
                path + " as number " + (array.ordinal() + 1) + " in Exchange");
        need(PROTOCOL_MANUAL, "`" + array.field() + "`");
        need(COMMAND_MANUAL, "`" + array.field() + "`");
        need(MQL5_MANUAL, field);
        need(JAVA_API, "double\\[] " + array.field() + "\\(\\)", "the lines that PublicApiTest finds for " + path);
        need(MQL5_API, field + "\\[]", "the lines that SurfaceTest finds for " + field);
    }

    private void need(String file, String literal) {
        need(file, Pattern.quote(literal), literal);
    }

    private void need(String file, String pattern, String what) {
        if (!Pattern.compile(pattern).matcher(text(file)).find()) {
            todo.add(file + ": " + what);
        }
    }

    private static String text(String file) {
        try {
            return Files.readString(Project.path(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String path(Home home, Declaration option) {
        return home.path().isEmpty() ? option.name() : home.path() + "." + option.name();
    }

    private static String snakeCase(String name) {
        return name.replaceAll("(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
    }

    private static String constant(String name) {
        return name.replace('-', '_').toUpperCase(Locale.ROOT);
    }

    private static Home price(Class<?> type, String model, String schema, String struct) {
        return new Home(type, "price", "{'price':{'model':'" + model + "',%s}}", schema, struct, "ModelJson");
    }

    private static Home volatility(Class<?> type) {
        return new Home(
                type,
                "volatility",
                "{'volatility':{'model':'garch',%s}}",
                "volatility",
                "SBarcastVolatility",
                "ModelJson");
    }
}
