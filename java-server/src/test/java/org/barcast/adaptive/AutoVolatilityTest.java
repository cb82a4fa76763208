package org.barcast.adaptive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.barcast.adaptive.Markets.AUTO;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.barcast.result.Estimate;
import org.barcast.series.ReturnSeries;
import org.barcast.series.VolatilityFit;
import org.barcast.spec.Aggregation;
import org.barcast.spec.Backcast;
import org.barcast.spec.BarcastException;
import org.barcast.spec.DistributionKind;
import org.barcast.spec.ForecastMethod;
import org.barcast.spec.Limits;
import org.barcast.spec.MeanKind;
import org.barcast.spec.Parameter;
import org.barcast.spec.ProcessOptions;
import org.barcast.spec.VolatilitySpec;
import org.barcast.volatility.VolatilityModels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class AutoVolatilityTest {
    private static final VolatilitySpec USUAL = VolatilitySpec.of(VolatilitySpec.AUTO);

    @Test
    void readsWhatIsOfferedAndGainsFromEach() {
        ReturnSeries all = Markets.bars(8000, 1);
        ReturnSeries timed = new ReturnSeries(all.returns(), all.times(), null, null);
        ReturnSeries ranged = new ReturnSeries(all.returns(), null, all.highs(), all.lows());
        ReturnSeries bare = ReturnSeries.of(all.returns());
        assertThat(Stream.of(all, timed, ranged, bare)
                        .map(series -> AUTO.fit(series).summary().name()))
                .containsExactly("Auto(clock,ranges)", "Auto(clock)", "Auto(ranges)", "Auto");
        double alone = Markets.qlike(AUTO, bare, 5000);
        assertThat(Markets.qlike(AUTO, timed, 5000)).isLessThan(alone - 0.1);
        assertThat(Markets.qlike(AUTO, ranged, 5000)).isLessThan(alone - 0.01);
    }

    @ParameterizedTest
    @CsvSource({"0.08, 0, 0.9", "0.02, 0.14, 0.89", "0.3, 0, 0.4", "0, 0, 0"})
    void comesCloseToTheTrueVarianceOfAGarchProcess(double alpha, double gamma, double beta) {
        double[] returns = Markets.noise(15_000, 2);
        double variance = 1;
        double truth = 0;
        for (int t = 0; t < returns.length; t++) {
            truth += t < 5000 ? 0 : (Math.log(variance) + returns[t] * returns[t]) / 10_000;
            returns[t] *= Math.sqrt(variance);
            variance = 1
                    - alpha
                    - gamma / 2
                    - beta
                    + (alpha + (returns[t] < 0 ? gamma : 0)) * returns[t] * returns[t]
                    + beta * variance;
        }
        assertThat(Markets.qlike(AUTO, ReturnSeries.of(returns), 5000)).isLessThan(truth + 0.02);
    }

    @Test
    void filteringTheWindowGivesItsFittedValuesAndItsForecast() {
        ReturnSeries series = Markets.bars(1000, 3);
        AutoEstimation estimation = new AutoEstimation(series);
        AutoFilter filter = estimation.filterAtStart();
        assertThat(Markets.walk(filter, series, 0)).isEqualTo(estimation.fitted());
        double[] forecast = new double[200];
        filter.forecast(0, forecast);
        assertThat(forecast).isEqualTo(AUTO.fit(series).forecast(200));
    }

    @Test
    void aShockFadesTowardsTheLongRunLevel() {
        double[] returns = Markets.bars(3000, 4).returns();
        Arrays.fill(returns, 2995, 3000, 0.5);
        VolatilityFit fit = AUTO.fit(ReturnSeries.of(returns));
        double longRun = fit.summary().estimates().get(0).value();
        double[] forecast = fit.forecast(Limits.HORIZON);
        assertThat(forecast[0]).isGreaterThan(5 * longRun).isGreaterThan(forecast[10]);
        assertThat(forecast[10]).isGreaterThan(forecast[100]);
        assertThat(forecast[Limits.HORIZON - 1]).isCloseTo(longRun, withinPercentage(1));
    }

    @Test
    void aRealCrashIsFollowedWithinAFewBars() {
        ReturnSeries calm = ReturnSeries.of(Markets.bars(1000, 5).returns());
        double deviation =
                Math.sqrt(Arrays.stream(AUTO.fit(calm).fitted()).average().orElseThrow());
        double[] crash = DoubleStream.of(-30, 30, -30, 30, -30)
                .map(move -> deviation * move)
                .toArray();
        double[] variances = Markets.walk(AUTO.fit(calm).filter(), ReturnSeries.of(crash), 0);
        assertThat(Math.sqrt(variances[4]) / deviation).isBetween(12.0, 45.0);
    }

    @Test
    void oneBadLowMovesLittle() {
        ReturnSeries series = Markets.bars(2000, 6);
        double clean = AUTO.fit(series).forecast(1)[0];
        series.lows()[1000] = -1000;
        assertThat(AUTO.fit(series).forecast(1)[0]).isCloseTo(clean, withinPercentage(10));
    }

    @Test
    void rangesThatOnlyRepeatTheCloseDoNoHarm() {
        ReturnSeries series = Markets.bars(4000, 7);
        double[] returns = series.returns();
        assertThat(Markets.qlike(AUTO, new ReturnSeries(returns, series.times(), returns, returns), 2000))
                .isCloseTo(
                        Markets.qlike(AUTO, new ReturnSeries(returns, series.times(), null, null), 2000), within(0.01));
    }

    @Test
    void theSummaryHoldsSharesAndTheNormalLikelihood() {
        ReturnSeries series = Markets.bars(500, 8);
        VolatilityFit fit = AUTO.fit(series);
        List<Estimate> estimates = fit.summary().estimates();
        assertThat(estimates)
                .extracting(Estimate::name)
                .containsExactly(
                        "longRun",
                        "constant",
                        "squares[1]",
                        "squares[3]",
                        "squares[10]",
                        "squares[50]",
                        "squares[300]",
                        "sizes[3]",
                        "sizes[10]",
                        "sizes[50]",
                        "falls[15]",
                        "rises[15]");
        assertThat(estimates.stream().skip(1).mapToDouble(Estimate::value).sum())
                .isCloseTo(1, within(1e-12));
        assertThat(fit.summary().logLikelihood())
                .isCloseTo(Markets.logLikelihood(series.returns(), fit.fitted(), 0), within(1e-8));
        assertThat(fit.warnings()).isEmpty();
    }

    @Test
    void theLikelihoodsDerivativesMatchDifferences() {
        Random random = new Random(9);
        double[][] terms = new double[VarianceComponent.COUNT][];
        Arrays.setAll(terms, k -> random.doubles(203, 0, 2).toArray());
        ComponentLikelihood likelihood =
                new ComponentLikelihood(terms, random.doubles(203).toArray());
        double[] point = random.doubles(VarianceComponent.COUNT, 0.05, 0.15).toArray();
        double[] gradient = new double[VarianceComponent.COUNT];
        double[][] hessian = new double[VarianceComponent.COUNT][VarianceComponent.COUNT];
        double value = likelihood.value(point);
        likelihood.differentiate(gradient, hessian);
        for (int k = 0; k < VarianceComponent.COUNT; k++) {
            double[] moved = point.clone();
            moved[k] += 1e-7;
            assertThat((likelihood.value(moved) - value) / 1e-7).isCloseTo(gradient[k], within(1e-4));
            double[] after = new double[VarianceComponent.COUNT];
            likelihood.differentiate(after, new double[VarianceComponent.COUNT][VarianceComponent.COUNT]);
            Arrays.setAll(after, j -> (after[j] - gradient[j]) / 1e-7);
            assertThat(after).containsExactly(hessian[k], within(1e-3));
        }
    }

    static Stream<Arguments> options() {
        ProcessOptions none = ProcessOptions.defaults();
        return Stream.of(
                Arguments.of("p", USUAL.withProcess(none.withP(1))),
                Arguments.of("o", USUAL.withProcess(none.withO(0))),
                Arguments.of("q", USUAL.withProcess(none.withQ(1))),
                Arguments.of("power", USUAL.withProcess(none.withPower(2.0))),
                Arguments.of("truncation", USUAL.withProcess(none.withTruncation(10))),
                Arguments.of("lags", USUAL.withProcess(none.withLags(List.of(1)))),
                Arguments.of("aggregation", USUAL.withProcess(none.withAggregation(Aggregation.SQUARES))),
                Arguments.of("mean", USUAL.withMean(MeanKind.AR)),
                Arguments.of("meanLags", USUAL.withMeanLags(List.of(1))),
                Arguments.of("distribution", USUAL.withDistribution(DistributionKind.T)),
                Arguments.of("backcast", USUAL.withBackcast(Backcast.SAMPLE)),
                Arguments.of("method", USUAL.withMethod(ForecastMethod.BOOTSTRAP)),
                Arguments.of("paths", USUAL.withPaths(5)),
                Arguments.of("seed", USUAL.withSeed(5)),
                Arguments.of("seasonal", USUAL.withSeasonal(true)),
                Arguments.of("params", USUAL.withParams(List.of(new Parameter("longRun", 1)))));
    }

    @ParameterizedTest
    @MethodSource("options")
    void refusesEachOptionByName(String option, VolatilitySpec spec) {
        assertThatThrownBy(() -> VolatilityModels.of(spec))
                .isInstanceOfSatisfying(
                        BarcastException.class,
                        refusal -> assertThat(refusal.field()).isEqualTo("volatility." + option))
                .hasMessageContaining("Leave it out");
    }
}
