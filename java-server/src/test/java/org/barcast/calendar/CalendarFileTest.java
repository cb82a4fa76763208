package org.barcast.calendar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.barcast.files.DateOrder;
import org.barcast.series.SimulatedBars;
import org.barcast.spec.BarcastException;
import org.barcast.spec.MarketData;
import org.barcast.testing.Fuzz;
import org.barcast.testing.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CalendarFileTest {
    /** The first 12 hexadecimal digits of {@code printf 'USD,nonfarm payrolls' | sha256sum}. */
    private static final long PAYROLLS = 0x7c5befcc49cdL;

    private static final String HEADER = "Date,Time,Currency,Impact,Event\n";

    /** Each has payrolls on 15 March 2024 at 12:30 UTC as its first event. */
    static List<String> layouts() {
        return List.of(
                "DateTime,Currency,Impact,Event\n2024-03-15T13:30:00+01:00,USD,High Impact Expected,Nonfarm Payrolls\n",
                "Title,Country,Date,Time,Impact,Forecast,Previous\nNonfarm Payrolls,USD,03-15-2024,12:30pm,High,200K,\n",
                "id,date,time,zone,currency,importance,event,actual\n1,15/03/2024,12:30,united states,USD,high,Nonfarm Payrolls  (Feb),\"1,275K\"\n",
                "Id,Start,Name,Impact,Currency\nab-1,03/15/2024 12:30:00,Nonfarm Payrolls,HIGH,USD\n",
                "Kalender\n\nDatum;Uhrzeit;Währung;Wichtigkeit;Ereignis\n15.03.2024;12:30;USD;Hoch;Nonfarm Payrolls\n",
                "Time\tCur.\tImp.\tEvent\nFriday, March 15, 2024\n12:30\tUSD\t***\tNonfarm Payrolls\n",
                "timestamp|country|importance|title\n1710505800000|US|1|Nonfarm Payrolls\n1710509400000|US|-1|Other\n",
                "Date,Time (ET),Country,Volatility,Event\n2024.03.15,8:30 AM,United States,3,NONFARM PAYROLLS\n",
                "event,currency,impact,date,time,timezone\nNonfarm Payrolls,usd,red,20240315,2130,Asia/Tokyo\n",
                "Date,Time,Currency,Impact,Event\n2024-03-15 00:00:00,12:30:00,USD,CALENDAR_IMPORTANCE_HIGH,Nonfarm Payrolls\n",
                "Day,DateTime,Currency,Impact,Event\nFri,45366.5208333,USD,3.0,Nonfarm Payrolls\n",
                "\"Date\",\"Currency\",\"Impact\",\"Event\"\r\n\"Mar 15, 2024 08:30 EDT\",\"USD\",\"H\",\"Nonfarm Payrolls\"\r\n");
    }

    private static CalendarFile read(String text) {
        return CalendarFile.parse(text.getBytes(UTF_8), null);
    }

    private static byte[] golden() throws IOException {
        return Files.readAllBytes(Project.path("protocol/golden/version-1.calendar"));
    }

    private static long time(String iso) {
        return LocalDateTime.parse(iso).toEpochSecond(ZoneOffset.UTC);
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void readsCommonLayoutsInAnyEncoding(String text) {
        WallClock utc = WallClock.of(ZoneOffset.UTC);
        for (String encoding : List.of("UTF-8", "UTF-16", "UTF-16LE", "windows-1252")) {
            Release first = CalendarFile.parse(text.getBytes(Charset.forName(encoding)), null)
                    .releases()
                    .get(0);
            assertThat(new Clocks(utc, utc).timeOf(first)).as(encoding).isEqualTo(time("2024-03-15T12:30"));
            assertThat(first.kind()).isEqualTo(PAYROLLS);
            assertThat(first.importance()).isEqualTo(Importance.HIGH);
            // U, S and D are the letters 20, 18 and 3.
            assertThat(first.group()).isEqualTo(10 * (20 * 676 + 18 * 26 + 3) + 3);
        }
    }

    @Test
    void readsTheGoldenCalendar() throws IOException {
        CalendarFile file = CalendarFile.parse(golden(), null);
        assertThat(file.saved()).isTrue();
        assertThat(file.covers()).isEqualTo(new Span(time("2024-03-01T00:00"), time("2024-04-01T00:00")));
        assertThat(file.select(Set.of("JPY", "USD"), Importance.LOW))
                .extracting(Release::time, Release::kind, Release::title)
                .containsExactly(
                        tuple(time("2024-03-04T12:15"), 840010003L, "USD Made-up Jobs, \"Private\""),
                        tuple(time("2024-03-04T12:15"), 840010004L, "USD Made-up Orders"),
                        tuple(time("2024-03-05T01:50"), 392010005L, "JPY Made-up 景気 Survey"),
                        tuple(time("2024-03-12T15:30"), 840010003L, "USD Made-up Jobs, \"Private\""));
        assertThat(file.select(Set.of("JPY", "USD"), Importance.HIGH)).hasSize(2);
    }

    @Test
    void keepsTheKindsOfASavedCalendarThatASpreadsheetRewrote() throws IOException {
        String text = new String(golden(), UTF_8);
        List<Long> kinds = read(text).releases().stream().map(Release::kind).toList();
        for (String rewritten : List.of(
                "\ufeff" + text.replace("\n", "\r\n"),
                "sep=;\n" + text.replace(", \"Private\"", "").replace(',', ';'))) {
            assertThat(read(rewritten).releases()).extracting(Release::kind).isEqualTo(kinds);
        }
    }

    @Test
    void leavesOutEventsWithoutATimeAndCarriesOnGroupedRows() {
        CalendarFile file = read(HEADER + """
                2024-03-13,All Day,EUR,High,Summit
                ,,EUR,High,Another summit
                ,Tentative,JPY,High,Policy Rate
                ,10:00am,GBP,High,GDP
                ,,GBP,Low,Output, monthly
                2024-03-14,,USD,High,Election
                2024-03-14,23:59:59,USD,High,Speech
                2024-03-15,00:00,USD,Holiday,At midnight
                2024-03-15,00:00,USD,Holiday,At midnight
                """);
        assertThat(file.releases())
                .extracting(Release::time, Release::name)
                .containsExactly(
                        tuple(time("2024-03-13T10:00"), "GDP"),
                        tuple(time("2024-03-13T10:00"), "Output, monthly"),
                        tuple(time("2024-03-15T00:00"), "At midnight"));
        assertThat(file.notes()).containsExactly("Left out 5 calendar rows without a time (the first on line 2).");
        assertThat(file.covers()).isEqualTo(new Span(time("2024-03-13T00:00"), time("2024-03-16T00:00")));
    }

    @Test
    void takesEveryEventOfAListWithoutCurrenciesOrRatings() {
        CalendarFile file = read("when,event\n2024-03-13 10:00,Earnings\n");
        assertThat(file.select(Set.of("EUR"), Importance.HIGH))
                .extracting(Release::title)
                .containsExactly("Earnings");
        assertThat(file.notes()).hasSize(2);
    }

    @Test
    void takesTheOrderOfDoubtfulDatesFromTheUser() {
        byte[] text = (HEADER + "01/02/2024,10:00,USD,High,Jobs\n").getBytes(UTF_8);
        assertThatThrownBy(() -> CalendarFile.parse(text, null))
                .hasMessageEndingWith("--calendar-dates dmy or --calendar-dates mdy");
        assertThat(CalendarFile.parse(text, DateOrder.MDY).releases().get(0).time())
                .isEqualTo(time("2024-01-02T10:00"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                                            | the file is empty
            Date,Open,Close~2024-03-13,1,2                                | found no calendar
            HEADER~2024-03-13,,USD,High,Jobs                              | no event with a currency and a time of day
            HEADER~2024-02-30,10:00,USD,High,Jobs                         | line 2: "2024-02-30" is not a date
            HEADER~2024-03-13,25:70,USD,High,Jobs                         | line 2: "25:70" is not a date or a time
            HEADER~Mar 13,10:00,USD,High,Jobs                             | with the year
            HEADER~2024-03-13,10:00,USD,High,Jobs~TBA,11:00,USD,High,Pay  | line 3: "TBA 11:00" is not a date
            HEADER~2024-03-13,10:00,USD,Huge,Jobs                         | line 2: "Huge" is not an importance
            HEADER~2024-03-13,10:00 IST,USD,High,Jobs                     | the zone "IST"
            HEADER~2024-03-13,10:00,USD,High,"Jobs~2024-03-14,10:00,USD,High,Pay | line 2: a quotation mark is not closed
            Event,Date,Currency~Jobs, private,2024-03-13 10:00,USD        | line 2: the row has 4 fields
            Barcast calendar,2~anything                                   | Update Barcast
            Barcast calendar,1~time,kind,currency,importance,name         | covers,FROM,TO
            SAVED~2024.03.04 10:30:00,x,EUR,3,Prices                      | line 4: "x" is not a kind
            SAVED~2024.03.04 10:30:00,7,EUR                               | line 4: "" is not an importance
            """)
    void namesWhatIsWrong(String text, String message) {
        String whole = text.replace("HEADER~", HEADER)
                .replace(
                        "SAVED",
                        "Barcast calendar,1~covers,2024.03.01 00:00:00,2024.04.01 00:00:00~time,kind,currency,importance,name")
                .replace('~', '\n');
        assertThatThrownBy(() -> read(whole))
                .isInstanceOf(BarcastException.class)
                .hasMessageContaining(message);
    }

    @Test
    void readsOrRefusesAnyBytes() throws IOException {
        List<byte[]> seeds = new ArrayList<>(List.of(golden(), golden(), golden()));
        layouts().forEach(text -> seeds.add(text.getBytes(UTF_8)));
        MarketData bars = SimulatedBars.hourly(10, 1);
        Fuzz.run(seeds, bytes -> {
            CalendarFile file = CalendarFile.parse(bytes, null);
            SymbolCalendar calendar = SymbolCalendar.of(
                    file,
                    file.currencies(),
                    Importance.LOW,
                    new ClockChoice(WallClock.BROKER, null, WallClock.BROKER),
                    bars);
            calendar.addTo(bars);
            assertThat(String.join("", calendar.notes())
                            + calendar.releases().get(0).title())
                    .doesNotContainPattern("\\p{C}");
        });
    }
}
