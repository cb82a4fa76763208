package org.barcast.mql5.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.assertj.core.api.SoftAssertions;
import org.barcast.engine.Engine;
import org.barcast.mql5.Bars;
import org.barcast.mql5.Instrument;
import org.barcast.mql5.Setup;
import org.barcast.mql5.Terminal;
import org.barcast.mql5.Timeframe;
import org.barcast.protocol.Request;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.Refit;
import org.barcast.tape.Tape;
import org.barcast.testing.Panel;
import org.barcast.testing.RealData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** How often real prices touch the library's stops, at chances between and beyond the levels of reach. */
class StopCalibrationTest {
    /** These two are those of Stops.mq5. */
    private static final int[] SPANS = {1, 4, 12};

    private static final double[] CHANCES = {0.85, 0.62, 0.37, 0.17, 0.07, 0.025, 0.005};
    private static final int STOPS = 2 * SPANS.length * CHANCES.length;
    /** Bars between two calls in mid-bar. It comes round to every hour of the day. */
    private static final int STRIDE = 5;

    private static final ForecastSettings SETTINGS =
            Expert.DEFAULTS.withPrice(null).withRefit(Refit.WEEK).withReach(Expert.REACH);

    private final int[][] touches = new int[SPANS.length][CHANCES.length];
    private int trials;

    @ParameterizedTest
    @EnumSource(names = {"M15", "H1"})
    void atABarsOpening(Panel.Timeframe timeframe) {
        for (Panel.Series series : Panel.all()) {
            if (series.timeframe() != timeframe) {
                continue;
            }
            MarketData bars = series.bars();
            try (Terminal terminal = onTape(bars, Timeframe.valueOf(timeframe.name()), series.from())
                    .input("InpRecords", true)
                    .start()) {
                double[] stops = terminal.toEnd().numbers("Recorded");
                assertThat(stops).hasSize(STOPS * (bars.size() - series.from()));
                for (int bar = series.from(); bar + SETTINGS.horizon() <= bars.size(); bar++) {
                    score(stops, bar - series.from(), bars, bar, 1);
                }
            }
        }
        assertCalibrated(timeframe.name());
    }

    /** Hourly forecasts, asked at half past the hour and scored on quarter hours. */
    @Test
    void inTheMiddleOfABar() {
        for (String symbol : List.of("GBPJPY", "GBPUSD", "NAS100", "US2000", "XAGUSD", "XAUUSD")) {
            MarketData quarters = RealData.export("panel/" + symbol + "_M15");
            MarketData hours = Panel.gather(quarters, Panel.Timeframe.H1);
            int from = new Panel.Series(symbol, Panel.Timeframe.H1, hours).from();
            List<Integer> starts = new ArrayList<>();
            try (Terminal terminal = onTape(hours, Timeframe.H1, from).start()) {
                for (int bar = from + STRIDE - 1; bar < hours.size(); bar += STRIDE) {
                    terminal.nextBars(STRIDE);
                    int start = Arrays.binarySearch(quarters.times(), hours.times()[bar] + 1800);
                    if (start > 0 && start + 4 * SETTINGS.horizon() <= quarters.size()) {
                        terminal.historyLagsBy(Duration.ofMinutes(30))
                                .tick(quarters.closes()[start - 1])
                                .call("Record()");
                        starts.add(start);
                    }
                }
                double[] stops = terminal.numbers("Recorded");
                for (int i = 0; i < starts.size(); i++) {
                    score(stops, i, quarters, starts.get(i), 4);
                }
            }
        }
        assertCalibrated("H1 at half past");
    }

    /** BTCUSD's half hours pass for quarters, which changes nothing at a bar's opening. */
    private static Setup onTape(MarketData bars, Timeframe timeframe, int from) {
        Request.WalkForward run = new Request.WalkForward(bars, SETTINGS, from);
        Tape tape = Tape.of("PANEL", timeframe == Timeframe.H1 ? 3600 : 900, run, new Engine().walkForward(run));
        Bars chart = Bars.of("PANEL", timeframe, bars).with(Instrument.FOREX.withSpread(0));
        return TapeTest.onTape(StopsTest.PROGRAM.on(chart), Expert.bytes(tape))
                .startAt(from)
                .input("InpPrice", "BARCAST_PRICE_NONE")
                .input("InpRefit", "BARCAST_REFIT_WEEK");
    }

    private void score(double[] stops, int record, MarketData bars, int start, int barsPerStep) {
        int at = record * STOPS;
        for (int span = 0; span < SPANS.length; span++) {
            int end = start + SPANS[span] * barsPerStep;
            double low = Arrays.stream(bars.lows(), start, end).min().orElseThrow();
            double high = Arrays.stream(bars.highs(), start, end).max().orElseThrow();
            for (int k = 0; k < CHANCES.length; k++, at += 2) {
                touches[span][k] += (low <= stops[at] ? 1 : 0) + (high >= stops[at + 1] ? 1 : 0);
            }
        }
        trials += 2;
    }

    private void assertCalibrated(String name) {
        SoftAssertions softly = new SoftAssertions();
        for (int span = 0; span < SPANS.length; span++) {
            StringBuilder line = new StringBuilder(name + ", " + SPANS[span] + " bars, " + trials + " stops:");
            for (int k = 0; k < CHANCES.length; k++) {
                double share = (double) touches[span][k] / trials;
                line.append(String.format(Locale.ROOT, " %.1f", 100 * share));
                // A rare touch must also be of the right order.
                double tolerance = Math.min(SPANS[span] < 12 ? 0.02 : 0.03, 0.8 * CHANCES[k]);
                softly.assertThat(share).as("%d bars", SPANS[span]).isCloseTo(CHANCES[k], within(tolerance));
            }
            System.out.println(line);
        }
        softly.assertAll();
    }
}
