package org.barcast.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.barcast.result.Diagnosis;
import org.barcast.result.Estimate;
import org.barcast.result.NewsResult;
import org.barcast.result.PriceResult;
import org.barcast.result.PriceSummary;
import org.barcast.result.VolatilityResult;
import org.barcast.result.VolatilitySummary;
import org.barcast.result.Warning;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;
import org.barcast.spec.Names;
import org.jspecify.annotations.Nullable;

/** Lays a reply out as a JSON tree, its arrays of floats held as objects. No NaN or infinity gets past it. */
final class ReplyWriter {
    private ReplyWriter() {}

    static ObjectNode write(@Nullable String id, Reply reply) {
        ObjectNode json = Json.object().put("v", Json.VERSION);
        if (id != null) {
            json.put("id", id);
        }
        json.put("ok", !(reply instanceof Reply.Failure));
        if (reply instanceof Reply.Failure failure) {
            ObjectNode error = json.putObject("error").put("code", Names.code(failure.code()));
            if (failure.field() != null) {
                error.put("field", failure.field());
            }
            error.put("message", failure.message());
            return json;
        }
        ArrayNode warnings = json.putArray("warnings");
        if (reply instanceof Reply.Forecast forecast) {
            writeWarnings(warnings, forecast.warnings());
            writeForecast(json, forecast);
        } else if (reply instanceof Reply.Portfolio portfolio) {
            writeWarnings(warnings, portfolio.warnings());
            RiskJson.write(json, portfolio);
        } else if (reply instanceof Reply.Diagnosed diagnosed) {
            writeWarnings(warnings, diagnosed.diagnosis().warnings());
            writeDiagnosis(json, diagnosed.diagnosis());
        } else if (reply instanceof Reply.Simulated simulated) {
            putArray(json, "returns", simulated.simulation().returns());
            putArray(json, "variance", simulated.simulation().variance());
        } else {
            json.setAll(Json.MAPPER.<ObjectNode>valueToTree(reply));
        }
        requireFinite("reply", json);
        return json;
    }

    private static void writeWarnings(ArrayNode json, List<Warning> warnings) {
        for (Warning warning : warnings) {
            json.addObject().put("code", Names.code(warning.code())).put("message", warning.message());
        }
    }

    private static void writeForecast(ObjectNode json, Reply.Forecast forecast) {
        PriceResult price = forecast.price();
        VolatilityResult volatility = forecast.volatility();
        if (price != null) {
            writePrice(json.putObject("price"), price.summary());
            putRecord(json.withObjectProperty("price"), "ljungBox", price.ljungBox());
        }
        if (volatility != null) {
            writeVolatility(json.putObject("volatility"), volatility.summary());
            putRecord(json.withObjectProperty("volatility"), "ljungBox", volatility.ljungBox());
            putRecord(json.withObjectProperty("volatility"), "archLm", volatility.archLm());
        }
        for (ResultArray array : ResultArray.values()) {
            double[] values = array.in(forecast);
            if (values != null) {
                putArray(json.withObjectProperty(array.object()), array.field(), values);
            }
        }
        // Binary frames follow the order of the JSON, in which fitted comes last.
        if (price != null) {
            putArray(json.withObjectProperty("price"), "fitted", price.fitted());
        }
        if (volatility != null) {
            putArray(json.withObjectProperty("volatility"), "fitted", volatility.fitted());
        }
        NewsResult news = forecast.news();
        if (news != null) {
            boolean walk = forecast.score() != null;
            putRecord(json.withObjectProperty("news"), walk ? "kinds" : "events", walk ? news.kinds() : news.events());
        }
        if (forecast.score() != null) {
            json.set(
                    "score",
                    Json.MAPPER.<ObjectNode>valueToTree(forecast.score()).removeNulls());
        }
    }

    private static void writePrice(ObjectNode json, PriceSummary summary) {
        json.put("name", summary.name());
        if (summary.specialCase() != null) {
            json.put("specialCase", summary.specialCase());
        }
        if (summary.order() != null) {
            json.set("order", OptionsJson.writeOrder(summary.order()));
            json.put("constant", summary.constant());
        }
        if (summary.seasonalOrder() != null) {
            json.set("seasonalOrder", OptionsJson.writeOrder(summary.seasonalOrder()));
            json.put("period", summary.period());
        }
        json.set("params", OptionsJson.writeParams(summary.params()));
        json.put("sigma2", summary.sigma2())
                .put("sse", summary.sse())
                .put("logLikelihood", summary.logLikelihood())
                .put("aic", summary.aic())
                .put("aicc", summary.aicc())
                .put("bic", summary.bic())
                .put("converged", summary.converged());
    }

    private static void writeVolatility(ObjectNode json, VolatilitySummary summary) {
        json.put("name", summary.name());
        ObjectNode params = json.putObject("params");
        ObjectNode stdErrors = json.putObject("stdErrors");
        ObjectNode pValues = json.putObject("pValues");
        ArrayNode onLimit = json.putArray("onLimit");
        for (Estimate estimate : summary.estimates()) {
            params.put(estimate.name(), estimate.value());
            if (estimate.stdError() != null) {
                stdErrors.put(estimate.name(), estimate.stdError());
            }
            if (estimate.pValue() != null) {
                pValues.put(estimate.name(), estimate.pValue());
            }
            if (estimate.onLimit()) {
                onLimit.add(estimate.name());
            }
        }
        json.put("logLikelihood", summary.logLikelihood())
                .put("aic", summary.aic())
                .put("bic", summary.bic())
                .put("converged", summary.converged());
    }

    private static void writeDiagnosis(ObjectNode json, Diagnosis diagnosis) {
        if (diagnosis.hurst() != null) {
            json.set("hurst", Json.MAPPER.valueToTree(diagnosis.hurst()));
        }
        json.set("gph", Json.MAPPER.valueToTree(diagnosis.gph()));
        Diagnosis.Periodogram spectrum = diagnosis.periodogram();
        ObjectNode periodogram = json.putObject("periodogram")
                .put("zone", spectrum.zone())
                .put("slope", spectrum.slope())
                .put("intercept", spectrum.intercept());
        putArray(periodogram, "logFrequency", spectrum.logFrequency());
        putArray(periodogram, "logPower", spectrum.logPower());
        json.set("adf", Json.MAPPER.valueToTree(diagnosis.adf()));
        json.set("kpss", Json.MAPPER.valueToTree(diagnosis.kpss()));
        putArray(json, "acf", diagnosis.acf());
        putArray(json, "pacf", diagnosis.pacf());
        json.set("recommendation", Json.MAPPER.valueToTree(diagnosis.recommendation()));
    }

    private static void putRecord(ObjectNode json, String name, @Nullable Object record) {
        if (record != null) {
            json.set(name, Json.MAPPER.valueToTree(record));
        }
    }

    static void putArray(ObjectNode json, String name, double @Nullable [] values) {
        if (values != null) {
            for (double value : values) {
                requireFinite(name, value);
            }
            json.putPOJO(name, values);
        }
    }

    private static void requireFinite(String name, JsonNode json) {
        if (json.isDouble()) {
            requireFinite(name, json.doubleValue());
        }
        for (var field : json.properties()) {
            requireFinite(field.getKey(), field.getValue());
        }
    }

    private static void requireFinite(String name, double value) {
        if (!Double.isFinite(value)) {
            throw new BarcastException(
                    ErrorCode.FIT_FAILED,
                    "The model has no finite " + name
                            + " for these bars. Check them for absurd values, or try a shorter horizon or another model");
        }
    }
}
