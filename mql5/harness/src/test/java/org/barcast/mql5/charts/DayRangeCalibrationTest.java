package org.barcast.mql5.charts;

import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.barcast.mql5.Bars;
import org.barcast.mql5.Mode;
import org.barcast.mql5.Program;
import org.barcast.mql5.Terminal;
import org.barcast.mql5.Timeframe;
import org.barcast.testing.Panel;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Scores the indicator's own buffers, at its default inputs, on real bars. It prints the figures of docs/charts.md. */
class DayRangeCalibrationTest extends WithServer {
    private static final Program INDICATOR = Charts.DAY_RANGE.optimized();
    private static final int DAY = 86_400;
    private static final int HOURS_IN_A_PART = 6;
    private static final int USED = 4;
    private static final int EXPECTED = 5;

    /**
     * One level on one bar. A level that the day has reached already sits on its high or low, and so holds more often than
     * it says: no lower one could hold at all.
     */
    private record Level(int percent, int part, boolean reached, boolean held) {}

    private final List<Level> levels = new ArrayList<>();
    private final List<Double> sharesUsed = new ArrayList<>();

    @ParameterizedTest
    @EnumSource(names = {"M15", "H1"})
    void theLevelsHoldAsOftenAsTheySay(Panel.Timeframe timeframe) {
        Panel.all().stream().filter(series -> series.timeframe() == timeframe).forEach(this::score);
        SoftAssertions softly = new SoftAssertions();
        for (int percent : new int[] {50, 90}) {
            for (int part : IntStream.range(0, 24 / HOURS_IN_A_PART).toArray()) {
                Predicate<Level> these = level -> level.percent() == percent && level.part() == part;
                double ahead = held(these.and(level -> !level.reached()));
                double all = held(these);
                String name =
                        String.format(Locale.ROOT, "%s, %d%% from %02d:00", timeframe, percent, part * HOURS_IN_A_PART);
                System.out.printf(Locale.ROOT, "%s: %.1f%% of those not reached, %.1f%% of all%n", name, ahead, all);
                softly.assertThat(ahead).as(name).isCloseTo(percent, within(4.0));
                softly.assertThat(all).as(name).isGreaterThan(percent - 4.0);
            }
        }
        double used = sharesUsed.stream().mapToDouble(share -> share).average().orElseThrow();
        System.out.printf(Locale.ROOT, "%s: %d days used %.3f of their range%n", timeframe, sharesUsed.size(), used);
        softly.assertThat(used).isCloseTo(1, within(0.07));
        softly.assertAll();
    }

    private double held(Predicate<Level> which) {
        return levels.stream()
                .filter(which)
                .mapToInt(level -> level.held() ? 100 : 0)
                .average()
                .orElseThrow();
    }

    private void score(Panel.Series series) {
        Timeframe timeframe = Timeframe.valueOf(series.timeframe().name());
        boolean halfHours = series.symbol().equals("BTCUSD") && timeframe == Timeframe.M15;
        Bars bars = Bars.of(series.symbol(), halfHours ? Timeframe.M30 : timeframe, series.bars());
        long[] times = bars.times();
        int[] openings = IntStream.range(series.from(), times.length)
                .filter(bar -> times[bar] / DAY != times[bar - 1] / DAY)
                .toArray();
        try (Terminal terminal = server.serve(INDICATOR.on(bars))
                .mode(Mode.TESTER)
                .input("InpPastDays", openings.length - 1)
                .start()) {
            double[][] buffers = IntStream.rangeClosed(0, EXPECTED)
                    .mapToObj(terminal::buffer)
                    .toArray(double[][]::new);
            for (int day = 0; day + 1 < openings.length; day++) {
                scoreDay(bars, buffers, openings[day], openings[day + 1]);
            }
        }
    }

    private void scoreDay(Bars bars, double[][] buffers, int opening, int end) {
        for (int buffer = 0; buffer < USED; buffer++) {
            // A low is a high of the negated prices.
            int sign = buffer % 2 == 0 ? 1 : -1;
            double[] extremes = Arrays.stream(sign > 0 ? bars.highs() : bars.lows(), opening, end)
                    .map(price -> sign * price)
                    .toArray();
            double furthest = Arrays.stream(extremes).max().orElseThrow();
            double soFar = Double.NEGATIVE_INFINITY;
            for (int bar = opening; bar < end; bar++) {
                double level = sign * buffers[buffer][bar];
                soFar = Math.max(soFar, sign * bars.opens()[bar]);
                int part = (int) (bars.times()[bar] % DAY / 3600 / HOURS_IN_A_PART);
                boolean drawn = buffers[buffer][bar] != Charts.EMPTY;
                levels.add(new Level(buffer < 2 ? 50 : 90, part, drawn && level <= soFar, drawn && furthest <= level));
                soFar = Math.max(soFar, extremes[bar - opening]);
            }
        }
        sharesUsed.add(buffers[USED][end - 1]);
    }
}
