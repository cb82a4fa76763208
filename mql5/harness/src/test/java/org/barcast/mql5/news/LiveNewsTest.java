package org.barcast.mql5.news;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.barcast.engine.Engine;
import org.barcast.mql5.Bars;
import org.barcast.mql5.Contract;
import org.barcast.mql5.Release;
import org.barcast.mql5.Terminal;
import org.barcast.mql5.Timeframe;
import org.barcast.protocol.Reply;
import org.barcast.protocol.Request;
import org.barcast.spec.MarketData;
import org.barcast.spec.Refit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The library with the terminal's own calendar. */
class LiveNewsTest extends WithNews {
    private static final Market MARKET = Market.AMERICAN;
    private static final int BAR = MARKET.bar(BEFORE_CLAIMS);

    /** The first bar of a week and of a month, where the fit ends in an earlier week than the forecast. */
    @ParameterizedTest
    @EnumSource(names = {"BAR", "WEEK", "MONTH"})
    void sendsAllThatTheServerWouldTakeFromTheWholeHistory(Refit refit) {
        for (String time : List.of("2025-03-02T17:00", "2025-03-27T08:00")) {
            int bar = MARKET.bar(time);
            Reply.Forecast expected = MARKET.expected(SETTINGS.withRefit(refit), bar, bar + 1);
            try (Terminal terminal = served(MARKET, DRIVER, time)
                    .input("InpRefit", "BARCAST_REFIT_" + refit)
                    .start()) {
                assertThat(awaitPoll(terminal).numbers("Result.variance")).isEqualTo(variance(expected));
                assertThat(terminal.flag("Forecast()")).isTrue();
                assertThat(terminal.numbers("Result.variance")).isEqualTo(variance(expected));
                assertThat(terminal.numbers("Result.news_multiple"))
                        .isEqualTo(news(expected).multiple());
            }
        }
    }

    @Test
    void takesTheChosenCurrenciesAndImportance() {
        Reply.Forecast expected = MARKET.expected(SETTINGS, BAR, BAR + 1, MARKET.events(2, "JPY", "USD"));
        assertThat(variance(expected)).isNotEqualTo(variance(MARKET.expected(SETTINGS, BAR, BAR + 1)));
        try (Terminal terminal = driver().start()) {
            awaitPoll(terminal)
                    .reinit(Map.of(
                            "InpNewsCurrencies", "usd, jpy,UDS", "InpNewsImportance", "BARCAST_IMPORTANCE_MEDIUM"));
            assertThat(awaitPoll(terminal).numbers("Result.variance")).isEqualTo(variance(expected));
            assertThat(terminal.text("Warnings()")).contains("news_currency: The calendar has no events for UDS.");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GBP | JPY | ''          | GBP,JPY,USD
            XAU | USD | ''          | USD
            USD | CNH | ''          | CNY,USD
            EUR | EUR | ''          | EUR,USD
            EUR | USD | jpy,AUD,JPY | AUD,JPY
            """)
    void findsASymbolsCurrencies(String base, String profit, String typed, String currencies) {
        try (Terminal terminal = DRIVER.onAnyChart()
                .contract("EURUSD", Contract.forex(base, profit))
                .input("InpNewsCurrencies", typed)
                .start()) {
            assertThat(terminal.text("Currencies()")).isEqualTo(currencies);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            InpNewsCurrencies | EURUSD                  | three letters each and commas
            InpNewsCurrencies | EUR,                    | three letters each and commas
            InpVolatility     | BARCAST_VOLATILITY_NONE | News needs a volatility model
            InpTimes          | false                   | News needs the bars' times
            """)
    void refusesWhatCannotWork(String input, String value, String words) {
        try (Terminal terminal =
                driver().input(input, value.equals("false") ? false : value).start()) {
            assertThat(terminal.flag("Forecast()")).isFalse();
            assertThat(terminal.text(ERROR)).contains("BARCAST_ERROR_USAGE", words);
        }
    }

    @Test
    void triesAgainAfterASlowFirstCallAndThenAsksOnceAnHour() {
        try (Terminal terminal = driver().calendarTimeouts(1).start()) {
            assertThat(terminal.nextBar().flag(POLL)).isFalse();
            assertThat(terminal.text(ERROR)).contains("calendar is still loading");
            assertThat(awaitPoll(terminal).numbers("Result.news_multiple")).hasSize(12);
            for (int bar = 0; bar < 3; bar++) {
                awaitPoll(terminal.nextBar());
            }
            assertThat(terminal.calendarQueries()).isEqualTo(2);
            assertThat(terminal.sleeps()).isZero();

            long moved = Market.newYork("2025-03-14T08:30");
            terminal.replaceCalendar(Stream.concat(
                            Market.CALENDAR.stream(),
                            Stream.of(new Release(moved, 840_140_001, "USD", 3, Market.CLAIMS)))
                    .toList());
            awaitPoll(terminal.nextBars(2));
            assertThat(terminal.calendarQueries()).isEqualTo(3);
            assertThat(terminal.numbers("Result.news_next_time")).startsWith((double) MARKET.clock.at(moved));
        }
    }

    @Test
    void keepsItsEventsWhileTheCalendarFails() {
        try (Terminal terminal = driver().start()) {
            awaitPoll(terminal.nextBar()).calendarTimeouts(100);
            assertThat(awaitPoll(terminal.nextBars(8)).numbers("Result.variance"))
                    .isEqualTo(variance(MARKET.expected(SETTINGS, BAR + 8, BAR + 9)));
            assertThat(terminal.calendarQueries()).isEqualTo(2);
        }
    }

    @Test
    void withNoCalendarItSaysSoOnceAndForecastsWithout() {
        Reply.Forecast plain =
                new Engine().walkForward(new Request.WalkForward(MARKET.data.slice(0, BAR + 2), SETTINGS, BAR));
        try (Terminal terminal = driver().calendar(List.of()).start()) {
            assertThat(terminal.nextBar().flag(POLL)).isFalse();
            awaitPoll(terminal.skipTime(Duration.ofSeconds(5)));
            assertThat(awaitPoll(terminal.nextBar()).numbers("Result.variance"))
                    .isEqualTo(Arrays.copyOfRange(variance(plain), 12, 24));
            assertThat(terminal.text("Warnings()")).contains("news_missing", "The terminal's calendar gives no events");
            assertThat(terminal.text("Filter()")).isEqualTo(UNKNOWN);
            assertThat(terminal.number("Found.size")).isZero();
            assertThat(terminal.prints())
                    .satisfiesExactly(
                            line -> assertThat(line).contains("NO NEWS"),
                            line -> assertThat(line).contains("The news filter is blind"));

            awaitPoll(terminal.replaceCalendar(Market.CALENDAR).nextBar());
            assertThat(terminal.text("Filter()")).isEqualTo(Market.CLAIMS);
        }
    }

    @Test
    void fiveMinuteBarsLearnFromQuarterHoursOnceThoseHaveLoaded() {
        MarketData fine = MARKET.inThirds(BAR - 800, BAR + 2);
        int bar = 3 * 800;
        MarketData whole = fine.slice(0, bar + 2)
                .withEvents(MARKET.events(3, "EUR", "USD"))
                .withOlder(MARKET.data);
        Reply.Forecast expected = new Engine().walkForward(new Request.WalkForward(whole, SETTINGS, bar + 1));
        try (Terminal terminal = server.serve(DRIVER.on(Bars.of("EURUSD", Timeframe.M5, fine)))
                .history(MARKET.chart)
                .startAt(bar)
                .clock(MARKET.clock)
                .calendar(Market.CALENDAR)
                .calendarTimeouts(0)
                .input("InpWindow", Market.WINDOW)
                .input("InpRefit", "BARCAST_REFIT_WEEK")
                .input("InpNews", "BARCAST_NEWS_CALENDAR")
                .input("InpNewsSummerTime", "BARCAST_SUMMER_US")
                .start()) {
            assertThat(terminal.historyLoading(MARKET.chart, true).nextBar().flag(POLL))
                    .isFalse();
            assertThat(terminal.text(ERROR)).contains("EURUSD on M15 is still loading");
            awaitPoll(terminal.skipTime(Duration.ofSeconds(10)));
            assertThat(terminal.text("Warnings()")).contains("news_short", "under half a year of EURUSD on M15");
            awaitPoll(terminal.historyLoading(MARKET.chart, false).nextBar());
            assertThat(terminal.numbers("Result.variance")).isEqualTo(variance(expected));
            assertThat(terminal.text("Filter()")).isEqualTo(Market.CLAIMS);
            assertThat(terminal.text("Warnings()")).doesNotContain("news_");
        }
    }

    @Test
    void hourlyBarsNeedNoOlderOnes() {
        Bars hours = MARKET.chart.gathered(Timeframe.H1);
        int bar = Arrays.binarySearch(hours.times(), MARKET.time(BAR));
        MarketData whole = MarketData.ofCloses(hours.closes())
                .withTimes(hours.times())
                .withRanges(hours.highs(), hours.lows())
                .slice(0, bar + 1)
                .withEvents(MARKET.events(3, "EUR", "USD"));
        try (Terminal terminal = driver().start()) {
            assertThat(awaitPoll(terminal.changeChart(hours)).numbers("Result.variance"))
                    .isEqualTo(variance(new Engine().walkForward(new Request.WalkForward(whole, SETTINGS, bar))));
            assertThat(terminal.text("Filter()")).isEqualTo(Market.CLAIMS);
        }
    }

    @Test
    void theFilterFindsWhatMovesTheSymbolAndNothingElse() {
        try (Terminal terminal = driver().input("InpMinutes", 29).start()) {
            assertThat(awaitPoll(terminal.nextBar()).text("Filter()")).isEmpty();
            assertThat(terminal.historyLagsBy(Duration.ofMinutes(1)).text("Filter()"))
                    .isEqualTo(Market.CLAIMS);
            assertThat(terminal.integer("Found.time")).isEqualTo(MARKET.time(BAR + 2));
            assertThat(terminal.integer("Found.step")).isEqualTo(2);
            assertThat(terminal.number("Found.size")).isBetween(4.0, 8.0);
            // The last forecast serves until the next has come.
            assertThat(terminal.nextBars(2).text("Filter()")).isEqualTo(Market.CLAIMS);
            assertThat(terminal.nextBar().text("Filter()")).isEmpty();
            assertThat(terminal.prints()).isEmpty();
        }
        try (Terminal terminal = served(MARKET, DRIVER, "2025-03-12T09:45").start()) {
            assertThat(awaitPoll(terminal).text("Filter()")).isEmpty();
            terminal.reinit(Map.of("InpMinutes", 24 * 60));
            assertThat(terminal.text("Filter()")).isEqualTo(Market.CLAIMS);
        }
    }

    @Test
    void theFilterFailsSafeBeyondAWeekFromTheBar() {
        try (Terminal terminal = driver().input("InpMinutes", 60).start()) {
            assertThat(terminal.text("Filter()")).isEqualTo(UNKNOWN);
            awaitPoll(terminal.nextBar()).historyLagsBy(Duration.ofDays(7).minusMinutes(61));
            assertThat(terminal.text("Filter()")).isEmpty();
            assertThat(terminal.historyLagsBy(Duration.ofDays(7).minusMinutes(30))
                            .text("Filter()"))
                    .isEqualTo(UNKNOWN);
        }
    }

    /** A fifth release follows the four that a forecast holds. */
    @Test
    void theFilterFailsSafeWhenItsFourEventsAreOver() {
        long first = Market.newYork("2025-03-13T08:30");
        Stream<Release> more = LongStream.rangeClosed(1, 4)
                .mapToObj(hour -> new Release(first + 3600 * hour, 840_140_001, "USD", 3, Market.CLAIMS));
        try (Terminal terminal = driver().calendar(
                        Stream.concat(Market.CALENDAR.stream(), more).toList())
                .start()) {
            assertThat(awaitPoll(terminal.nextBar()).numbers("Result.news_next_time"))
                    .endsWith((double) MARKET.time(BAR + 14));
            assertThat(terminal.nextBars(11).text("Filter()")).isEmpty();
            assertThat(terminal.nextBars(3).text("Filter()")).isEqualTo(Market.CLAIMS);
            assertThat(terminal.nextBars(3).text("Filter()")).isEqualTo(UNKNOWN);
            assertThat(terminal.prints()).singleElement().asString().contains("only until 2025.03.13 18:30");
        }
    }

    @Test
    void aCalendarThatWasReadOfflineIsReadAgainOnceConnected() {
        List<Release> old = Market.CALENDAR.stream()
                .filter(release -> release.gmt() != Market.newYork("2025-03-13T08:30"))
                .toList();
        try (Terminal terminal = driver().calendar(old).start()) {
            assertThat(awaitPoll(terminal.connected(false).nextBar()).text("Filter()"))
                    .isEmpty();
            awaitPoll(terminal.replaceCalendar(Market.CALENDAR).connected(true).nextBar());
            assertThat(terminal.text("Filter()")).isEqualTo(Market.CLAIMS);
        }
    }

    @Test
    void saysThatTheCalendarLacksOneOfTheSymbolsOwnCurrencies() {
        try (Terminal terminal =
                driver().contract("EURUSD", Contract.forex("USD", "TRY")).start()) {
            assertThat(awaitPoll(terminal).text("Warnings()")).contains("The calendar has no events for TRY.");
        }
    }

    @Test
    void withNewsOffTheCalendarIsLeftAlone() {
        try (Terminal terminal = driver().input("InpNews", "BARCAST_NEWS_OFF").start()) {
            assertThat(awaitPoll(terminal).numbers("Result.news_multiple")).isEmpty();
            assertThat(terminal.calendarQueries()).isZero();
            assertThat(terminal.prints()).isEmpty();
        }
    }
}
