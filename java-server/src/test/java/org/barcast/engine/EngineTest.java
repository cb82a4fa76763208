package org.barcast.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.barcast.protocol.Reply;
import org.barcast.protocol.Request;
import org.barcast.result.PriceResult;
import org.barcast.result.Score;
import org.barcast.result.VolatilityResult;
import org.barcast.series.ReturnSeries;
import org.barcast.series.SimulatedBars;
import org.barcast.spec.ArimaOrder;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.Bands;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.NaiveSpec;
import org.barcast.spec.PriceSpec;
import org.barcast.spec.Refit;
import org.barcast.spec.Transform;
import org.barcast.spec.VolatilitySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EngineTest {
    private static final MarketData BARS = SimulatedBars.hourly(700, 1);
    private static final ForecastSettings NAIVE = ForecastSettings.defaults().withPrice(PriceSpec.of(new NaiveSpec()));
    private static final ForecastSettings RANDOM_WALK =
            NAIVE.withPrice(PriceSpec.of(ArimaSpec.defaults().withOrder(new ArimaOrder(0, 1, 0))));

    private final Engine engine = new Engine();

    @Test
    void aRandomWalksBandGrowsWithTheRootOfTheHorizon() {
        PriceResult price =
                forecast(BARS, RANDOM_WALK.withHorizon(4).withLevel(0.8)).price();
        double last = BARS.values()[699];
        double width = 1.2815515655446004 * Math.sqrt(price.summary().sigma2());
        assertThat(price.upper())
                .containsExactly(
                        new double[] {
                            last + width, last + width * Math.sqrt(2), last + width * Math.sqrt(3), last + 2 * width
                        },
                        within(1e-12));
        assertThat(price.lower()[3]).isCloseTo(last - 2 * width, within(1e-12));
    }

    @Test
    void theLogTransformContinuesSteadyGrowth() {
        double[] closes =
                IntStream.range(0, 100).mapToDouble(i -> 50 * Math.pow(1.01, i)).toArray();
        PriceResult price = forecast(
                        MarketData.ofCloses(closes),
                        NAIVE.withHorizon(2)
                                .withPrice(PriceSpec.of(ArimaSpec.defaults()).withTransform(Transform.LOG)))
                .price();
        assertThat(price.mean())
                .containsExactly(new double[] {50 * Math.pow(1.01, 100), 50 * Math.pow(1.01, 101)}, within(1e-8));
    }

    @Test
    void thePriceDeviationAddsUpTheVariances() {
        VolatilityResult volatility = forecast(BARS, NAIVE.withHorizon(5).withVolatility(VolatilitySpec.of("garch")))
                .volatility();
        assertThat(volatility.priceStdDev()[4])
                .isCloseTo(
                        BARS.values()[699]
                                * Math.sqrt(Arrays.stream(volatility.variance()).sum())
                                / 100,
                        within(1e-15));
    }

    /** Where the price model is right and the variance constant, the adaptive band must widen as the model's own does. */
    @ParameterizedTest
    @CsvSource({"1,0", "0,1", "0,2"})
    void theAdaptiveBandFollowsThePriceModelsWeights(int p, int d) {
        Random random = new Random(1);
        double[] closes = new double[20_000];
        for (int t = 2; t < closes.length; t++) {
            double expected = d == 0 ? 0.7 * closes[t - 1] : d == 1 ? closes[t - 1] : 2 * closes[t - 1] - closes[t - 2];
            closes[t] = expected + random.nextGaussian();
        }
        MarketData bars = MarketData.ofCloses(
                Arrays.stream(closes).map(close -> 1e9 + close).toArray());
        PriceSpec arima = PriceSpec.of(ArimaSpec.defaults().withOrder(new ArimaOrder(p, d, 0)));
        ForecastSettings settings =
                NAIVE.withHorizon(30).withWindow(20_000).withVolatility(VolatilitySpec.of("constant"));
        assertThat(widening(forecast(bars, settings.withPrice(arima)).price()))
                .isCloseTo(
                        widening(forecast(bars, settings.withPrice(arima.withBands(Bands.MODEL)))
                                .price()),
                        withinPercentage(10));
    }

    @Test
    void returnsGiveTheSameVarianceAsTheirCloses() {
        ForecastSettings garch = ForecastSettings.defaults().withVolatility(VolatilitySpec.of("garch"));
        VolatilityResult ofReturns = forecast(
                        MarketData.ofReturns(ReturnSeries.of(MarketData.ofCloses(BARS.values()))
                                .returns()),
                        garch)
                .volatility();
        assertThat(ofReturns.variance())
                .containsExactly(forecast(BARS, garch).volatility().variance());
        assertThat(ofReturns.priceStdDev()).isNull();
    }

    @Test
    void historyEndsAtTheNewestBarAcrossARefit() {
        double[] fitted = engine.forecast(new Request.Forecast(BARS, NAIVE.withRefit(Refit.DAY), null, 30))
                .price()
                .fitted();
        assertThat(fitted).containsExactly(Arrays.copyOfRange(BARS.values(), 669, 699));
    }

    @Test
    void aDaysForecastsShareOneFitButFollowTheBars() {
        for (int size = 673; size < 696; size++) {
            assertThat(forecast(BARS.slice(0, size), RANDOM_WALK.withRefit(Refit.DAY))
                            .price()
                            .mean()[0])
                    .isCloseTo(BARS.values()[size - 1], within(1e-12));
        }
        assertThat(engine.cacheStatus().misses()).isEqualTo(1);
    }

    @Test
    void answersAtOnceOnlyFromFitsThatAreReady() {
        ForecastSettings daily = RANDOM_WALK.withRefit(Refit.DAY);
        Request.Forecast request = Request.Forecast.of(BARS, daily.withVolatility(VolatilitySpec.of("garch")));
        forecast(BARS, daily.withPrice(null).withVolatility(VolatilitySpec.of("garch")));
        assertThat(engine.forecastAtOnce(request)).isNull();
        assertThat(engine.cacheStatus()).isEqualTo(new Reply.Status.Cache(0, 1, 1));
        Reply.Forecast fitted = engine.forecast(request);
        assertThat(engine.forecastAtOnce(request)).usingRecursiveComparison().isEqualTo(fitted);
    }

    @Test
    void theNaiveForecastScoresOneAgainstItself() {
        AtomicInteger progress = new AtomicInteger();
        Score score = engine.walkForward(
                        new Request.WalkForward(BARS, NAIVE.withHorizon(2).withRefit(Refit.DAY), 600),
                        progress::addAndGet)
                .score();
        assertThat(score.bars()).isEqualTo(progress.get()).isEqualTo(100);
        assertThat(score.relMae()).isEqualTo(1);
        assertThat(score.mae())
                .isCloseTo(
                        IntStream.range(600, 700)
                                        .mapToDouble(i -> Math.abs(BARS.values()[i] - BARS.values()[i - 1]))
                                        .sum()
                                / 100,
                        within(1e-15));
    }

    private static double widening(PriceResult price) {
        return (price.upper()[29] - price.lower()[29]) / (price.upper()[0] - price.lower()[0]);
    }

    private Reply.Forecast forecast(MarketData bars, ForecastSettings settings) {
        return engine.forecast(Request.Forecast.of(bars, settings));
    }
}
