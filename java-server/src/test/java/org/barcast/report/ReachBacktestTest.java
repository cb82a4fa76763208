package org.barcast.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.barcast.engine.Engine;
import org.barcast.protocol.Request;
import org.barcast.result.ReachResult;
import org.barcast.series.SimulatedBars;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.Refit;
import org.barcast.spec.VolatilitySpec;
import org.junit.jupiter.api.Test;

class ReachBacktestTest {
    private static final ForecastSettings AUTO = ForecastSettings.defaults()
            .withVolatility(VolatilitySpec.of("auto"))
            .withRefit(Refit.WEEK);
    private static final Request.WalkForward REQUEST = ReachBacktest.request(SimulatedBars.hourly(1680, 1), AUTO, 960);
    private static final ReachResult REACH = new Engine().walkForward(REQUEST).reach();
    private static final ReachBacktest SCORED = ReachBacktest.of(REQUEST, REACH);

    @Test
    void theVerdictFollowsTheTests() {
        assertThat(String.join(" ", ReachVerdict.of(SCORED)))
                .contains("auto beats ATR(14) over 1, 4 and 12 bars", "true range beats ATR(14)");

        double[] tooHigh = Arrays.stream(REACH.high()).map(level -> 2 * level).toArray();
        ReachResult bad = new ReachResult(new double[REACH.trueRange().length], tooHigh, REACH.low());
        assertThat(String.join(" ", ReachVerdict.of(ReachBacktest.of(REQUEST, bad))))
                .contains("auto loses to ATR(14) over 1, 4 and 12 bars", "the 50% level", "true range loses to")
                .doesNotContain("beats");

        ReachBacktest.Levels four = SCORED.levels().get(1);
        List<ReachBacktest.Levels> mixed =
                List.of(SCORED.levels().get(0), new ReachBacktest.Levels(four.atr(), four.atr()));
        assertThat(ReachVerdict.of(new ReachBacktest(REQUEST, mixed, SCORED.atr(), SCORED.atr()))
                        .get(0))
                .contains("beats ATR(14) over 1 bar,", "It does not clearly differ from ATR(14) over 4 bars.");
    }

    @Test
    void theChartsShowTheScoresOwnCoverage() {
        List<Chart> charts = ReachCharts.of(SCORED);
        Chart.Line twelveBars = charts.get(0).lines().get(5);
        assertThat(twelveBars.label()).isEqualTo("ATR(14), 12 bars");
        assertThat(twelveBars.values()[1])
                .isCloseTo(100 * SCORED.levels().get(2).atr().coverage(1) - 75, within(1e-9));
        // The test is whole days, so every hour weighs the same.
        assertThat(Arrays.stream(charts.get(1).lines().get(0).values()).sum() / 24)
                .isCloseTo(100 * SCORED.levels().get(0).model().coverage(2), within(1e-9));
    }

    @Test
    void aLongTestIsCutAtTheEndThatKeepsItsFits() {
        MarketData bars = MarketData.ofCloses(new double[150_000]);
        assertThat(ReachBacktest.request(bars, AUTO, 5000).from()).isEqualTo(50_000);
        Request.WalkForward once = ReachBacktest.request(bars, AUTO.withRefit(Refit.NEVER), 5000);
        assertThat(once.from()).isEqualTo(5000);
        assertThat(once.data().size()).isEqualTo(105_000);
    }
}
