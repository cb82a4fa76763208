package org.barcast.mql5.charts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.barcast.mql5.charts.Charts.CHART;
import static org.barcast.mql5.charts.Charts.DATA;
import static org.barcast.mql5.charts.Charts.DAY_RANGE;
import static org.barcast.mql5.charts.Charts.DAY_RANGE_ERROR;
import static org.barcast.mql5.charts.Charts.EMPTY;
import static org.barcast.mql5.charts.Charts.ONLY_VOLATILITY;
import static org.barcast.mql5.charts.Charts.START;
import static org.barcast.mql5.charts.Charts.forecast;
import static org.barcast.mql5.charts.Charts.newest;
import static org.barcast.mql5.charts.Charts.notice;
import static org.barcast.mql5.charts.Charts.settle;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.barcast.mql5.Bars;
import org.barcast.mql5.Mode;
import org.barcast.mql5.Program;
import org.barcast.mql5.Setup;
import org.barcast.mql5.Terminal;
import org.barcast.mql5.Timeframe;
import org.barcast.result.ReachResult;
import org.barcast.series.SimulatedBars;
import org.barcast.spec.MarketData;
import org.barcast.spec.Refit;
import org.barcast.testing.Panel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DayRangeTest extends WithServer {
    private static final int DAY = 86_400;
    private static final int WINDOW = 600;
    private static final int USED = 4;
    private static final int EXPECTED = 5;
    private static final int TODAY = START - START % 24;
    private static final Market HOURLY = new Market(CHART, DATA);

    /** A chart, and the bars that it is forecast on. The rest of a day is read off the bars that really came. */
    private record Market(Bars chart, MarketData coarse) {
        int seconds() {
            return (int) (coarse.times()[1] - coarse.times()[0]);
        }

        /** Buffers 0 to 5 on a closed bar. */
        double[] values(int bar) {
            long time = chart.times()[bar];
            int opening = firstSince(chart.times(), time - time % DAY);
            int coarseOpening = firstSince(coarse.times(), time - time % DAY);
            double[] now = restOfDay(firstSince(coarse.times(), time - time % seconds()));
            double[] atFirst = restOfDay(coarseOpening);
            double high = Arrays.stream(chart.highs(), opening, bar).reduce(chart.opens()[bar], Math::max);
            double low = Arrays.stream(chart.lows(), opening, bar).reduce(chart.opens()[bar], Math::min);
            double expected = (0.3 * atFirst[0] + 0.4 * atFirst[1] + 0.3 * atFirst[2])
                    - (0.3 * atFirst[3] + 0.4 * atFirst[4] + 0.3 * atFirst[5]);
            double before = coarse.closes()[coarseOpening - 1];
            double range = Math.max(before, Math.max(high, chart.highs()[bar]))
                    - Math.min(before, Math.min(low, chart.lows()[bar]));
            return new double[] {
                Math.max(high, now[1]),
                Math.min(low, now[4]),
                Math.max(high, now[2]),
                Math.min(low, now[5]),
                range / expected,
                expected
            };
        }

        /** The three highs, then the three lows. */
        private double[] restOfDay(int bar) {
            int left = firstSince(coarse.times(), (coarse.times()[bar] / DAY + 1) * DAY) - bar;
            ReachResult reach = forecast(
                            coarse,
                            ONLY_VOLATILITY
                                    .withWindow(WINDOW)
                                    .withRefit(Refit.DAY)
                                    .withHorizon(DAY / seconds())
                                    .withReach(List.of(0.1, 0.5, 0.9)),
                            bar)
                    .reach();
            return IntStream.range(0, 6)
                    .mapToDouble(i -> (i < 3 ? reach.high() : reach.low())[3 * (left - 1) + i % 3])
                    .toArray();
        }

        /** Nothing before the first bar, and every value bit for bit from there on. The forming bar has its levels. */
        void assertDrawn(Terminal terminal, int first) {
            int now = terminal.bar();
            List<double[]> rows =
                    IntStream.rangeClosed(first, now).mapToObj(this::values).toList();
            for (int i = 0; i <= EXPECTED; i++) {
                int buffer = i;
                int last = buffer == USED ? now - 1 : now;
                assertThat(Arrays.copyOf(terminal.buffer(buffer), last + 1))
                        .as("buffer %d", buffer)
                        .isEqualTo(Charts.buffer(first, last, bar -> rows.get(bar - first)[buffer]));
            }
        }
    }

    private static int firstSince(long[] times, long time) {
        int found = Arrays.binarySearch(times, time);
        return found >= 0 ? found : -found - 1;
    }

    /** Five weeks of bars from 09:00 to 15:00, on Fridays to 12:00. The fourth Thursday is a holiday. */
    private static Market shares(Timeframe timeframe, int minutes, Panel.Timeframe coarse) {
        long monday = DATA.times()[0];
        long[] times = IntStream.range(0, 35)
                .filter(day -> day % 7 < 5 && day != 24)
                .boxed()
                .flatMapToLong(day -> LongStream.range(9 * 60, (day % 7 == 4 ? 12 : 15) * 60)
                        .filter(minute -> minute % minutes == 0)
                        .map(minute -> monday + (long) day * DAY + 60 * minute))
                .toArray();
        MarketData fine = SimulatedBars.hourly(times.length, 5).withTimes(times);
        return new Market(Bars.of("SHARE", timeframe, fine), Panel.gather(fine, coarse));
    }

    private Setup setup(Bars chart) {
        return server.serve(DAY_RANGE.on(chart)).input("InpWindow", WINDOW).input("InpPastDays", 1);
    }

    /** The past day is a Friday, and the run goes on past midnight. */
    @ParameterizedTest
    @EnumSource(names = {"LIVE", "TESTER"})
    void eachBarHasWhatWasKnownWhenItOpened(Mode mode) {
        try (Terminal terminal =
                setup(CHART).startAt(START).mode(mode).ticksInsideBars().start()) {
            for (int i = 0; i < 8; i++) {
                settle(terminal.nextBar(), DAY_RANGE_ERROR);
            }
            HOURLY.assertDrawn(terminal, TODAY - 24);
        }
    }

    @ParameterizedTest
    @CsvSource({"M1, 1, M15, 31", "M12, 12, H1, 10"})
    void shortBarsAreForecastOnLongerOnesUpToTheSymbolsOwnClose(
            Timeframe timeframe, int minutes, Panel.Timeframe coarse, int bars) {
        Market market = shares(timeframe, minutes, coarse);
        int friday = market.chart().count() - 180 / minutes;
        try (Terminal terminal = setup(market.chart())
                .history(Bars.of("SHARE", Timeframe.valueOf(coarse.name()), market.coarse()))
                .startAt(friday + 37 / minutes)
                .mode(Mode.TESTER)
                .start()) {
            long requests = server.status().requests().received();
            terminal.nextBars(bars);
            assertThat(server.status().requests().received() - requests).isEqualTo(2);
            market.assertDrawn(terminal, friday - 360 / minutes);
        }
    }

    @Test
    void aTickMovesTheShareUsedButNoLevel() {
        try (Terminal terminal = setup(CHART).startAt(START).start()) {
            settle(terminal, DAY_RANGE_ERROR);
            double[] levels = terminal.buffer(2);
            double[] values = HOURLY.values(START);
            double low = Arrays.stream(DATA.lows(), TODAY, START).reduce(DATA.closes()[TODAY - 1], Math::min);
            double used = (1.5 - low) / values[EXPECTED];
            assertThat(newest(terminal.tick(1.5), USED)).isEqualTo(used);
            assertThat(terminal.buffer(2)).isEqualTo(levels);
            assertThat(notice(terminal))
                    .contains(
                            String.format(Locale.ROOT, "High: 50%% up to %.5f, 90%% up to %.5f", values[0], values[2]),
                            String.format(
                                    Locale.ROOT, "Low: 50%% down to %.5f, 90%% down to %.5f", values[1], values[3]),
                            String.format(Locale.ROOT, "Used: %.0f%% of the expected range", 100 * used));
        }
    }

    @Test
    void barsStayEmptyDuringAnOutageAndFillInAfterIt() {
        try (Terminal terminal = setup(CHART).startAt(START).start()) {
            settle(terminal, DAY_RANGE_ERROR);
            server.stop();
            assertThat(terminal.nextBars(7).buffer(0)).endsWith(EMPTY, EMPTY, EMPTY, EMPTY, EMPTY, EMPTY);
            assertThat(notice(terminal)).contains("NO FORECAST", "barcast serve");
            assertThat(newest(terminal, DAY_RANGE_ERROR)).isEqualTo(1);
            server.start();
            settle(terminal, DAY_RANGE_ERROR);
            assertThat(newest(terminal, DAY_RANGE_ERROR)).isZero();
            assertThat(terminal.buffer(EXPECTED)).endsWith(HOURLY.values(START + 6)[EXPECTED]);
            assertThat(terminal.buffer(0)[TODAY + 24]).isEqualTo(HOURLY.values(TODAY + 24)[0]);
        }
    }

    @Test
    void daysWithTooLittleHistoryAreLeftOut() {
        try (Terminal terminal = setup(CHART)
                .input("InpPastDays", 1000)
                .startAt(START)
                .mode(Mode.TESTER)
                .start()) {
            assertThat(terminal.buffer(0)[1]).isEqualTo(EMPTY);
            assertThat(terminal.buffer(0)).endsWith(HOURLY.values(START)[0]);
            assertThat(newest(terminal, DAY_RANGE_ERROR)).isZero();
        }
    }

    @Test
    void waitsForHistoryThatIsLoadingAndFollowsAnotherOne() {
        Market market = shares(Timeframe.M1, 1, Panel.Timeframe.M15);
        try (Terminal terminal = setup(market.chart()).start()) {
            assertThat(notice(terminal)).contains("The history of SHARE is still loading");
        }
        try (Terminal terminal = setup(CHART).startAt(START).start()) {
            settle(terminal, DAY_RANGE_ERROR);
            settle(terminal.limitHistory(300).tick(), DAY_RANGE_ERROR);
            assertThat(Arrays.stream(terminal.buffer(0)).map(level -> level == EMPTY ? 0 : 1))
                    .hasSize(301)
                    .filteredOn(drawn -> drawn == 1)
                    .hasSize(START - TODAY + 25);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "D1, InpPastDays, 1, needs a chart below D1",
        "H1, InpPastDays, -1, The number of past days must be 0 or more",
        "H1, InpVolatility, 0, Choose a volatility model",
        "H1, InpWindow, 0, window",
        "H1, InpPort, 0, The port must lie between"
    })
    void saysWhatIsWrong(Timeframe timeframe, String input, int value, String message) {
        try (Terminal terminal =
                setup(Bars.of("EURUSD", timeframe, DATA)).input(input, value).start()) {
            terminal.await(() -> newest(terminal, DAY_RANGE_ERROR) != 0);
            assertThat(notice(terminal)).contains(message);
            assertThat(terminal.buffer(0)).containsOnly(EMPTY);
        }
    }

    @Test
    void readsATape() throws IOException {
        byte[] tape = Charts.tape(
                server,
                TODAY,
                Map.of(
                        "InpPrice", "BARCAST_PRICE_NONE",
                        "InpWindow", WINDOW,
                        "InpRefit", "BARCAST_REFIT_DAY",
                        "InpHorizon", 24,
                        "InpReach", "0.1, 0.5, 0.9"));
        try (Terminal terminal =
                Charts.onTape(setup(CHART).startAt(TODAY), tape).start()) {
            HOURLY.assertDrawn(terminal.nextBars(4), TODAY);
        }
    }

    @Test
    void ticksAloneBringTheLevelsThroughICustom() {
        Program caller = Program.ofText("DayCaller", """
                int Handle;
                double Values[];
                void OnInit() { Handle=iCustom(_Symbol,PERIOD_CURRENT,"Barcast\\\\DayRange",0,1,600); }
                void OnTick() {}
                double High90() { return CopyBuffer(Handle,2,0,1,Values)==1 ? Values[0] : EMPTY_VALUE; }
                """).probing("High90()");
        try (Terminal terminal = caller.on(CHART)
                .commonFiles(commonFiles)
                .startAt(START)
                .indicator(DAY_RANGE)
                .start()) {
            terminal.await(() -> terminal.number("High90()") != EMPTY);
            assertThat(terminal.number("High90()")).isEqualTo(HOURLY.values(START)[2]);
        }
    }
}
