package org.barcast.arima;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.barcast.arima.Simulated.fit;
import static org.barcast.arima.Simulated.orderOf;
import static org.barcast.testing.PriceReference.numbers;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.barcast.series.PriceForecast;
import org.barcast.spec.ArimaEstimator;
import org.barcast.spec.Parameter;
import org.barcast.testing.PriceReference;
import org.junit.jupiter.api.Test;

/** Against R's {@code Arima} and {@code auto.arima}. */
class ArimaReferenceTest {
    @Test
    void fixedOrdersOnSimulatedSeries() {
        checkFixedOrders(PriceReference.simulated());
    }

    @Test
    void fixedOrdersOnRealSeries() {
        checkFixedOrders(PriceReference.real());
    }

    @Test
    void searchOnSimulatedSeries() {
        checkSearch(PriceReference.simulated());
    }

    @Test
    void searchOnRealSeries() {
        checkSearch(PriceReference.real());
    }

    @Test
    void conditionalSquaresFindRsCoefficients() {
        for (PriceReference reference : PriceReference.simulated()) {
            JsonNode entry = reference.expected().get("css");
            List<Parameter> params = fit(orderOf(entry).withEstimator(ArimaEstimator.CSS), reference.values())
                    .summary()
                    .params();
            assertThat(params)
                    .hasSize(entry.get("params").size())
                    .allSatisfy(param -> assertThat(param.value())
                            .isCloseTo(entry.get("params").get(param.name()).asDouble(), within(1e-3)));
        }
    }

    private static void checkFixedOrders(List<PriceReference> references) {
        int entries = 0;
        int sameOptimum = 0;
        for (PriceReference reference : references) {
            for (JsonNode entry : reference.expected().get("fixed")) {
                ArimaFit fit = fit(orderOf(entry), reference.values());
                String label = reference.name() + " " + fit.summary();
                double gain = fit.summary().logLikelihood()
                        - entry.get("logLikelihood").asDouble();
                assertThat(gain).as(label).isGreaterThan(-0.01);
                assertThat(fit.summary().converged()).as(label).isTrue();
                assertThat(fit.summary().params().stream().map(Parameter::name))
                        .containsExactlyElementsOf(entry.get("params").properties().stream()
                                .map(Map.Entry::getKey)
                                .toList());
                entries++;
                if (gain < 0.01) {
                    sameOptimum++;
                    checkForecasts(label, fit, entry);
                }
            }
        }
        assertThat((double) sameOptimum / entries)
                .as("share of fits whose forecasts were compared")
                .isGreaterThan(0.85);
    }

    private static void checkForecasts(String label, ArimaFit fit, JsonNode entry) {
        double tolerance = 0.02 * Math.sqrt(entry.get("sigma2").asDouble());
        PriceForecast forecast = fit.forecast(12, 0.95);
        assertThat(forecast.mean()).as(label).containsExactly(numbers(entry.get("mean")), within(tolerance));
        assertThat(forecast.lower()).as(label).containsExactly(numbers(entry.get("lower")), within(tolerance));
        assertThat(forecast.upper()).as(label).containsExactly(numbers(entry.get("upper")), within(tolerance));
        assertThat(fit.summary().aicc()).as(label).isCloseTo(entry.get("aicc").asDouble(), within(0.02));
        if (entry.has("bic")) {
            assertThat(fit.summary().bic()).as(label).isCloseTo(entry.get("bic").asDouble(), within(0.02));
        }
    }

    private static void checkSearch(List<PriceReference> references) {
        for (PriceReference reference : references) {
            ArimaFit fit = AutoArima.defaults().fit(reference.values());
            assertThat(fit.order().d()).as(reference.name()).isEqualTo((int) reference.number("d"));
            assertThat(fit.summary().aicc())
                    .as(reference.name())
                    .isLessThan(
                            reference.expected().requiredAt("/stepwise/aicc").asDouble() + 0.1)
                    .isLessThan(
                            reference.expected().requiredAt("/exhaustive/aicc").asDouble() + 2);
            assertThat(fit.warnings()).as(reference.name()).isEmpty();
        }
    }
}
