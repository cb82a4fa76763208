package org.barcast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.barcast.engine.Engine;
import org.barcast.files.Formats;
import org.barcast.protocol.Reply;
import org.barcast.protocol.Request;
import org.barcast.result.NewsResult;
import org.barcast.series.SimulatedBars;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.Events;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.PriceSpec;
import org.barcast.spec.Refit;
import org.barcast.spec.VolatilitySpec;
import org.barcast.tape.Tape;
import org.barcast.tape.TapeFile;
import org.barcast.tape.TapeNews;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NewsCommandsTest {
    private static final int BARS = 1500;
    private static final int FROM = 1200;
    private static final String NAME = "=1+1;</script><img src=x>\"{{script}}\u001b[2J";
    private static final String SHOWN = NAME.replace('\u001b', '?');
    private static final MarketData PLAIN = SimulatedBars.hourly(BARS + 100, 5);
    /** A release every 29 bars, so that the clock cannot learn it. One falls in the third bar ahead. */
    private static final int[] EVENT_BARS = IntStream.range(0, PLAIN.size())
            .filter(bar -> bar % 29 == (BARS + 2) % 29)
            .toArray();

    @TempDir
    static Path folder;

    private static MarketData bars;
    private static Path prices;
    private static Path saved;
    private static Path ordinary;

    @BeforeAll
    static void writeFiles() throws IOException {
        bars = withJumps();
        prices = CommandRun.export(bars, folder.resolve("EURUSD_H1.csv"));
        saved = Files.writeString(folder.resolve("Barcast.calendar"), savedCalendar("2024.01.01", "2024.05.01"));
        ordinary = Files.writeString(folder.resolve("events.csv"), ordinaryCalendar("1.5"));
    }

    private static MarketData withJumps() {
        MarketData jumpy = PLAIN.slice(0, BARS);
        Random random = new Random(1);
        double shift = 0;
        for (int bar = 0; bar < BARS; bar++) {
            double before = shift;
            shift += Arrays.binarySearch(EVENT_BARS, bar) >= 0 ? 0.004 * random.nextGaussian() : 0;
            jumpy.closes()[bar] = Math.rint(1e5 * (jumpy.closes()[bar] + shift)) / 1e5;
            jumpy.highs()[bar] = Math.rint(1e5 * (jumpy.highs()[bar] + Math.max(before, shift))) / 1e5;
            jumpy.lows()[bar] = Math.rint(1e5 * (jumpy.lows()[bar] + Math.min(before, shift))) / 1e5;
        }
        return jumpy;
    }

    private static long[] eventTimes() {
        return IntStream.of(EVENT_BARS)
                .mapToLong(bar -> PLAIN.times()[bar] + 1800)
                .toArray();
    }

    private static String savedCalendar(String from, String to) {
        return "Barcast calendar,1\ncovers," + from + " 00:00:00," + to
                + " 00:00:00\ntime,kind,currency,importance,name\n"
                + LongStream.of(eventTimes())
                        .mapToObj(time -> Formats.time(time).replace('-', '.') + ":00,")
                        .map(time -> time + "77,EUR,3," + NAME + "\n" + time + "78,EUR,2,Minor\n" + time
                                + "79,JPY,3,Foreign\n")
                        .collect(Collectors.joining());
    }

    /** It names no currency, so nothing stands before an event's name. */
    private static String ordinaryCalendar(String figure) {
        return "DateTime,Event,Actual\n"
                + LongStream.of(eventTimes())
                        .mapToObj(time -> LocalDateTime.ofEpochSecond(time - 7 * 3600, 0, ZoneOffset.UTC)
                                        .atZone(ZoneId.of("America/New_York"))
                                        .toInstant()
                                + ",\"" + NAME.replace("\"", "\"\"") + "\"," + figure + "\n")
                        .collect(Collectors.joining());
    }

    private static MarketData withEvents() {
        long[] times = eventTimes();
        return bars.withEvents(Events.of(
                        times, LongStream.of(times).map(time -> 77).toArray())
                .withGroups(LongStream.of(times)
                        .map(time -> 10 * (4 * 676 + 20 * 26 + 17) + 3)
                        .toArray()));
    }

    private static ForecastSettings settings() {
        return ForecastSettings.defaults()
                .withPrice(PriceSpec.of(ArimaSpec.defaults()))
                .withVolatility(VolatilitySpec.of("auto"))
                .withTickSize(SimulatedBars.TICK);
    }

    @Test
    void forecastGivesTheEnginesNumbersWithTheEventsNames() throws IOException {
        Reply.Forecast expected = new Engine()
                .forecast(Request.Forecast.of(withEvents(), settings().withHorizon(4)));
        JsonNode json = CommandRun.of("forecast {} --calendar {} --horizon 4 --json", prices, saved)
                .json();
        assertThat(json.at("/volatility/variance"))
                .extracting(JsonNode::asDouble)
                .isEqualTo(
                        Arrays.stream(expected.volatility().variance()).boxed().toList());
        assertThat(json.at("/news/events")).singleElement().satisfies(event -> {
            assertThat(event.get("step").asInt()).isEqualTo(2);
            assertThat(event.get("name").asText()).isEqualTo(SHOWN);
        });
        double multiple = expected.news().events().get(0).multiple();
        assertThat(multiple).isGreaterThan(2);
        assertThat(CommandRun.of("forecast {} --calendar {} --horizon 4 --touch 1.2", prices, saved)
                        .words())
                .contains("EUR " + SHOWN + " " + Formats.time(PLAIN.times()[BARS + 2] + 1800) + " 3 "
                        + Formats.fixed(multiple, 2) + "x")
                .contains("Later news that moves this symbol");
    }

    @Test
    void anOrdinaryCalendarSaysWhatWasAssumedAndItsFiguresChangeNothing() throws IOException {
        CommandRun run = CommandRun.of("forecast {} --calendar {} --horizon 4 --json", prices, ordinary);
        assertThat(run.json().at("/news/events/0/time").asLong()).isEqualTo(PLAIN.times()[BARS + 2] + 1800);
        assertThat(run.err())
                .contains("the usual broker clock, New York plus seven hours. If they are not, say --time-zone");
        Path other = Files.writeString(folder.resolve("other.csv"), ordinaryCalendar("-900"));
        assertThat(CommandRun.of("forecast {} --calendar {} --horizon 4 --json", prices, other)
                        .out())
                .isEqualTo(run.out());
    }

    @Test
    void backtestScoresNewsBarsApartAndKeepsNamesAsText() throws IOException {
        Path csv = folder.resolve("forecasts.csv");
        Path page = folder.resolve("report.html");
        JsonNode json = CommandRun.of(
                        "backtest {} --calendar {} --price arima --volatility auto,garch --from " + FROM
                                + " --refit never --json --csv {} --report {}",
                        prices,
                        ordinary,
                        csv,
                        page)
                .json();
        int[] tested = IntStream.of(EVENT_BARS)
                .filter(bar -> bar >= FROM && bar < BARS)
                .toArray();
        List<CsvRecord> rows = CsvReader.builder().ofCsvRecord(Files.readString(csv)).stream()
                .filter(row ->
                        row.getField(2).equals("auto") && !row.getField(15).isEmpty())
                .toList();
        assertThat(rows)
                .extracting(row -> Integer.valueOf(row.getField(3)))
                .isEqualTo(IntStream.of(tested).boxed().toList());
        assertThat(rows).extracting(row -> row.getField(15)).containsOnly("'" + SHOWN);
        double qlike = rows.stream()
                .mapToDouble(row -> {
                    double move =
                            100 * Math.log(Double.parseDouble(row.getField(7)) / Double.parseDouble(row.getField(6)));
                    double variance = Double.parseDouble(row.getField(12));
                    return Math.log(variance) + move * move / variance;
                })
                .average()
                .orElseThrow();
        assertThat(json.at("/news/newsBars/qlike").asDouble())
                .isCloseTo(qlike, within(1e-9))
                .isLessThan(json.at("/news/withoutCalendar/newsBars/qlike").asDouble());
        assertThat(json.at("/news/otherBars/bars").asInt()).isEqualTo(BARS - FROM - tested.length);
        assertThat(json.at("/news/kinds/0/name").asText()).isEqualTo(SHOWN);
        assertThat(json.get("runs").findValuesAsText("code")).doesNotContain("news_unused");
        assertThat(Files.readString(page))
                .contains(
                        "The calendar lowers the QLIKE of auto",
                        "Volatility around news",
                        "<td>=1+1;&lt;/script&gt;&lt;img src=x&gt;&quot;{{script}}?[2J</td>")
                .doesNotContain("<img src=x");
    }

    @Test
    void tapeHoldsTheEnginesNews() throws IOException {
        Path file = folder.resolve("news.tape");
        CommandRun.of("tape {} --calendar {} --refit month --from " + FROM + " --output {}", prices, saved, file)
                .succeeds();
        NewsResult expected = new Engine()
                .walkForward(new Request.WalkForward(
                        withEvents(), settings().withHorizon(12).withRefit(Refit.MONTH), FROM))
                .news();
        Tape tape = TapeFile.read(file);
        assertThat(tape.columns().subList(6, 10))
                .containsExactly(expected.multiple(), expected.nextTime(), expected.nextKind(), expected.nextSize());
        int events = (int) IntStream.of(EVENT_BARS)
                .filter(bar -> bar >= FROM && bar < BARS - 1)
                .count();
        assertThat(tape.news()).isEqualTo(new TapeNews("EUR,USD", 3, events, List.of(77L), List.of(SHOWN)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            forecast                                       | 2020.01.01 | 2021.01.01 | 2 | but the bars run from 2024-01-01
            forecast                                       | 2024.01.01 | 2024.03.01 | 0 | Warning: The calendar ends on 2024-03-01
            forecast                                       | 2024.03.01 | 2024.05.01 | 0 | Warning: The calendar starts on 2024-03-01
            backtest --from -20 --volatility auto --refit never | 2024.01.01 | 2024.03.01 | 2 | but the test runs from
            backtest --from -99 --volatility auto --refit never | 2024.01.01 | 2024.03.26 | 0 | The other bars count as free of news
            tape                                           | 2024.01.01 | 2024.03.26 | 2 | but the tape would run from
            tape                                           | 2024.03.20 | 2024.05.01 | 2 | or start later with --from
            forecast --currencies CAD                      | 2024.01.01 | 2024.05.01 | 2 | It has EUR, JPY; choose with --currencies
            forecast --importance huge                     | 2024.01.01 | 2024.05.01 | 2 | --importance must be low, medium or high
            forecast --currencies all --importance 2       | 2024.01.01 | 2024.05.01 | 0 | 165 events of medium or high importance for EUR, JPY
            forecast --volatility none                     | 2024.01.01 | 2024.05.01 | 2 | --calendar needs a volatility model
            forecast --date-format none                    | 2024.01.01 | 2024.05.01 | 2 | --calendar needs each bar's time
            """)
    void saysWhenTheCalendarDoesNotSuit(String command, String from, String to, int code, String message)
            throws IOException {
        Path calendar = Files.writeString(folder.resolve("partial.calendar"), savedCalendar(from, to));
        CommandRun run = CommandRun.of(command + " {} --calendar {}", prices, calendar);
        assertThat(run.err()).contains(message);
        assertThat(run.code()).isEqualTo(code);
    }

    @Test
    void refusesToIgnoreAnOptionOrToReplaceTheCalendar() {
        assertThat(CommandRun.of("forecast {} --time-zone UTC", prices).err()).contains("--time-zone needs --calendar");
        assertThat(CommandRun.of("backtest {} --calendar {} --csv {}", prices, saved, saved)
                        .err())
                .contains("would replace the calendar");
    }
}
