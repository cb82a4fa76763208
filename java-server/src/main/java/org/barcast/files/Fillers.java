package org.barcast.files;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds the rows that a feed writes while its market is closed, by carrying the last price forward. Taken as bars, they
 * would make the market look calmer than it is.
 *
 * @param rows the rows of {@code bars}, oldest first
 */
record Fillers(Bars bars, int[] rows) {
    private static final int FEWEST_SATURDAY_ROWS = 2;

    int[] remove(Notes notes) {
        IntPredicate closed = closedMarket();
        IntStream.Builder kept = IntStream.builder();
        for (int i = 0; i < rows.length; i++) {
            if (standsStill(i) && closed.test(i)) {
                notes.skipped("in which the market was closed and the last price repeated", bars.lines()[rows[i]]);
            } else {
                kept.add(rows[i]);
            }
        }
        int[] open = kept.build().toArray();
        return open.length == 0 ? Arrays.copyOf(rows, 1) : open;
    }

    /** A volume of zero shows a closed market. Without volumes, only Saturdays on which nothing ever moves do. */
    private IntPredicate closedMarket() {
        double[] volumes = bars.volumes();
        if (Arrays.stream(volumes).anyMatch(volume -> volume > 0)) {
            return i -> !(volumes[rows[i]] > 0) && (volumes[rows[i]] == 0 || isWeekend(i));
        }
        int[] saturdays = IntStream.range(1, rows.length)
                .filter(i -> isOn(DayOfWeek.SATURDAY, i))
                .toArray();
        boolean filled = saturdays.length >= FEWEST_SATURDAY_ROWS
                && Arrays.stream(saturdays).allMatch(this::standsStill)
                && IntStream.range(1, rows.length).filter(this::standsStill).count() < rows.length / 2;
        return i -> filled && isWeekend(i);
    }

    /** Whether the bar has no range and the price of the one before; the first bar is held against the next. */
    private boolean standsStill(int i) {
        double close = bars.closes()[rows[i]];
        Ranges ranges = bars.ranges();
        if (ranges != null && ranges.highs()[rows[i]] > ranges.lows()[rows[i]]) {
            return false;
        }
        return rows.length > 1 && close == bars.closes()[rows[i == 0 ? 1 : i - 1]];
    }

    private boolean isWeekend(int i) {
        return isOn(DayOfWeek.SATURDAY, i) || isOn(DayOfWeek.SUNDAY, i);
    }

    private boolean isOn(DayOfWeek day, int i) {
        long[] times = bars.times();
        return times != null
                && LocalDate.ofEpochDay(Math.floorDiv(times[rows[i]], TimeOfDay.DAY))
                                .getDayOfWeek()
                        == day;
    }
}
