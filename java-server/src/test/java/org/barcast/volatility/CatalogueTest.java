package org.barcast.volatility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.barcast.volatility.Examples.assertClose;
import static org.barcast.volatility.Examples.clustered;
import static org.barcast.volatility.Examples.draw;
import static org.barcast.volatility.Examples.estimate;
import static org.barcast.volatility.Examples.find;
import static org.barcast.volatility.Examples.found;
import static org.barcast.volatility.Examples.run;
import static org.barcast.volatility.Examples.stdError;
import static org.barcast.volatility.Examples.times;
import static org.barcast.volatility.Examples.warnings;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.barcast.result.Simulation;
import org.barcast.series.ReturnSeries;
import org.barcast.series.VolatilityFilter;
import org.barcast.series.VolatilityFit;
import org.barcast.spec.Parameter;
import org.barcast.spec.VolatilitySpec;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every process, mean and distribution must do. */
class CatalogueTest {
    private static final String ALL = "org.barcast.volatility.Examples#catalogue";

    @ParameterizedTest
    @MethodSource(ALL)
    void recoversKnownParameters(VolatilitySpec spec) {
        double[] returns = draw(spec, 12_000, 11);
        VolatilityFit fit = estimate(spec, returns);
        assertThat(fit.summary().converged()).isTrue();
        assertThat(fit.summary().logLikelihood())
                .isGreaterThan(run(spec, returns).summary().logLikelihood());
        for (Parameter truth : spec.params()) {
            double error = stdError(fit, truth.name());
            assertThat(error).as(truth.name()).isLessThan(0.15 * Math.max(1, truth.value()));
            assertThat(find(fit, truth.name()).value()).as(truth.name()).isCloseTo(truth.value(), within(4 * error));
        }
    }

    /** The filter is a plain bar-by-bar recursion, so this also checks the fast batch kernels. */
    @ParameterizedTest
    @MethodSource(ALL)
    void filteringEqualsABatchRun(VolatilitySpec known) {
        // A longer window moves the least-squares mean and so the backcast: cut where that has faded.
        double[] returns = clustered(2400, 4);
        int cut = 1100;
        VolatilityFit batch = run(known, returns);
        VolatilityFilter filter = run(known, Arrays.copyOf(returns, cut)).filter();
        double[] filtered = new double[returns.length - cut];
        for (int t = cut; t < returns.length; t++) {
            filtered[t - cut] = filter.next(0);
            if (t % 500 == 0) {
                filter.forecast(0, new double[3]);
            }
            filter.update(ReturnSeries.of(returns), t);
        }
        assertClose(filtered, Arrays.copyOfRange(batch.fitted(), cut, returns.length), 1e-10);
        double[] forecast = new double[4];
        filter.forecast(0, forecast);
        assertClose(forecast, batch.forecast(4), 1e-10);
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void simulatedVariancesAreThoseOfTheRecursion(VolatilitySpec spec) {
        Simulation simulation = ProcessModel.of(spec).simulate(1300);
        assertClose(
                Arrays.copyOfRange(run(spec, simulation.returns()).fitted(), 1100, 1300),
                Arrays.copyOfRange(simulation.variance(), 1100, 1300),
                1e-10);
        assertThat(draw(spec, 50, 1))
                .isEqualTo(Arrays.copyOf(simulation.returns(), 50))
                .isNotEqualTo(draw(spec, 50, 2));
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void aLongerHorizonLeavesEarlierBarsAsTheyWere(VolatilitySpec spec) {
        VolatilityFit fit = run(spec, clustered(504, 6));
        double[] far = fit.forecast(500);
        assertThat(Arrays.stream(far)).allMatch(variance -> variance > 0.01 && variance < 20);
        assertThat(fit.forecast(2)).containsExactly(far[0], far[1]);
        assertThat(fit.forecast(1)).containsExactly(far[0]);
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void theScaleOfTheReturnsChangesOnlyTheUnits(VolatilitySpec spec) {
        double[] returns = draw(spec, 700, 7);
        VolatilityFit fit = estimate(spec, returns);
        for (double factor : new double[] {1e-6, 1e-4, 1e6}) {
            VolatilityFit scaled = estimate(spec, times(factor, returns));
            assertClose(scaled.forecast(3), times(factor * factor, fit.forecast(3)), 1e-6);
            assertThat(warnings(scaled)).isEqualTo(warnings(fit));
            assertClose(
                    run(spec.withParams(found(scaled)), times(factor, returns)).fitted(), scaled.fitted(), 1e-9);
        }
    }

    /** The fits between leave other numbers in the thread's workspace; a new thread starts with none. */
    @ParameterizedTest
    @MethodSource(ALL)
    void theSameReturnsGiveTheSameBits(VolatilitySpec spec) {
        double[] returns = clustered(2601, 8);
        VolatilityFit first = estimate(spec, returns);
        estimate("tarch", clustered(2601, 9));
        estimate("figarch", clustered(2601, 10));
        VolatilityFit elsewhere = CompletableFuture.supplyAsync(
                        () -> estimate(spec, returns), task -> new Thread(task).start())
                .join();
        for (VolatilityFit again : List.of(estimate(spec, returns), elsewhere)) {
            assertThat(again.summary()).isEqualTo(first.summary());
            assertThat(again.fitted()).isEqualTo(first.fitted());
            assertThat(again.forecast(3)).isEqualTo(first.forecast(3));
        }
        assertThat(returns).isEqualTo(clustered(2601, 8));
    }
}
