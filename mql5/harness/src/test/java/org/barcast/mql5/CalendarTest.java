package org.barcast.mql5;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The double's economic calendar, and what else a program needs to use it. */
class CalendarTest {
    private static final long PAYROLLS = seconds("2024-01-05T13:30:00Z");
    private static final List<Release> RELEASES = List.of(
            new Release(PAYROLLS, 7, "USD", 3, "Payrolls"),
            new Release(PAYROLLS + 60, 8, "JPY", 0, "Holiday", Release.Type.HOLIDAY, Release.Timing.DATE_ONLY));
    private static final Program READER = Program.ofText("Calendar", """
                    #property tester_file "named.csv"
                    datetime g_times[];
                    int Read(const string currency)
                      {
                       MqlCalendarValue values[];
                       int count = CalendarValueHistory(values, 0, 0, NULL, currency);
                       ArrayResize(g_times, ArraySize(values));
                       for(int i = 0; i < count; i++)
                          g_times[i] = values[i].time;
                       return count < 0 ? -GetLastError() : count;
                      }
                    string Describe(const ulong kind)
                      {
                       MqlCalendarEvent event;
                       MqlCalendarCountry country;
                       if(!CalendarEventById(kind, event) || !CalendarCountryById((long)event.country_id, country))
                          return IntegerToString(GetLastError());
                       return country.currency + " " + event.name + " " + EnumToString(event.time_mode);
                      }
                    void OnTick() {}
                    """)
            .probing(
                    "Read(NULL)",
                    "Read(\"USD\")",
                    "g_times",
                    "Describe(8)",
                    "TimeTradeServer() - TimeGMT()",
                    "FileIsExist(\"named.csv\")",
                    "FileIsExist(\"other.csv\")",
                    "SymbolInfoString(_Symbol, SYMBOL_CURRENCY_BASE)",
                    "iClose(_Symbol, PERIOD_H4, 1)");

    @ParameterizedTest
    @CsvSource({"2024-02-01, 2, 2", "2024-03-20, 3, 2", "2024-07-01, 3, 3", "2024-10-30, 3, 2"})
    void aPastEventIsOnTodaysOffset(String today, int usHours, int euHours) {
        assertThat(offsetOfPayrolls(BrokerClock.US_RULE, today)).isEqualTo(3600L * usHours);
        assertThat(offsetOfPayrolls(BrokerClock.EU_RULE, today)).isEqualTo(3600L * euHours);
        assertThat(offsetOfPayrolls(BrokerClock.fixed(-5), today)).isEqualTo(3600L * -5);
        assertThat(BrokerClock.US_RULE.at(PAYROLLS)).isEqualTo(seconds("2024-01-05T15:30:00Z"));
    }

    @Test
    void theFirstCallTimesOutAndResultsAreUnsorted() {
        List<Release> many = IntStream.range(0, 20)
                .mapToObj(i -> new Release(PAYROLLS + i, i, "USD", 3, "Figure"))
                .toList();
        try (Terminal terminal = READER.onAnyChart().calendar(many).start()) {
            assertThat(terminal.integer("Read(NULL)")).isEqualTo(-5401);
            assertThat(terminal.integer("Read(NULL)")).isEqualTo(20);
            double[] inOrder = many.stream().mapToDouble(Release::gmt).toArray();
            assertThat(terminal.numbers("g_times"))
                    .containsExactlyInAnyOrder(inOrder)
                    .isNotEqualTo(inOrder);
            assertThat(terminal.calendarQueries()).isEqualTo(2);
        }
    }

    @Test
    void aKindIsDescribedOnlyWhileTheCalendarHasIt() {
        try (Terminal terminal =
                READER.onAnyChart().calendar(RELEASES).calendarTimeouts(0).start()) {
            assertThat(terminal.text("Describe(8)")).isEqualTo("JPY Holiday CALENDAR_TIMEMODE_DATE");
            assertThat(terminal.replaceCalendar(List.of()).integer("Read(NULL)"))
                    .isZero();
            assertThat(terminal.text("Describe(8)")).isEqualTo("5402");
        }
    }

    @Test
    void anAgentHasNoCalendarNoGmtAndOnlyTheNamedFiles() {
        try (Terminal terminal = READER.onAnyChart()
                .mode(Mode.REMOTE_AGENT)
                .clock(BrokerClock.US_RULE)
                .calendar(RELEASES)
                .terminalFile("named.csv", new byte[1])
                .terminalFile("other.csv", new byte[1])
                .start()) {
            assertThat(terminal.integer("Read(NULL)")).isEqualTo(-4014);
            assertThat(terminal.text("Describe(8)")).isEqualTo("4014");
            assertThat(terminal.integer("TimeTradeServer() - TimeGMT()")).isZero();
            assertThat(terminal.flag("FileIsExist(\"named.csv\")")).isTrue();
            assertThat(terminal.flag("FileIsExist(\"other.csv\")")).isFalse();
        }
    }

    @Test
    void currenciesComeFromTheNameOrTheContract() {
        try (Terminal pair = READER.onAnyChart().start();
                Terminal index = READER.onAnyChart()
                        .contract("EURUSD", Contract.cfd(1, "JPY"))
                        .start()) {
            assertThat(pair.text("SymbolInfoString(_Symbol, SYMBOL_CURRENCY_BASE)"))
                    .isEqualTo("EUR");
            assertThat(index.text("SymbolInfoString(_Symbol, SYMBOL_CURRENCY_BASE)"))
                    .isEqualTo("JPY");
        }
    }

    @Test
    void longerBarsAreGatheredAndMayStillLoad() {
        Bars chart = Bars.ofCloses(3, 5, 1, 2, 7, 6);
        Bars longer = chart.gathered(Timeframe.H4);
        assertThat(List.of(longer.opens(), longer.highs(), longer.lows(), longer.closes()))
                .map(Arrays::toString)
                .containsExactly("[3.0, 7.0]", "[5.0, 7.0]", "[1.0, 6.0]", "[2.0, 6.0]");
        try (Terminal terminal = READER.on(chart).loadingHistory(longer).start()) {
            assertThat(terminal.number("iClose(_Symbol, PERIOD_H4, 1)")).isZero();
            assertThat(terminal.historyLoading(longer, false).number("iClose(_Symbol, PERIOD_H4, 1)"))
                    .isEqualTo(2);
        }
    }

    private static long offsetOfPayrolls(BrokerClock clock, String today) {
        long[] times = {seconds(today + "T12:00:00Z")};
        double[] prices = {1};
        Bars chart = new Bars("EURUSD", Timeframe.H1, Instrument.FOREX, times, prices, prices, prices, prices);
        try (Terminal terminal = READER.on(chart)
                .clock(clock)
                .calendar(RELEASES)
                .calendarTimeouts(0)
                .start()) {
            assertThat(terminal.integer("Read(\"USD\")")).isOne();
            long offset = (long) terminal.numbers("g_times")[0] - PAYROLLS;
            assertThat(terminal.integer("TimeTradeServer() - TimeGMT()")).isEqualTo(offset);
            return offset;
        }
    }

    private static long seconds(String moment) {
        return Instant.parse(moment).getEpochSecond();
    }
}
