package org.barcast.arima.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.barcast.arima.Simulated.NONE;
import static org.barcast.arima.Simulated.arima;
import static org.barcast.arima.Simulated.codes;
import static org.barcast.arima.Simulated.fit;
import static org.barcast.arima.Simulated.order;
import static org.barcast.arima.Simulated.terms;

import java.util.List;
import java.util.stream.IntStream;
import org.barcast.arima.ArimaFit;
import org.barcast.arima.likelihood.ArmaOrder;
import org.barcast.arima.likelihood.Deviance;
import org.barcast.arima.likelihood.DifferencedSeries;
import org.barcast.arima.likelihood.ExactLikelihood;
import org.barcast.arima.likelihood.Roots;
import org.barcast.result.Warning;
import org.barcast.spec.ArimaSpec;
import org.junit.jupiter.api.Test;

/** Likelihoods on which a descent from white noise ends on the unit circle, or on a poor peak. */
class ArimaOptimaTest {
    /** R's {@code uspop}: the United States census, 1790 to 1970, in millions. */
    private static final double[] USPOP = {
        3.93, 5.31, 7.24, 9.64, 12.9, 17.1, 23.2, 31.4, 39.8, 50.2, 62.9, 76, 92, 105.7, 122.8, 131.7, 151.3, 179.3,
        203.2
    };

    /** Of {@code Arima(uspop, c(0, 1, 1))} in R. */
    private static final double USPOP_LOG_LIKELIHOOD = -64.5308;

    @Test
    void theCensusHasRsOptimum() {
        ArimaFit fit = fit(order(0, 1, 1, false), USPOP);
        assertThat(fit.summary().params().get(0).value()).isCloseTo(0.7940, within(1e-3));
        assertThat(fit.summary().logLikelihood()).isCloseTo(USPOP_LOG_LIKELIHOOD, within(1e-3));
        assertThat(codes(fit)).doesNotContain(Warning.Code.PARAMETER_ON_LIMIT);
    }

    @Test
    void aSearchFindsItToo() {
        double[] growth = IntStream.range(1, USPOP.length)
                .mapToDouble(t -> USPOP[t] - USPOP[t - 1])
                .toArray();
        ArimaSpec spec =
                ArimaSpec.defaults().withMaxP(0).withMaxD(0).withMaxQ(1).withConstant(false);
        assertThat(fit(spec, growth).summary().logLikelihood()).isCloseTo(USPOP_LOG_LIKELIHOOD, within(1e-3));
    }

    @Test
    void oneMaTermIsAsLikelyAsAnyOnAFineGrid() {
        ArmaOrder order = new ArmaOrder(0, 1, true);
        for (int seed = 1; seed <= 60; seed++) {
            double sign = seed % 2 == 0 ? 1 : -1;
            double[] values = arima(terms(0.8 * sign), 0, terms(0.5 * sign), 0, 15 + 3 * seed, seed);
            DifferencedSeries series = DifferencedSeries.of(values, 0);
            assertThat(estimate(series, order).deviance())
                    .as("seed %d", seed)
                    .isLessThan(leastOnGrid(series, order) + 1e-3);
        }
    }

    @Test
    void noStartOnAGridLeadsToALikelierAdmissibleOptimum() {
        ArmaOrder order = new ArmaOrder(1, 1, false);
        DevianceMinimiser.StoppingRule goal = new DevianceMinimiser.StoppingRule(1e-6, 200, 0);
        for (int seed = 1; seed <= 60; seed++) {
            DifferencedSeries series = DifferencedSeries.of(arima(terms(0.8), 0, NONE, 0, 40 + seed, seed), 1);
            double found = estimate(series, order).deviance();
            Deviance deviance = new ExactLikelihood(series);
            for (int cell = 0; cell < 49; cell++) {
                double[] start = terms(0.3 * (cell / 7 - 3), 0.3 * (cell % 7 - 3));
                ArmaEstimate other = DevianceMinimiser.from(start, series.size(), order, deviance, goal);
                // One with a root near the circle must be significantly likelier to count.
                assertThat(found - other.deviance()).as("seed %d", seed).isLessThan(other.admissible() ? 1e-3 : 3.84);
            }
        }
    }

    @Test
    void anOptimumOnTheCircleIsKept() {
        ArimaFit fit = fit(order(0, 1, 1, false), arima(terms(-0.5), 0, NONE, 0, 200, 1));
        assertThat(fit.summary().params().get(0).value()).isCloseTo(-1, within(1e-3));
        assertThat(codes(fit)).contains(Warning.Code.PARAMETER_ON_LIMIT);
    }

    @Test
    void scatteredStartsAreAllAllowed() {
        for (ArmaOrder order : new OrderGrid(4, 4, 8, List.of(false)).orders()) {
            assertThat(LatinHypercubeStarts.of(order)).allMatch(start -> Roots.beyond(1, start, order));
        }
    }

    private static ArmaEstimate estimate(DifferencedSeries series, ArmaOrder order) {
        return new LikelihoodEstimator(series, ExactLikelihood::new).fit(order);
    }

    private static double leastOnGrid(DifferencedSeries series, ArmaOrder order) {
        Deviance deviance = new ExactLikelihood(series);
        return IntStream.rangeClosed(-200, 200)
                .mapToDouble(step -> deviance.at(order, terms(step / 200.0), new double[1]))
                .min()
                .orElseThrow();
    }
}
