package org.barcast.smoothing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.barcast.smoothing.Simulated.fit;
import static org.barcast.smoothing.Simulated.param;
import static org.barcast.smoothing.Simulated.spec;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.barcast.result.Warning;
import org.barcast.series.PriceFilter;
import org.barcast.series.PriceFit;
import org.barcast.series.PriceForecast;
import org.barcast.smoothing.statespace.SmoothingWeights;
import org.barcast.spec.BarcastException;
import org.barcast.spec.Parameter;
import org.barcast.spec.SmoothingParams;
import org.barcast.spec.SmoothingSpec;
import org.barcast.spec.Trend;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Inputs on which forecasters are known to fail, for every model and estimator. */
class AwkwardSeriesTest {
    private static final String SPECS = "org.barcast.smoothing.Simulated#specs";

    @ParameterizedTest
    @MethodSource(SPECS)
    void continuesAConstantALineAndAStep(SmoothingSpec spec) {
        for (double slope : new double[] {0, 0.00001}) {
            PriceFit fit = fit(
                    spec,
                    IntStream.range(0, 100).mapToDouble(t -> 1.1 + slope * t).toArray());
            assertThat(fit.warnings()).extracting(Warning::code).contains(Warning.Code.DEGENERATE_SERIES);
            if (slope == 0 || spec.trend() != Trend.NONE) {
                assertThat(fit.forecast(500, 0.95).mean()[499]).isCloseTo(1.1 + slope * 599, within(1e-10));
            }
        }
        double[] step =
                IntStream.range(0, 200).mapToDouble(t -> t < 100 ? 5 : 6).toArray();
        // A fitted season spreads the step over the 49 moves at its place in the period.
        assertThat(fit(spec, step).forecast(1, 0.95).mean()[0]).isCloseTo(6, within(1.0 / 49 + 1e-9));
    }

    @ParameterizedTest
    @MethodSource(SPECS)
    void unitsAndOriginChangeNothing(SmoothingSpec spec) {
        double[] values = Simulated.series(300, new SmoothingWeights(0.5, 0.2, 0.9, 0.2), spec.period(), 1);
        PriceFit plain = fit(spec, values);
        double[] expected = plain.forecast(3, 0.95).upper();
        for (double scale : new double[] {1e-100, 1e-6, 1e6}) {
            PriceFit scaled = fit(
                    spec,
                    Arrays.stream(values).map(value -> scale * (value - 1000)).toArray());
            assertThat(scaled.summary().name()).isEqualTo(plain.summary().name());
            assertThat(Arrays.stream(scaled.forecast(3, 0.95).upper())
                            .map(value -> value / scale + 1000)
                            .toArray())
                    .containsExactly(expected, within(1e-3));
        }
    }

    @ParameterizedTest
    @MethodSource(SPECS)
    void shortSeriesGetOrderedBandsOrTheMinimum(SmoothingSpec spec) {
        for (int bars = 0; bars <= 20; bars++) {
            double[] values =
                    Arrays.stream(Simulated.walk(bars, bars)).map(Math::rint).toArray();
            try {
                PriceFit fit = fit(spec, values);
                PriceForecast forecast = fit.forecast(500, 0.95);
                assertThat(fit.summary().aicc()).isFinite();
                for (int h : new int[] {0, 1, 499}) {
                    assertThat(forecast.upper()[h] - forecast.lower()[h]).isFinite();
                    assertThat(forecast.mean()[h]).isBetween(forecast.lower()[h], forecast.upper()[h]);
                }
            } catch (BarcastException e) {
                assertThat(e).hasMessageContaining("needs at least");
                assertThat(bars).isLessThan(12);
            }
        }
    }

    @ParameterizedTest
    @MethodSource(SPECS)
    void oneHugeOutlierLeavesTheForecastNearTheData(SmoothingSpec spec) {
        for (int place : new int[] {0, 1, 100}) {
            double[] values = Simulated.walk(200, 2);
            values[place] = 1e9;
            PriceFit fit = fit(spec, values);
            assertThat(fit.forecast(1, 0.95).mean()[0]).isCloseTo(values[199], within(3.0));
            assertThat(fit.warnings()).extracting(Warning::code).contains(Warning.Code.OUTLIER);
        }
    }

    @ParameterizedTest
    @MethodSource(SPECS)
    void filteringEqualsABatchRunAtTheReportedParameters(SmoothingSpec spec) {
        double[] values = Simulated.series(230, new SmoothingWeights(0.5, 0.4, 0.9, 0.2), spec.period(), 3);
        PriceFit fit = fit(spec, Arrays.copyOf(values, 201));
        List<Double> season = fit.summary().params().stream()
                .filter(parameter -> parameter.name().startsWith("season"))
                .map(Parameter::value)
                .toList();
        SmoothingParams params = new SmoothingParams(
                param(fit, "alpha"),
                param(fit, "gamma"),
                param(fit, "phi"),
                param(fit, "delta"),
                param(fit, "level"),
                param(fit, "trend"),
                season.isEmpty() ? null : season);
        Trend chosen = params.phi() != null ? Trend.DAMPED : params.trend() != null ? Trend.LINEAR : Trend.NONE;
        double[] batch = fit(
                        spec.withTrend(spec.trend() == Trend.AUTO ? chosen : spec.trend())
                                .withParams(params),
                        values)
                .fitted();
        assertThat(batch).startsWith(fit.fitted());
        PriceFilter filter = fit.filter();
        for (int t = 201; t < values.length; t++) {
            assertThat(filter.next()).isEqualTo(batch[t]);
            filter.update(values[t]);
        }
    }

    /** The likelihood's curvature overflows on the way. */
    @Test
    void anAbsurdFixedLevelIsRefusedByName() {
        double[] values = new double[259];
        double growing = 100;
        for (int t = 0; t < values.length; t++) {
            growing *= 1.05;
            values[t] = growing * (t == 0 ? 1e-200 : 1) * 1e140;
        }
        assertThatThrownBy(() -> fit(
                        spec(Trend.AUTO, 1).withParams(SmoothingParams.none().withLevel(1e300)), values))
                .hasMessageContaining("price.params");
    }

    @Test
    void refusalsNameTheField() {
        SmoothingParams none = SmoothingParams.none();
        assertThatThrownBy(() -> spec(Trend.NONE, Integer.MAX_VALUE)).hasMessageContaining("price.period");
        assertThatThrownBy(() -> fit(spec(Trend.AUTO, 1440), Simulated.walk(100, 1)))
                .hasMessageContaining("at least 2880");
        assertThatThrownBy(() -> fit(spec(Trend.BROWN, 4))).hasMessageContaining("price.period");
        assertThatThrownBy(() -> fit(spec(Trend.LINEAR, 1).withParams(none.withPhi(0.9))))
                .hasMessageContaining("price.params.phi");
        assertThatThrownBy(() -> fit(spec(Trend.NONE, 3).withParams(none.withSeason(List.of(1.0)))))
                .hasMessageContaining("price.params.season");
        assertThatThrownBy(() -> fit(spec(Trend.NONE, 1), 1, 2, 3, 4, 1e300)).hasMessageContaining("closes");
    }
}
