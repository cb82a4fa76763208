package org.barcast.adaptive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.barcast.series.ReturnSeries;
import org.barcast.series.VolatilityFit;
import org.barcast.series.VolatilityModel;
import org.barcast.spec.BarcastException;
import org.barcast.spec.MeanKind;
import org.barcast.spec.Parameter;
import org.barcast.spec.VolatilitySpec;
import org.barcast.volatility.ProcessModel;
import org.barcast.volatility.VolatilityModels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SeasonalModelTest {
    private static final ReturnSeries SERIES = Markets.bars(4000, 1);

    static List<String> processes() {
        return ProcessModel.names();
    }

    @ParameterizedTest
    @MethodSource("processes")
    void improvesEveryProcessWhereThereIsARhythm(String name) {
        VolatilitySpec plain = VolatilitySpec.of(name);
        VolatilityModel seasonal = VolatilityModels.of(plain.withSeasonal(true));
        assertThat(Markets.qlike(seasonal, SERIES, 2500))
                .isLessThan(Markets.qlike(VolatilityModels.of(plain), SERIES, 2500) - 0.1);
        assertThat(seasonal.fit(Markets.head(SERIES, 300)).summary().name()).startsWith("Seasonal ");
    }

    @Test
    void isThePlainProcessWhereTheClockHasNothingToSay() {
        ReturnSeries weekly =
                new ReturnSeries(SERIES.returns(), Markets.endless(SERIES.size(), Cycle.WEEK), null, null);
        VolatilityFit plain = VolatilityModels.of(VolatilitySpec.of("garch")).fit(weekly);
        VolatilityFit seasonal = Markets.SEASONAL_GARCH.fit(weekly);
        assertThat(seasonal.forecast(20)).isEqualTo(plain.forecast(20));
        assertThat(seasonal.summary())
                .usingRecursiveComparison()
                .ignoringFields("name")
                .isEqualTo(plain.summary());
    }

    /** GARCH's own recursion, on returns divided by the factors that the filter itself shows for a constant process. */
    @Test
    void filteringRunsTheProcessOnAdjustedReturns() {
        ReturnSeries window = Markets.head(SERIES, 3800);
        List<Parameter> unit = List.of(new Parameter("sigma2", 1));
        VolatilitySpec seasonal =
                VolatilitySpec.of("constant").withMean(MeanKind.ZERO).withSeasonal(true);
        VolatilityFit clock = VolatilityModels.of(seasonal.withParams(unit)).fit(window);
        assertThat(Arrays.stream(clock.fitted()).average().orElseThrow()).isCloseTo(1, within(1e-12));
        double[] factors = Markets.walk(clock.filter(), SERIES, 3800);
        List<Parameter> params =
                List.of(new Parameter("omega", 0.001), new Parameter("alpha[1]", 0.1), new Parameter("beta[1]", 0.8));
        double[] variances = Markets.walk(
                VolatilityModels.of(seasonal.withModel("garch").withParams(params))
                        .fit(window)
                        .filter(),
                SERIES,
                3800);
        for (int t = 1; t < variances.length; t++) {
            double level =
                    0.001 + (0.1 * Math.pow(SERIES.returns()[3799 + t], 2) + 0.8 * variances[t - 1]) / factors[t - 1];
            assertThat(variances[t]).isCloseTo(level * factors[t], withinPercentage(1e-9));
        }
    }

    @Test
    void theLikelihoodIsThatOfTheRawReturns() {
        VolatilitySpec spec = VolatilitySpec.of("garch").withSeasonal(true);
        VolatilityFit zero = VolatilityModels.of(spec.withMean(MeanKind.ZERO)).fit(SERIES);
        assertThat(zero.summary().logLikelihood())
                .isCloseTo(Markets.logLikelihood(SERIES.returns(), zero.fitted(), 0), within(1e-6));
        List<Parameter> params = List.of(
                new Parameter("mu", 0),
                new Parameter("mean[5]", 0),
                new Parameter("omega", 0.001),
                new Parameter("alpha[1]", 0.1),
                new Parameter("beta[1]", 0.8));
        double median = Arrays.stream(SERIES.returns()).sorted().toArray()[SERIES.size() / 2];
        ReturnSeries centred = shifted(-median);
        VolatilityFit lagged = VolatilityModels.of(
                        spec.withMean(MeanKind.AR).withMeanLags(List.of(5)).withParams(params))
                .fit(centred);
        assertThat(lagged.summary().logLikelihood())
                .isCloseTo(Markets.logLikelihood(centred.returns(), lagged.fitted(), 5), within(1e-6));
    }

    @Test
    void aDriftIsNotTakenForVariance() {
        assertThat(Markets.SEASONAL_GARCH.fit(shifted(5)).forecast(30))
                .containsExactly(Markets.SEASONAL_GARCH.fit(SERIES).forecast(30), within(1e-7));
    }

    @Test
    void needsTimes() {
        assertThatThrownBy(() -> Markets.SEASONAL_GARCH.fit(ReturnSeries.of(SERIES.returns())))
                .isInstanceOfSatisfying(
                        BarcastException.class,
                        refusal -> assertThat(refusal.field()).isEqualTo("times"))
                .hasMessageContaining("volatility.seasonal");
    }

    private static ReturnSeries shifted(double drift) {
        return new ReturnSeries(
                Arrays.stream(SERIES.returns()).map(value -> value + drift).toArray(), SERIES.times(), null, null);
    }
}
