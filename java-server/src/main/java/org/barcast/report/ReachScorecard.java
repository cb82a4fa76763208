package org.barcast.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barcast.files.Formats;
import org.barcast.report.ReachBacktest.Levels;
import org.barcast.scoring.DieboldMariano;
import org.barcast.scoring.ReachForecasts;
import org.barcast.scoring.TrueRangeForecasts;
import org.jspecify.annotations.Nullable;

/** The tables that set reach against ATR. */
final class ReachScorecard {
    private ReachScorecard() {}

    /** @param testedBars of the whole backtest, which may be more than reach was scored on */
    static List<Section> of(ReachBacktest reach, int testedBars) {
        return List.of(losses(reach, testedBars), coverage(reach));
    }

    private static Section losses(ReachBacktest reach, int testedBars) {
        List<List<String>> table = new ArrayList<>();
        table.add(List.of("Loss", reach.modelName(), ReachBacktest.ATR, "Against ATR", "p"));
        for (Levels levels : reach.levels()) {
            table.add(lossRow(
                    "levels, " + Formats.count(levels.bars(), "bar"),
                    levels.model().meanPinballLoss(),
                    levels.atr().meanPinballLoss(),
                    levels.test()));
        }
        TrueRangeForecasts range = reach.trueRange();
        table.add(lossRow(
                "next true range",
                range.meanAbsoluteError(),
                reach.atr().meanAbsoluteError(),
                range.against(reach.atr())));
        List<String> notes = new ArrayList<>(List.of(
                "Levels are charged for their distance and for being passed (pinball loss), and the true range for its"
                        + " average error. Against ATR below 1 beats " + ReachBacktest.ATR + ".",
                "The true range averaged " + Formats.significant(range.meanActual(), 4) + ", and " + reach.modelName()
                        + " expected " + Formats.significant(range.meanExpected(), 4) + "."));
        if (range.expected().length < testedBars) {
            notes.add("To save memory, reach is scored on " + Formats.count(range.expected().length, "bar") + " only.");
        }
        return new Section("Reach", table, notes);
    }

    private static List<String> lossRow(String name, double model, double atr, @Nullable DieboldMariano test) {
        return List.of(
                name,
                Formats.significant(model, 4),
                Formats.significant(atr, 4),
                atr == 0 ? Section.UNDEFINED : Formats.fixed(model / atr, 3),
                Scorecard.pValue(atr == 0 ? null : test));
    }

    private static Section coverage(ReachBacktest reach) {
        List<Double> probabilities = reach.probabilities();
        List<List<String>> table = new ArrayList<>();
        table.add(row("Level", probabilities.size(), k -> Formats.level(probabilities.get(k))));
        for (Levels levels : reach.levels()) {
            table.add(coverageRow(reach.modelName(), levels.model()));
            table.add(coverageRow(ReachBacktest.ATR, levels.atr()));
        }
        return new Section(
                "Reach levels that held",
                table,
                List.of("The share of highs and lows that stayed within each level should be near its heading."));
    }

    private static List<String> coverageRow(String name, ReachForecasts levels) {
        return row(
                name + ", " + Formats.count(levels.bars(), "bar"),
                levels.probabilities().size(),
                k -> Formats.percent(levels.coverage(k)));
    }

    private static List<String> row(String name, int cells, IntFunction<String> cell) {
        return Stream.concat(Stream.of(name), IntStream.range(0, cells).mapToObj(cell))
                .toList();
    }
}
