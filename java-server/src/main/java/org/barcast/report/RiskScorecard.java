package org.barcast.report;

import java.util.ArrayList;
import java.util.List;
import org.barcast.files.Formats;
import org.barcast.scoring.BreachScore;
import org.barcast.spec.Names;

/** A backtest of account risk, in a trader's words. */
public final class RiskScorecard {
    private static final double SIGNIFICANT = 0.05;

    /** With fewer breaches to be expected, the tests can show next to nothing. */
    private static final double FEWEST_BREACHES = 5;

    private RiskScorecard() {}

    public static List<Section> of(RiskBacktest backtest) {
        List<List<String>> table = new ArrayList<>();
        table.add(List.of("Method", "Level", "Breaches", "Rate", "Kupiec p", "Christoffersen p", "Both p", "Pinball"));
        List<String> verdicts = new ArrayList<>();
        for (int level = 0; level < backtest.settings().levels().size(); level++) {
            BreachScore own = backtest.score(level);
            BreachScore simulated = backtest.simulatedScore(level);
            table.add(row("Barcast", own, simulated));
            table.add(row("Historical simulation", simulated, simulated));
            verdicts.add(verdict(own));
        }
        Double limit = backtest.settings().lossLimit();
        if (limit != null) {
            verdicts.add(touches(limit, backtest.touches()));
        }
        String method = Formats.count(backtest.trials().size(), "trial") + " of "
                + Formats.count(backtest.settings().horizon(), "bar") + " from "
                + Formats.time(backtest.trials().get(0).time()) + " on, with a new fit each "
                + Names.option(backtest.settings().refit()) + ". Each starts with the same exposures.";
        String legend =
                "Kupiec tests the number of breaches, and Christoffersen whether they come in runs; a p below 0.05 "
                        + "counts against the method. Pinball loss is relative to historical simulation, and lower is better.";
        return List.of(
                new Section("Backtest of the values at risk", table, List.of(method, legend)),
                Section.ofText("Verdict", verdicts));
    }

    private static List<String> row(String method, BreachScore score, BreachScore yardstick) {
        return List.of(
                method,
                Formats.level(score.level()),
                Integer.toString(score.coverage().misses()),
                Formats.percent(score.breachRate()),
                Formats.pValue(score.coverage().pValue()),
                Formats.pValue(score.independence().pValue()),
                Formats.pValue(score.independence().jointPValue(score.coverage())),
                yardstick.pinballLoss() > 0
                        ? Formats.fixed(score.pinballLoss() / yardstick.pinballLoss(), 3)
                        : Section.UNDEFINED);
    }

    private static String verdict(BreachScore score) {
        double expected = (1 - score.level()) * score.coverage().bars();
        String count = "The " + Formats.level(score.level()) + " value was breached "
                + Formats.count(score.coverage().misses(), "time") + ", against " + Formats.fixed(expected, 1)
                + " expected: ";
        String runs = score.independence().pValue() < SIGNIFICANT
                ? " One breach made the next one " + (score.hasRuns() ? "more" : "less") + " likely."
                : "";
        if (score.coverage().pValue() < SIGNIFICANT) {
            return count
                    + (score.coverage().misses() > expected
                            ? "too often, so it understated the risk."
                            : "too seldom, so it overstated the risk.")
                    + runs;
        }
        return count + (expected < FEWEST_BREACHES ? "too few trials to judge by." : "within chance.") + runs;
    }

    private static String touches(double limit, RiskBacktest.Touches touches) {
        String seen = touches.atLeast() == touches.atMost()
                ? "It was touched in " + touches.atLeast() + "."
                : "It was touched in " + touches.atLeast() + " at a close, and in at most " + touches.atMost()
                        + " counting highs and lows.";
        return "The limit of " + RiskSheet.money(limit) + " was expected to be touched in "
                + Formats.fixed(touches.expected(), 1) + " trials. " + seen;
    }
}
