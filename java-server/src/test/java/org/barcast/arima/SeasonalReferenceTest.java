package org.barcast.arima;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.barcast.testing.PriceReference.numbers;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.barcast.result.PriceSummary;
import org.barcast.series.PriceForecast;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.Parameter;
import org.barcast.spec.Regressor;
import org.barcast.stationarity.SeasonalStrength;
import org.barcast.testing.Project;
import org.barcast.testing.RealData;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seasons and regressors against R's {@code Arima} and {@code auto.arima}; {@code seasonal.R} writes the values. */
class SeasonalReferenceTest {
    @ParameterizedTest
    @ValueSource(strings = {"airline", "weekly", "plain", "quarterly"})
    void simulatedSeries(String name) throws IOException {
        JsonNode reference = reference(name);
        check(numbers(reference.get("values")), reference);
    }

    @ParameterizedTest
    @ValueSource(strings = {"USAccDeaths", "nottem", "LakeHuron", "Nile"})
    void realSeries(String name) throws IOException {
        check(RealData.series(name + ".txt"), reference(name));
    }

    private static JsonNode reference(String name) throws IOException {
        return new ObjectMapper()
                .readTree(Project.path("java-server/src/test/resources/org/barcast/arima/seasonal.json")
                        .toFile())
                .required(name);
    }

    private static void check(double[] values, JsonNode reference) {
        int period = reference.get("period").asInt();
        List<Regressor> regressors = reference.path("regressors").properties().stream()
                .map(column -> new Regressor(column.getKey(), numbers(column.getValue())))
                .toList();
        assertThat(reference.get("fixed"))
                .isNotEmpty()
                .allSatisfy(entry -> checkFixed(values, period, regressors, entry));

        PriceSummary chosen = AutoArima.of(SeasonalSeries.search(period))
                .fit(values, regressors)
                .summary();
        JsonNode search = reference.get("search");
        assertThat(chosen.order().d()).isEqualTo(search.get("d").asInt());
        assertThat(chosen.aicc()).isLessThan(search.get("aicc").asDouble() + 0.1);
        if (period > 1) {
            assertThat(chosen.seasonalOrder().d())
                    .isEqualTo(search.get("seasonalD").asInt());
            assertThat(SeasonalStrength.of(values, period))
                    .isCloseTo(reference.get("strength").asDouble(), within(1e-8));
        }
    }

    private static void checkFixed(double[] values, int period, List<Regressor> regressors, JsonNode entry) {
        int[] order = Arrays.stream(numbers(entry.get("order")))
                .mapToInt(number -> (int) number)
                .toArray();
        ArimaSpec spec = SeasonalSeries.fixed(period, order).withConstant(order[6] == 1);
        ArimaFit fit = AutoArima.of(spec).fit(values, regressors);
        PriceSummary summary = fit.summary();
        assertThat(entry.get("name").asText()).startsWith(summary.name());
        assertThat(summary.converged()).isTrue();
        assertThat(summary.logLikelihood()).isCloseTo(entry.get("logLikelihood").asDouble(), within(0.02));
        assertThat(summary.aicc()).isCloseTo(entry.get("aicc").asDouble(), within(0.04));
        assertThat(summary.bic()).isCloseTo(entry.get("bic").asDouble(), within(0.04));
        assertThat(summary.params().stream().map(Parameter::name))
                .containsExactlyElementsOf(entry.get("params").properties().stream()
                        .map(Map.Entry::getKey)
                        .toList());
        assertThat(summary.params()).allSatisfy(param -> {
            double expected = entry.get("params").get(param.name()).asDouble();
            assertThat(param.value()).isCloseTo(expected, within(0.01 * Math.max(1, Math.abs(expected))));
        });

        double tolerance = 0.02 * Math.sqrt(entry.get("sigma2").asDouble());
        PriceForecast forecast = fit.forecast(entry.get("mean").size(), 0.95, regressors);
        assertThat(forecast.mean()).containsExactly(numbers(entry.get("mean")), within(tolerance));
        assertThat(forecast.upper()).containsExactly(numbers(entry.get("upper")), within(tolerance));
        int lost = order[1] + order[4] * period;
        assertThat(Arrays.copyOfRange(
                        fit.residuals(values),
                        lost,
                        lost + entry.get("residuals").size()))
                .containsExactly(numbers(entry.get("residuals")), within(tolerance));
    }
}
