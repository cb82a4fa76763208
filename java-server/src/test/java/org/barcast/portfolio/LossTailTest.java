package org.barcast.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LossTailTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.7, 0.95, 0.999, 1 - 1e-9})
    void anExponentialTailIsExactWithinTheTableAndBeyondIt(double level) {
        LossTail tail = new LossTail(j -> -3 * Math.log(LossTail.chanceOfEntry(j)));
        double quantile = -3 * Math.log(1 - level);

        assertThat(tail.valueAtRisk(level)).isCloseTo(quantile, within(1e-9));
        assertThat(tail.expectedShortfall(level)).isCloseTo(quantile + 3, within(1e-9));
        assertThat(tail.chance(quantile)).isCloseTo(1 - level, withinPercentage(1e-7));
    }

    @Test
    void theNormalTailHasTheTextbooksValues() {
        assertThat(LossShape.NORMAL.valueAtRisk(0.99)).isCloseTo(2.3263, within(1e-3));
        assertThat(LossShape.NORMAL.expectedShortfall(0.975)).isCloseTo(2.3378, within(1e-3));
    }

    /** Pareto's distribution with the index 3, whose shortfall is 1.5 times its quantile. */
    @Test
    void aSamplesFatTailKeepsItsShortfall() {
        double[] falling = IntStream.range(0, 5000)
                .mapToDouble(rank -> Math.cbrt(5000 / (rank + 0.5)))
                .toArray();
        LossTail tail = LossTail.of(falling, falling.length, 1);

        assertThat(tail.valueAtRisk(0.99)).isCloseTo(Math.cbrt(100), withinPercentage(0.2));
        assertThat(tail.expectedShortfall(0.99)).isCloseTo(1.5 * Math.cbrt(100), withinPercentage(2));
    }
}
