package org.barcast.adaptive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.barcast.result.Warning;
import org.barcast.series.ReturnSeries;
import org.barcast.series.VolatilityFilter;
import org.barcast.series.VolatilityFit;
import org.barcast.series.VolatilityModel;
import org.barcast.spec.BarcastException;
import org.barcast.spec.MarketData;
import org.barcast.spec.TooFewBars;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The inputs on which forecasting libraries are known to fail, for {@code auto} and for seasonal processes. */
class AwkwardInputTest {
    private static final String MODELS = "org.barcast.adaptive.Markets#models";

    @ParameterizedTest
    @MethodSource(MODELS)
    void aConstantPriceHasNextToNoVarianceAndAWarning(VolatilityModel model) {
        VolatilityFit fit = model.fit(Markets.hourly(new double[500]));
        assertThat(fit.warnings()).extracting(Warning::code).contains(Warning.Code.DEGENERATE_SERIES);
        assertWithin(fit, Double.MIN_NORMAL, 1e-15);
    }

    @ParameterizedTest
    @MethodSource(MODELS)
    void aLineAndAStepStayOnTheirScale(VolatilityModel model) {
        double[] line = IntStream.range(0, 501).mapToDouble(t -> 1000 + t).toArray();
        assertWithin(
                model.fit(Markets.hourly(
                        ReturnSeries.of(MarketData.ofCloses(line)).returns())),
                Double.MIN_NORMAL,
                0.1);
        double[] step = new double[500];
        step[250] = 1;
        assertWithin(model.fit(Markets.hourly(step)), 1e-7, 10);
    }

    @ParameterizedTest
    @MethodSource(MODELS)
    void steadyGrowthIsWarnedOf(VolatilityModel model) {
        double[] returns = new double[500];
        Arrays.fill(returns, 0.1);
        assertThat(model.fit(Markets.hourly(returns)).warnings())
                .extracting(Warning::code)
                .contains(Warning.Code.DEGENERATE_SERIES);
    }

    @ParameterizedTest
    @MethodSource(MODELS)
    void scalingTheReturnsScalesTheVariance(VolatilityModel model) {
        ReturnSeries series = Markets.bars(1500, 1);
        double[] expected = model.fit(series).forecast(130);
        for (double scale : new double[] {1e-6, 1e-2, 1e6}) {
            UnaryOperator<double[]> scaled =
                    values -> Arrays.stream(values).map(value -> scale * value).toArray();
            double[] forecast = model.fit(new ReturnSeries(
                            scaled.apply(series.returns()),
                            series.times(),
                            scaled.apply(series.highs()),
                            scaled.apply(series.lows())))
                    .forecast(130);
            Arrays.setAll(forecast, h -> forecast[h] / (scale * scale) / expected[h]);
            assertThat(forecast).containsOnly(new double[] {1}, within(1e-7));
        }
    }

    @ParameterizedTest
    @MethodSource(MODELS)
    void tooFewBarsIsAnErrorThatStatesTheMinimum(VolatilityModel model) {
        for (int count = 0; count < AutoVolatility.LEAST_RETURNS; count++) {
            ReturnSeries series = Markets.hourly(Markets.noise(count, 2));
            assertThatThrownBy(() -> model.fit(series))
                    .isInstanceOf(TooFewBars.class)
                    .hasMessageMatching(".* needs at least \\d+ bars; got " + count);
        }
    }

    @Test
    void theShortestHistoryGivesARoughForecastAndSaysSo() {
        VolatilityFit fit = Markets.AUTO.fit(Markets.hourly(Markets.noise(AutoVolatility.LEAST_RETURNS, 3)));
        assertThat(fit.warnings()).extracting(Warning::code).containsExactly(Warning.Code.SHORT_HISTORY);
        assertWithin(fit, 0.3, 4);
    }

    @ParameterizedTest
    @MethodSource(MODELS)
    void oneHugeOutlierLeavesAForecastNearTheData(VolatilityModel model) {
        int afterWeekend = 480;
        for (int place : new int[] {0, afterWeekend, 500}) {
            double[] returns = Markets.noise(1010, 4);
            returns[place] = 1e6;
            VolatilityFit fit = model.fit(Markets.hourly(returns));
            assertThat(fit.warnings()).extracting(Warning::code).contains(Warning.Code.OUTLIER);
            assertThat(fit.forecast(48)).as("outlier at " + place).containsOnly(new double[] {1.2}, within(0.7));
        }
    }

    @ParameterizedTest
    @CsvSource({"30, 0", "30, 15", "1000, 995"})
    void autoContainsAnOutlierThatTheMarketIgnored(int count, int place) {
        double[] returns = Markets.noise(count, 5);
        returns[place] = 1e9;
        assertWithin(Markets.AUTO.fit(ReturnSeries.of(returns)), 0.3, 30);
    }

    @ParameterizedTest
    @MethodSource(MODELS)
    void manyZeroReturnsKeepAVarianceAndGetAWarning(VolatilityModel model) {
        double[] returns = Arrays.stream(Markets.noise(2000, 6))
                .map(value -> Math.rint(value / 3))
                .toArray();
        Arrays.fill(returns, 1700, 2000, 0);
        VolatilityFit fit = model.fit(Markets.hourly(returns));
        assertThat(fit.warnings()).extracting(Warning::code).contains(Warning.Code.MANY_ZERO_RETURNS);
        assertWithin(fit, 1e-4, 5);
    }

    @ParameterizedTest
    @MethodSource(MODELS)
    void returnsThatCannotBeSquaredAreRefused(VolatilityModel model) {
        for (double scale : new double[] {1e-200, 1e200, Double.NaN}) {
            ReturnSeries series = Markets.hourly(Arrays.stream(Markets.noise(300, 7))
                    .map(value -> scale * value)
                    .toArray());
            assertThatThrownBy(() -> model.fit(series))
                    .isInstanceOf(BarcastException.class)
                    .hasMessageContaining("returns");
        }
    }

    @ParameterizedTest
    @MethodSource(MODELS)
    void horizonsAgreeAndAskingChangesNothing(VolatilityModel model) {
        ReturnSeries series = Markets.bars(1001, 8);
        VolatilityFit fit = model.fit(Markets.head(series, 1000));
        long next = series.times()[1000];
        double[] far = fit.forecast(500, next);
        assertThat(far)
                .startsWith(fit.forecast(2, next))
                .startsWith(fit.forecast(1, next))
                .startsWith(fit.filter().next(next));
        VolatilityFilter asked = fit.filter();
        VolatilityFilter unasked = fit.filter();
        asked.forecast(next + Cycle.WEEK, new double[9]);
        asked.update(series, 1000);
        unasked.update(series, 1000);
        assertThat(asked.next(0)).isEqualTo(unasked.next(0)).isNotEqualTo(far[1]);
        assertThat(fit.forecast(500, next)).isEqualTo(far);
    }

    @ParameterizedTest
    @MethodSource(MODELS)
    void noLaterBarChangesAnEarlierForecast(VolatilityModel model) {
        ReturnSeries series = Markets.bars(1100, 9);
        VolatilityFit fit = model.fit(Markets.head(series, 1000));
        double[] before = Markets.walk(fit.filter(), series, 1000);
        series.returns()[1050] += 1;
        series.highs()[1050] += 2;
        double[] after = Markets.walk(fit.filter(), series, 1000);
        assertThat(after).startsWith(Arrays.copyOf(before, 51));
        assertThat(after[51]).isGreaterThan(before[51]);
    }

    @Property(tries = 400, seed = "1")
    void anyBarsGiveTheSamePositiveFiniteVariancesTwice(@ForAll long seed) {
        Random random = new Random(seed);
        boolean auto = random.nextInt(8) > 0;
        int count = (auto ? AutoVolatility.LEAST_RETURNS : 60) + random.nextInt(1 << random.nextInt(11));
        ReturnSeries series = awkward(random, count + 30);
        VolatilityModel model = auto ? Markets.AUTO : Markets.SEASONAL_GARCH;
        ReturnSeries window = Markets.head(series, count);
        VolatilityFit fit = model.fit(window);
        assertThat(window).usingRecursiveComparison().isEqualTo(Markets.head(series, count));
        assertWithin(fit, Double.MIN_NORMAL, Double.MAX_VALUE);
        assertWithin(Markets.walk(fit.filter(), series, count), Double.MIN_NORMAL, Double.MAX_VALUE);
        assertThat(fit.summary().bic()).isFinite();
        assertThat(fit.summary().converged() || !auto).isTrue();
        assertThat(model.fit(window).forecast(50)).isEqualTo(fit.forecast(50));
    }

    /** Any timeframe, with holes, zeros, fat tails and jumps in level. */
    private static ReturnSeries awkward(Random random, int count) {
        long[] steps = {1, 7, 60, 420, 600, 900, 3600, 14_400, 50_000, 86_400, 604_800, 2_592_000};
        long step = steps[random.nextInt(steps.length)];
        double holes = random.nextInt(3) * random.nextDouble() / 2;
        double zeros = Math.min(1, random.nextInt(3) * random.nextDouble());
        double tails = 4 * random.nextDouble() * random.nextDouble();
        double scale = Math.pow(10, random.nextInt(13) - 6);
        long time = random.nextInt();
        ReturnSeries series =
                new ReturnSeries(new double[count], new long[count], new double[count], new double[count]);
        for (int t = 0; t < count; t++) {
            time += step * (random.nextDouble() < holes ? 1 + random.nextInt(100) : 1);
            scale *= random.nextInt(300) == 0 ? Math.exp(3 * random.nextGaussian()) : 1;
            double size = random.nextDouble() < zeros ? 0 : scale * Math.exp(tails * random.nextGaussian());
            series.times()[t] = time;
            series.returns()[t] = size * random.nextGaussian();
            series.highs()[t] = size * random.nextGaussian();
            series.lows()[t] = series.highs()[t] - size * random.nextInt(3);
        }
        return random.nextBoolean() ? series : new ReturnSeries(series.returns(), series.times(), null, null);
    }

    private static void assertWithin(VolatilityFit fit, double least, double most) {
        assertWithin(fit.fitted(), Double.MIN_NORMAL, Double.MAX_VALUE);
        assertWithin(fit.forecast(500), least, most);
    }

    private static void assertWithin(double[] variances, double least, double most) {
        assertThat(Arrays.stream(variances).min().orElseThrow()).isBetween(least, most);
        assertThat(Arrays.stream(variances).max().orElseThrow()).isBetween(least, most);
    }
}
