package org.barcast.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.barcast.report.RiskBacktest;
import org.barcast.scoring.BreachScore;
import org.barcast.spec.Names;

/** The scores of a backtest of account risk, as JSON. */
final class RiskBacktestJson {
    private RiskBacktestJson() {}

    static ObjectNode of(RiskBacktest backtest) {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("from", backtest.trials().get(0).time())
                .put("trials", backtest.trials().size())
                .put("horizon", backtest.settings().horizon())
                .put("refit", Names.option(backtest.settings().refit()));
        ArrayNode levels = json.putArray("levels");
        for (int level = 0; level < backtest.settings().levels().size(); level++) {
            BreachScore score = backtest.score(level);
            ObjectNode entry = levels.addObject().put("level", score.level());
            write(entry, score);
            write(entry.putObject("historicalSimulation"), backtest.simulatedScore(level));
        }
        if (backtest.settings().lossLimit() != null) {
            RiskBacktest.Touches touches = backtest.touches();
            json.putObject("touches")
                    .put("expected", touches.expected())
                    .put("atLeast", touches.atLeast())
                    .put("atMost", touches.atMost());
        }
        return json;
    }

    private static void write(ObjectNode json, BreachScore score) {
        json.put("breaches", score.coverage().misses())
                .put("breachRate", score.breachRate())
                .put("pinballLoss", score.pinballLoss());
        json.putObject("kupiec")
                .put("statistic", score.coverage().statistic())
                .put("pValue", score.coverage().pValue());
        json.putObject("christoffersen")
                .put("repeats", score.independence().repeats())
                .put("statistic", score.independence().statistic())
                .put("pValue", score.independence().pValue())
                .put("jointPValue", score.independence().jointPValue(score.coverage()));
    }
}
