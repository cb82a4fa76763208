package org.barcast.adaptive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.barcast.adaptive.Cycle.DAY;
import static org.barcast.adaptive.Cycle.HOUR;
import static org.barcast.adaptive.Cycle.MINUTE;
import static org.barcast.adaptive.Markets.MONDAY;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimetableTest {
    @ParameterizedTest
    @CsvSource({
        "60, 9, 16, 5000",
        "30, 9, 12, 4000",
        "900, 9, 18, 700",
        "3600, 0, 24, 333",
        "3600, 1, 24, 5000",
        "14400, 8, 16, 101",
        "14400, 8, 16, 102",
        "86400, 0, 24, 23"
    })
    void continuesSessionsOverNightsAndWeekends(int step, int opens, int closes, int known) {
        long[] times = Markets.sessions(known + 3000, step, opens, closes);
        TradingCalendar calendar = TradingCalendar.of(Arrays.copyOf(times, known));
        assertThat(calendar.step()).isEqualTo(step);
        assertThat(LongStream.iterate(times[0], calendar::after)
                        .limit(times.length)
                        .toArray())
                .isEqualTo(times);
    }

    @ParameterizedTest
    @CsvSource({"60, 150", "60, 5000", "3600, 1000", "420, 5000", "86400, 100", "604800, 100"})
    void inventsNoClosure(long step, int known) {
        long[] times = Markets.endless(known + 11_000, step);
        assertThat(LongStream.iterate(MONDAY, TradingCalendar.of(Arrays.copyOf(times, known))::after)
                        .limit(times.length)
                        .toArray())
                .isEqualTo(times);
    }

    @Test
    void twoHolidaysDoNotCloseAWeekday() {
        long[] times = Arrays.stream(Markets.sessions(8 * 120, HOUR, 0, 24))
                .filter(time -> time < MONDAY + 42 * DAY || Markets.weekday(time) != 2)
                .toArray();
        long tuesdayNight = MONDAY + 57 * DAY + 23 * HOUR;
        assertThat(TradingCalendar.of(times).after(tuesdayNight)).isEqualTo(tuesdayNight + HOUR);
    }

    @Test
    void followsNewTradingHours() {
        long[] times = Arrays.stream(Markets.sessions(20 * 45, HOUR, 9, 18))
                .filter(time -> time < MONDAY + 15 * Cycle.WEEK || Markets.hour(time) < 17)
                .toArray();
        long monday = MONDAY + 20 * Cycle.WEEK;
        assertThat(TradingCalendar.of(times).after(monday + 16 * HOUR)).isEqualTo(monday + DAY + 9 * HOUR);
    }

    @Test
    void aFewDaysShowTheNights() {
        long[] times = Markets.sessions(2 * 420 + 30, MINUTE, 9, 16);
        assertThat(TradingCalendar.of(times).after(MONDAY + 2 * DAY + 16 * HOUR - MINUTE))
                .isEqualTo(MONDAY + 3 * DAY + 9 * HOUR);
    }

    @Test
    void monthsOfUnequalLengthHoldNoClosureEvenBefore1970() {
        long[] times = IntStream.range(0, 200)
                .mapToLong(month -> LocalDate.of(1960, 1, 1).plusMonths(month).toEpochDay() * DAY)
                .toArray();
        TradingCalendar calendar = TradingCalendar.of(times);
        assertThat(IntStream.range(1, times.length).mapToLong(t -> calendar.closedBetween(times[t - 1], times[t])))
                .containsOnly(0L);
    }
}
