package org.barcast.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.barcast.protocol.BarcastClient;
import org.barcast.protocol.Reply;
import org.barcast.protocol.Request;
import org.barcast.protocol.ResultArray;
import org.barcast.series.SimulatedBars;
import org.barcast.spec.ArimaOrder;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.Bands;
import org.barcast.spec.ForecastMethod;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.MeanKind;
import org.barcast.spec.NaiveSpec;
import org.barcast.spec.PriceSpec;
import org.barcast.spec.Refit;
import org.barcast.spec.SmoothingSpec;
import org.barcast.spec.Transform;
import org.barcast.spec.VolatilitySpec;
import org.barcast.testing.MadeUpBars;
import org.barcast.testing.ServerProcess;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A backtest sees what live trading would have seen. */
class SameBitsTest {
    private static final int WINDOW = 600;
    private static final ForecastSettings BASE =
            ForecastSettings.defaults().withWindow(WINDOW).withHorizon(3).withTickSize(SimulatedBars.TICK);
    private static final PriceSpec ARIMA = PriceSpec.of(ArimaSpec.defaults());
    private static final List<ForecastSettings> MODELS = List.of(
            BASE.withPrice(ARIMA)
                    .withVolatility(VolatilitySpec.of(VolatilitySpec.AUTO))
                    .withReach(List.of(0.5, 0.99)),
            BASE.withPrice(ARIMA.withBands(Bands.MODEL))
                    .withVolatility(VolatilitySpec.of("figarch"))
                    .withReach(List.of(0.9)),
            BASE.withPrice(ARIMA.withTransform(Transform.LOG))
                    .withVolatility(VolatilitySpec.of("harch").withSeasonal(true)),
            BASE.withPrice(PriceSpec.of(SmoothingSpec.defaults().withPeriod(4)))
                    .withVolatility(VolatilitySpec.of("tarch").withPaths(50).withMean(MeanKind.AR)),
            BASE.withPrice(PriceSpec.of(ArimaSpec.defaults().withRobust(true).withOrder(new ArimaOrder(1, 1, 1)))),
            BASE.withPrice(PriceSpec.of(ArimaSpec.defaults().withRobust(false)))
                    .withVolatility(VolatilitySpec.of("garch")),
            BASE.withPrice(PriceSpec.of(new NaiveSpec())),
            BASE.withPrice(PriceSpec.of(ArimaSpec.defaults()
                            .withPeriod(4)
                            .withOrder(new ArimaOrder(0, 1, 1))
                            .withSeasonalOrder(new ArimaOrder(1, 0, 0))))
                    .withVolatility(VolatilitySpec.of("egarch").withPaths(50)),
            BASE.withVolatility(VolatilitySpec.of("gjr")
                    .withMethod(ForecastMethod.BOOTSTRAP)
                    .withPaths(50)));

    static Stream<ForecastSettings> everyModelAndRefit() {
        return MODELS.stream()
                .flatMap(settings -> Stream.of(Refit.BAR, Refit.DAY, Refit.WEEK).map(settings::withRefit));
    }

    /** The bars cross a weekend. The live side has another engine, and sends no more history than it must. */
    @ParameterizedTest
    @MethodSource("everyModelAndRefit")
    void eachRowIsTheLiveForecastOfItsBar(ForecastSettings settings) {
        MarketData bars = SimulatedBars.hourly(settings.refit() == Refit.BAR ? 845 : 870, 3);
        assertRowsAreLive(bars, settings, 835);
    }

    /** Faults before, across and after a refit, which a later bar may show for what they are. */
    @Property(tries = 60, seed = "2")
    void soItIsAmongBadBars(@ForAll long seed) {
        Random random = new Random(seed);
        MarketData bars = SimulatedBars.hourly(870, seed);
        for (int faults = 1 + random.nextInt(3); faults > 0; faults--) {
            int at = random.nextInt(4) == 0 ? 225 + random.nextInt(40) : 828 + random.nextInt(30);
            bars = switch (random.nextInt(6)) {
                case 0 -> MadeUpBars.withClose(bars, at, bars.closes()[at] * 1.5);
                case 1 -> MadeUpBars.scaled(bars, at, at + 1 + random.nextInt(12), 100);
                case 2 -> MadeUpBars.scaled(bars, 0, at, 2);
                case 3 -> MadeUpBars.scaled(bars, at, bars.size(), 0.85);
                case 4 -> MadeUpBars.frozen(bars, at, at + 12);
                default -> MadeUpBars.withRange(bars, at, bars.lows()[at], random.nextInt(2) * bars.highs()[at]);
            };
        }
        ForecastSettings settings = MODELS.get(random.nextInt(2) * random.nextInt(MODELS.size()));
        assertRowsAreLive(bars, settings.withRefit(random.nextBoolean() ? Refit.DAY : Refit.WEEK), 835);
    }

    private static void assertRowsAreLive(MarketData bars, ForecastSettings settings, int from) {
        Reply.Forecast walk = new Engine().walkForward(new Request.WalkForward(bars, settings, from));
        Engine live = new Engine();
        for (int bar = from; bar < bars.size(); bar++) {
            int oldest = Schedule.fitEnd(bars.slice(0, bar), settings.refit(), bars.times()[bar]) - WINDOW;
            Reply.Forecast one = live.forecast(
                    new Request.Forecast(bars.slice(oldest, bar), settings, bars.times()[bar], bar % 2 * 20));
            assertThat(rows(one, settings, 0, 1))
                    .as("bar " + bar)
                    .containsExactly(rows(walk, settings, bar - from, bar - from + 1));
        }
    }

    @Property(tries = 36, seed = "1")
    void noLaterBarChangesAnEarlierForecast(@ForAll long seed) {
        Random random = new Random(seed);
        ForecastSettings settings = MODELS.get(random.nextInt(2) * random.nextInt(MODELS.size()))
                .withRefit(Refit.values()[random.nextInt(Refit.values().length)]);
        int from = 835;
        MarketData bars = SimulatedBars.hourly(from + 12, seed);
        MarketData changed = bars.slice(0, bars.size());
        int bar = from + random.nextInt(11);
        changed.closes()[bar] *= random.nextBoolean() ? 1.02 : 2;
        changed.highs()[bar] = 1.01 * changed.closes()[bar];

        Engine engine = new Engine();
        Reply.Forecast before = engine.walkForward(new Request.WalkForward(bars, settings, from));
        Reply.Forecast after = engine.walkForward(new Request.WalkForward(changed, settings, from));
        int unaffected = bar - from + 1;
        assertThat(rows(after, settings, 0, unaffected)).containsExactly(rows(before, settings, 0, unaffected));
        assertThat(rows(after, settings, unaffected, unaffected + 1))
                .isNotEqualTo(rows(before, settings, unaffected, unaffected + 1));
    }

    /** The other JVMs differ in threads and in what they have compiled; the second has vectors too narrow for SIMD. */
    @ParameterizedTest
    @ValueSource(strings = {"-XX:ActiveProcessorCount=1", "-XX:ActiveProcessorCount=5 -XX:MaxVectorSize=16"})
    void anotherProcessGivesTheSameBitsCachedOrNot(String jvmFlags) {
        MarketData bars = SimulatedBars.hourly(900, 4);
        try (ServerProcess server = ServerProcess.start(List.of(jvmFlags.split(" ")), 0, List.of("--no-warm-up"));
                BarcastClient client = BarcastClient.connect(server.endpoint())) {
            for (ForecastSettings settings : MODELS) {
                Reply.Forecast here = new Engine().forecast(Request.Forecast.of(bars, settings));
                assertThat(List.of(client.forecast(bars, settings), client.forecast(bars, settings)))
                        .allSatisfy(there ->
                                assertThat(there).usingRecursiveComparison().isEqualTo(here));
            }
        }
    }

    private static double[] rows(Reply.Forecast reply, ForecastSettings settings, int from, int to) {
        return Stream.of(ResultArray.values())
                .filter(array -> array.valuesPerRow(settings, false) > 0)
                .flatMapToDouble(array -> {
                    int width = array.valuesPerRow(settings, false);
                    return Arrays.stream(array.in(reply), from * width, to * width);
                })
                .toArray();
    }
}
