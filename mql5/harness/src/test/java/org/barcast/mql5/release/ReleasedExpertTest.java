package org.barcast.mql5.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.LongStream;
import org.barcast.mql5.Bars;
import org.barcast.mql5.Instrument;
import org.barcast.mql5.Mode;
import org.barcast.mql5.Order;
import org.barcast.mql5.Position;
import org.barcast.mql5.Setup;
import org.barcast.mql5.Terminal;
import org.barcast.mql5.Timeframe;
import org.barcast.mql5.library.Expert;
import org.barcast.mql5.library.Expert.Step;
import org.barcast.mql5.library.TestServer;
import org.barcast.series.SimulatedBars;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.PriceSpec;
import org.barcast.spec.VolatilitySpec;
import org.barcast.testing.Project;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The released Expert Advisor gets the bits of today's engine from today's server, and acts on them. */
class ReleasedExpertTest {
    private static final double POINT = Instrument.FOREX.tickSize();
    private static final int FIRST_BAR = 400;
    /** What its default inputs ask for, but for a short window. */
    private static final ForecastSettings SETTINGS = ForecastSettings.defaults()
            .withPrice(PriceSpec.of(ArimaSpec.defaults()))
            .withVolatility(VolatilitySpec.of(VolatilitySpec.AUTO))
            .withTickSize(POINT)
            .withHorizon(12)
            .withWindow(300);

    private static final MarketData MARKET = SimulatedBars.hourly(FIRST_BAR + 4, 11);

    @AutoClose
    private TestServer server;

    @BeforeEach
    void startServer(@TempDir Path common) {
        server = new TestServer(common);
    }

    private Setup served(ReleasedExpert expert, MarketData market) {
        return server.serve(expert.program().on(Bars.of("EURUSD", Timeframe.H1, market)))
                .startAt(FIRST_BAR)
                .input("InpWindow", SETTINGS.window())
                .input("InpJournal", true);
    }

    private static List<Step> expected(MarketData market) {
        return Expert.expected(market, SETTINGS, FIRST_BAR, market.size());
    }

    private static Terminal awaitForecast(Terminal terminal) {
        String heading = "Bar of " + Expert.time(MARKET.times()[terminal.bar()]);
        return terminal.await(() -> terminal.comment().contains(heading));
    }

    @ParameterizedTest
    @CsvSource({"RECOMPILED, SOCKET", "RECOMPILED, MAILBOX", "AS_RELEASED, SOCKET", "AS_RELEASED, MAILBOX"})
    void showsEachBarsForecastOnALiveChartThroughAnOutage(ReleasedExpert expert, String route) {
        List<Step> expected = expected(MARKET);
        try (Terminal terminal = served(expert, MARKET)
                .input("InpRoute", "BARCAST_ROUTE_" + route)
                .start()) {
            assertThat(awaitForecast(terminal.nextBar()).comment())
                    .contains(
                            "connected by " + route.toLowerCase(Locale.ROOT),
                            String.format(
                                    Locale.ROOT,
                                    "Forecast %.5f",
                                    expected.get(0).rounded()));
            assertThat(terminal.objects()).hasSize(3 * SETTINGS.horizon());
            server.stop();
            terminal.nextBar().await(() -> terminal.comment().contains("NO FORECAST"));
            server.start();
            awaitForecast(terminal);
            while (terminal.hasNextBar()) {
                awaitForecast(terminal.nextBar());
            }
            assertThat(Expert.journal(terminal.prints())).isEqualTo(expected);
            assertThat(terminal.orders()).isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource
    void forecastsEveryBarInTheTester(ReleasedExpert expert) {
        List<String> prints = served(expert, MARKET).mode(Mode.TESTER).run();
        assertThat(prints).allMatch(line -> line.startsWith("Forecast"));
        assertThat(Expert.journal(prints)).isEqualTo(expected(MARKET));
    }

    /** It waits out a refusal that it knows to concern one bar, and fails the test on any other. */
    @ParameterizedTest
    @EnumSource
    void stillUnderstandsThatItHasTooFewBars(ReleasedExpert expert) {
        try (Terminal terminal = served(expert, MARKET).mode(Mode.TESTER).start()) {
            assertThat(terminal.limitHistory(12).nextBar().prints())
                    .singleElement()
                    .asString()
                    .startsWith("Barcast has no forecast");
            assertThat(terminal.limitHistory(FIRST_BAR).nextBar().prints()).contains("Barcast is working again");
        }
    }

    /** With its default margin of 10 points and its stop at two standard deviations. */
    @ParameterizedTest
    @EnumSource
    void holdsTheSideOfEachForecastThatExceedsTheCost(ReleasedExpert expert) {
        MarketData market = trending(FIRST_BAR + 25);
        List<Step> expected = expected(market);
        double cost = (Instrument.FOREX.spread() + 10) * POINT;
        try (Terminal terminal =
                served(expert, market).mode(Mode.TESTER).input("InpTrade", true).start()) {
            for (int bar = FIRST_BAR; bar < market.size(); bar++) {
                Step next = expected.get((bar - FIRST_BAR) * SETTINGS.horizon());
                double move = next.mean() - market.closes()[bar - 1];
                int earlier = terminal.orders().size();
                assertThat(terminal.nextBar().positions())
                        .extracting(Position::buy)
                        .isEqualTo(Math.abs(move) > cost ? List.of(move > 0) : List.of());
                assertThat(terminal.orders().stream().skip(earlier).filter(order -> order.position() == 0))
                        .allSatisfy(entry -> assertThat(Math.abs(entry.price() - entry.stopLoss()))
                                .isCloseTo(2 * next.priceStdDev() + Instrument.FOREX.spread() * POINT, within(POINT)));
            }
            assertThat(terminal.orders())
                    .allMatch(Order::accepted)
                    .filteredOn(order -> order.position() == 0)
                    .extracting(Order::buy)
                    .contains(true, false);
        }
    }

    /** The golden tape's README gives its bars and the rule for its values. */
    @ParameterizedTest
    @EnumSource
    void readsATapeOfVersionOne(ReleasedExpert expert) throws IOException {
        long[] times =
                LongStream.iterate(1_709_542_800, time -> time + 3600).limit(4).toArray();
        MarketData market =
                MarketData.ofCloses(1.0841, 1.08455, 1.0839, 1.08472).withTimes(times);
        List<Step> journal = Expert.journal(expert.program()
                .on(Bars.of("EURUSD", Timeframe.H1, market))
                .file("Barcast.tape", Files.readAllBytes(Project.path("protocol/golden/version-1.tape")))
                .mode(Mode.TESTER)
                .startAt(1)
                .input("InpRoute", "BARCAST_ROUTE_TAPE")
                .input("InpPort", 0)
                .input("InpVolatility", "BARCAST_VOLATILITY_FIGARCH")
                .input("InpRefit", "BARCAST_REFIT_DAY")
                .input("InpHorizon", 2)
                .input("InpJournal", true)
                .run());
        assertThat(journal)
                .containsExactly(
                        new Step("2024.03.04 10:00", 110, 120, 130, 140, 150, 160),
                        new Step("2024.03.04 10:00", 111, 121, 131, 141, 151, 161),
                        new Step("2024.03.04 11:00", 210, 220, 230, 240, 250, 260),
                        new Step("2024.03.04 11:00", 211, 221, 231, 241, 251, 261),
                        new Step("2024.03.04 12:00", 310, 320, 330, 340, 350, 360),
                        new Step("2024.03.04 12:00", 311, 321, 331, 341, 351, 361));
    }

    /** Each move repeats most of the one before, so there is something to forecast. A bar opens at the last close. */
    private static MarketData trending(int count) {
        Random random = new Random(1);
        double[] ticks = new double[count + 1];
        ticks[0] = 110_000;
        double move = 0;
        for (int bar = 1; bar <= count; bar++) {
            move = 0.7 * move + 60 * random.nextGaussian();
            ticks[bar] = ticks[bar - 1] + Math.round(move);
        }
        double[] closes = new double[count];
        double[] highs = new double[count];
        double[] lows = new double[count];
        Arrays.setAll(closes, bar -> ticks[bar + 1] / 1e5);
        Arrays.setAll(highs, bar -> (Math.max(ticks[bar], ticks[bar + 1]) + 5) / 1e5);
        Arrays.setAll(lows, bar -> (Math.min(ticks[bar], ticks[bar + 1]) - 5) / 1e5);
        return MarketData.ofCloses(closes)
                .withRanges(highs, lows)
                .withTimes(SimulatedBars.hourly(count, 1).times());
    }
}
