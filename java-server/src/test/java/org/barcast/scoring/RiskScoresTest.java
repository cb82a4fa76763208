package org.barcast.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.barcast.spec.MarketData;
import org.barcast.spec.Position;
import org.junit.jupiter.api.Test;

class RiskScoresTest {
    /** The references are SciPy's G-tests: power_divergence of the count, and chi2_contingency of the transitions. */
    @Test
    void theTestsOfBreachesAgreeWithSciPy() {
        double[] losses = new double[100];
        IntStream.of(10, 11, 12, 40, 41, 70, 90, 99).forEach(t -> losses[t] = 3);
        double[] valuesAtRisk = new double[100];
        Arrays.fill(valuesAtRisk, 1);
        BreachScore score = BreachScore.of(0.95, valuesAtRisk, losses);

        assertThat(score.coverage().pValue()).isCloseTo(0.2036772676, within(1e-9));
        assertThat(score.independence().statistic()).isCloseTo(7.1788156011, within(1e-9));
        assertThat(score.independence().pValue()).isCloseTo(0.0073769390, within(1e-9));
        assertThat(score.independence().jointPValue(score.coverage())).isCloseTo(0.0123103871, within(1e-9));
        assertThat(score.hasRuns()).isTrue();
        assertThat(score.pinballLoss()).isCloseTo((8 * 2 * 0.95 + 92 * 0.05) / 100, within(1e-12));
    }

    @Test
    void noBreachesOrASingleTrialShowNoRuns() {
        assertThat(Christoffersen.of(new boolean[50]).pValue()).isEqualTo(1);
        assertThat(Christoffersen.of(new boolean[] {true}).pValue()).isEqualTo(1);
    }

    @Test
    void aClosedSymbolKeepsItsLastClose() {
        MarketData bought = MarketData.ofCloses(100, 90, 95, 100)
                .withTimes(new long[] {0, 60, 120, 180})
                .withRanges(new double[] {100, 100, 96, 100}, new double[] {100, 80, 90, 95});
        MarketData sold = MarketData.ofCloses(50, 50, 55, 70).withTimes(new long[] {0, 60, 180, 240});
        AccountHistory history =
                new AccountHistory(List.of(Position.of("a", 100, bought), Position.of("b", -30, sold)));

        assertThat(history.times()).containsExactly(0, 60, 120, 180);
        assertThat(history.barsBefore(1, 3)).isEqualTo(2);
        assertThat(history.loss(1, 2)).isCloseTo(5, within(1e-9));
        assertThat(history.loss(1, 3)).isCloseTo(3, within(1e-9));
        assertThat(history.worstAtCloses(1, 3)).isCloseTo(10, within(1e-9));
        assertThat(history.worstAtExtremes(1, 3)).isCloseTo(20, within(1e-9));
        assertThat(history.simulate(3, 1, List.of(0.5))[0]).isCloseTo((10 - 100 / 18.0) / 2, within(1e-9));
    }
}
