package org.barcast.mql5.news;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.barcast.mql5.ChartObject;
import org.barcast.mql5.Mode;
import org.barcast.mql5.Program;
import org.barcast.mql5.Setup;
import org.barcast.mql5.Terminal;
import org.barcast.mql5.library.Expert;
import org.barcast.result.PriceResult;
import org.barcast.testing.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** News on the chart, in the shipped programs and in the guide's example. */
class NewsChartsTest extends WithNews {
    private static final Market MARKET = Market.AMERICAN;
    private static final int BAR = MARKET.bar(BEFORE_CLAIMS);
    private static final double EMPTY = Double.MAX_VALUE;
    private static final int PROGRESS = 7;

    @Test
    void theBandWidensAtTheMarkAndNoTickCallsTheCalendar() {
        try (Terminal chart = newsForecast().calendarTimeouts(1).start()) {
            chart.nextBar().tick();
            assertThat(chart.calendarQueries()).isZero();
            chart.await(() -> newest(chart, 0) != EMPTY && newest(chart, PROGRESS) == 1);

            PriceResult rows = Objects.requireNonNull(
                    MARKET.expected(SETTINGS, BAR - 3, BAR + 1).price());
            double[] upper = rows.upper();
            assertThat(chart.buffer(2)).endsWith(EMPTY, upper[0], upper[12], upper[24], upper[36]);
            assertThat(chart.buffer(5)).endsWith(Arrays.copyOfRange(upper, 36, 48));
            assertThat(upper[38] - rows.lower()[38]).isGreaterThan(3 * (upper[37] - rows.lower()[37]));

            assertThat(objects(chart, "OBJ_VLINE"))
                    .extracting(line -> line.time(0))
                    .startsWith(MARKET.time(BAR + 2), MARKET.clock.at(Market.newYork("2025-03-18T06:00")));
            assertThat(objects(chart, "OBJ_TEXT").get(0).text())
                    .startsWith("15:30 x")
                    .endsWith(Market.CLAIMS);
            assertThat(chart.remove().objects()).isEmpty();
        }
    }

    /** So it is after iCustom and ChartIndicatorAdd. */
    @Test
    void anIndicatorOnAChartReadsTheCalendarEvenIfItsTimerNeverFires() {
        try (Terminal chart = newsForecast().start()) {
            chart.nextBar();
            for (int tick = 0; tick < 6; tick++) {
                chart.tick();
            }
            assertThat(chart.calendarQueries()).isPositive();
        }
    }

    @Test
    void anIndicatorSoonGivesUpOnACalendarThatTimesOut() {
        try (Terminal chart = newsForecast().calendarTimeouts(1000).start()) {
            chart.await(() -> newest(chart, 0) != EMPTY);
            assertThat(corner(chart)).contains("NO NEWS", "error 5401");
            for (int i = 0; i < 24; i++) {
                chart.skipTime(Duration.ofSeconds(10)).timer();
            }
            assertThat(chart.calendarQueries()).isEqualTo(2);
        }
    }

    /** On a Friday evening the third bar ahead is Monday's first, and the chart draws it next to the second. */
    @Test
    void theExpertMarksAnEventAfterTheWeekendOnItsStep() {
        String friday = "2025-03-14T16:30";
        int step = MARKET.bar("2025-03-18T06:00") - MARKET.bar(friday);
        try (Terminal chart = served(MARKET, Expert.PLAIN, friday)
                .input("InpHorizon", step + 1)
                .input("InpShowReach", false)
                .start()) {
            chart.await(() -> chart.comment().contains("Bar of"));
            assertThat(chart.comment()).contains("News: 2025.03.18 13:00 " + Market.SURVEY, "times the usual move");
            assertThat(objects(chart, "OBJ_VLINE").get(0).time(0))
                    .isEqualTo(chart.objects()
                            .get("Barcast EA upper " + (step + 1))
                            .time(1));
            assertThat(chart.remove().objects()).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"VolatilityForecast, InpPastBars, 0", "AtrForecast, InpPastBars, 0", "DayRange, InpPastDays, 2"})
    void everyIndicatorTakesNewsAndStopsATestThatHasNone(String name, String past, int buffer) {
        Program indicator = Program.of("Indicators/Barcast/" + name + ".mq5");
        Setup setup =
                server.serve(MARKET.withNews(indicator, "2025-03-13T08:30")).input(past, 0);
        try (Terminal with = setup.calendarTimeouts(0).start();
                Terminal without = setup.input("InpNews", "BARCAST_NEWS_OFF").start()) {
            with.await(() -> corner(with).contains("News: 2025.03.13 15:30 Made-up Claims"));
            without.await(() -> newest(without, 0) != EMPTY && !corner(without).contains("Waiting"));
            assertThat(newest(with, buffer)).isGreaterThan(newest(without, buffer));
            assertThat(without.calendarQueries()).isZero();
        }
        try (Terminal test = setup.input("InpNews", "BARCAST_NEWS_CALENDAR")
                .mode(Mode.TESTER)
                .start()) {
            assertThat(test.prints())
                    .anyMatch(line -> line.contains("stops the test") && line.contains("SaveCalendar"));
            assertThat(test.isRunning()).isFalse();
        }
    }

    @Test
    void theSelfTestReportsNews() {
        assertThat(served(MARKET, Program.of("Scripts/Barcast/SelfTest.mq5"), BEFORE_CLAIMS)
                        .run())
                .anyMatch(line -> line.startsWith("News: OK, the next is 2025.03.13 15:30 " + Market.CLAIMS));
    }

    /** It is changed only to be quicker. In the tester it finds the server through the mailbox. */
    @Test
    void theGuidesExampleStaysOutAroundARelease() throws IOException {
        String example = Pattern.compile("(?s)```mql5\n(.*?)```")
                .matcher(Files.readString(Project.path("docs/news-guide.md")))
                .results()
                .map(block -> block.group(1))
                .findFirst()
                .orElseThrow()
                .replace("   return barcast.Init", "   settings.window=600;\n   return barcast.Init")
                .replace("// Your entries go here.", "Print(TimeToString(TimeCurrent(),TIME_MINUTES));");
        try (Terminal test = MARKET.terminal(Program.ofText("Guide", example), "2025-03-13T07:45")
                .commonFiles(commonFiles)
                .mode(Mode.TESTER)
                .file(FILE, MARKET.file())
                .start()) {
            assertThat(test.nextBars(6).prints())
                    .satisfiesExactly(
                            line -> assertThat(line).isEqualTo("14:45"),
                            line -> assertThat(line).startsWith("Waiting for 2025.03.13 15:30 " + Market.CLAIMS),
                            line -> assertThat(line).isEqualTo("15:45"),
                            line -> assertThat(line).isEqualTo("16:00"));
        }
    }

    private Setup newsForecast() {
        return served(MARKET, Program.of("Indicators/Barcast/NewsForecast.mq5"), BEFORE_CLAIMS)
                .input("InpPastBars", 3);
    }

    private static double newest(Terminal chart, int buffer) {
        double[] values = chart.buffer(buffer);
        return values[values.length - 1];
    }

    private static List<ChartObject> objects(Terminal chart, String type) {
        return chart.objects().values().stream()
                .filter(object -> object.type().equals(type))
                .toList();
    }

    private static String corner(Terminal chart) {
        return objects(chart, "OBJ_LABEL").stream().map(ChartObject::text).collect(Collectors.joining(" "));
    }
}
