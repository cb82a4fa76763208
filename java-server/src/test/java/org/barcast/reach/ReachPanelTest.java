package org.barcast.reach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.barcast.engine.Engine;
import org.barcast.protocol.Request;
import org.barcast.report.ReachBacktest;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.Refit;
import org.barcast.spec.VolatilitySpec;
import org.barcast.testing.Panel;
import org.junit.jupiter.api.Test;

/** Scores reach against ATR(14) on 14 real series. Prints the tables of docs/reach.md. */
class ReachPanelTest {
    private static final List<Double> PROBABILITIES = ReachBacktest.USUAL_PROBABILITIES;

    @Test
    void reachBeatsAtrAndItsProbabilitiesHold() {
        List<ReachBacktest> runs = Panel.all().stream()
                .filter(series -> series.timeframe().compareTo(Panel.Timeframe.H1) <= 0)
                .map(ReachPanelTest::run)
                .toList();
        assertThat(runs).hasSize(14);
        assertThat(print("Levels", runs, ReachPanelTest::relativeLoss)).isLessThanOrEqualTo(0.88);
        assertThat(print("Next true range", runs, ReachBacktest::relativeRangeError))
                .isLessThanOrEqualTo(0.76);
        print("Mean true range", runs, ReachPanelTest::relativeMean);
        for (ReachBacktest run : runs) {
            assertThat(relativeLoss(run)).isLessThan(1);
            assertThat(relativeMean(run)).isCloseTo(1, within(0.07));
        }
        for (int k = 0; k < PROBABILITIES.size(); k++) {
            System.out.printf(Locale.ROOT, "| %.0f%% |", 100 * PROBABILITIES.get(k));
            for (int step = 0; step < 3; step++) {
                double mean = 0;
                for (ReachBacktest run : runs) {
                    ReachBacktest.Levels levels = run.levels().get(step);
                    double coverage = levels.model().coverage(k);
                    assertThat(coverage).isCloseTo(PROBABILITIES.get(k), within(levels.bars() < 12 ? 0.02 : 0.03));
                    mean += coverage / runs.size();
                }
                System.out.printf(Locale.ROOT, " %.1f%% |", 100 * mean);
            }
            System.out.println();
        }
    }

    private static ReachBacktest run(Panel.Series series) {
        ForecastSettings settings = ForecastSettings.defaults()
                .withVolatility(VolatilitySpec.of(VolatilitySpec.AUTO))
                .withRefit(Refit.WEEK);
        Request.WalkForward request = ReachBacktest.request(series.bars(), settings, series.from());
        return ReachBacktest.of(request, new Engine().walkForward(request).reach());
    }

    private static double relativeLoss(ReachBacktest run) {
        return run.levels().stream()
                        .mapToDouble(levels -> levels.model().meanPinballLoss())
                        .sum()
                / run.levels().stream()
                        .mapToDouble(levels -> levels.atr().meanPinballLoss())
                        .sum();
    }

    private static double relativeMean(ReachBacktest run) {
        return run.trueRange().meanExpected() / run.trueRange().meanActual();
    }

    /** Prints the mean, the least and the greatest score, and gives the mean. */
    private static double print(String name, List<ReachBacktest> runs, ToDoubleFunction<ReachBacktest> score) {
        var scores = runs.stream().mapToDouble(score).summaryStatistics();
        System.out.printf(
                Locale.ROOT,
                "| %s | %.3f | %.3f | %.3f |%n",
                name,
                scores.getAverage(),
                scores.getMin(),
                scores.getMax());
        return scores.getAverage();
    }
}
