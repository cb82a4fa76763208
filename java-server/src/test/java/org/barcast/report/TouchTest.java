package org.barcast.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.barcast.engine.Engine;
import org.barcast.protocol.Request;
import org.barcast.result.ReachResult;
import org.barcast.series.SimulatedBars;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.VolatilitySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TouchTest {
    private static final MarketData BARS = SimulatedBars.hourly(800, 4);
    private static final ForecastSettings SETTINGS = ForecastSettings.defaults()
            .withVolatility(VolatilitySpec.of("auto"))
            .withHorizon(6);

    private final Engine engine = new Engine();

    private double chance(double price) {
        return Touch.of(engine, Request.Forecast.of(BARS, SETTINGS), price).chance();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.5, 0.8337, 0.99, 0.9999})
    void aLevelIsTouchedAsOftenAsItFailsToHold(double probability) {
        ReachResult reach = engine.forecast(Request.Forecast.of(BARS, SETTINGS.withReach(List.of(probability))))
                .reach();
        assertThat(chance(reach.high()[5])).isCloseTo(1 - probability, within(1e-6));
        assertThat(chance(reach.low()[5])).isCloseTo(1 - probability, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void theChanceFallsFromOneToZeroWithTheDistance(int side) {
        double close = BARS.closes()[799];
        List<Double> chances = DoubleStream.of(0, 1e-12, 1e-5, 1e-4, 1e-3, 1e-2, 1, 500)
                .mapToObj(distance -> chance(close * Math.exp(side * distance)))
                .toList();
        assertThat(chances)
                .startsWith(1.0)
                .endsWith(0.0, 0.0)
                .isSortedAccordingTo((one, other) -> Double.compare(other, one));
    }

    @Test
    void onBrownianMotionItIsTheChanceOfTheReflectionPrinciple() {
        Random random = new Random(1);
        double deviation = 0.001;
        double[] closes = new double[5000];
        double[] highs = new double[closes.length];
        double[] lows = new double[closes.length];
        double open = 100;
        for (int bar = 0; bar < closes.length; bar++) {
            double move = deviation * random.nextGaussian();
            // The extremes of a Brownian bridge, drawn exactly.
            double spread = 2 * deviation * deviation;
            highs[bar] = open * Math.exp((move + Math.sqrt(move * move + spread * random.nextExponential())) / 2);
            lows[bar] = open * Math.exp((move - Math.sqrt(move * move + spread * random.nextExponential())) / 2);
            closes[bar] = open * Math.exp(move);
            open = closes[bar];
        }
        Request.Forecast request = Request.Forecast.of(
                MarketData.ofCloses(closes).withRanges(highs, lows),
                SETTINGS.withVolatility(VolatilitySpec.of("constant")).withHorizon(4));
        // One deviation of four bars away: twice the normal tail beyond 1.
        assertThat(Touch.of(engine, request, open * Math.exp(2 * deviation)).chance())
                .isCloseTo(0.3173, within(0.02));
    }
}
