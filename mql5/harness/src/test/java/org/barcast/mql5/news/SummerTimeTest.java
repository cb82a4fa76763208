package org.barcast.mql5.news;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.barcast.mql5.Bars;
import org.barcast.mql5.BrokerClock;
import org.barcast.mql5.Contract;
import org.barcast.mql5.Mode;
import org.barcast.mql5.Setup;
import org.barcast.mql5.Terminal;
import org.barcast.mql5.Timeframe;
import org.barcast.mql5.library.Expert;
import org.barcast.protocol.Reply;
import org.barcast.spec.MarketData;
import org.barcast.testing.Panel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The terminal gives every event today's offset. Each must end up on the bar that held it. */
class SummerTimeTest extends WithNews {
    private static final long FROM = Market.newYork("2024-01-01T00:00");
    private static final long FOUR_WEEKS = 28 * 86_400;
    private static final String SUMMER = "2025-04-24T12:00";

    /** Saved in winter, while America alone has summer time, and in summer. */
    @ParameterizedTest
    @CsvSource({
        "US, 2025-02-26T12:00, with America",
        "US, 2025-03-19T12:00, with America",
        "EU, 2025-02-26T12:00, with Europe",
        "EU, 2025-03-19T12:00, with Europe",
        "EU, 2025-04-24T12:00, with Europe",
        "none, 2025-02-26T12:00, no summer time",
        "none, 2025-04-24T12:00, no summer time"
    })
    void theSavedFileHasEveryEventAtItsTrueTime(String rule, String saved, String words) throws IOException {
        Market market = Market.named(rule);
        try (Terminal script = save(market, saved).start()) {
            assertThat(script.alerts()).isEmpty();
            assertThat(script.prints()).singleElement().asString().endsWith(words);
            assertThat(script.files().resolve(FILE))
                    .hasBinaryContent(market.file(FROM, market.time(market.bar(saved)) + FOUR_WEEKS))
                    .hasSameBinaryContentAs(commonFiles.resolve(FILE));
            assertThat(Files.readAllLines(script.files().resolve(FILE))).hasSizeGreaterThan(380);
        }
    }

    /** From the release on a Thursday before the broker's clock changes, through those of the week after. */
    @ParameterizedTest
    @CsvSource({"US, 2025-03-06T08:00, 2025-03-13T09:00", "EU, 2025-03-27T08:00, 2025-04-03T09:00"})
    void aTestAcrossTheChangePutsEveryEventOnItsOwnBar(String rule, String start, String end) {
        Market market = Market.named(rule);
        save(market, SUMMER).run();
        int from = market.bar(start);
        int to = market.bar(end);
        try (Terminal test = served(market, Expert.PLAIN, start)
                .mode(Mode.TESTER)
                .input("InpHorizon", 1)
                .input("InpShowReach", false)
                .input("InpJournal", true)
                .start()) {
            List<String> prints = test.nextBars(to - from).prints();
            Reply.Forecast expected = market.expected(SETTINGS.withHorizon(1), from, to);
            assertThat(Expert.journal(prints).stream().mapToDouble(Expert.Step::variance))
                    .containsExactly(Arrays.stream(variance(expected)).boxed().toArray(Double[]::new));
            assertThat(prints.stream()
                            .filter(line -> line.startsWith("News "))
                            .filter(line -> Double.parseDouble(line.replaceFirst(".* ", "")) > 3)
                            .map(line -> line.substring(5, 21)))
                    .hasSize(3)
                    .isEqualTo(Market.CALENDAR.stream()
                            .filter(release ->
                                    List.of(Market.CLAIMS, Market.SURVEY).contains(release.name()))
                            .filter(release ->
                                    release.gmt() >= Market.newYork(start) && release.gmt() < Market.newYork(end))
                            .map(release -> Expert.time(market.clock.at(release.gmt())))
                            .sorted()
                            .toList());
            assertThat(prints).noneMatch(line -> line.startsWith("Barcast"));
            assertThat(test.calendarQueries()).isZero();
        }
    }

    @ParameterizedTest
    @CsvSource({"US, 2025-03-07T16:30", "EU, 2025-03-28T16:30", "none, 2025-03-07T16:30"})
    void aLiveChartKeepsItsEventsRightOverTheWeekendOfTheChange(String rule, String friday) {
        Market market = Market.named(rule);
        int from = market.bar(friday);
        Reply.Forecast expected = market.expected(SETTINGS, from, from + 4);
        try (Terminal terminal = served(market, DRIVER, friday).start()) {
            for (int row = 0; row < 4; row++) {
                awaitPoll(terminal.nextBar());
                assertThat(terminal.numbers("Result.variance"))
                        .isEqualTo(Arrays.copyOfRange(variance(expected), 12 * row, 12 * row + 12));
                assertThat(terminal.numbers("Result.news_next_time"))
                        .isEqualTo(Arrays.copyOfRange(news(expected).nextTime(), 4 * row, 4 * row + 4))
                        .isNotEqualTo(new double[4]);
                assertThat(terminal.text("Warnings()")).doesNotContain("news_");
            }
        }
    }

    @Test
    void theServerNoticesAWrongRule() {
        try (Terminal terminal = served(Market.AMERICAN, Expert.PLAIN, BEFORE_CLAIMS)
                .input("InpNewsSummerTime", "BARCAST_SUMMER_NONE")
                .start()) {
            terminal.await(() -> terminal.comment().contains("Bar of"));
            assertThat(terminal.comment()).contains("fit the bars clearly better", "the broker keeps no summer time");
            assertThat(terminal.prints())
                    .singleElement()
                    .asString()
                    .contains("fit the bars clearly better", "the broker keeps no summer time");
        }
    }

    @Test
    void aWeekThatTheBrokerCutsAtMidnightStillShowsItsRule() {
        Bars hours = Market.EUROPEAN.chart.gathered(Timeframe.H1);
        long[] times = filter(hours.times(), time -> (time / 86_400 + 4) % 7 != 0);
        assertThat(times.length).isLessThan(hours.count());
        assertThat(verdict(SAVE.on(hours("EURUSD", times)).clock(BrokerClock.EU_RULE)))
                .endsWith("with Europe");
    }

    @Test
    void anIndexTakesTheRuleFromACurrencyPairAndElseSaysThatItGuesses() {
        Bars pair = Market.EUROPEAN.chart.gathered(Timeframe.H1);
        Bars index = hours("DE40", filter(pair.times(), time -> time / 3600 % 24 == 12));
        Setup setup = SAVE.on(index).contract("DE40", Contract.cfd(1, "EUR")).clock(BrokerClock.EU_RULE);
        try (Terminal alone =
                setup.calendar(Market.CALENDAR).calendarTimeouts(0).start()) {
            assertThat(alone.alerts()).singleElement().asString().contains("guessed", "with America");
        }
        assertThat(verdict(setup.history(pair))).endsWith("with Europe");
    }

    /** The panel's clock is New York's plus seven hours, so its bars can be stamped as any other broker would. */
    @ParameterizedTest
    @CsvSource({
        "America/New_York, 7, with America",
        "Europe/Athens, 0, with Europe",
        "Europe/London, 0, with Europe",
        "UTC, 0, no summer time",
        "UTC, 3, no summer time"
    })
    void realBarsShowTheRule(ZoneId zone, int ahead, String words) {
        BrokerClock clock = new BrokerClock(zone, ahead);
        List<Panel.Series> pairs = Panel.all().stream()
                .filter(series -> series.timeframe() == Panel.Timeframe.H1)
                .filter(series -> series.symbol().matches("GBP...|XA.USD"))
                .toList();
        assertThat(pairs).hasSize(4).allSatisfy(series -> {
            long[] times = Arrays.stream(Objects.requireNonNull(series.bars().times()))
                    .map(time -> Instant.ofEpochSecond(time - 7 * 3600)
                            .atOffset(ZoneOffset.UTC)
                            .atZoneSimilarLocal(ZoneId.of("America/New_York"))
                            .toEpochSecond())
                    .filter(gmt -> gmt < Market.newYork(SUMMER))
                    .map(clock::at)
                    .toArray();
            assertThat(verdict(SAVE.on(hours(series.symbol(), times)).clock(clock)))
                    .as(series.symbol())
                    .endsWith(words);
        });
    }

    @Test
    void theScriptWaitsForTheWeekendOfAChangeToEnd() {
        long saturday = Market.newYork("2025-03-08T12:00");
        long[] times = IntStream.range(0, 3)
                .mapToLong(hour -> BrokerClock.US_RULE.at(saturday) + 3600L * hour)
                .toArray();
        try (Terminal script = SAVE.on(hours("BTCUSD", times))
                .clock(BrokerClock.US_RULE)
                .calendar(Market.CALENDAR)
                .input("InpNewsSummerTime", "BARCAST_SUMMER_US")
                .start()) {
            assertThat(script.alerts()).singleElement().asString().contains("The clocks change this weekend");
            assertThat(script.files().resolve(FILE)).doesNotExist();
        }
    }

    private Setup save(Market market, String time) {
        return market.terminal(SAVE, time)
                .commonFiles(commonFiles)
                .calendarTimeouts(0)
                .input("InpFrom", FROM);
    }

    /** What the script says of a rule that it is sure of. */
    private static String verdict(Setup setup) {
        try (Terminal script =
                setup.calendar(Market.CALENDAR).calendarTimeouts(0).start()) {
            assertThat(script.alerts()).isEmpty();
            return script.prints().get(0);
        }
    }

    private static long[] filter(long[] times, LongPredicate kept) {
        return Arrays.stream(times).filter(kept).toArray();
    }

    private static Bars hours(String symbol, long[] times) {
        double[] closes = new double[times.length];
        Arrays.fill(closes, 1);
        return Bars.of(symbol, Timeframe.H1, MarketData.ofCloses(closes).withTimes(times));
    }
}
