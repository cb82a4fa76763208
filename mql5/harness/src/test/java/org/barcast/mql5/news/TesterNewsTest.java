package org.barcast.mql5.news;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.barcast.mql5.Bars;
import org.barcast.mql5.Mode;
import org.barcast.mql5.Program;
import org.barcast.mql5.Setup;
import org.barcast.mql5.Terminal;
import org.barcast.mql5.Timeframe;
import org.barcast.mql5.library.Expert;
import org.barcast.result.NewsResult;
import org.barcast.spec.MarketData;
import org.barcast.tape.Tape;
import org.barcast.tape.TapeFile;
import org.barcast.tape.TapeNews;
import org.barcast.testing.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The saved calendar and tapes with news. */
class TesterNewsTest extends WithNews {
    private static final Market MARKET = Market.AMERICAN;
    private static final int BAR = MARKET.bar(BEFORE_CLAIMS);
    private static final int BARS = 4;
    private static final Program MAKE_TAPE = Program.of("Scripts/Barcast/MakeTape.mq5");
    private static final int INIT_FAILED = 1;
    private static final int INIT_AGENT_NOT_SUITABLE = 32_768;

    @Test
    void liveTestAndTapeAgreeBitForBit() throws IOException {
        Files.write(commonFiles.resolve(FILE), MARKET.file());
        List<String> tested = journal(expert().mode(Mode.TESTER));
        assertThat(tested).anyMatch(line -> line.startsWith("Coming at") && line.contains(Market.CLAIMS));
        try (Terminal live = expert().input("InpNews", "BARCAST_NEWS_FILE").start()) {
            for (int bar = BAR; bar < BAR + BARS; bar++) {
                String heading = "Bar of " + Expert.time(MARKET.time(bar));
                live.nextBar().await(() -> live.comment().contains(heading));
            }
            assertThat(live.prints()).isEqualTo(tested);
            assertThat(live.calendarQueries()).isZero();
        }
        byte[] tape = tape();
        Files.delete(commonFiles.resolve(FILE));
        assertThat(journal(onTape(expert(), tape).mode(Mode.TESTER))).isEqualTo(tested);

        Tape read = TapeFile.read(tape);
        NewsResult expected = news(MARKET.expected(SETTINGS, BAR, BAR + BARS));
        assertThat(read.columns())
                .endsWith(expected.multiple(), expected.nextTime(), expected.nextKind(), expected.nextSize());
        assertThat(read.news())
                .isEqualTo(new TapeNews(
                        "EUR,USD", 3, 1, List.of(276_060_002L, 840_140_001L), List.of(Market.SURVEY, Market.CLAIMS)));
    }

    @Test
    void aTapeSuitsOnlyTheNewsThatItWasMadeWith() throws IOException {
        byte[] tape = tape();
        try (Terminal agent = onTape(driver(), tape).start()) {
            assertThat(agent.flag(POLL)).isTrue();
            assertThat(agent.text("Filter()")).isEqualTo(Market.CLAIMS);
            assertThat(agent.reinit(Map.of("InpNewsImportance", "BARCAST_IMPORTANCE_LOW"))
                            .text(ERROR))
                    .contains("BARCAST_ERROR_TAPE", "\"importance\":3}, but this program has", "\"importance\":1");
            assertThat(agent.reinit(Map.of("InpNewsImportance", "BARCAST_IMPORTANCE_HIGH", "InpNewsCurrencies", "USD"))
                            .text(ERROR))
                    .contains("was made for news {\"currencies\":\"EUR,USD\"");
            assertThat(agent.reinit(Map.of("InpNews", "BARCAST_NEWS_OFF")).text(ERROR))
                    .contains("but this program has none");
        }
        try (Terminal maker = maker().input("InpNews", "BARCAST_NEWS_OFF").start();
                Terminal agent = onTape(
                                driver(), Files.readAllBytes(maker.files().resolve("Barcast.tape")))
                        .start()) {
            assertThat(agent.text(ERROR)).contains("was made for news none");
        }
    }

    @Test
    void readsTheGoldenTapeAndCalendar() throws IOException {
        long[] times =
                LongStream.range(0, 4).map(bar -> 1_709_542_800 + 3600 * bar).toArray();
        Setup setup = DRIVER.on(Bars.of(
                        "EURUSD",
                        Timeframe.H1,
                        MarketData.ofCloses(1.0841, 1.08455, 1.0839, 1.08472).withTimes(times)))
                .startAt(1)
                .mode(Mode.TESTER)
                .input("InpNews", "BARCAST_NEWS_CALENDAR")
                .input("InpHorizon", 2)
                .input("InpRefit", "BARCAST_REFIT_DAY");
        try (Terminal test = setup.file(FILE, golden("version-1.calendar")).start()) {
            assertThat(test.text(ERROR)).isEqualTo("BARCAST_OK ");
        }
        try (Terminal test = onTape(setup, golden("version-2-news.tape")).start()) {
            assertThat(test.nextBar().flag(POLL)).isTrue();
            assertThat(test.numbers("Result.news_multiple")).containsExactly(1.5, 1);
            assertThat(test.text("Filter()")).isEqualTo("Made-up Prices y/y");
            assertThat(test.number("Found.size")).isEqualTo(2.5);
            assertThat(test.nextBars(2).flag(POLL)).isTrue();
            assertThat(test.text("Filter()")).isEqualTo("Made-up Jobs, \"Private\"");
        }
    }

    /** A remote agent can reach no server, so it gets no further than that. */
    @Test
    void aRemoteAgentIsSentTheFile() {
        try (Terminal agent = expert().mode(Mode.REMOTE_AGENT).start()) {
            assertThat(agent.initResult()).isEqualTo(INIT_AGENT_NOT_SUITABLE);
            assertThat(agent.prints()).singleElement().asString().contains("The calendar file", "cannot be read");
        }
        try (Terminal agent = expert().mode(Mode.REMOTE_AGENT)
                .terminalFile(FILE, MARKET.file())
                .start()) {
            assertThat(agent.prints())
                    .singleElement()
                    .asString()
                    .contains("No server")
                    .doesNotContain("calendar");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Barcast calendar,1  | time,close          | is no Barcast calendar
            Barcast calendar,1  | Barcast calendar,2  | has another version
            covers,2023.12.01   | covers,2023.13.01   | is damaged in line 2
            time,kind,currency  | time,currency,kind  | is damaged in line 3
            2023.12.05 12:00:00 | 2023.12.05 12:00    | is damaged in line 4
            276060002,EUR       | 2760x0002,EUR       | is damaged in line 4
            276060002,EUR,3     | 276060002,Euro,3    | is damaged in line 4
            276060002,EUR,3     | 276060002,EUR,4     | is damaged in line 4
            2023.12.05 12:00:00 | 2023.12.25 12:00:00 | is damaged in line 5
            covers,2023.12.01   | covers,2025.04.01   | and not 2025.03.13 15:00
            ,2025.06.01         | ,2025.03.01         | and not 2025.03.13 15:00
            ,3,                 | ,2,                 | has no events of this importance for EUR,USD
            """)
    void aTestDoesNotStartWithoutNews(String part, String spoiled, String words) {
        byte[] file = new String(MARKET.file(), UTF_8).replace(part, spoiled).getBytes(UTF_8);
        try (Terminal test = expert().mode(Mode.TESTER).file(FILE, file).start()) {
            assertThat(test.initResult()).isEqualTo(INIT_FAILED);
            assertThat(test.prints()).singleElement().asString().contains("Barcast cannot start", words);
        }
    }

    @Test
    void readsAFileThatAnEditorHasSaved() {
        byte[] file = ("\ufeff" + new String(MARKET.file(), UTF_8).replace("\n", "\r\n") + "\r\n").getBytes(UTF_8);
        try (Terminal test = driver().mode(Mode.TESTER).file(FILE, file).start()) {
            assertThat(test.flag(POLL)).isTrue();
            assertThat(test.text("Filter()")).isEqualTo(Market.CLAIMS);
        }
    }

    @Test
    void aTestStopsWhereTheFileEndsEvenIfItsProgramChecksNothing() {
        byte[] file = MARKET.file(MARKET.time(0), MARKET.time(BAR + 1));
        try (Terminal test = driver().mode(Mode.TESTER).file(FILE, file).start()) {
            assertThat(test.nextBar().flag(POLL)).isTrue();
            assertThat(test.text("Warnings()")).contains("news_short: The calendar ends on 2025.03.13");
            // The release at 15:30 lies past the file's end.
            assertThat(test.text("Filter()")).isEqualTo(UNKNOWN);
            assertThat(test.integer("Found.time")).isEqualTo(MARKET.time(BAR + 1));
            assertThat(test.nextBar().flag(POLL)).isFalse();
            assertThat(test.prints()).last().asString().contains("stops the test", "and not 2025.03.13 15:15");
            assertThat(test.tick().isRunning()).isFalse();
        }
        try (Terminal test = driver().mode(Mode.TESTER).start()) {
            assertThat(test.nextBar().flag(POLL)).isFalse();
            assertThat(test.tick().isRunning()).isFalse();
        }
        try (Terminal test = expert().mode(Mode.TESTER).file(FILE, file).start()) {
            assertThat(test.nextBars(2).prints()).last().asString().startsWith("Barcast FAILED THE TEST");
        }
    }

    @Test
    void aLiveChartGoesOnWithoutItsFileAndTakesANewOne() throws IOException {
        try (Terminal live = driver().input("InpNews", "BARCAST_NEWS_FILE").start()) {
            assertThat(awaitPoll(live.nextBar()).text("Warnings()")).contains("news_missing", "SaveCalendar");
            Files.write(commonFiles.resolve(FILE), MARKET.file(MARKET.time(BAR - 5000), MARKET.time(BAR + 1000)));
            assertThat(awaitPoll(live.nextBar()).text("Warnings()")).contains("news_short", "under half a year");
            Files.write(commonFiles.resolve(FILE), MARKET.file());
            assertThat(awaitPoll(live.nextBar()).text("Warnings()")).doesNotContain("news_");
        }
    }

    @Test
    void noTapeIsMadeWithoutItsNews() {
        try (Terminal maker = maker().input("InpNews", "BARCAST_NEWS_FILE")
                .file(FILE, MARKET.file(MARKET.time(0), MARKET.time(BAR + 1)))
                .start()) {
            assertThat(maker.alerts()).singleElement().asString().contains("made no tape", "SaveCalendar");
            assertThat(commonFiles.resolve("Barcast.tape")).doesNotExist();
        }
    }

    private Setup expert() {
        return served(MARKET, Expert.PLAIN, BEFORE_CLAIMS)
                .input("InpJournal", true)
                .input("InpShowReach", false);
    }

    private Setup maker() {
        return served(MARKET, MAKE_TAPE, BEFORE_CLAIMS).startAt(BAR + BARS - 1).input("InpFrom", MARKET.time(BAR));
    }

    private byte[] tape() throws IOException {
        try (Terminal maker = maker().start()) {
            assertThat(maker.alerts()).isEmpty();
            return Files.readAllBytes(maker.files().resolve("Barcast.tape"));
        }
    }

    private static Setup onTape(Setup setup, byte[] tape) {
        return setup.mode(Mode.REMOTE_AGENT).file("Barcast.tape", tape).input("InpRoute", "BARCAST_ROUTE_TAPE");
    }

    private static List<String> journal(Setup setup) {
        try (Terminal test = setup.start()) {
            return test.nextBars(BARS).prints();
        }
    }

    private static byte[] golden(String name) throws IOException {
        return Files.readAllBytes(Project.path("protocol/golden/" + name));
    }
}
