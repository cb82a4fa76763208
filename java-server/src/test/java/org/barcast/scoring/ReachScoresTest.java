package org.barcast.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.barcast.result.ReachResult;
import org.barcast.series.SimulatedBars;
import org.barcast.spec.MarketData;
import org.junit.jupiter.api.Test;

class ReachScoresTest {
    private static final Offset<Double> ROUNDING = within(1e-9);

    /** An inside bar, a gap up and a gap down, with true ranges 3, 5 and 9. */
    private static final BarRanges GAPS = new BarRanges(MarketData.ofCloses(100, 101, 105, 97)
            .withRanges(new double[] {100, 102, 106, 99}, new double[] {100, 99, 104, 96}));

    private static double[] values(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count).mapToDouble(value).toArray();
    }

    /** Every bar closes at 100. */
    private static BarRanges wicks(int bars, IntToDoubleFunction rise, IntToDoubleFunction fall) {
        return new BarRanges(MarketData.ofCloses(values(bars, bar -> 100))
                .withRanges(
                        values(bars, bar -> 100 + rise.applyAsDouble(bar)),
                        values(bars, bar -> 100 - fall.applyAsDouble(bar))));
    }

    @Test
    void aGapCountsInTheTrueRangeAndAtrIsItsPlainMean() {
        assertThat(values(3, bar -> GAPS.trueRange(bar + 1))).containsExactly(3, 5, 9);
        assertThat(GAPS.atrBefore(3)).isEqualTo(4);
        // The mean of 16 to 29.
        assertThat(wicks(40, bar -> bar, bar -> 0).atrBefore(30)).isEqualTo(22.5);
    }

    @Test
    void closesStandForMissingRangesAndAZeroIsNoMove() {
        BarRanges ranges = new BarRanges(MarketData.ofCloses(10, 12, 0, 11));
        assertThat(values(3, bar -> ranges.trueRange(bar + 1))).containsExactly(2, 0, 1);
    }

    @Test
    void theScoresOfAWalkForwardRunAreThoseWorkedOnPaper() {
        // Three rows of two steps, and one probability. The last row's second bar never came.
        ReachResult reach = new ReachResult(
                new double[] {4, 0, 4, 0, 4, 0}, new double[] {0, 104, 0, 106, 0, 0}, new double[] {0, 98, 0, 99, 0, 0
                });
        ReachForecasts levels = ReachForecasts.of(GAPS, 1, 2, List.of(0.9), reach);
        // The bars span 99 to 106, then 96 to 106.
        assertThat(levels.pinballLosses()).containsExactly(new double[] {0.9 * 2 + 0.1 * 1, 0.9 * 3}, ROUNDING);
        assertThat(levels.covered(0)).containsExactly(0.5, 0.5);
        TrueRangeForecasts trueRanges = TrueRangeForecasts.of(GAPS, 1, reach);
        assertThat(trueRanges.meanAbsoluteError()).isCloseTo((1 + 1 + 5) / 3.0, ROUNDING);
        assertThat(trueRanges.meanExpected()).isEqualTo(4);
        assertThat(trueRanges.meanActual()).isCloseTo(17 / 3.0, ROUNDING);
        assertThatIllegalArgumentException().isThrownBy(() -> ReachForecasts.of(GAPS, 1, 3, List.of(0.9), reach));
    }

    @Test
    void onUniformWicksALevelLosesItsIntegral() {
        int rows = 1000;
        BarRanges ranges = wicks(rows + 1, bar -> Math.abs(bar - 0.5) / rows, bar -> 2 * Math.abs(bar - 0.5) / rows);
        ReachForecasts levels =
                new ReachForecasts(ranges, 1, 1, List.of(0.9), values(rows, row -> 100.9), values(rows, row -> 99));
        assertThat(levels.highCoverage(0)).isCloseTo(0.9, ROUNDING);
        assertThat(levels.lowCoverage(0)).isCloseTo(0.5, ROUNDING);
        assertThat(levels.coverage(0)).isCloseTo(0.7, ROUNDING);
        // On (0, w) the level q loses (p (w - q)^2 + (1 - p) q^2) / 2w.
        assertThat(levels.meanPinballLoss()).isCloseTo(0.9 * 0.1 / 2 + 1 / 4.0, ROUNDING);
    }

    @Test
    void theYardstickPoolsBothSidesAndInterpolates() {
        // ATR is always 4. Half of the excursions are a quarter of it, and half are three quarters.
        AtrYardstick atr = new AtrYardstick(wicks(60, bar -> 3, bar -> 1), 59, 1000, bar -> bar);
        ReachForecasts levels = atr.levels(List.of(0.9, 0.5, 0.25), 1);
        assertThat(levels.high()).containsExactly(new double[] {103, 102, 101}, ROUNDING);
        assertThat(levels.low()).containsExactly(new double[] {97, 98, 99}, ROUNDING);
        assertThat(atr.trueRanges().meanAbsoluteError()).isZero();
    }

    @Test
    void onASteadyClimbTheYardstickGrowsWithTheBars() {
        BarRanges climb = new BarRanges(MarketData.ofCloses(values(80, bar -> 100 + 2 * bar)));
        ReachForecasts levels = new AtrYardstick(climb, 60, 1000, bar -> 60).levels(List.of(0.75), 12);
        assertThat(levels.high()).containsExactly(values(9, row -> 100 + 2 * (59 + row) + 24), ROUNDING);
    }

    @Test
    void theYardstickLearnsFromItsWindowAlone() {
        // Lopsided up to bar 100 and from bar 150, with the same true range throughout.
        IntToDoubleFunction rise = bar -> bar >= 100 && bar < 150 ? 2 : 4;
        BarRanges ranges = wicks(200, rise, bar -> 4 - rise.applyAsDouble(bar));
        assertThat(new AtrYardstick(ranges, 150, 50, bar -> bar < 180 ? 150 : 180)
                        .levels(List.of(0.999), 4)
                        .high())
                .containsExactly(values(47, row -> row < 30 ? 102 : 104), ROUNDING);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new AtrYardstick(ranges, 150, 50, bar -> bar + 1).levels(List.of(0.5), 1));
    }

    @Test
    void noLaterBarChangesTheYardstick() {
        MarketData bars = SimulatedBars.hourly(260, 1);
        double[] highs = bars.highs().clone();
        Arrays.fill(highs, 230, 260, 9);
        List<double[]> levels = List.of(bars, bars.withRanges(highs, bars.lows())).stream()
                .map(data -> new AtrYardstick(new BarRanges(data), 200, 150, bar -> bar)
                        .levels(List.of(0.99), 12)
                        .high())
                .toList();
        assertThat(Arrays.mismatch(levels.get(0), levels.get(1))).isEqualTo(31);
    }

    @Test
    void onIndependentBarsTheYardstickKeepsItsPromise() {
        Random random = new Random(1);
        BarRanges ranges = wicks(20_000, bar -> random.nextExponential(), bar -> random.nextExponential());
        ReachForecasts levels = new AtrYardstick(ranges, 10_000, 10_000, bar -> 10_000).levels(List.of(0.5, 0.95), 4);
        assertThat(levels.coverage(0)).isCloseTo(0.5, within(0.02));
        assertThat(levels.coverage(1)).isCloseTo(0.95, within(0.01));
    }

    @Test
    void aFlatMarketHasNoReach() {
        ReachForecasts levels =
                new AtrYardstick(wicks(40, bar -> 0, bar -> 0), 30, 100, bar -> 30).levels(List.of(0.9), 1);
        assertThat(levels.high()).containsOnly(100);
        assertThat(levels.against(levels)).isNull();
    }
}
