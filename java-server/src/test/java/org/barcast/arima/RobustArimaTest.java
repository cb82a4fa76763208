package org.barcast.arima;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.barcast.series.PriceFilter;
import org.barcast.series.PriceForecast;
import org.barcast.spec.ArimaEstimator;
import org.barcast.spec.ArimaOrder;
import org.barcast.spec.ArimaSpec;
import org.barcast.testing.MadeUpBars;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Robust ARIMA finds the patterns that are there, and no others. */
class RobustArimaTest {
    private static final ArimaSpec ROBUST = ArimaSpec.defaults().withRobust(true);
    private static final ArimaOrder RANDOM_WALK = new ArimaOrder(0, 1, 0);
    private static final int FIT = 5000;
    private static final int BARS = 8000;

    @ParameterizedTest
    @CsvSource({"0.5, -0.3", "0.8, -0.3", "0.9, -0.8", "-0.5, 0.3", "0.3, 0.4", "0.7, -0.9", "0.95, -0.9"})
    void onArmaReturnsWithGarchShocksItIsWithinOnePercentOfTheTrueModel(double ar, double ma) {
        for (long seed = 0; seed < 4; seed++) {
            double[] shocks = garchShocks(BARS, seed);
            double[] returns = shocks.clone();
            for (int t = 1; t < BARS; t++) {
                returns[t] += ar * returns[t - 1] + ma * shocks[t - 1];
            }
            double least = Arrays.stream(shocks, FIT - 1, BARS)
                    .map(shock -> shock * shock)
                    .sum();
            assertThat(squaredError(ROBUST, MadeUpBars.prices(returns)) / least)
                    .as("seed " + seed)
                    .isLessThan(1.01);
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 1, 2, 3, 4, 5})
    void onAMovingAverageOfPricesItKeepsUpWithTheTextbookSearch(long seed) {
        double[] prices = MadeUpBars.prices(garchShocks(BARS + 9, seed));
        double[] average = IntStream.range(0, BARS)
                .mapToDouble(t -> Arrays.stream(prices, t, t + 10).sum() / 10)
                .toArray();
        assertThat(squaredError(ROBUST, average) / squaredError(ArimaSpec.defaults(), average))
                .isLessThan(1.15);
    }

    /** With a half spread of one deviation the returns are MA(1) with this term (Roll, 1984). */
    @Test
    void itFindsABidAskBounce() {
        Random random = new Random(1);
        double[] closes = MadeUpBars.walk(FIT, 0.02, 1).closes();
        Arrays.setAll(closes, t -> closes[t] * (random.nextBoolean() ? 1.0002 : 0.9998));
        ArimaFit fit = AutoArima.of(ROBUST).fit(closes);
        assertThat(fit.order()).isEqualTo(new ArimaOrder(0, 1, 1));
        assertThat(fit.ma()[0]).isCloseTo((Math.sqrt(5) - 3) / 2, within(0.04));
    }

    @Test
    void aBreakIsNotExpectedToBounceBack() {
        Random random = new Random(2);
        double[] closes = random.doubles(1000).map(noise -> 1 + 0.001 * noise).toArray();
        closes[999] = 0.85;
        ArimaFit fit = AutoArima.of(ROBUST).fit(closes);
        assertThat(fit.ma()[0]).isLessThan(-0.5);
        assertThat(fit.forecast(10, 0.95).mean()).containsOnly(new double[] {0.85}, within(0.015));
    }

    @Test
    void aWalkWithWildShocksIsForecastByExactlyItsLastClose() {
        assertThat(LongStream.range(0, 60).filter(seed -> {
                    double[] closes = MadeUpBars.prices(garchShocks(50 << (seed % 7), seed));
                    double[] mean =
                            AutoArima.of(ROBUST).fit(closes).forecast(24, 0.95).mean();
                    return mean[0] != closes[closes.length - 1] || mean[23] != mean[0];
                }))
                .hasSizeLessThanOrEqualTo(1);
    }

    @Test
    void aPlainDriftIsContinuedInLogarithms() {
        double[] closes = MadeUpBars.walk(1000, bar -> 1, bar -> -0.5, 3).closes();
        ArimaFit fit = AutoArima.of(ROBUST).fit(closes);
        assertThat(fit.order()).isEqualTo(RANDOM_WALK);
        assertThat(fit.mean()).isCloseTo(-0.005, within(0.001));
        PriceForecast far = fit.forecast(400, 0.95);
        assertThat(far.mean()[399]).isCloseTo(closes[999] * Math.exp(400 * fit.mean()), withinPercentage(1e-6));
        assertThat(far.lower()[399]).isCloseTo(far.mean()[399] * Math.exp(-1.96 * 0.01 * 20), withinPercentage(3));
    }

    @Test
    void anOrderAConstantAndTheMaximaAreKept() {
        double[] closes = MadeUpBars.walk(600, 1, 4).closes();
        ArimaOrder order = new ArimaOrder(2, 1, 1);
        assertThat(AutoArima.of(ROBUST.withOrder(order)).fit(closes).order()).isEqualTo(order);
        assertThat(AutoArima.of(ROBUST.withConstant(true)).fit(closes).mean()).isNotZero();
        double[] smooth = IntStream.range(0, 599)
                .mapToDouble(t -> closes[t] + closes[t + 1])
                .toArray();
        assertThat(AutoArima.of(ROBUST.withMaxP(1).withMaxQ(0)).fit(smooth).order())
                .isEqualTo(new ArimaOrder(1, 1, 0));
    }

    @Test
    void anOptionOfTheTextbookSearchIsRefusedByName() {
        assertThatThrownBy(() -> ROBUST.withEstimator(ArimaEstimator.ADAM))
                .hasMessageContainingAll("price.robust", "estimator");
        assertThatThrownBy(() -> ROBUST.withOrder(new ArimaOrder(1, 0, 0)))
                .hasMessageContainingAll("price.robust", "order");
    }

    @Test
    void aSeriesThatIsNoPriceGetsTheTextbookFit() {
        double[] spread = garchShocks(300, 5);
        assertThat(AutoArima.of(ROBUST).fit(spread).summary())
                .isEqualTo(AutoArima.defaults().fit(spread).summary());
    }

    @Property(tries = 60, seed = "1")
    void anyPositiveSeriesGetsAPositiveOrderedForecastInAnyUnit(@ForAll long seed) {
        Random random = new Random(seed);
        double[] returns = garchShocks(4 + random.nextInt(1 << random.nextInt(10)), seed);
        double pull = 2 * random.nextDouble() - 1;
        double flat = random.nextInt(3) * 0.45;
        Arrays.setAll(returns, t -> random.nextDouble() < flat ? 0 : returns[t] + (t > 0 ? pull * returns[t - 1] : 0));
        double[] closes = MadeUpBars.prices(returns);
        PriceForecast next = AutoArima.of(ROBUST).fit(closes).forecast(30, 0.95);
        double[] scaled = Arrays.stream(closes).map(close -> close * 0x1p-20).toArray();
        assertThat(AutoArima.of(ROBUST).fit(scaled).forecast(30, 0.95).mean()[29] * 0x1p20)
                .isCloseTo(next.mean()[29], withinPercentage(1e-9));
        for (int h = 0; h < 30; h++) {
            assertThat(next.lower()[h]).isPositive().isLessThanOrEqualTo(next.mean()[h]);
            assertThat(next.upper()[h]).isFinite().isGreaterThanOrEqualTo(next.mean()[h]);
        }
    }

    /** Fits the first bars, and adds up the squared percent errors of the rest. */
    private static double squaredError(ArimaSpec spec, double[] closes) {
        PriceFilter filter = AutoArima.of(spec).fit(Arrays.copyOf(closes, FIT)).filter();
        double squares = 0;
        for (int t = FIT; t < closes.length; t++) {
            squares += Math.pow(100 * Math.log(closes[t] / filter.next()), 2);
            filter.update(closes[t]);
        }
        return squares;
    }

    /** GARCH(1,1) on Student's t with 6 degrees of freedom, in percent. */
    private static double[] garchShocks(int count, long seed) {
        Random random = new Random(new Random(seed).nextLong());
        double[] shocks = new double[count];
        double variance = 0.01;
        for (int t = 0; t < count; t++) {
            double chiSquared = 2 * (random.nextExponential() + random.nextExponential() + random.nextExponential());
            shocks[t] = Math.sqrt(variance * 4 / chiSquared) * random.nextGaussian();
            variance = 0.0002 + 0.08 * shocks[t] * shocks[t] + 0.9 * variance;
        }
        return shocks;
    }
}
