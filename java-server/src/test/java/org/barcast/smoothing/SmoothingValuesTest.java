package org.barcast.smoothing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.barcast.smoothing.Simulated.fit;
import static org.barcast.smoothing.Simulated.param;
import static org.barcast.smoothing.Simulated.spec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.barcast.arima.AutoArima;
import org.barcast.series.PriceFilter;
import org.barcast.series.PriceFit;
import org.barcast.series.PriceForecast;
import org.barcast.smoothing.statespace.SmoothingWeights;
import org.barcast.spec.ArimaOrder;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.Limits;
import org.barcast.spec.Names;
import org.barcast.spec.SmoothingEstimator;
import org.barcast.spec.SmoothingParams;
import org.barcast.spec.SmoothingSpec;
import org.barcast.spec.Trend;
import org.barcast.testing.Project;
import org.barcast.testing.RealData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Against R, closed forms and known parameters. */
class SmoothingValuesTest {
    @Test
    void reachesEverySumOfSquaresOfR() {
        int checked = 0;
        for (Map.Entry<String, JsonNode> series : RealData.reference("price").properties()) {
            checked += assertMatches(
                    series.getKey(),
                    RealData.referenceWindow(series.getKey()),
                    series.getValue().path("smoothing"));
        }
        assertThat(checked).isGreaterThan(50);
    }

    @Test
    void reachesThoseOfRForASimulatedSeries() throws IOException {
        ObjectMapper json = new ObjectMapper();
        JsonNode fromR =
                json.readTree(Project.path("java-server/src/test/resources/org/barcast/smoothing/simulated.json")
                        .toFile());
        assertThat(assertMatches(
                        "simulated", json.treeToValue(fromR.get("values"), double[].class), fromR.get("smoothing")))
                .isEqualTo(6);
    }

    private static int assertMatches(String name, double[] values, JsonNode entries) {
        for (JsonNode entry : entries) {
            SmoothingSpec spec = spec(
                    Names.parseOption("trend", Trend.class, entry.get("trend").asText()),
                    entry.get("period").asInt());
            double sse = entry.get("sse").asDouble();
            assertThat(fit(spec, values).summary().sse())
                    .as("%s %s", name, spec)
                    .isLessThanOrEqualTo(1.0001 * sse);
            PriceFit same = fit(spec.withParams(fromR(entry.get("rParams"), spec.period())), values);
            assertThat(same.summary().sse()).isCloseTo(sse, withinPercentage(1e-4));
            double[] mean = same.forecast(entry.get("mean").size(), 0.95).mean();
            for (int h = 0; h < mean.length; h++) {
                assertThat(mean[h]).isCloseTo(entry.get("mean").get(h).asDouble(), withinPercentage(1e-6));
            }
        }
        return entries.size();
    }

    /** R lists the indices newest first and leaves out the one that makes their sum zero. */
    private static SmoothingParams fromR(JsonNode r, int period) {
        double alpha = r.get("alpha").asDouble();
        SmoothingParams params =
                SmoothingParams.none().withAlpha(alpha).withLevel(r.get("l").asDouble());
        if (r.has("beta")) {
            params = params.withGamma(r.get("beta").asDouble() / alpha)
                    .withTrend(r.get("b").asDouble());
        }
        if (period > 1) {
            double[] season = new double[period];
            for (int i = 1; i < period; i++) {
                season[i] = r.get("s" + (period - 1 - i)).asDouble();
                season[0] -= season[i];
            }
            params = params.withDelta(r.get("gamma").asDouble() / (1 - alpha))
                    .withSeason(Arrays.stream(season).boxed().toList());
        }
        return r.has("phi") ? params.withPhi(r.get("phi").asDouble()) : params;
    }

    /** An error's effect on later bars is how far it moves their forecasts, so the variance follows from the means. */
    @Test
    void dampedSeasonalForecastsAndBandsHaveTheirClosedForm() {
        List<Double> season = List.of(1.0, -3.0, 2.0);
        SmoothingParams still = new SmoothingParams(0.0, 0.0, 0.8, 0.0, 10.0, 2.0, season);
        double[] mean = fit(spec(Trend.DAMPED, 3).withParams(still), 1, 2, 3, 4)
                .forecast(500, 0.95)
                .mean();
        for (int h = 0; h < mean.length; h++) {
            assertThat(mean[h])
                    .isCloseTo(
                            10 + 2 * 0.8 * (1 - Math.pow(0.8, 5 + h)) / 0.2 + season.get((4 + h) % 3), within(1e-10));
        }
        PriceFit fit = fit(
                spec(Trend.DAMPED, 3)
                        .withParams(still.withAlpha(0.4).withGamma(0.3).withDelta(0.5)),
                1,
                2,
                3,
                4);
        double[] deviation = new double[500];
        fit.filter().forecast(mean, deviation);
        PriceFilter shocked = fit.filter();
        shocked.update(shocked.next() + 1);
        double[] moved = new double[499];
        shocked.forecast(moved, new double[499]);
        double variance = 1;
        for (int h = 0; h < moved.length; h++) {
            assertThat(deviation[h]).isCloseTo(Math.sqrt(fit.summary().sse() / 4 * variance), withinPercentage(1e-8));
            variance += Math.pow(moved[h] - mean[h + 1], 2);
        }
    }

    @Test
    void brownSmoothsTwice() {
        double[] values = Simulated.walk(50, 1);
        double once = 100;
        double twice = 100;
        for (double value : values) {
            once += 0.3 * (value - once);
            twice += 0.3 * (once - twice);
        }
        SmoothingParams params =
                SmoothingParams.none().withAlpha(0.3).withLevel(100.0).withTrend(0.0);
        assertThat(fit(spec(Trend.BROWN, 1).withParams(params), values)
                        .forecast(5, 0.95)
                        .mean()[4])
                .isCloseTo(2 * once - twice + 5 * 0.3 / 0.7 * (once - twice), within(1e-10));
    }

    @ParameterizedTest
    @CsvSource({"NONE, 0, 1, 1, 0", "LINEAR, 0, 2, 2, 1", "DAMPED, 1, 1, 2, 0.85"})
    void agreesWithItsArimaTwin(Trend trend, int p, int d, int q, double phi) {
        double[] values = Simulated.series(5000, new SmoothingWeights(0.6, 0.4, phi, 0), 1, 2);
        ArimaSpec twin = ArimaSpec.defaults().withOrder(new ArimaOrder(p, d, q)).withConstant(false);
        PriceForecast expected = AutoArima.of(twin).fit(values).forecast(12, 0.95);
        PriceForecast actual = fit(spec(trend, 1), values).forecast(12, 0.95);
        for (int h = 0; h < 12; h++) {
            double halfWidth = expected.upper()[h] - expected.mean()[h];
            assertThat(actual.mean()[h]).isCloseTo(expected.mean()[h], within(0.01 * halfWidth));
            assertThat(actual.upper()[h]).isCloseTo(expected.upper()[h], within(0.01 * halfWidth));
        }
    }

    @ParameterizedTest
    @EnumSource(SmoothingEstimator.class)
    void recoversTheModelAndItsWeights(SmoothingEstimator estimator) {
        PriceFit fit = fit(
                spec(Trend.AUTO, 4).withEstimator(estimator),
                Simulated.series(4000, new SmoothingWeights(0.5, 0.4, 0.9, 0.3), 4, 3));
        assertThat(fit.summary().name()).isEqualTo("ETS(A,Ad,A)[4]");
        assertThat(param(fit, "alpha")).isCloseTo(0.5, within(0.07));
        assertThat(param(fit, "gamma")).isCloseTo(0.4, within(0.12));
        assertThat(param(fit, "phi")).isCloseTo(0.9, within(0.04));
        assertThat(param(fit, "delta")).isCloseTo(0.3, within(0.07));
    }

    @Test
    void powellRestsOnItsLimits() {
        PriceFit fit = fit(
                spec(Trend.LINEAR, 1).withEstimator(SmoothingEstimator.POWELL),
                Simulated.series(2000, new SmoothingWeights(1, 0, 0, 0), 1, 4));
        assertThat(param(fit, "alpha")).isCloseTo(0.95, within(1e-12));
        assertThat(param(fit, "gamma")).isEqualTo(0.05);
    }

    @Test
    void findsTheLongestSeason() {
        PriceFit fit = fit(
                spec(Trend.NONE, Limits.PERIOD),
                Simulated.series(5000, new SmoothingWeights(0.3, 0, 0, 0), Limits.PERIOD, 5));
        assertThat(fit.summary().sigma2()).isCloseTo(1, within(0.1));
    }
}
