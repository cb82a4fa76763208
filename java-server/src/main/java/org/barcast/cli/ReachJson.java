package org.barcast.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.barcast.protocol.SettingsJson;
import org.barcast.report.ReachBacktest;
import org.barcast.scoring.DieboldMariano;
import org.barcast.scoring.ReachForecasts;
import org.barcast.scoring.TrueRangeForecasts;
import org.jspecify.annotations.Nullable;

/** A backtest's scores of reach, for {@code --json}. A ratio or test that is not defined is left out. */
final class ReachJson {
    private ReachJson() {}

    static ObjectNode of(ReachBacktest reach) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        json.set("settings", SettingsJson.write(reach.request().settings()));
        json.put("from", reach.request().from());
        ArrayNode all = json.putArray("levels");
        for (ReachBacktest.Levels levels : reach.levels()) {
            ObjectNode scores = all.addObject()
                    .put("bars", levels.bars())
                    .put("rows", levels.model().rows());
            write(levels.model(), scores.putObject("model"));
            write(levels.atr(), scores.putObject("atr"));
            compare(levels.relativeLoss(), levels.model().against(levels.atr()), scores);
        }
        ObjectNode range =
                json.putObject("trueRange").put("mean", reach.trueRange().meanActual());
        write(reach.trueRange(), range.putObject("model"));
        write(reach.atr(), range.putObject("atr"));
        compare(reach.relativeRangeError(), reach.trueRange().against(reach.atr()), range);
        return json;
    }

    private static void write(ReachForecasts levels, ObjectNode json) {
        json.put("pinballLoss", levels.meanPinballLoss());
        ArrayNode high = json.putArray("highCoverage");
        ArrayNode low = json.putArray("lowCoverage");
        for (int k = 0; k < levels.probabilities().size(); k++) {
            high.add(levels.highCoverage(k));
            low.add(levels.lowCoverage(k));
        }
    }

    private static void write(TrueRangeForecasts ranges, ObjectNode json) {
        json.put("mae", ranges.meanAbsoluteError()).put("mean", ranges.meanExpected());
    }

    private static void compare(double ratio, @Nullable DieboldMariano test, ObjectNode json) {
        if (Double.isFinite(ratio)) {
            json.put("againstAtr", ratio);
        }
        if (test != null) {
            json.put("pValue", test.pValue());
        }
    }
}
