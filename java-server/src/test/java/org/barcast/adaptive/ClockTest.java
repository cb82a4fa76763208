package org.barcast.adaptive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.barcast.adaptive.Cycle.DAY;
import static org.barcast.adaptive.Cycle.HOUR;

import java.util.Arrays;
import java.util.Random;
import java.util.function.LongToDoubleFunction;
import org.barcast.series.ReturnSeries;
import org.barcast.series.VolatilityFit;
import org.barcast.series.VolatilityModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The models find rhythms and gaps that were put in, and none that were not. */
class ClockTest {
    private static final String MODELS = "org.barcast.adaptive.Markets#models";

    @ParameterizedTest
    @MethodSource(MODELS)
    void forecastsFollowTheDayAndTheGapsAhead(VolatilityModel model) {
        LongToDoubleFunction truth = time ->
                Markets.hour(time) == 9 ? Markets.weekday(time) == 0 ? 30 : 12 : Markets.hour(time) == 15 ? 4 : 1;
        long[] times = Markets.sessions(9100, HOUR, 9, 18);
        double[] forecast =
                model.fit(Markets.head(Markets.clocked(times, truth, 1), 9004)).forecast(96, times[9004]);
        for (int h = 0; h < forecast.length; h++) {
            assertThat(forecast[h] / truth.applyAsDouble(times[9004 + h]))
                    .as("step " + h)
                    .isBetween(0.7, 1.4);
        }
    }

    @ParameterizedTest
    @MethodSource(MODELS)
    void aWeekendGapDoesNotSpoilItsHourOnOtherDays(VolatilityModel model) {
        long[] times = Markets.sessions(12_048, HOUR, 0, 24);
        ReturnSeries series =
                Markets.clocked(times, time -> Markets.hour(time) == 0 && Markets.weekday(time) == 0 ? 20 : 1, 2);
        double[] forecast = model.fit(Markets.head(series, 12_000)).forecast(48, times[12_000]);
        assertThat(forecast[0]).isBetween(14.0, 28.0);
        assertThat(forecast[24]).isBetween(0.8, 1.25);
    }

    @ParameterizedTest
    @MethodSource(MODELS)
    void theNextTimeSaysHowLongTheMarketWasClosed(VolatilityModel model) {
        ReturnSeries series = Markets.hourly(Markets.noise(2450, 3));
        VolatilityFit fit = model.fit(series);
        long next = series.times()[2449] + HOUR;
        assertThat(fit.forecast(1)).isEqualTo(fit.forecast(1, next));
        assertThat(fit.forecast(1, next + DAY)[0]).isGreaterThan(2 * fit.forecast(1, next)[0]);
        assertThat(fit.forecast(1, next + 28 * DAY)[0]).isGreaterThan(2 * fit.forecast(1, next + DAY)[0]);
    }

    @Test
    void dailyBarsHaveWeekdaysAndMinuteBarsHaveMinutes() {
        long[] days = Markets.endless(1400, DAY);
        double[] week = Markets.AUTO
                .fit(Markets.clocked(days, time -> Markets.weekday(time) < 5 ? 1 : 0.25, 4))
                .forecast(7);
        assertThat(week[5] / week[2]).isBetween(0.17, 0.37);
        long[] minutes = Markets.endless(4980, Cycle.MINUTE);
        double[] hour = Markets.AUTO
                .fit(Markets.clocked(minutes, time -> time % 1800 == 0 ? 5 : 1, 5))
                .forecast(60);
        assertThat(hour[30] / hour[35]).isBetween(3.0, 7.0);
    }

    @ParameterizedTest
    @CsvSource({"60, 5000", "900, 5000", "3600, 5000", "3600, 400", "86400, 400"})
    void timesCostNextToNothingWhereThereIsNoRhythm(long step, int bars) {
        double loss = 0;
        for (int seed = 0; seed < 5; seed++) {
            ReturnSeries series = Markets.clocked(Markets.endless(bars + 2000, step), time -> 1, seed);
            loss += (Markets.qlike(Markets.AUTO, series, bars)
                            - Markets.qlike(Markets.AUTO, ReturnSeries.of(series.returns()), bars))
                    / 5;
        }
        assertThat(loss).isLessThan(0.01);
    }

    /** Variance is then the chance of a tick, which squaring a mean size would exaggerate. */
    @Test
    void whereMostReturnsAreZeroTheRhythmIsNotExaggerated() {
        Random random = new Random(6);
        long[] times = Markets.endless(9600, HOUR);
        double[] ticks = Arrays.stream(times)
                .mapToDouble(time -> random.nextDouble() >= (Markets.hour(time) < 12 ? 0.05 : 0.25)
                        ? 0
                        : random.nextBoolean() ? 1 : -1)
                .toArray();
        double[] day = Arrays.copyOfRange(
                Markets.AUTO.fit(new ReturnSeries(ticks, times, null, null)).forecast(264), 240, 264);
        assertThat(Arrays.stream(day, 12, 24).sum() / Arrays.stream(day, 0, 12).sum())
                .isBetween(3.5, 7.0);
    }
}
