package org.barcast.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import org.barcast.result.RiskResult;
import org.barcast.result.Warning;

/** Writes and reads the reply to {@code portfolio}. */
final class RiskJson {
    static final String VALUE_AT_RISK = "valueAtRisk";
    private static final String CORRELATION = "correlation";

    private RiskJson() {}

    static void write(ObjectNode json, Reply.Portfolio reply) {
        write(json, reply.risk());
        json.putPOJO(CORRELATION, reply.correlation()).put("bars", reply.bars());
        if (reply.planned() != null) {
            write(json.putObject("planned"), reply.planned());
        }
    }

    static Reply.Portfolio read(JsonNode json, List<Warning> warnings) {
        RiskResult risk = read(json);
        int count = risk.contributions().length;
        double[][] rows = new double[count][];
        if (json.required(CORRELATION) instanceof ArrayNode list) {
            Arrays.setAll(rows, row -> ReplyReader.array(list.required(row)));
        } else {
            double[] frame = ReplyReader.array(json.required(CORRELATION));
            Arrays.setAll(rows, row -> Arrays.copyOfRange(frame, row * count, (row + 1) * count));
        }
        return new Reply.Portfolio(
                risk,
                json.has("planned") ? read(json.get("planned")) : null,
                rows,
                json.required("bars").asInt(),
                warnings);
    }

    private static void write(ObjectNode json, RiskResult risk) {
        ReplyWriter.putArray(json, VALUE_AT_RISK, risk.valueAtRisk());
        ReplyWriter.putArray(json, "expectedShortfall", risk.expectedShortfall());
        ReplyWriter.putArray(json, "contributions", risk.contributions());
        if (risk.limitChance() != null) {
            json.put("limitChance", risk.limitChance());
        }
        json.put("stdDev", risk.stdDev());
    }

    private static RiskResult read(JsonNode json) {
        return new RiskResult(
                ReplyReader.array(json.required(VALUE_AT_RISK)),
                ReplyReader.array(json.required("expectedShortfall")),
                ReplyReader.array(json.required("contributions")),
                json.has("limitChance") ? json.get("limitChance").asDouble() : null,
                json.required("stdDev").asDouble());
    }
}
