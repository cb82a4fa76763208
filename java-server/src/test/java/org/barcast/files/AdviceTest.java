package org.barcast.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.barcast.files.PriceFileTest.read;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.barcast.files.MadeUpBars.Bar;
import org.barcast.spec.BarcastException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each test does what a refusal says, and expects the right bars. */
class AdviceTest {
    private static final Pattern OPTION = Pattern.compile(
            "--([a-z-]+) (?:with a name or number|and a name or number: column )?\"?([^\\s\";,]*[^\\s\";,.])");

    private final MadeUpBars first = MadeUpBars.of(1, 40, 24);
    private final MadeUpBars second = MadeUpBars.of(2, 40, 24);

    private static String refusal(String text, ReadOptions options) {
        return catchThrowableOfType(BarcastException.class, () -> read(text, options))
                .getMessage();
    }

    /** Reads again with the first option that the refusal names. */
    private static PriceFile follow(String text) {
        String message = refusal(text, ReadOptions.DETECT);
        Matcher advice = OPTION.matcher(message);
        assertThat(advice.find()).as(message).isTrue();
        String value = advice.group(2);
        return read(
                text,
                switch (advice.group(1)) {
                    case "column" -> new ReadOptions(value, null, null);
                    case "date-format" -> new ReadOptions(null, DateOrder.parse(value), null);
                    case "decimal" -> new ReadOptions(null, null, DecimalMark.valueOf(value.toUpperCase(Locale.ROOT)));
                    case "ticker" -> ticker(value);
                    default -> throw new AssertionError(message);
                });
    }

    private static ReadOptions ticker(String symbol) {
        return new ReadOptions(null, null, null, symbol);
    }

    private static String rowsOf(String symbol, MadeUpBars bars, String date) {
        return bars.rows(bar -> bar.when(date) + "," + symbol + "," + bar.prices(","));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            date,symbol,open,high,low,close | AAAA3 | BBBB4 | yyyy-MM-dd
            日期,股票代码,开盘,最高,最低,收盘 | 600000 | 000001 | yyyyMMdd
            Date,Company,Open,High,Low,Close | First Ltd | Second Ltd | M/d/yyyy
            '' | ^GSPC | BTC/USD | dd.MM.yyyy
            """)
    void picksOneOfTheSymbolsOnTheRows(String header, String one, String other, String date) {
        String text = header + "\n" + rowsOf(one, first, date) + rowsOf(other, second, date);
        assertThat(refusal(text, ReadOptions.DETECT)).contains(one + ", " + other);
        second.assertReadAs(read(text, ticker(other.toLowerCase(Locale.ROOT))));
        assertThat(refusal(text, ticker("ZZZ"))).contains("no symbol \"ZZZ\"", other);
        assertThat(refusal(text, new ReadOptions(null, DateOrder.NONE, null))).contains("--ticker");
        if (!one.contains(" ")) {
            first.assertReadAs(follow(text));
        }
    }

    @Test
    void joinsOnlySymbolsThatTakeOverFromEachOther() {
        String start = "date,symbol,open,high,low,close\n" + rowsOf("OLD", first.part(0, 20), "yyyy-MM-dd");
        first.assertReadAs(read(start + rowsOf("NEW", first.part(20, 40), "yyyy-MM-dd")));
        first.part(0, 20).assertReadAs(follow(start + rowsOf("NEW", second.part(20, 40), "yyyy-MM-dd")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Price,Close,High,Low,Close,High,Low\nTicker,AAA,AAA,AAA,C,C,C\nDate,,,,,,",
                "Ticker,AAA,AAA,AAA,C,C,C\nPrice,Close,High,Low,Close,High,Low\nDate,,,,,,",
                ",Close,High,Low,Close,High,Low\n,AAA,AAA,AAA,C,C,C",
                "Index,AAA.Close,AAA.High,AAA.Low,C.Close,C.High,C.Low",
                "date,close_AAA,high_AAA,low_AAA,close_C,high_C,low_C",
                "Date,\"('Close', 'AAA')\",\"('High', 'AAA')\",\"('Low', 'AAA')\",\"('Close', 'C')\",\"('High', 'C')\",\"('Low', 'C')\""
            })
    void picksOneOfTheSymbolsSideBySide(String header) {
        String text = header + "\n"
                + first.rows(bar -> {
                    Bar other = second.bars().get(first.bars().indexOf(bar));
                    return bar.when("yyyy-MM-dd")
                            + ",%s,%s,%s,%s,%s,%s"
                                    .formatted(
                                            bar.close(),
                                            bar.high(),
                                            bar.low(),
                                            other.close(),
                                            other.high(),
                                            other.low());
                });
        assertThat(refusal(text, ReadOptions.DETECT)).contains("AAA, C");
        first.assertReadAs(follow(text));
        second.assertReadAs(read(text, ticker("c")));
        second.assertReadAs(read(text, new ReadOptions("5", null, null)));
    }

    @Test
    void picksAColumnOfClosesByItsSymbol() {
        String text = "Date,AAA,BBB\n" + first.rows(bar -> bar.when("yyyy-MM-dd,") + bar.close() + "," + bar.low());
        assertThat(follow(text).data().closes()).isEqualTo(first.closes());
        assertThat(read(text, ticker("aaa")).data().closes()).isEqualTo(first.closes());
        assertThatThrownBy(() -> read(first.csv(), ticker("AAA"))).hasMessageContaining("leave --ticker out");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Open,High,Low,Close\n", ""})
    void turnsRoundBarsThatRunBackwardsWithoutTimes(String header) {
        assertThat(follow(header + first.newestFirst().rows(bar -> bar.prices(",")))
                        .data()
                        .closes())
                .isEqualTo(first.closes());
    }

    @Test
    void ignoringTheTimesNeitherReversesTheBarsNorTakesATotalForOne() {
        String unreadable = first.newestFirst().rows(bar -> bar.when("yyyy 'day' D,") + bar.prices(","));
        assertThat(follow(unreadable).data().closes()).isEqualTo(first.closes());
        String damaged = first.newestFirst()
                .rows(bar -> bar.when("dd/MM/yyyy,") + bar.close())
                .replace("18/03", "38/03");
        assertThat(follow(damaged + "Average,1.5\n").data().closes()).isEqualTo(first.closes());
    }

    @Test
    void namesACloseThatComesBeforeTheOpen() {
        first.assertReadAs(follow(first.rows(bar ->
                bar.when("yyyy-MM-dd") + ",%s,%s,%s,%s".formatted(bar.close(), bar.high(), bar.low(), bar.open()))));
    }

    @Test
    void settlesTheOrderOfADateAndTheDecimalMark() {
        MadeUpBars week = first.part(0, 5);
        week.assertReadAs(follow(week.rows(bar -> bar.when("dd/MM/yyyy,") + bar.prices(","))));
        assertThat(follow("2024-01-02,\"117,070\"\n").data().closes()).containsExactly(117.07);
        assertThat(refusal("2024-01-02;1,5\n", new ReadOptions(null, null, DecimalMark.POINT)))
                .endsWith("--decimal comma");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            Date Name Close~2024-01-02 Big Co 1.5~2024-01-03 Big Co 1.6 => save the file as CSV => Date,Name,Close~2024-01-02,Big Co,1.5~2024-01-03,Big Co,1.6
            my open close~day~2024-01-02 1.4 1.5~2024-01-03 1.5 1.6 => save the file as CSV => day,my open,close~2024-01-02,1.4,1.5~2024-01-03,1.5,1.6
            Date Close~2024-01-02 1.5~... ...~2024-09-03 1.6 => Save the whole table => Date,Close~2024-01-02,1.5~2024-01-03,1.6
            Date,Close~2024-01-02,1,5~2024-01-03,1,6 => with semicolons => Date;Close~2024-01-02;1,5~2024-01-03;1,6
            Date;Close~2024-01-02;1.5;7~2024-01-03;1.6;8 => Name every column => Date;Close;Any~2024-01-02;1.5;7~2024-01-03;1.6;8
            2024-01-02,1.5~2024-01-03,9~2024-01-03,1.6 => Remove the wrong one => 2024-01-02,1.5~2024-01-03,1.6
            2024-01-02,"1.5~2024-01-03,1.6 => not closed. Remove it => 2024-01-02,1.5~2024-01-03,1.6
            """)
    void anEditThatARefusalAsksForMendsTheFile(String text, String advice, String edited) {
        assertThat(refusal(text.replace('~', '\n'), ReadOptions.DETECT)).contains(advice);
        assertThat(read(edited.replace('~', '\n')).data().closes()).containsExactly(1.5, 1.6);
    }
}
