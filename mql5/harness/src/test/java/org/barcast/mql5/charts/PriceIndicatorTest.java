package org.barcast.mql5.charts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.barcast.mql5.charts.Charts.CHART;
import static org.barcast.mql5.charts.Charts.DATA;
import static org.barcast.mql5.charts.Charts.EMPTY;
import static org.barcast.mql5.charts.Charts.PAST;
import static org.barcast.mql5.charts.Charts.PRICE;
import static org.barcast.mql5.charts.Charts.PRICE_ERROR;
import static org.barcast.mql5.charts.Charts.START;
import static org.barcast.mql5.charts.Charts.WINDOW;
import static org.barcast.mql5.charts.Charts.WITH_PRICE;
import static org.barcast.mql5.charts.Charts.assertPrices;
import static org.barcast.mql5.charts.Charts.forecast;
import static org.barcast.mql5.charts.Charts.newest;
import static org.barcast.mql5.charts.Charts.notice;
import static org.barcast.mql5.charts.Charts.read;
import static org.barcast.mql5.charts.Charts.settle;
import static org.barcast.mql5.charts.Charts.setup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.stream.IntStream;
import org.barcast.mql5.AppliedPrice;
import org.barcast.mql5.Bars;
import org.barcast.mql5.Mode;
import org.barcast.mql5.Program;
import org.barcast.mql5.Setup;
import org.barcast.mql5.Terminal;
import org.barcast.mql5.Timeframe;
import org.barcast.mql5.library.TestServer;
import org.barcast.series.SimulatedBars;
import org.barcast.spec.ArimaOrder;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.PriceSpec;
import org.barcast.spec.Refit;
import org.barcast.spec.SmoothingSpec;
import org.barcast.spec.Transform;
import org.barcast.spec.Trend;
import org.barcast.spec.VolatilitySpec;
import org.barcast.testing.RealData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class PriceIndicatorTest extends WithServer {
    private static final ForecastSettings QUICK =
            WITH_PRICE.withPrice(PriceSpec.of(ArimaSpec.defaults().withOrder(new ArimaOrder(1, 1, 0))));

    private Setup quick(Bars chart) {
        return setup(PRICE, server, chart).input("InpOrder", "1, 1, 0");
    }

    private static void assertSettlesOn(Terminal terminal, int first, MarketData data, ForecastSettings settings) {
        assertPrices(settle(terminal, PRICE_ERROR), first, bar -> forecast(data, settings, bar));
    }

    @Test
    void drawsTheEnginesForecastsOnTheirBarsAndNeverRepaints() {
        try (Terminal terminal = setup(PRICE, server, CHART).ticksInsideBars().start()) {
            assertSettlesOn(terminal.nextBar(), START - PAST, DATA, WITH_PRICE);
            long requests = server.status().requests().received();
            assertSettlesOn(terminal.tick(1.5).tick(0.9).timer(), START - PAST, DATA, WITH_PRICE);
            for (int i = 0; i < 6; i++) {
                assertSettlesOn(terminal.nextBar(), START - PAST, DATA, WITH_PRICE);
            }
            assertThat(server.status().requests().received())
                    .as("one request a bar")
                    .isEqualTo(requests + 6);
            server.stop();
            server.start();
            assertSettlesOn(terminal.reinit(), START + 6 - PAST, DATA, WITH_PRICE);
            assertThat(terminal.comment()).isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"HOUR", "DAY", "WEEK"})
    void followsCalendarRefits(Refit refit) {
        try (Terminal terminal =
                quick(CHART).input("InpRefit", "BARCAST_REFIT_" + refit).start()) {
            settle(terminal.nextBar(), PRICE_ERROR).nextBars(5);
            assertSettlesOn(terminal, START - PAST, DATA, QUICK.withRefit(refit));
        }
    }

    @Test
    void drawsRealBarsAtItsDefaults() {
        MarketData real = RealData.bars("EURUSD_H1");
        try (Terminal terminal = server.serve(PRICE.on(Bars.of("EURUSD", Timeframe.H1, real)))
                .startAt(5500)
                .input("InpPastBars", 4)
                .start()) {
            settle(terminal.nextBar(), PRICE_ERROR).nextBar();
            assertSettlesOn(terminal, 5496, real, WITH_PRICE.withWindow(5000));
        }
    }

    @Test
    void passesOnEveryOption() {
        ForecastSettings settings = WITH_PRICE
                .withPrice(PriceSpec.of(
                                SmoothingSpec.defaults().withTrend(Trend.DAMPED).withPeriod(4))
                        .withTransform(Transform.LOG))
                .withVolatility(VolatilitySpec.of("figarch"))
                .withHorizon(5)
                .withLevel(0.8);
        try (Terminal terminal = setup(PRICE, server, CHART)
                .input("InpPrice", "BARCAST_PRICE_SMOOTHING")
                .input("InpVolatility", "BARCAST_VOLATILITY_FIGARCH")
                .input("InpTrend", "BARCAST_TREND_DAMPED")
                .input("InpSeason", 4)
                .input("InpTransform", "BARCAST_TRANSFORM_LOG")
                .input("InpHorizon", 5)
                .input("InpLevel", 0.8)
                .input("InpPastBars", 3)
                .start()) {
            assertSettlesOn(terminal, START - 3, DATA, settings);
        }
    }

    @Test
    void forecastsAnotherPrice() {
        double[] medians = IntStream.range(0, DATA.size())
                .mapToDouble(i -> (DATA.highs()[i] + DATA.lows()[i]) / 2)
                .toArray();
        try (Terminal terminal =
                quick(CHART).appliedTo(AppliedPrice.MEDIAN).ticksInsideBars().start()) {
            assertSettlesOn(
                    settle(terminal, PRICE_ERROR).nextBars(2),
                    START - PAST,
                    MarketData.ofCloses(medians).withTimes(DATA.times()),
                    QUICK);
        }
    }

    /** The source changes sign, holds rubbish before its first value, and may have a gap. */
    @ParameterizedTest
    @ValueSource(ints = {0, 260})
    void forecastsAnotherIndicatorsData(int gap) {
        Program momentum = Program.ofText("Momentum", """
                #property indicator_separate_window
                #property indicator_buffers 1
                #property indicator_plots 1
                #property indicator_type1 DRAW_LINE
                double Line[];
                void OnInit()
                  {
                   SetIndexBuffer(0,Line);
                   PlotIndexSetInteger(0,PLOT_DRAW_BEGIN,170);
                  }
                int OnCalculate(const int total,const int calculated,const int begin,const double &price[])
                  {
                   for(int i=170; i<total; i++)
                      Line[i]=(i==%d ? EMPTY_VALUE : price[i]-price[i-10]);
                   return total;
                  }
                """.formatted(gap));
        int first = Math.max(170, gap + 1);
        double[] values = IntStream.range(first, DATA.size())
                .mapToDouble(i -> DATA.closes()[i] - DATA.closes()[i - 10])
                .toArray();
        MarketData source = MarketData.ofCloses(values)
                .withTimes(DATA.slice(first, DATA.size()).times());
        try (Terminal terminal = quick(CHART).appliedTo(momentum).start()) {
            assertPrices(
                    settle(terminal, PRICE_ERROR),
                    START - PAST,
                    bar -> forecast(source, QUICK.withVolatility(null), bar - first));
        }
    }

    @Test
    void waitsInTheTesterAndNeedsNoTimer() {
        try (Terminal terminal = quick(CHART).mode(Mode.TESTER).start()) {
            assertThat(terminal.hasTimer()).isFalse();
            for (int i = 0; i < 4; i++) {
                assertPrices(terminal.nextBar(), START - PAST, bar -> forecast(DATA, QUICK, bar));
            }
        }
    }

    @Test
    void showsProgressAndFillsThePastFromTheNewestBarBack() {
        try (Terminal terminal = quick(CHART).input("InpPastBars", 150).start()) {
            assertThat(notice(terminal)).contains("Waiting for the forecast");
            terminal.await(() -> terminal.buffer(0)[START - 1] != EMPTY);
            assertThat(terminal.buffer(0)[START - 150]).isEqualTo(EMPTY);
            assertThat(notice(terminal)).containsPattern("Past forecasts: [1-9]\\d%");
            assertSettlesOn(terminal, START - 150, DATA, QUICK);
            assertThat(notice(terminal)).isEmpty();
        }
    }

    @Test
    void reportsAnOutageAndFillsItsGap() {
        try (Terminal terminal = quick(CHART).start()) {
            double[] before = settle(terminal.nextBar(), PRICE_ERROR).buffer(0);
            server.stop();
            terminal.nextBars(3).await(() -> notice(terminal).contains("NO FORECAST"));
            assertThat(notice(terminal)).contains("No server serves the mailbox", "barcast serve");
            assertThat(terminal.objects().values())
                    .allSatisfy(label -> assertThat(label.text()).hasSizeLessThan(64));
            assertThat(terminal.buffer(0)).startsWith(before).endsWith(EMPTY, EMPTY, EMPTY);
            assertThat(terminal.buffer(3)).as("no stale forecast").containsOnly(EMPTY);
            assertThat(newest(terminal, PRICE_ERROR)).isEqualTo(1);
            assertThat(terminal.prints()).hasSize(1);
            server.start();
            assertSettlesOn(terminal.skipTime(Duration.ofSeconds(5)), START - PAST, DATA, QUICK);
            assertThat(newest(terminal, PRICE_ERROR)).isZero();
            assertThat(notice(terminal)).isEmpty();
        }
    }

    /** The mailbox looks served, but nothing answers. A call that waited would outlast the terminal's patience. */
    @Test
    void neverWaitsOnALiveChart(@TempDir Path silent) throws IOException {
        Path alive = Files.createDirectory(silent.resolve("Barcast")).resolve("server.alive");
        Files.setLastModifiedTime(
                Files.writeString(alive, "1"), FileTime.from(Instant.now().plus(Duration.ofHours(1))));
        try (Terminal terminal =
                quick(CHART).commonFiles(silent).input("InpTimeoutMs", 600_000).start()) {
            assertThat(notice(terminal)).contains("Waiting for the forecast");
            assertThat(alive.getParent()).isDirectoryContaining("glob:**.request");
            assertThat(terminal.tick().timer().buffer(0)).containsOnly(EMPTY);
            assertThat(terminal.remove().objects()).isEmpty();
            assertThat(alive.getParent()).isDirectoryNotContaining("glob:**.request");
        }
    }

    @Test
    void startsAfreshWhenTheHistoryIsCorrectedOrTheChartChanges() {
        MarketData corrected = SimulatedBars.hourly(DATA.size(), 12);
        Bars other = Bars.of("GBPUSD", Timeframe.H1, DATA);
        try (Terminal terminal = quick(CHART).history(other).start()) {
            terminal.replaceHistory(Bars.of("EURUSD", Timeframe.H1, corrected)).tick();
            assertSettlesOn(terminal, START - PAST, corrected, QUICK);
            assertSettlesOn(terminal.changeChart(other), START - PAST, DATA, QUICK);
        }
    }

    @Test
    void needsNoTickOnceTheHistoryIsSynchronized() {
        try (Terminal terminal = quick(CHART).start()) {
            terminal.historySynchronizing(true).reinit().timer();
            assertThat(terminal.prints()).anyMatch(line -> line.contains("is still loading"));
            assertSettlesOn(terminal.historySynchronizing(false), START - PAST, DATA, QUICK);
        }
    }

    @Test
    void waitsForAHistoryThatIsLoading() {
        try (Terminal terminal = quick(CHART).start()) {
            terminal.historyLoading(true).reinit().tick().timer();
            assertSettlesOn(terminal.historyLoading(false).tick(), START - PAST, DATA, QUICK);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            InpPrice     | BARCAST_PRICE_NONE  | Choose a price model
            InpOrder     | 1,1                 | p,d,q
            InpOrder     | 1,x,1               | p,d,q
            InpRefit     | BARCAST_REFIT_NEVER | Choose another refit
            InpTokenFile | missing.txt         | token file cannot be read
            InpPastBars  | -1                  | 0 or more
            InpHorizon   | 0                   | horizon
            InpHorizon   | 2147483647          | horizon
            InpWindow    | -5                  | window
            InpLevel     | 95                  | level
            """)
    void saysWhichInputIsWrong(String input, String value, String words) {
        try (Terminal terminal = quick(CHART)
                .input(input, value.matches("-?\\d+") ? Integer.valueOf(value) : value)
                .start()) {
            terminal.await(() -> notice(terminal).contains("NO FORECAST"));
            assertThat(notice(terminal.nextBar().await(() -> notice(terminal).contains("NO FORECAST"))))
                    .contains(words);
            assertThat(terminal.buffer(0)).containsOnly(EMPTY);
            assertThat(newest(terminal, PRICE_ERROR)).isPositive();
        }
    }

    @Test
    void reachesAServerWithATokenOverWinsock(@TempDir Path elsewhere, @TempDir Path unserved) {
        Program edited = Program.ofText(
                "Edited", read("mql5/Indicators/Barcast/PriceForecast.mq5").replace("//#include", "#include"));
        String token = "a-token-made-up-for-this-test";
        try (TestServer guarded = new TestServer(elsewhere, token);
                Terminal terminal = setup(edited, guarded, CHART)
                        .commonFiles(unserved)
                        .allowDlls()
                        .file("token.txt", token.getBytes(UTF_8))
                        .input("InpOrder", "1,1,0")
                        .start()) {
            terminal.await(() -> notice(terminal).contains("asks for a token"));
            assertSettlesOn(terminal.reinit(Map.of("InpTokenFile", "token.txt")), START - PAST, DATA, QUICK);
        }
    }

    @Test
    void readsATapeOnARemoteAgent() throws IOException {
        byte[] tape = Charts.tape(server, START, Map.of("InpWindow", WINDOW));
        try (Terminal terminal =
                Charts.onTape(setup(PRICE, server, CHART), tape).start()) {
            assertPrices(terminal.nextBars(4), START, bar -> forecast(DATA, WITH_PRICE, bar));
        }
    }
}
