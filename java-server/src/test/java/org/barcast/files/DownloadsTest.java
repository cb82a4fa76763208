package org.barcast.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.barcast.files.PriceFileTest.read;

import java.nio.charset.Charset;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.barcast.files.MadeUpBars.Bar;
import org.barcast.spec.MarketData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The habits of the sites and tools that traders get their bars from. */
class DownloadsTest {
    private final MadeUpBars daily = MadeUpBars.of(1, 40, 24);
    private final MadeUpBars hourly = MadeUpBars.of(2, 40, 1);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GBK | 日期,名称,收盘价,最高价,最低价,开盘价 | yyyy/M/d | 示例股份
            GB18030 | 交易日期,简称,收盘价(元),最高价(元),最低价(元),开盘价(元) | yyyy年M月d日 | 𠮷祥
            Shift_JIS | 日付,銘柄名,終値,高値,安値,始値 | yyyy年M月d日 | ソフト表示
            EUC-JP | 年月日,銘柄名,終値,高値,安値,始値 | yyyy/MM/dd | 見本
            EUC-KR | 일자,종목명,종가,고가,저가,시가 | yyyy년 M월 d일 | 보기전자
            Big5 | 日期,證券名稱,收盤價,最高價,最低價,開盤價 | 113/MM/dd | 範例電子
            windows-1250 | Data,Nazwa,Zamknięcie,Najwyższy,Najniższy,Otwarcie | yyyy-MM-dd | Łódź
            windows-1254 | Tarih,Ad,Kapanış,Yüksek,Düşük,Açılış | dd.MM.yyyy | Örnek
            IBM866 | Дата,Имя,Закрытие,Максимум,Минимум,Открытие | dd.MM.yyyy | Пример
            """)
    void tellsTheCodePageByTheNamesOfTheColumns(String encoding, String header, String date, String name) {
        String text = header + "\n"
                + daily.newestFirst()
                        .rows(bar -> String.join(
                                ",",
                                bar.when(date),
                                name,
                                "" + bar.close(),
                                "" + bar.high(),
                                "" + bar.low(),
                                "" + bar.open()));
        for (String charset : List.of(encoding, "UTF-8")) {
            daily.assertReadAs(PriceFile.parse(text.getBytes(Charset.forName(charset)), ReadOptions.DETECT));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "yyyy-MM-dd hh-a",
                "M/d/yyyy h a",
                "yyyy-MM-dd ha",
                "yyyy-MM-dd HH",
                "yyyy-MM-dd,hh-a",
                "yyMMdd,HHmm",
                "ddMMyy,HHmmss",
                "ddMMyyyy,Hmm",
                "dd/MM/yy,HH:mm",
                "yyyy-MM-dd HH:mm:ss 'America/New_York'",
                "yyyyMMdd HH:mm:ss 'US/Eastern'",
                "yyyy-MM-dd HH:mm 'MSK'",
                "yyyy-MM-dd h:mm a 'Eastern Standard Time'",
                "yyyy-MM-dd,HH:mm 'Asia/Tokyo'",
                "yyyy-MM-dd'T'HH:mm'+01:00[Europe/Paris]'",
                "yyyy-MM-dd HH:mm:ss '+0000 UTC'",
                "yyyy-MM-dd HH:mm '(CET)'",
                "EEE MMM dd HH:mm:ss 'EST' yyyy",
                "EEE MMM dd yyyy HH:mm:ss 'GMT+0100 (Central European Standard Time)'"
            })
    void readsEachWayToWriteAnHour(String pattern) {
        String header = pattern.contains(",") ? "Date,Time,Open,High,Low,Close\n" : "Date,Open,High,Low,Close\n";
        hourly.assertReadAs(read(header + hourly.rows(bar -> bar.when(pattern) + "," + bar.prices(","))));
    }

    @ParameterizedTest
    @CsvSource({
        "de,d. MMMM yyyy HH:mm",
        "fr,d MMM yyyy HH:mm",
        "ru,d MMMM yyyy HH:mm",
        "ko,yyyy-MM-dd a h:mm:ss",
        "zh,yyyy/M/d a hh:mm",
        "es,yyyy-MM-dd h:mm a"
    })
    void readsTimesAsOtherLanguagesWriteThem(String language, String pattern) {
        DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.forLanguageTag(language));
        hourly.assertReadAs(read(hourly.rows(bar -> format.format(bar.time()) + ";" + bar.prices(";"))));
    }

    @Test
    void readsPackedDatesWithoutAHeaderOrAClock() {
        hourly.assertReadAs(read(hourly.rows(bar -> "SI;60;" + bar.when("yyMMdd;HHmmss;") + bar.prices(";") + ";7")));
        daily.assertReadAs(read("Date;O;H;L;C\n" + daily.rows(bar -> bar.when("yyMMdd;") + bar.prices(";"))));
        hourly.assertReadAs(
                read("Time;Date;O;H;L;C\n" + hourly.rows(bar -> bar.when("Hmmss.0;yyMMdd.0;") + bar.prices(";"))));
        assertThat(read("Date,Close\n7,1.5\n9,1.6\n").notes()).anyMatch(note -> note.startsWith("Ignored column 1"));
        assertThat(read("Date,Close\n201011,1.5\n201012,1.6\n").notes().get(0)).contains("2010-11-01", "2010-12-01");
    }

    @ParameterizedTest
    @CsvSource({
        "America/New_York,2024-11-03,VV",
        "America/Chicago,2024-11-03,zzz",
        "Europe/Berlin,2024-10-26,zzzz",
        "Europe/London,2024-10-26,zzz"
    })
    void keepsTheRepeatedHourUnderAZonesName(String region, String day, String zone) {
        long start = Instant.parse(day + "T00:00:00Z").getEpochSecond();
        long[] times = LongStream.range(0, 120).map(bar -> start + 900 * bar).toArray();
        DateTimeFormatter format = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm " + zone, Locale.US)
                .withZone(ZoneId.of(region));
        List<String> rows = new ArrayList<>();
        Arrays.stream(times)
                .forEach(time -> rows.add(format.format(Instant.ofEpochSecond(time)) + "," + (100 + rows.size())));
        for (int turn = 0; turn < 2; turn++) {
            MarketData data = read(String.join("\n", rows)).data();
            assertThat(data.times()).isEqualTo(times);
            assertThat(data.closes()).isSorted();
            Collections.reverse(rows);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"127.383|0,61%|127383", "127,383|11.52M|127383", "127,383|-0,61 %|127.383", "127.383|0.61%|127.383"
            })
    void letsAnotherColumnShowTheDecimalMark(String price, String other, double close) {
        assertThat(read("Data,Último,Var\n26.04.2024,\"%1$s\",\"%2$s\"\n27.04.2024,\"%1$s\",\"%2$s\"\nTotal,5094.5,\n"
                                .formatted(price, other))
                        .data()
                        .closes())
                .containsExactly(close, close);
    }

    @ParameterizedTest
    @CsvSource({
        "'Date,Open,High,Low,Close,Volume',812,0",
        "'',812,0",
        "'Date,Open,High,Low,Close,Volume',0,0",
        "'Date,Open,High,Low,Close','',''"
    })
    void skipsTheRowsThatFillAWeekend(String header, String traded, String closed) {
        PriceFile file = read(header + "\n"
                + daily.rows(bar -> {
                    String rows = bar.when("yyyy-MM-dd,") + bar.prices(",") + "," + traded;
                    for (int day = 1; day <= 2 && bar.time().getDayOfWeek() == DayOfWeek.FRIDAY; day++) {
                        Bar filler = bar.flatAt(bar.time().plusDays(day));
                        rows += "\n" + filler.when("yyyy-MM-dd,") + filler.prices(",") + "," + closed;
                    }
                    return rows;
                }));
        daily.assertReadAs(file);
        assertThat(file.notes()).anyMatch(note -> note.startsWith("Skipped 16 rows in which the market was closed"));
    }

    @Test
    void keepsAFlatBarThatWasTradedOrThatMoved() {
        assertThat(read("""
                Date,Open,High,Low,Close,Volume
                2024-03-04,5,6,4,5,10
                2024-03-05,5,5,5,5,1
                2024-03-06,6,6,6,6,0
                """).data().closes()).containsExactly(5, 5, 6);
    }

    @ParameterizedTest
    @CsvSource({"0.1,-0.00001", "0.01,0.0015", "0.25,0.01", "5,1"})
    void aFewStrayHighsLeaveTheTickAlone(double tick, double stray) {
        for (int seed = 0; seed < 20; seed++) {
            double[] closes = new Random(seed)
                    .ints(40, 9000, 9900)
                    .mapToDouble(steps -> steps * tick)
                    .toArray();
            double[] highs =
                    Arrays.stream(closes).map(close -> close + 3 * tick).toArray();
            new Random(seed).ints(1 + seed / 2, 0, 40).forEach(bar -> highs[bar] += stray);
            assertThat(TickSize.of(MarketData.ofCloses(closes).withRanges(highs, closes)))
                    .isEqualTo(tick);
        }
    }

    @Test
    void restoresPricesThatWereKeptAsFloats() {
        daily.assertReadAs(read(daily.rows(bar -> bar.when("yyyy-MM-dd")
                + DoubleStream.of(bar.open(), bar.high(), bar.low(), bar.close())
                        .mapToObj(price -> "," + (double) (float) price)
                        .collect(Collectors.joining()))));
    }

    @Test
    void oneStrayCloseLeavesTheTickAloneButANewFinerStepDoesNot() {
        double[] closes = MadeUpBars.of(3, 400, 24).closes();
        closes[399] += 0.001;
        assertThat(TickSize.of(MarketData.ofCloses(closes))).isEqualTo(0.01);
        closes[398] += 0.003;
        closes[396] += 0.007;
        assertThat(TickSize.of(MarketData.ofCloses(closes))).isEqualTo(0.001);
    }

    @ParameterizedTest
    @CsvSource({"false,false", "false,true", "true,false", "true,true"})
    void keepsTheFinishedCopyOfABarAtASplice(boolean staleFirst, boolean newestFirst) {
        List<Bar> rows = new ArrayList<>(hourly.bars());
        Bar whole = rows.get(18);
        rows.add(staleFirst ? 18 : 19, new Bar(whole.time(), whole.open(), whole.high(), whole.low(), whole.open()));
        MadeUpBars spliced = new MadeUpBars(rows);
        PriceFile file = read((newestFirst ? spliced.newestFirst() : spliced).csv());
        hourly.assertReadAs(file);
        assertThat(file.notes()).anyMatch(note -> note.startsWith("Skipped 1 row repeating a bar with another close"));
    }

    @Test
    void twoSeriesWithoutNamesAreNoSplice() {
        assertThatThrownBy(() -> read(daily.csv() + MadeUpBars.of(9, 40, 24).csv()))
                .hasMessageContaining("40 rows repeat a time")
                .hasMessageNotContaining("--date-format");
    }

    @ParameterizedTest
    @CsvSource({"'Datum;Erster;Hoch;Tief;Schlusskurs', ; ; ,12", "'Date;Open;High;Low;Close',0;0;0,30", "'',-;-;-,12"})
    void givesARowWithoutARangeItsClose(String header, String none, int old) {
        MadeUpBars ranged = daily.part(old, 40);
        String text = header + "\n" + daily.part(0, old).rows(bar -> bar.when("yyyy-MM-dd;") + none + ";" + bar.close())
                + ranged.rows(bar -> bar.when("yyyy-MM-dd;") + bar.prices(";"));
        List<Bar> expected = new ArrayList<>(daily.bars());
        expected.subList(0, old).replaceAll(bar -> bar.flatAt(bar.time()));
        new MadeUpBars(expected).assertReadAs(read(text));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            open high low close end~begin | yyyy-MM-dd HH:mm:ss | yyyy-MM-dd 23:59:59
            Open High Low Close Adj Close~Date | yyyy-MM-dd HH:mm:ssXXX | 7.5
            open\u00a0high low close end~begin | yyyy-MM-dd HH:mm:ss | yyyy-MM-dd 23:59:59
            begin open high low close end | 1 yyyy-MM-dd HH:mm:ss | yyyy-MM-dd 23:59:59
            time open high low close volume | yyyy-MM-dd HH:mm:ss ''EST'' | 812
            """)
    void readsATableAsPandasPrintsIt(String header, String start, String end) {
        String pattern = start.replace("XXX", "-05:00").replace("''", "'");
        hourly.assertReadAs(read("   " + header.replace('~', '\n') + "\n"
                + hourly.rows(bar ->
                        bar.when(pattern).replaceFirst("^1 ", hourly.bars().indexOf(bar) + " ") + "  "
                                + bar.prices("  ") + "  " + bar.when(end))));
    }
}
