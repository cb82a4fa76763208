package org.barcast.calendar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.barcast.files.Formats;
import org.barcast.files.PriceFile;
import org.barcast.files.ReadOptions;
import org.barcast.series.SimulatedBars;
import org.barcast.spec.MarketData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SymbolCalendarTest {
    private static final ClockChoice UNKNOWN = new ClockChoice(null, null, null);
    private static final MarketData BARS = SimulatedBars.hourly(4000, 3);

    private static SymbolCalendar place(String rows, ClockChoice clocks, MarketData bars) {
        CalendarFile file = CalendarFile.parse(("Time,Currency,Impact,Event\n" + rows).getBytes(UTF_8), null);
        return SymbolCalendar.of(file, file.currencies(), Importance.HIGH, clocks, bars);
    }

    /** In the weeks when only America has summer time, a broker's clock and Athens' differ. */
    @ParameterizedTest
    @CsvSource({
        "2024-03-08T13:30Z, broker, 2024-03-08 15:30",
        "2024-03-12T12:30Z, broker, 2024-03-12 15:30",
        "2024-03-12T12:30Z, NY+7, 2024-03-12 15:30",
        "2024-03-12T12:30Z, Europe/Athens, 2024-03-12 14:30",
        "2024-04-05T13:30+01:00, EET, 2024-04-05 15:30",
        "2024-04-05T13:30+01:00, new york, 2024-04-05 08:30",
        "2024-04-05T13:30+01:00, utc, 2024-04-05 12:30",
        "2024-04-05T13:30+01:00, GMT+2, 2024-04-05 14:30",
        "2024-04-05T13:30+01:00, -3, 2024-04-05 09:30",
        "2024-04-05T13:30+01:00, +05:30, 2024-04-05 18:00",
        "2024-04-05T13:30+01:00, JST, 2024-04-05 21:30"
    })
    void putsAnEventOnTheBarsClock(String written, String zone, String expected) {
        ClockChoice clocks = new ClockChoice(WallClock.parse("--time-zone", zone), null, null);
        assertThat(Formats.time(place(written + ",USD,High,Jobs", clocks, BARS)
                        .releases()
                        .get(0)
                        .time()))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "Mars/Olympus", "UTC+25", "IST"})
    void refusesAZoneThatItCannotTell(String zone) {
        assertThatThrownBy(() -> WallClock.parse("--time-zone", zone)).hasMessageStartingWith("--time-zone must be");
    }

    @ParameterizedTest
    @CsvSource({
        "GBPJPY_M15, GBP JPY USD",
        "mEURCHF.pro, CHF EUR USD",
        "DAT_ASCII_EUR_USD_M1, EUR USD",
        "XAUEURDaily, EUR USD",
        "XAUUSD_H4, USD",
        "BTCUSDT-1h, USD",
        "USDCNH, CNY USD",
        "NAS100_M15, USD",
        "GER40.cash, EUR USD",
        "UK100, GBP USD",
        "UKOIL, USD",
        "Nikkei225_H4, JPY USD",
        "it is my export, USD",
        "all top country funds, USD"
    })
    void tellsCurrenciesFromAName(String name, String currencies) {
        assertThat(String.join(" ", SymbolCalendar.usualCurrencies(Currencies.ofSymbol(name))))
                .isEqualTo(currencies);
    }

    @ParameterizedTest
    @CsvSource({"UTC, true", "broker, true", "UTC+9, true", "America/New_York, false", "broker, false"})
    void findsTheClockOnWhichTheBarsMoveWithTheEvents(String zone, boolean calendarNamesUtc) {
        WallClock clock = WallClock.parse("zone", zone);
        double[] highs = BARS.highs().clone();
        StringBuilder rows = new StringBuilder();
        List<Long> expected = new ArrayList<>();
        for (int bar : eventBars(1)) {
            highs[bar] += 0.004;
            long time = BARS.times()[bar] + 1800;
            expected.add(time);
            rows.append(
                            calendarNamesUtc
                                    ? Formats.time(clock.inUtc(time)) + "Z"
                                    : Formats.time(clock.at(WallClock.BROKER.inUtc(time))))
                    .append(",USD,High,Jobs\n");
        }
        assertThat(place(rows.toString(), UNKNOWN, BARS.withRanges(highs, BARS.lows()))
                        .releases())
                .extracting(Release::time)
                .isEqualTo(expected);
    }

    @Test
    void keepsTheBrokersClockForEventsThatMoveNothing() {
        for (int seed = 0; seed < 10; seed++) {
            String rows = IntStream.of(eventBars(seed))
                    .mapToObj(bar -> Formats.time(BARS.times()[bar]) + "Z,USD,High,Jobs\n")
                    .collect(Collectors.joining());
            assertThat(place(rows, UNKNOWN, BARS).notes()).last().asString().contains("the usual broker clock");
        }
    }

    @Test
    void takesTheZoneThatThePriceFileWrites() {
        PriceFile prices = PriceFile.parse(
                "Datetime,Close\n2024-03-08 15:00:00-05:00,101.5\n2024-03-11 09:00:00-04:00,102.5\n".getBytes(UTF_8),
                ReadOptions.DETECT);
        SymbolCalendar calendar =
                place("2024-03-12T12:30Z,USD,High,Jobs", new ClockChoice(null, prices.zone(), null), prices.data());
        assertThat(Formats.time(calendar.releases().get(0).time())).isEqualTo("2024-03-12 08:30");
        assertThat(calendar.notes()).last().asString().contains("America/New_York, as their file says");
    }

    private static int[] eventBars(long seed) {
        return new Random(seed).ints(100, 1, BARS.size()).distinct().sorted().toArray();
    }
}
