package org.barcast.mql5.charts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.barcast.mql5.charts.Charts.CHART;
import static org.barcast.mql5.charts.Charts.DATA;
import static org.barcast.mql5.charts.Charts.EMPTY;
import static org.barcast.mql5.charts.Charts.ONLY_VOLATILITY;
import static org.barcast.mql5.charts.Charts.PAST;
import static org.barcast.mql5.charts.Charts.START;
import static org.barcast.mql5.charts.Charts.VOLATILITY;
import static org.barcast.mql5.charts.Charts.VOLATILITY_ERROR;
import static org.barcast.mql5.charts.Charts.WINDOW;
import static org.barcast.mql5.charts.Charts.assertAhead;
import static org.barcast.mql5.charts.Charts.buffer;
import static org.barcast.mql5.charts.Charts.forecast;
import static org.barcast.mql5.charts.Charts.newest;
import static org.barcast.mql5.charts.Charts.notice;
import static org.barcast.mql5.charts.Charts.settle;
import static org.barcast.mql5.charts.Charts.setup;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.barcast.mql5.Bars;
import org.barcast.mql5.Mode;
import org.barcast.mql5.Terminal;
import org.barcast.mql5.Timeframe;
import org.barcast.result.VolatilityResult;
import org.barcast.spec.BarcastException;
import org.barcast.spec.DistributionKind;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.ProcessOptions;
import org.barcast.spec.Refit;
import org.barcast.spec.VolatilitySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class VolatilityIndicatorTest extends WithServer {
    private static void assertSettlesOn(Terminal terminal, int first, MarketData data, ForecastSettings settings) {
        settle(terminal, VOLATILITY_ERROR);
        int now = terminal.bar();
        IntFunction<VolatilityResult> row = bar -> forecast(data, settings, bar).volatility();
        assertThat(terminal.buffer(0))
                .isEqualTo(buffer(first, now, bar -> Math.sqrt(row.apply(bar).variance()[0])));
        assertThat(terminal.buffer(3))
                .isEqualTo(buffer(first, now, bar -> row.apply(bar).variance()[0]));
        assertThat(terminal.buffer(4))
                .isEqualTo(buffer(first, now, bar -> row.apply(bar).priceStdDev()[0]));
        assertAhead(
                terminal,
                1,
                Arrays.stream(row.apply(now).variance()).map(Math::sqrt).toArray());
    }

    @Test
    void drawsAutomaticVolatilityAndTheMovesThatCame() {
        try (Terminal terminal =
                setup(VOLATILITY, server, CHART).ticksInsideBars().start()) {
            assertThat(terminal.objects().values()).isNotEmpty().allMatch(label -> label.window() == 1);
            for (int i = 0; i < 4; i++) {
                assertSettlesOn(terminal.nextBar(), START - PAST, DATA, ONLY_VOLATILITY);
            }
            int now = terminal.bar();
            double[] closes = DATA.closes();
            assertThat(terminal.buffer(2))
                    .containsExactly(
                            buffer(
                                    START - PAST,
                                    now,
                                    bar -> bar == now
                                            ? EMPTY
                                            : 100 * Math.abs(Math.log(closes[bar] / closes[bar - 1]))),
                            within(1e-14));
            assertSettlesOn(terminal.reinit(), now - PAST, DATA, ONLY_VOLATILITY);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"FIGARCH", "HARCH", "AVGARCH"})
    void anotherModelIsOneInputAway(String model) {
        try (Terminal terminal = setup(VOLATILITY, server, CHART)
                .input("InpVolatility", "BARCAST_VOLATILITY_" + model)
                .start()) {
            assertSettlesOn(
                    terminal,
                    START - PAST,
                    DATA,
                    ONLY_VOLATILITY.withVolatility(VolatilitySpec.of(model.toLowerCase(Locale.ROOT))));
        }
    }

    @Test
    void passesOnEveryOption() {
        VolatilitySpec model = VolatilitySpec.of("harch")
                .withSeasonal(true)
                .withDistribution(DistributionKind.T)
                .withProcess(ProcessOptions.defaults().withLags(List.of(1, 6)));
        try (Terminal terminal = setup(VOLATILITY, server, CHART)
                .input("InpVolatility", "BARCAST_VOLATILITY_HARCH")
                .input("InpSeasonal", true)
                .input("InpDistribution", "BARCAST_DISTRIBUTION_T")
                .input("InpLags", "1,6")
                .input("InpRefit", "BARCAST_REFIT_DAY")
                .input("InpHorizon", 1)
                .start()) {
            assertSettlesOn(
                    terminal,
                    START - PAST,
                    DATA,
                    ONLY_VOLATILITY.withVolatility(model).withRefit(Refit.DAY).withHorizon(1));
            terminal.reinit(Map.of("InpVolatility", "BARCAST_VOLATILITY_AUTO"));
            assertSettlesOn(
                    terminal,
                    START - PAST,
                    DATA,
                    ONLY_VOLATILITY.withRefit(Refit.DAY).withHorizon(1));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"LIVE", "TESTER"})
    void aShortHistoryIsDrawnFromTheFirstBarThatCanBeForecast(Mode mode) {
        int first = IntStream.range(1, START)
                .filter(bar -> canForecast(DATA, bar))
                .findFirst()
                .orElseThrow();
        try (Terminal terminal = setup(VOLATILITY, server, CHART)
                .mode(mode)
                .startAt(first + 40)
                .input("InpPastBars", 300)
                .start()) {
            assertSettlesOn(terminal, first, DATA, ONLY_VOLATILITY);
            assertThat(terminal.prints()).isEmpty();
            if (mode == Mode.LIVE) {
                assertThat(notice(terminal))
                        .contains("there are " + (first + 40) + " closed bars, and the window is 200");
            }
        }
    }

    @Test
    void saysThatThereAreTooFewBarsUntilThereAreEnough() {
        try (Terminal terminal = setup(VOLATILITY, server, CHART).startAt(0).start()) {
            assertThat(notice(terminal)).contains("no value to forecast from");
            terminal.nextBars(6).await(() -> notice(terminal).matches(".*NO FORECAST.*needs at least.*"));
            assertThat(terminal.buffer(0)).containsOnly(EMPTY);
            settle(terminal.nextBars(40), VOLATILITY_ERROR);
            assertThat(notice(terminal)).doesNotContain("NO FORECAST");
        }
    }

    @Test
    void barsThatTheServerRefusesCostNoOthers() {
        double[] closes = DATA.closes().clone();
        // The server passes over zeros in up to a tenth of a window.
        int firstZero = START - WINDOW - 20;
        Arrays.fill(closes, firstZero, firstZero + WINDOW / 10 + 1, 0);
        MarketData broken = MarketData.ofCloses(closes).withTimes(DATA.times()).withRanges(closes, closes);
        try (Terminal terminal = setup(VOLATILITY, server, Bars.of("EURUSD", Timeframe.H1, broken))
                .start()) {
            assertThat(canForecast(broken, START - 20)).isFalse();
            assertSettlesOn(terminal, START - 19, broken, ONLY_VOLATILITY);
            assertThat(terminal.prints())
                    .singleElement()
                    .asString()
                    .contains("A past bar has no forecast (2024.01.22 00:00)", "above zero");
        }
    }

    @Test
    void anOutageInTheTesterIsLoggedOnceAndItsBarsAreFilledLater() {
        server.stop();
        try (Terminal terminal =
                setup(VOLATILITY, server, CHART).mode(Mode.TESTER).start()) {
            assertThat(terminal.nextBars(3).buffer(0)).containsOnly(EMPTY);
            assertThat(newest(terminal, VOLATILITY_ERROR)).isEqualTo(1);
            assertThat(terminal.prints()).singleElement().asString().contains("NO FORECAST", "barcast serve");
            server.start();
            assertSettlesOn(terminal.nextBar(), START + 3 - PAST, DATA, ONLY_VOLATILITY);
        }
    }

    /** Events come while answers are in flight. A value may be missing for a while, but is never another bar's. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void noOrderOfEventsPutsAWrongValueOnABar(long seed) {
        Random random = new Random(seed);
        double[] right = buffer(
                START - PAST,
                DATA.size() - 1,
                bar -> forecast(DATA, ONLY_VOLATILITY, bar).volatility().variance()[0]);
        try (Terminal terminal = setup(VOLATILITY, server, CHART).start()) {
            while (terminal.hasNextBar()) {
                switch (random.nextInt(12)) {
                    case 0, 1, 2 -> terminal.nextBar();
                    case 3 -> terminal.reinit();
                    case 4 ->
                        terminal.limitHistory(WINDOW + PAST + random.nextInt(100))
                                .timer()
                                .tick();
                    case 5 -> terminal.skipTime(Duration.ofSeconds(2));
                    case 6 -> terminal.tick();
                    default -> terminal.timer();
                }
                double[] shown = terminal.buffer(3);
                int first = terminal.bar() + 1 - shown.length;
                assertThat(IntStream.range(0, shown.length))
                        .allMatch(at -> shown[at] == EMPTY || shown[at] == right[first + at]);
            }
            double[] shown = settle(terminal, VOLATILITY_ERROR).buffer(3);
            assertThat(shown).endsWith(Arrays.copyOfRange(right, right.length - PAST - 1, right.length));
        }
    }

    private static boolean canForecast(MarketData data, int bar) {
        try {
            return forecast(data, ONLY_VOLATILITY, bar).volatility() != null;
        } catch (BarcastException e) {
            return false;
        }
    }
}
