package org.barcast.arima;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.barcast.arima.Simulated.NONE;
import static org.barcast.arima.Simulated.arima;
import static org.barcast.arima.Simulated.codes;
import static org.barcast.arima.Simulated.fit;
import static org.barcast.arima.Simulated.order;
import static org.barcast.arima.Simulated.terms;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.barcast.arima.estimation.OrderGrid;
import org.barcast.arima.likelihood.ArmaOrder;
import org.barcast.result.PriceSummary;
import org.barcast.result.Warning;
import org.barcast.spec.ArimaEstimator;
import org.barcast.spec.ArimaOrder;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.Criterion;
import org.barcast.spec.Differencing;
import org.barcast.spec.Limits;
import org.barcast.spec.OrderSearch;
import org.barcast.stationarity.Correlogram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each option has its stated effect. */
class ArimaRecipesTest {
    private static final ArimaSpec DEFAULTS = ArimaSpec.defaults();

    @ParameterizedTest
    @EnumSource(
            value = ArimaEstimator.class,
            names = {"ML", "CSS", "ADAM"})
    void jointEstimatorsRecoverAMixedModel(ArimaEstimator estimator) {
        ArimaFit fit = fit(
                order(2, 1, 1, true).withEstimator(estimator), arima(terms(0.6, -0.3), 1, terms(0.4), 0.5, 5000, 1));
        assertThat(fit.ar()).containsExactly(terms(0.6, -0.3), within(0.05));
        assertThat(fit.ma()).containsExactly(terms(0.4), within(0.05));
        assertThat(fit.mean()).isCloseTo(0.5, within(0.08));
        assertThat(fit.summary().sigma2()).isCloseTo(1, within(0.06));
        assertThat(fit.warnings()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(ArimaEstimator.class)
    void everyEstimatorRecoversPureModels(ArimaEstimator estimator) {
        ArimaFit ar = fit(order(2, 0, 0, true).withEstimator(estimator), arima(terms(0.5, 0.2), 0, NONE, 20, 4000, 2));
        assertThat(ar.ar()).containsExactly(terms(0.5, 0.2), within(0.04));
        assertThat(ar.mean()).isCloseTo(20, within(0.15));
        ArimaFit ma =
                fit(order(0, 1, 2, false).withEstimator(estimator), arima(NONE, 1, terms(-0.5, 0.3), 0, 16_000, 3));
        assertThat(ma.ma()).containsExactly(terms(-0.5, 0.3), within(0.04));
    }

    @ParameterizedTest
    @EnumSource(ArimaEstimator.class)
    void everyEstimatorFindsAClearOrderByBic(ArimaEstimator estimator) {
        ArimaSpec spec = DEFAULTS.withEstimator(estimator)
                .withCriterion(Criterion.BIC)
                .withMaxP(3)
                .withMaxQ(2);
        assertThat(fit(spec, arima(terms(0.6, -0.4), 1, NONE, 0, 1500, 4)).order())
                .isEqualTo(new ArimaOrder(2, 1, 0));
    }

    @Test
    void eachCriterionPicksItsOwnBest() {
        double[] closes = arima(terms(0.3, 0.1, -0.1, 0.1, -0.1), 1, NONE, 0.1, 500, 13);
        List<PriceSummary> fits = Arrays.stream(Criterion.values())
                .map(criterion -> fit(DEFAULTS.withCriterion(criterion), closes).summary())
                .toList();
        assertThat(fits).allSatisfy(other -> {
            assertThat(fits.get(Criterion.AIC.ordinal()).aic()).isLessThanOrEqualTo(other.aic());
            assertThat(fits.get(Criterion.AICC.ordinal()).aicc()).isLessThanOrEqualTo(other.aicc());
            assertThat(fits.get(Criterion.BIC.ordinal()).bic()).isLessThanOrEqualTo(other.bic());
        });
        assertThat(fits.get(Criterion.BIC.ordinal()).params().size())
                .isLessThan(fits.get(Criterion.AIC.ordinal()).params().size());
    }

    @ParameterizedTest
    @ValueSource(ints = {150, 800})
    void theSearchScoresAsWellAsEveryFixedOrder(int count) {
        double[] closes = arima(terms(0.7, -0.3), 1, terms(0.5), 0.2, count, 5);
        ArimaFit chosen = fit(DEFAULTS.withMaxP(3).withMaxQ(3), closes);
        int compared = 0;
        for (ArmaOrder order : new OrderGrid(3, 3, 6, List.of(true, false)).orders()) {
            ArimaFit fixed = fit(order(order.p(), chosen.order().d(), order.q(), order.constant()), closes);
            if (fixed.warnings().isEmpty()) {
                compared++;
                assertThat(chosen.summary().aicc())
                        .as("%s", order)
                        .isLessThan(fixed.summary().aicc() + 0.01);
            }
        }
        assertThat(compared).as("orders of the 32 that were compared").isGreaterThan(25);
    }

    @Test
    void theMaximaAndTheConstantBindTheSearch() {
        double[] closes = arima(terms(0.6, -0.4), 1, terms(0.5), 1, 300, 6);
        assertThat(fit(DEFAULTS.withMaxP(1).withMaxQ(0), closes).order()).isEqualTo(new ArimaOrder(1, 1, 0));
        assertThat(fit(DEFAULTS, closes).summary().constant()).isTrue();
        assertThat(fit(DEFAULTS.withConstant(false), closes).summary().constant())
                .isFalse();
        assertThat(fit(DEFAULTS.withOrder(new ArimaOrder(1, 1, 0)), closes)
                        .summary()
                        .constant())
                .isFalse();
        assertThat(fit(DEFAULTS.withOrder(new ArimaOrder(1, 0, 0)), closes)
                        .summary()
                        .constant())
                .isTrue();
    }

    @Test
    void theLargestOrdersCanBeSearched() {
        double[] closes = arima(terms(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0.6), 1, NONE, 0, 1000, 7);
        ArimaSpec spec = DEFAULTS.withMaxP(Limits.ORDER).withMaxQ(1).withCriterion(Criterion.BIC);
        assertThat(fit(spec, closes).ar()[11]).isCloseTo(0.6, within(0.08));
    }

    @ParameterizedTest
    @CsvSource({"KPSS,0", "KPSS,1", "KPSS,2", "ADF,0", "ADF,1", "ADF,2", "VARIANCE,0", "VARIANCE,1"})
    void eachRuleCountsTheDifferences(Differencing rule, int d) {
        double[] closes = arima(terms(0.3), d, NONE, 0, 1000, 8);
        assertThat(IntegrationOrder.choose(closes, DEFAULTS.withDifferencing(rule)))
                .isEqualTo(d);
        assertThat(IntegrationOrder.choose(
                        closes, DEFAULTS.withDifferencing(rule).withMaxD(1)))
                .isEqualTo(Math.min(d, 1));
    }

    /** For a sine of period T each difference multiplies the variance by {@code 4 sin^2(pi / T)}. */
    @ParameterizedTest
    @CsvSource({"8,0", "9,2", "19,2", "21,1"})
    void theVarianceRuleTurnsAtAHalfAndATenth(double period, int d) {
        double[] wave = IntStream.range(0, 2000)
                .mapToDouble(t -> Math.sin(2 * Math.PI * t / period))
                .toArray();
        assertThat(IntegrationOrder.choose(wave, DEFAULTS.withDifferencing(Differencing.VARIANCE)))
                .isEqualTo(d);
    }

    @Test
    void laggedChangesKeepTheDickeyFullerRuleFromMissingAUnitRoot() {
        double[] closes = arima(NONE, 1, terms(-0.75), 0, 500, 9);
        ArimaSpec spec = DEFAULTS.withDifferencing(Differencing.ADF);
        assertThat(IntegrationOrder.choose(closes, spec)).isZero();
        assertThat(IntegrationOrder.choose(closes, spec.withAdfLags(10))).isOne();
    }

    @Test
    void theCorrelogramTakesTheLastSignificantLags() {
        ArimaSpec spec = DEFAULTS.withSearch(OrderSearch.CORRELOGRAM);
        double[] closes = arima(terms(0.7), 1, NONE, 0, 2000, 10);
        assertThat(fit(spec, closes).order()).isEqualTo(new ArimaOrder(1, 1, 5));
        assertThat(fit(spec.withMaxQ(2), closes).order()).isEqualTo(new ArimaOrder(1, 1, 2));
        assertThat(fit(spec, arima(NONE, 1, terms(0, 0.5), 0, 2000, 10)).order())
                .isEqualTo(new ArimaOrder(4, 1, 2));
    }

    @Test
    void adamClipsItsTermsAndHasItsOwnScore() {
        double[] smooth = arima(terms(1.5, -0.7), 0, NONE, 0, 500, 11);
        assertThat(fit(order(2, 0, 0, true).withEstimator(ArimaEstimator.ADAM), smooth)
                        .ar()[0])
                .isEqualTo(0.99);
        PriceSummary summary = fit(order(0, 0, 1, true).withEstimator(ArimaEstimator.ADAM), smooth)
                .summary();
        assertThat(summary.aicc()).isCloseTo(500 * Math.log(summary.sse() / 500) + 4 + 12.0 / 497, within(1e-8));
    }

    @Test
    void yuleWalkerTakesTheCorrelationAndBoundsItsMovingAverages() {
        double[] noise = arima(NONE, 0, NONE, 0, 500, 12);
        assertThat(fit(order(1, 0, 1, true).withEstimator(ArimaEstimator.YULE_WALKER), noise)
                        .ar())
                .containsExactly(Correlogram.of(noise, 1).acf(), within(1e-12));
        assertThat(fit(order(0, 1, 1, false).withEstimator(ArimaEstimator.YULE_WALKER), noise)
                        .ma()[0])
                .isCloseTo(-0.9, within(1e-6));
    }

    @Test
    void aFixedOrderMayReachTheUnitCircleAndSaysSo() {
        // Differenced noise puts the optimum exactly on the circle about two times in three.
        List<ArimaFit> onCircle = LongStream.range(0, 60)
                .mapToObj(seed -> fit(order(0, 1, 1, false), arima(NONE, 0, NONE, 0, 300, seed)))
                .filter(fit -> fit.ma()[0] < -0.9999)
                .toList();
        assertThat(onCircle).hasSizeBetween(30, 50).allSatisfy(fit -> {
            assertThat(fit.ma()[0]).isGreaterThanOrEqualTo(-1);
            assertThat(codes(fit)).containsExactly(Warning.Code.PARAMETER_ON_LIMIT);
        });
    }

    @Test
    void aFitThatCannotConvergeSaysSo() {
        double[] explosive =
                IntStream.range(0, 100).mapToDouble(t -> Math.pow(1.05, t)).toArray();
        ArimaFit fit = fit(order(1, 0, 0, false).withEstimator(ArimaEstimator.CSS), explosive);
        assertThat(fit.summary().converged()).isFalse();
        assertThat(codes(fit)).contains(Warning.Code.NOT_CONVERGED);
    }

    @Test
    void pricesDifferencedTooLittleOrTooOftenGetAWarning() {
        for (ArimaSpec spec : List.of(DEFAULTS.withMaxD(0), order(5, 2, 0, false))) {
            assertThat(fit(spec, Simulated.prices(5000, 15)).warnings())
                    .anySatisfy(warning -> assertThat(warning.message()).contains("Use an order with d = 1"));
        }
    }
}
