package org.barcast.volatility.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.barcast.volatility.Examples.assertClose;
import static org.barcast.volatility.Examples.find;
import static org.barcast.volatility.Examples.found;
import static org.barcast.volatility.Examples.given;
import static org.barcast.volatility.Examples.run;
import static org.barcast.volatility.Examples.stdError;
import static org.barcast.volatility.Examples.times;

import java.util.Arrays;
import org.barcast.result.Warning;
import org.barcast.series.VolatilityFit;
import org.barcast.spec.ForecastMethod;
import org.barcast.spec.VolatilitySpec;
import org.barcast.volatility.Examples;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;

class EgarchTest {
    private static final double MEAN_SIZE = Math.sqrt(2 / Math.PI);
    private static final double OMEGA = -0.2;
    private static final double ALPHA = 0.25;
    private static final double GAMMA = -0.1;
    private static final double BETA = 0.9;
    private static final VolatilitySpec EGARCH = VolatilitySpec.of("egarch");
    private static final VolatilitySpec TRUTH =
            given(EGARCH, "mu 0.02 omega " + OMEGA + " alpha[1] " + ALPHA + " gamma[1] " + GAMMA + " beta[1] " + BETA);

    @Test
    void theScaleOfTheReturnsOnlyShiftsEgarchsIntercept() {
        double[] returns = draw(1000);
        VolatilityFit fit = run(EGARCH, returns);
        for (double factor : new double[] {1e-6, 1e6}) {
            VolatilityFit scaled = run(EGARCH, times(factor, returns));
            double shift = 2 * Math.log(factor);
            assertClose(scaled.forecast(3), times(factor * factor, fit.forecast(3)), 1e-6);
            assertThat(find(scaled, "omega").value())
                    .isCloseTo(
                            find(fit, "omega").value()
                                    + (1 - find(fit, "beta[1]").value()) * shift,
                            within(1e-5));
            // The shift multiplies beta's error, and the standard deviation of a sum obeys the triangle inequality.
            assertThat(stdError(scaled, "omega"))
                    .isCloseTo(Math.abs(shift) * stdError(fit, "beta[1]"), within(stdError(fit, "omega")));
            assertClose(
                    run(EGARCH.withParams(found(scaled)), times(factor, returns))
                            .fitted(),
                    scaled.fitted(),
                    1e-9);
        }
    }

    @Test
    void egarchCopesWithReturnsThatAreAllOrOftenZero() {
        assertThat(run(EGARCH, new double[300]).forecast(1)[0]).isBetween(1e-22, 1e-18);
        double[] returns = draw(600);
        Arrays.setAll(returns, t -> t % 3 == 0 ? 0 : returns[t]);
        VolatilityFit fit = run(EGARCH, returns);
        assertThat(fit.warnings()).extracting(Warning::code).contains(Warning.Code.MANY_ZERO_RETURNS);
        double meanSquare = Arrays.stream(returns).map(value -> value * value).sum() / returns.length;
        assertThat(Arrays.stream(fit.fitted()).sum() / returns.length).isCloseTo(meanSquare, withinPercentage(15));
    }

    /** For a normal z, the mean of {@code exp(a z) [z > 0]} is {@code exp(a^2 / 2) Phi(a)}. */
    @Test
    void egarchForecastsTheSecondBarAsItsClosedFormDoes() {
        double[] variance = run(TRUTH.withPaths(20_000), draw(300)).forecast(2);
        double news = 0;
        for (double a : new double[] {ALPHA + GAMMA, ALPHA - GAMMA}) {
            news += Math.exp(a * a / 2) * Erf.erfc(-a / Math.sqrt(2)) / 2;
        }
        double expected = Math.exp(OMEGA - ALPHA * MEAN_SIZE) * Math.pow(variance[0], BETA) * news;
        assertThat(variance[1]).isCloseTo(expected, withinPercentage(0.5));
        assertThatThrownBy(() -> run(TRUTH.withMethod(ForecastMethod.ANALYTIC), draw(300))
                        .forecast(2))
                .hasMessageContaining("analytic reaches only one bar for EGARCH");
    }

    private static double[] draw(int bars) {
        return Examples.draw(TRUTH, bars, 1);
    }
}
