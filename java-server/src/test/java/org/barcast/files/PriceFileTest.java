package org.barcast.files;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barcast.spec.BarcastException;
import org.barcast.spec.MarketData;
import org.barcast.testing.Fuzz;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PriceFileTest {
    /** Three made-up bars, as in every layout below. */
    private static final double[] CLOSES = {1084.55, 1085.1, 1083.95};

    private static final String[][] PRICES = {
        {"1084.10", "1084.90", "1083.70", "1084.55"},
        {"1084.55", "1085.45", "1084.25", "1085.10"},
        {"1085.10", "1085.30", "1083.15", "1083.95"}
    };

    static PriceFile read(String text) {
        return read(text, ReadOptions.DETECT);
    }

    static PriceFile read(String text, ReadOptions options) {
        return PriceFile.parse(text.getBytes(UTF_8), options);
    }

    private static LocalDateTime opening(int bar, boolean intraday) {
        return LocalDate.of(2024, 3, 12 + bar).atTime(intraday ? 9 + 2 * bar : 0, 0);
    }

    /** In {@code row}, braces hold O, H, L or C; s, ms, us or serial for a numeric time; or a date pattern. */
    static String layout(String header, String row, boolean intraday) {
        StringBuilder text = new StringBuilder(header.isEmpty() ? "" : header + "\n");
        for (int i = 0; i < PRICES.length; i++) {
            int bar = i;
            LocalDateTime time = opening(bar, intraday);
            long seconds = time.toEpochSecond(ZoneOffset.UTC);
            text.append(Pattern.compile("\\{(.*?)}").matcher(row).replaceAll(field -> switch (field.group(1)) {
                        case "O", "H", "L", "C" -> PRICES[bar]["OHLC".indexOf(field.group(1))];
                        case "s" -> "" + seconds;
                        case "ms" -> seconds + "000";
                        case "us" -> seconds + "000000";
                        case "serial" -> Formats.fixed(25_569 + seconds / 86_400.0, 5);
                        case "i" -> "" + bar;
                        default ->
                            DateTimeFormatter.ofPattern(field.group(1), Locale.US)
                                    .format(time);
                    }))
                    .append('\n');
        }
        return text.toString();
    }

    static Stream<Arguments> layouts() {
        return """
                <DATE>\t<TIME>\t<OPEN>\t<HIGH>\t<LOW>\t<CLOSE>\t<TICKVOL>\t<VOL>\t<SPREAD> => {yyyy.MM.dd\tHH:mm:ss}\t{O}\t{H}\t{L}\t{C}\t812\t0\t7
                <DATE>\t<OPEN>\t<HIGH>\t<LOW>\t<CLOSE>\t<TICKVOL>\t<VOL>\t<SPREAD> => {yyyy.MM.dd}\t{O}\t{H}\t{L}\t{C}\t812\t0\t7
                 => {yyyy.MM.dd},{O},{H},{L},{C},51234,0
                 => {yyyy.MM.dd HH:mm},{O},{H},{L},{C},812,0
                 => {yyyy.MM.dd,HH:mm},{O},{H},{L},{C},812
                Date,Open,High,Low,Close,Volume => {yyyy.MM.dd,HH:mm},{O},{H},{L},{C},812
                 => {yyyy.MM.dd HH:mm:ss},{O},{H},{L},{C}e0,900,12000
                 => {yyyyMMdd HHmmss};{O};{H};{L};{C};0
                 => {yyyyMMddHHmm},{O},{H},{L},{C},0
                 => {yyyyMMdd,HHmm},{O},{H},{L},{C},0
                 => EURUSD,{yyyy.MM.dd HH:mm},{O},{H},{L},{C}
                time,open,high,low,close,Volume,Volume MA => {s},{O},{H},{L},{C},812,NaN
                time,open,high,low,close,Plot => {yyyy-MM-dd'T'HH:mm:ss}Z,{O},{H},{L},{C},
                time,open,high,low,close => {yyyy-MM-dd'T'HH:mm:ss}-05:00,{O},{H},{L},{C}
                 => {ms},{O},{H},{L},{C},1503.3,1640998799999,6987.3
                 => {us},{O},{H},{L},{C},1503.3
                Date,Open,High,Low,Close => {serial},{O},{H},{L},{C}
                Local time,Open,High,Low,Close,Volume => {dd.MM.yyyy HH:mm:ss}.000 GMT+0200,{O},{H},{L},{C},2.1
                Date,Time,Open,High,Low,Close => {M/d/yyyy,h:mm:ss a},{O},{H},{L},{C}
                Date Time Open High Low Close => {yyyy-MM-dd   hh:mm a}  {O}  {H}  {L}  {C}
                Date,Price,Open,High,Low,Vol.,Change % => "{MMM dd, yyyy}","{C}","{O}","{H}","{L}","1.2K","-0.1%"
                Date,Close/Last,Volume,Open,High,Low => {MM/dd/yyyy},${C},812,${O},${H},${L}
                Date,Open,High,Low,Close,Adj Close => {d-MMM-yyyy},{O},{H},{L},{C},900.5
                <TICKER>;<PER>;<DATE>;<TIME>;<OPEN>;<HIGH>;<LOW>;<CLOSE> => SI;60;{yyyyMMdd;Hmmss};{O};{H};{L};{C}
                ,time,open,high,low,close,tick_volume => {i},{yyyy-MM-dd HH:mm:ss},{O},{H},{L},{C},812
                "SPY.Open" "SPY.High" "SPY.Low" "SPY.Close" => "{yyyy-MM-dd}" {O} {H} {L} {C}
                Price,Close,High,Low,Open\\nTicker,X,X,X,X\\nDate,,,, => {yyyy-MM-dd},{C},{H},{L},{O}
                Päivä|Avaus|Ylin|Alin|Päätös => {yyyy/MM/dd}|{O}|{H}|{L}|{C}
                sep=;\\nExported;2024-04-01\\nRows;3\\n\\nDate;Open;High;Low;Close => {yyyy-MM-dd};{O};{H};{L};{C}
                "Date,Open,High,Low,Close" => "{yyyy-MM-dd},{O},{H},{L},{C}"
                """.lines()
                .map(line -> line.split(" => "))
                .map(parts -> Arguments.of(parts[0].replace("\\n", "\n"), parts[1]));
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void readsEachLayoutWithoutOptions(String header, String row) {
        boolean intraday = row.matches(".*(mm|\\{(s|ms|us|serial)}).*");
        MarketData data = read(layout(header, row, intraday)).data();
        assertThat(data.closes()).containsExactly(CLOSES);
        assertThat(data.highs()).containsExactly(1084.9, 1085.45, 1085.3);
        assertThat(data.lows()).containsExactly(1083.7, 1084.25, 1083.15);
        assertThat(data.times())
                .containsExactly(IntStream.range(0, 3)
                        .mapToLong(bar -> opening(bar, intraday).toEpochSecond(ZoneOffset.UTC))
                        .toArray());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1084.55\n1085.10\n1083.95",
                "Close\r1084.55\r1085.10\r1083.95\r",
                "  1084.55 \n\n  1085.1\nNaN\n 1.08395E+03\n",
                "1084,55\n1085,1\n1083,95\n",
                "Kurs in Euro\n1.084,55\n1.085,10\n1.083,95\n",
                "1,084.55\n1,085.10\n1,083.95\n",
                "\"1,084.55\"\n\"1,085.10\"\n\"1,083.95\"\n",
                "1\u00a0084,55 €\n1\u00a0085,10 €\n1\u00a0083,95 €\n",
                "1'084.55\n1'085.10\n1'083.95\n",
                "1084.55,\n1085.10,\n1083.95,\n",
                "[1084.55, 1085.1, 1083.95]",
                "1084.55 1085.1 1083.95",
                "1,084.55 1,085.10 1,083.95",
                "1084,55; 1085,1; 1083,95",
                "1084.55,1085.1,1083.95",
                "１０８４．５５\n1085.1\n1083.95",
                ",0\n0,1084.55\n1,1085.1\n2,1083.95\n",
                "\"x\"\n\"1\" 1084.55\n\"2\" 1085.1\n\"3\" 1083.95\n",
                "# made up, 3 rows\n1084.55\n1085.10\n1083.95\n"
            })
    void readsAPlainList(String text) {
        MarketData data = read(text).data();
        assertThat(data.closes()).containsExactly(CLOSES);
        assertThat(data.times()).isNull();
    }

    @Test
    void tellsNumberedRowsFromDecimalCommas() {
        assertThat(read("1871,1120\n1872,1160\n1873,963\n").data().closes()).containsExactly(1120, 1160, 963);
        assertThat(read("1,0841\n1,0845\n1,0839\n").data().closes()).containsExactly(1.0841, 1.0845, 1.0839);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "187,635|1252|187.635",
                "187,635|1.252|187.635",
                "187,635|1 252|187.635",
                "118,470|41,191|118470",
                "118.470|41.191|118470",
                "118.470|41191|118.47"
            })
    void letsTheTickVolumeSettleAMark(String price, String ticks, double close) {
        assertThat(read("<DATE>\t<CLOSE>\t<TICKVOL>\n2024.03.04\t" + price + "\t" + ticks)
                        .data()
                        .closes())
                .containsExactly(close);
    }

    @Test
    void statesTheMarkThatItAssumesAndAFirstRowThatItLoses() {
        assertThat(read("2024-03-04;118.470\n").notes()).anyMatch(note -> note.endsWith("say --decimal comma."));
        assertThat(read("NaN\n1.5\n1.6\n").notes()).contains("Skipped 1 row above the data (line 1).");
        assertThat(read("########,1.4\n2024-03-04,1.5\n2024-03-05,1.6\n").notes())
                .contains("Skipped 1 row above the data (line 1).");
    }

    @Test
    void letsTheSizeOfNeighboursSettleAMark() {
        assertThat(read("995\n1.005\n998\n").data().closes()).containsExactly(995, 1005, 998);
        assertThat(read("995\n995.125\n996\n").data().closes()).containsExactly(995, 995.125, 996);
        assertThat(read("995\n1,005\n998\n").data().closes()).containsExactly(995, 1005, 998);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-32LE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "windows-1251,false"
    })
    void readsEachEncoding(String encoding, boolean marked) {
        String text = (marked ? "\ufeff" : "")
                + layout("Дата;Цена;Открытие", "{dd.MM.yyyy};{C};{O}", false).replace("\n", "\r\n");
        assertThat(PriceFile.parse(text.getBytes(Charset.forName(encoding)), ReadOptions.DETECT)
                        .data()
                        .closes())
                .containsExactly(CLOSES);
    }

    @Test
    void saysWhatItReadAndSkipped() {
        PriceFile file = read("""
                Gold, daily

                Date;Close
                15.03.2024;1.083,95
                14.03.2024;null
                13.03.2024;1.085,10
                13.03.2024;1.085,10
                Date;Close
                12.03.2024;1.084,55
                11.03.2024;
                Average;1.084,53
                """);
        assertThat(file.data().closes()).containsExactly(CLOSES);
        assertThat(file.notes())
                .containsExactly(
                        "Read 3 bars from 2024-03-12 00:00 to 2024-03-15 00:00; newest close 1083.95; tick size 0.01.",
                        "Layout: UTF-8, semicolons, decimal comma, day first; prices from column 2 \"Close\".",
                        "The file is newest first; turned it round.",
                        "Skipped 1 row above the data (line 1).",
                        "Skipped 2 rows without a price (the first on line 5).",
                        "Skipped 1 row of text (line 8).",
                        "Skipped 1 row without a date at the end (line 11).",
                        "Skipped 1 row repeating a bar (line 7).");
    }

    @Test
    void leavesOutALastRowThatWasCutInItsClose() {
        PriceFile file =
                read(layout("", "{yyyy.MM.dd},{O},{H},{L},{C},812", false) + "2024.03.15,1083.95,1084.20,1083.10,108");
        assertThat(file.data().closes()).containsExactly(CLOSES);
        assertThat(file.notes()).contains("Skipped 1 row cut short at the end (line 4).");
    }

    @Test
    void keepsBothBarsOfTheHourThatSummerTimeRepeats() {
        long[] times = read("time,close\n2024-10-27T02:00:00+02:00,1.5\n2024-10-27T02:00:00+01:00,1.6\n")
                .data()
                .times();
        assertThat(times[1] - times[0]).isEqualTo(3600);
    }

    @Test
    void handsOnABadPriceAndLeavesOutRangesThatDoNotFit() {
        assertThat(read("2024-03-12,1.0845\n2024-03-13,10851\n").data().closes())
                .containsExactly(1.0845, 10851);
        PriceFile adjusted = read(
                layout("Date,Open,High,Low,Close,Adj Close", "{yyyy-MM-dd},{O},{H},{L},{C},900.5", false),
                new ReadOptions("adj close", null, null));
        assertThat(adjusted.data().closes()).containsOnly(900.5);
        assertThat(adjusted.data().highs()).isNull();
        assertThat(adjusted.notes()).anyMatch(note -> note.startsWith("Left out the highs and lows"));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            01/02/2024,1.5~01/03/2024,1.6 => --date-format dmy
            01/02/2024,1.5~13/01/2024,1.6~02/02/2024,1.7 => out of order
            13/01/2024,1.5~01/14/2024,1.6 => line 2: "01/14/2024" is not a date
            2024-02-28,1.5~2024-02-30,1.6 => line 2: "2024-02-30" is not a date
            2024-01-02,1.5~########,1.6~2024-01-04,1.7 => line 2
            2024-01-02,1.5,2.5~2024-01-03,1.6,2.6 => --column
            Date,Close,Close~2024-01-02,1.5,2.5 => several columns
            2024-01-02,"117,070"~2024-01-03,"117,075" => --decimal
            2024-01-02;1.5~2024-01-03;1,6 => line 2: "1,6"
            2024-01-02,1.5~2024-01-03,1.6x~2024-01-04,1.7 => line 2: "1.6x"
            1.5~1.6.1~1.7 => line 2: "1.6.1"
            Date,Close~2024-01-02,1,0841~2024-01-03,1,0845 => the rows have 3 fields but the header has 2
            Date,Close~2024-01-02,998.5~2024-01-03,1,002.5~2024-01-04,997.5 => line 3: the row has 3 fields
            2024-01-02,1.5~2024-01-02,1.6 => lines 1 and 2 have the same time
            2024-01-02,1.5~2024-01-03,"1.6~2024-01-04,1.7~2024-01-05,1.8 => quotation mark
            <DATE>,<TIME>,<BID>,<ASK>,<LAST>,<VOLUME>,<FLAGS>~2024.03.04,09:00:00.120,1.5,1.6,,,6 => needs bars
            20240304 090000120,1.5,1.6,0~20240304 090000340,1.5,1.6,0 => needs bars
            1709542800120,1.5~1709542800340,1.6 => needs bars
            Datum;Kurs~5. Lenz 2024;1,5~4. Lenz 2024;1,6 => line 2: "5. Lenz 2024" is not a date
            Time,Close~30,1.5~20,1.6~10,1.7 => put the oldest row first
            {"closes": [1.5]} => JSON
            Date,Close => found no prices
            ~ => empty
            """)
    void refusesRatherThanGuesses(String text, String message) {
        assertThatThrownBy(() -> read(text.replace('~', '\n')))
                .isInstanceOf(BarcastException.class)
                .hasMessageContaining(message);
    }

    @Test
    void refusesBarsThatRunBackwardsWithoutTimes() {
        StringBuilder text = new StringBuilder("Open,High,Low,Close\n");
        for (int close = 120; close > 100; close -= 2) {
            text.append("%d,%d,%d,%d\n".formatted(close - 2, close + 1, close - 3, close));
        }
        assertThatThrownBy(() -> read(text.toString())).hasMessageContaining("newest first");
    }

    @Test
    void eachOptionSettlesItsDoubt() {
        String text = "01/02/2024,\"117,070\",5\n01/03/2024,\"117,075\",9\n";
        MarketData dayFirst = read(text, new ReadOptions("2", DateOrder.parse("dd/MM/yyyy"), DecimalMark.POINT))
                .data();
        assertThat(dayFirst.closes()).containsExactly(117_070, 117_075);
        assertThat(Formats.time(dayFirst.times()[1])).isEqualTo("2024-03-01 00:00");
        MarketData monthFirst = read(text, new ReadOptions("2", DateOrder.parse("%m/%d/%Y"), DecimalMark.COMMA))
                .data();
        assertThat(monthFirst.closes()).containsExactly(117.07, 117.075);
        assertThat(Formats.time(monthFirst.times()[1])).isEqualTo("2024-01-03 00:00");
        assertThat(read(text, new ReadOptions("3", DateOrder.NONE, null)).data().times())
                .isNull();
    }

    @ParameterizedTest
    @CsvSource({"1.08,0.00001", "117000,5", "4500,0.25", "110,0.03125", "0.00001,0.00000001", "60000,0.5"})
    void infersTheTickSize(double base, double tick) {
        double[] prices = new Random(1)
                .ints(200, 0, 400)
                .mapToDouble(steps -> base + steps * tick)
                .toArray();
        assertThat(TickSize.of(MarketData.ofCloses(prices))).isEqualTo(tick);
    }

    @Test
    void seesThroughFloatNoiseAndFindsNoGridWhereThereIsNone() {
        assertThat(read("23.040001\n26.969999\n25.340000\n").tickSize()).isEqualTo(0.01);
        assertThat(read("185.63999938964844\n184.25\n181.91000366210938\n").tickSize())
                .isEqualTo(0.01);
        assertThat(TickSize.of(
                        MarketData.ofCloses(new Random(1).doubles(100, 1, 2).toArray())))
                .isZero();
    }

    @Test
    void survivesFuzzing() {
        List<byte[]> seeds = new ArrayList<>();
        layouts()
                .forEach(each -> seeds.add(layout((String) each.get()[0], (String) each.get()[1], true)
                        .getBytes(UTF_8)));
        seeds.add("1084,55\n1085,1\n1083,95\n".getBytes(UTF_8));
        seeds.add("[1084.55, 1085.1]".getBytes(UTF_8));
        seeds.add("\ufeff2024.03.04,1.5\r\n2024.03.05,1.6\r\n".getBytes(UTF_16LE));
        Fuzz.run(
                seeds,
                bytes -> assertThat(PriceFile.parse(bytes, ReadOptions.DETECT)
                                .data()
                                .size())
                        .isPositive());
    }
}
