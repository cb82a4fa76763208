package org.barcast.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.barcast.files.Formats;
import org.barcast.report.Chart.Line;
import org.barcast.report.Chart.Style;
import org.barcast.report.ReachBacktest.Levels;
import org.barcast.scoring.ReachForecasts;

/** Shows whether the levels of reach and of ATR held as often as they promised. */
final class ReachCharts {
    private static final int HOUR_SECONDS = 3600;
    private static final double USUAL_STOP = 0.9;

    private ReachCharts() {}

    static List<Chart> of(ReachBacktest reach) {
        List<Chart> charts = new ArrayList<>(List.of(calibration(reach)));
        TimeOfDay.of(reach.request(), HOUR_SECONDS).ifPresent(clock -> charts.add(byHour(reach, clock)));
        return charts;
    }

    /** Drawn as the gap to the promise: on a diagonal, a few points would not show. */
    private static Chart calibration(ReachBacktest reach) {
        List<Line> lines = new ArrayList<>();
        for (Levels levels : reach.levels()) {
            lines.add(gaps(reach.modelName(), Style.MODEL, levels.model()));
            lines.add(gaps(ReachBacktest.ATR, Style.YARDSTICK, levels.atr()));
        }
        lines.add(Chart.line("promised", Style.GUIDE, reach.probabilities().size(), k -> 0));
        return Chart.labelled(
                "Reach calibration",
                "How much more often each level held than it promised. Below zero, a stop there is hit too often.",
                "level",
                "percentage points",
                reach.probabilities().stream().map(Formats::level).toList(),
                lines);
    }

    private static Line gaps(String name, Style style, ReachForecasts levels) {
        return Chart.line(
                name + ", " + Formats.count(levels.bars(), "bar"),
                style,
                levels.probabilities().size(),
                k -> 100 * (levels.coverage(k) - levels.probabilities().get(k)));
    }

    private static Chart byHour(ReachBacktest reach, TimeOfDay clock) {
        List<Double> probabilities = reach.probabilities();
        int k = IntStream.range(0, probabilities.size())
                .boxed()
                .min(Comparator.comparingDouble(index -> Math.abs(probabilities.get(index) - USUAL_STOP)))
                .orElseThrow();
        Levels nextBar = reach.levels().get(0);
        int hours = clock.labels().size();
        double[] model = Charts.means(nextBar.model().covered(k), clock.groups(), hours);
        double[] atr = Charts.means(nextBar.atr().covered(k), clock.groups(), hours);
        return Chart.labelled(
                "Reach by time of day",
                "How often the next bar's " + Formats.level(probabilities.get(k))
                        + " level held. A good level keeps its promise at every hour, not only on average.",
                TimeOfDay.AXIS,
                "% held",
                clock.labels(),
                List.of(
                        Chart.line(reach.modelName(), Style.MODEL, hours, hour -> 100 * model[hour]),
                        Chart.line(ReachBacktest.ATR, Style.YARDSTICK, hours, hour -> 100 * atr[hour]),
                        Chart.line("promised", Style.GUIDE, hours, hour -> 100 * probabilities.get(k))));
    }
}
