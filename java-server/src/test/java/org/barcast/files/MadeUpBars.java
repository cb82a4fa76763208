package org.barcast.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.barcast.spec.MarketData;

/** A seeded random walk in cents, to write in any layout and to hold a reading against. */
record MadeUpBars(List<Bar> bars) {
    record Bar(LocalDateTime time, double open, double high, double low, double close) {
        String when(String pattern) {
            return DateTimeFormatter.ofPattern(pattern, Locale.US).format(time);
        }

        String prices(String separator) {
            return String.join(separator, "" + open, "" + high, "" + low, "" + close);
        }

        Bar flatAt(LocalDateTime other) {
            return new Bar(other, close, close, close, close);
        }
    }

    /** On weekdays from Monday, 4 March 2024. */
    static MadeUpBars of(long seed, int size, int hours) {
        Random random = new Random(seed);
        List<Bar> bars = new ArrayList<>();
        int close = 20_000 + random.nextInt(60_000);
        for (LocalDateTime time = LocalDateTime.of(2024, 3, 4, 0, 0);
                bars.size() < size;
                time = time.plusHours(hours)) {
            if (time.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0) {
                int open = close;
                close += (1 + random.nextInt(200)) * (random.nextBoolean() ? 1 : -1);
                int high = Math.max(open, close) + random.nextInt(90);
                int low = Math.min(open, close) - random.nextInt(90);
                bars.add(new Bar(time, open / 100.0, high / 100.0, low / 100.0, close / 100.0));
            }
        }
        return new MadeUpBars(bars);
    }

    MadeUpBars part(int from, int to) {
        return new MadeUpBars(bars.subList(from, to));
    }

    MadeUpBars newestFirst() {
        List<Bar> reversed = new ArrayList<>(bars);
        Collections.reverse(reversed);
        return new MadeUpBars(reversed);
    }

    String rows(Function<Bar, String> row) {
        return bars.stream().map(row).collect(Collectors.joining("\n", "", "\n"));
    }

    String csv() {
        return "Date,Open,High,Low,Close\n" + rows(bar -> bar.when("yyyy-MM-dd HH:mm,") + bar.prices(","));
    }

    double[] closes() {
        return bars.stream().mapToDouble(Bar::close).toArray();
    }

    void assertReadAs(PriceFile file) {
        MarketData data = file.data();
        assertThat(data.closes()).as("%s", file.notes()).isEqualTo(closes());
        assertThat(data.highs()).isEqualTo(bars.stream().mapToDouble(Bar::high).toArray());
        assertThat(data.lows()).isEqualTo(bars.stream().mapToDouble(Bar::low).toArray());
        assertThat(data.times())
                .isEqualTo(bars.stream()
                        .mapToLong(bar -> bar.time().toEpochSecond(ZoneOffset.UTC))
                        .toArray());
        assertThat(file.tickSize()).isEqualTo(0.01);
    }
}
