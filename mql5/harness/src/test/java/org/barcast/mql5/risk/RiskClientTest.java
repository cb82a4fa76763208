package org.barcast.mql5.risk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.barcast.mql5.risk.Accounts.EURUSD;
import static org.barcast.mql5.risk.Accounts.GBPUSD;
import static org.barcast.mql5.risk.Accounts.LOT;
import static org.barcast.mql5.risk.Accounts.SHARE;
import static org.barcast.mql5.risk.Accounts.START;
import static org.barcast.mql5.risk.Accounts.expected;
import static org.barcast.mql5.risk.Accounts.position;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.barcast.mql5.Bars;
import org.barcast.mql5.Mode;
import org.barcast.mql5.Release;
import org.barcast.mql5.Setup;
import org.barcast.mql5.Terminal;
import org.barcast.mql5.charts.WithServer;
import org.barcast.protocol.Reply;
import org.barcast.result.RiskResult;
import org.barcast.spec.Events;
import org.barcast.spec.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** CBarcastRisk against a real server. */
class RiskClientTest extends WithServer {
    private static final long NOW = EURUSD.times()[START];
    private static final String ERROR = "Account.ErrorMessage()";

    @ParameterizedTest
    @CsvSource({"LIVE, SOCKET, false", "LIVE, MAILBOX, true", "TESTER, AUTO, false"})
    void givesTheEnginesBitsForTheNettedPositions(Mode mode, String route, boolean netting) {
        Setup setup =
                setup().mode(mode).input("InpRoute", "BARCAST_ROUTE_" + route).input("InpLimit", 900);
        try (Terminal terminal = (netting ? setup.netting() : setup).start()) {
            terminal.openPosition("GBPUSD", false, 0.5, 1).openPosition("SHARE", true, 0.3, 2);
            terminal.openPosition("GBPUSD", true, 0.2, 3);
            // The share is shut at first, and trades an hour later.
            for (int hour = 0; hour < 2; hour++) {
                answer(terminal.nextBar(), mode);
                long now = NOW + 3600L * hour;
                double[] exposures = terminal.numbers("Risk.exposures");
                int pound = terminal.text("Symbols()").equals("GBPUSD SHARE") ? 0 : 1;
                assertThat(exposures[pound]).isCloseTo(-0.3 * LOT * GBPUSD.opens()[START + hour], within(1e-6));
                double room = terminal.number("Risk.room");
                assertThat(room)
                        .isCloseTo(900 + terminal.number("AccountInfoDouble(ACCOUNT_EQUITY)") - 10_000, within(1e-6));
                Position[] positions = new Position[2];
                Arrays.setAll(positions, i -> position(i == pound ? GBPUSD : SHARE, exposures[i], now));
                Reply.Portfolio reply = expected(now, room, positions);
                assertFigures(terminal, "held", reply.risk());
                assertThat(terminal.numbers("Risk.correlation"))
                        .containsExactly(Arrays.stream(reply.correlation())
                                .flatMapToDouble(Arrays::stream)
                                .toArray());
                assertThat(terminal.integer("Risk.end_time")).isEqualTo(NOW + 15 * 3600);
            }
            assertThat(terminal.sleeps()).isZero();
            assertThat(terminal.orders()).isEmpty();
        }
    }

    @Test
    void aPlannedTradeGivesTheFiguresThatMakingItDoes() {
        try (Terminal terminal = setup().input("InpSymbol", "GBPUSD")
                .input("InpSide", "ORDER_TYPE_SELL")
                .start()) {
            assertThat(terminal.openPosition(true, 1, 0).flag("WhatIf()")).isTrue();
            double[] before = terminal.numbers("Risk.held.value_at_risk");
            double[] after = terminal.numbers("Risk.planned.value_at_risk");
            assertThat(terminal.numbers("Risk.held.contributions")).containsExactly(1, 0);
            assertThat(after[0]).isGreaterThan(1.1 * before[0]);
            assertThat(terminal.openPosition("GBPUSD", false, 1, 0).flag("Account.Measure(Risk)"))
                    .isTrue();
            assertThat(terminal.numbers("Risk.held.value_at_risk")).containsExactly(after, within(1e-9));
            assertThat(terminal.numbers("Risk.planned.value_at_risk")).isEmpty();
        }
    }

    @Test
    void aPlannedHedgeEndsTheRiskAndCanBeAskedWithoutWaiting() {
        try (Terminal terminal = setup().input("InpLimit", 300).start()) {
            assertThat(terminal.openPosition(false, 1, 0).flag("StartWhatIf()")).isTrue();
            assertThat(terminal.flag("Poll()")).isFalse();
            terminal.await(() -> terminal.flag("Account.Collect(Risk)"));
            assertThat(terminal.number("Risk.held.limit_chance")).isBetween(0.1, 0.9);
            assertThat(terminal.number("Risk.planned.limit_chance")).isZero();
            assertThat(terminal.numbers("Risk.planned.value_at_risk")).containsOnly(0);
            assertThat(terminal.sleeps()).isZero();
        }
    }

    @Test
    void aMagicNumberPicksPositionsButTheLimitIsTheWholeAccounts() {
        try (Terminal terminal =
                setup().input("InpMagic", 7).input("InpLimit", 500).start()) {
            answer(terminal.openPosition(true, 1, 7).openPosition("GBPUSD", true, 2, 0), Mode.LIVE);
            assertThat(terminal.text("Symbols()")).isEqualTo("EURUSD");
            assertThat(terminal.text("Warnings()")).contains("another magic number are left out: 1");
            assertThat(terminal.number("Risk.room"))
                    .as("less three lots' spread")
                    .isCloseTo(470, within(1e-6));
        }
    }

    @Test
    void aShutMarketHasNoRiskUntilTheDayThatItOpensIn() {
        try (Terminal terminal =
                setup().input("InpResetHour", 1).startAt(4 * 120 - 1).start()) {
            answer(terminal.openPosition("GBPUSD", true, 1, 0).historyLagsBy(Duration.ofHours(13)), Mode.LIVE);
            assertThat(terminal.numbers("Risk.held.value_at_risk"))
                    .as("on Saturday")
                    .containsOnly(0);
            answer(terminal.historyLagsBy(Duration.ofDays(1)), Mode.LIVE);
            assertThat(terminal.numbers("Risk.held.value_at_risk")[0])
                    .as("up to Monday at 01:00")
                    .isPositive();
        }
    }

    @Test
    void anEmptyAccountNeedsNoServer() {
        server.stop();
        try (Terminal terminal = setup().input("InpLimit", 100).start()) {
            assertThat(terminal.flag("Poll()")).isTrue();
            assertThat(terminal.numbers("Risk.held.value_at_risk")).containsExactly(0, 0);
            assertThat(terminal.integer("Risk.held.Largest()")).isEqualTo(-1);
            assertThat(terminal.number("Risk.held.limit_chance")).isZero();
            assertThat(terminal.charge(100).flag("Poll()")).isTrue();
            assertThat(terminal.number("Risk.held.limit_chance")).isOne();
        }
    }

    @Test
    void asksAgainOnlyWhenTheFiguresAreOld() {
        try (Terminal terminal = setup().start()) {
            answer(terminal.nextBar().openPosition(true, 1, 0), Mode.LIVE);
            double deviation = terminal.number("Risk.held.std_dev");
            double bid = EURUSD.opens()[START];
            assertRests(terminal.historyLagsBy(Duration.ofSeconds(59)).tick(bid + 0.05 * deviation / LOT));
            answer(terminal.historyLagsBy(Duration.ofSeconds(1)), Mode.LIVE);
            assertThat(terminal.integer("Risk.time")).isEqualTo(NOW + 60);
            assertRests(terminal.tick(bid - 0.1 * deviation / LOT));
            answer(terminal.historyLagsBy(Duration.ofSeconds(1)), Mode.LIVE);
            server.stop();
            assertThat(terminal.openPosition(true, 1, 0).flag("Poll()")).isFalse();
            assertThat(terminal.flag("Account.IsCurrent()")).isFalse();
            terminal.await(
                    () -> !terminal.flag("Poll()") && terminal.text(ERROR).startsWith("No server answers"));
            server.start();
            answer(terminal.skipTime(Duration.ofSeconds(5)), Mode.LIVE);
            assertThat(terminal.number("Risk.held.std_dev")).isCloseTo(2 * deviation, within(0.01 * deviation));
            assertThat(terminal.text(ERROR)).isEmpty();
        }
    }

    @Test
    void anAnswerForPositionsThatHaveChangedIsDropped() {
        try (Terminal terminal =
                setup().input("InpRoute", "BARCAST_ROUTE_MAILBOX").start()) {
            terminal.openPosition(true, 1, 0).call("Poll()");
            answer(terminal.openPosition("GBPUSD", true, 1, 0), Mode.LIVE);
            assertThat(terminal.text("Symbols()")).isEqualTo("EURUSD GBPUSD");
        }
    }

    @Test
    void aPlannedTradeIsNotJudgedByPositionsThatHaveChanged() {
        try (Terminal terminal = setup().start()) {
            assertThat(terminal.flag("StartWhatIf()")).isTrue();
            terminal.openPosition(true, 5, 0);
            terminal.await(() -> terminal.flag("Account.Collect(Risk)") || !terminal.flag("Account.IsPending()"));
            assertThat(terminal.text(ERROR)).startsWith("The positions changed");
            assertThat(terminal.numbers("Risk.planned.value_at_risk")).isEmpty();
        }
    }

    @Test
    void figuresLapseWhenTheirSuccessorsAreHeldUp() {
        try (Terminal terminal = setup().start()) {
            answer(terminal.openPosition(true, 1, 0), Mode.LIVE);
            terminal.call("StartWhatIf()").skipTime(Duration.ofSeconds(59)).call("Poll()");
            terminal.historyLagsBy(Duration.ofMinutes(1)).call("Poll()");
            assertThat(terminal.flag("Account.IsCurrent()")).isTrue();
            terminal.skipTime(Duration.ofSeconds(5)).call("Poll()");
            assertThat(terminal.flag("Account.IsCurrent()")).isFalse();
            answer(terminal.await(() -> terminal.flag("Account.Collect(Risk)")), Mode.LIVE);
            assertRests(terminal);
        }
    }

    @Test
    void aDealThatComesLateRenewsTheFigures() {
        try (Terminal terminal = setup().input("InpLimit", 500).start()) {
            answer(terminal.charge(400).dealsLoading(true), Mode.LIVE);
            assertThat(terminal.dealsLoading(false).flag("Poll()")).isTrue();
            assertThat(terminal.number("Risk.room")).isEqualTo(100);
        }
    }

    @Test
    void namesEverySymbolThatLoadsOrIsTooShort() {
        Bars young = Accounts.only(Accounts.simulated("NZDUSD", 4), IntStream.range(START - 60, Accounts.BARS));
        try (Terminal terminal = setup().history(young).start()) {
            terminal.openPosition("GBPUSD", true, 1, 0).openPosition(true, 1, 0).openPosition("SHARE", true, 1, 0);
            assertThat(terminal.historyLoading(GBPUSD, true)
                            .historyLoading(SHARE, true)
                            .flag("Poll()"))
                    .isFalse();
            assertThat(terminal.text(ERROR)).startsWith("Still loading: GBPUSD, SHARE.");
            terminal.historyLoading(GBPUSD, false).historyLoading(SHARE, false);
            answer(terminal.skipTime(Duration.ofSeconds(1)), Mode.LIVE);
            assertThat(terminal.text("Warnings()")).contains("The window is 300 bars, SHARE has 210");
            assertThat(terminal.openPosition("NZDUSD", true, 1, 0).flag("Account.Measure(Risk)"))
                    .isFalse();
            assertThat(terminal.text(ERROR)).contains("NZDUSD");
        }
    }

    @Test
    void takes64SymbolsAndRefusesMore() {
        Setup setup = setup();
        IntStream.range(0, 65).forEach(i -> setup.history(Accounts.simulated("S" + i, 1)));
        try (Terminal terminal = setup.start()) {
            IntStream.range(0, 64).forEach(i -> terminal.openPosition("S" + i, true, 0.01, 0));
            assertThat(terminal.flag("Account.Measure(Risk)")).isTrue();
            assertThat(terminal.numbers("Risk.held.contributions")).hasSize(64);
            assertThat(terminal.openPosition("S64", true, 0.01, 0).flag("Account.Measure(Risk)"))
                    .isFalse();
            assertThat(terminal.text(ERROR)).startsWith("Too many symbols are held: 65");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "InpLimit, -500, The daily limit must be",
        "InpResetHour, 24, The reset hour must lie",
        "InpTimeframe, PERIOD_W1, A bar of the timeframe must end",
        "InpRoute, BARCAST_ROUTE_TAPE, A tape cannot hold",
        "InpLots, 0, The planned lots must be",
        "InpSide, ORDER_TYPE_BUY_STOP, The planned side must be",
        "InpWindow, 0, window"
    })
    void aBadSettingIsNamed(String input, String value, String message) {
        try (Terminal terminal = setup().start()) {
            terminal.reinit(Map.of(input, value.matches("-?\\d+") ? Long.valueOf(value) : value));
            assertThat(terminal.flag("WhatIf()")).isFalse();
            assertThat(terminal.text(ERROR)).startsWith(message);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"LIVE", "TESTER"})
    void aSymbolGetsOnlyTheNewsOfItsOwnCurrencies(Mode mode) {
        long[] times = LongStream.range(-7, 30)
                .map(day -> EURUSD.times()[14] + 86_400 * day)
                .toArray();
        List<Release> releases = Arrays.stream(times)
                .boxed()
                .flatMap(time -> Stream.of(
                        new Release(time, 5, "USD", 3, "Rate"), new Release(time + 7200, 6, "EUR", 3, "Sales")))
                .toList();
        try (Terminal terminal = setup().mode(mode)
                .calendar(releases)
                .file("Barcast.calendar", saved(releases))
                .input("InpNews", "BARCAST_NEWS_CALENDAR")
                .start()) {
            terminal.openPosition("GBPUSD", true, 1, 0);
            assertThat(terminal.flag("Account.Measure(Risk)"))
                    .as(terminal.text(ERROR))
                    .isTrue();
            Position plain = position(GBPUSD, terminal.numbers("Risk.exposures")[0], NOW);
            long[] kinds = LongStream.generate(() -> 5).limit(times.length).toArray();
            long[] groups =
                    LongStream.generate(() -> 139_913).limit(times.length).toArray();
            RiskResult risk = expected(
                            NOW, null, plain.withData(plain.data().withEvents(new Events(times, kinds, groups))))
                    .risk();
            assertFigures(terminal, "held", risk);
            assertThat(risk.stdDev())
                    .isNotEqualTo(expected(NOW, null, plain).risk().stdDev());
        }
    }

    @Test
    void withoutACalendarALiveChartWarnsAndATestStops() {
        try (Terminal live = setup().input("InpNews", "BARCAST_NEWS_FILE").start();
                Terminal test = setup().input("InpNews", "BARCAST_NEWS_FILE")
                        .mode(Mode.TESTER)
                        .start()) {
            answer(live.openPosition(true, 1, 0), Mode.LIVE);
            assertThat(live.text("Warnings()")).contains("news_missing");
            assertThat(test.flag("Poll()")).isFalse();
            assertThat(test.nextBar().isRunning()).isFalse();
        }
    }

    private Setup setup() {
        return server.serve(Accounts.setup(Accounts.DRIVER));
    }

    private static byte[] saved(List<Release> releases) {
        DateTimeFormatter format = DateTimeFormatter.ofPattern("yyyy.MM.dd HH:mm:ss");
        return releases.stream()
                .map(release -> "%s,%d,%s,3,%s\n"
                        .formatted(
                                LocalDateTime.ofEpochSecond(release.gmt(), 0, ZoneOffset.UTC)
                                        .format(format),
                                release.kind(),
                                release.currency(),
                                release.name()))
                .collect(Collectors.joining(
                        "",
                        "Barcast calendar,1\ncovers,2023.01.01 00:00:00,2024.03.01 00:00:00\ntime,kind,currency,importance,name\n",
                        ""))
                .getBytes(UTF_8);
    }

    /** The tester answers the first call. */
    private static void answer(Terminal terminal, Mode mode) {
        if (mode == Mode.LIVE) {
            terminal.await(() -> terminal.flag("Poll()") || !terminal.flag("Account.IsPending()"));
        } else {
            assertThat(terminal.flag("Poll()")).isTrue();
        }
        assertThat(terminal.text(ERROR)).isEmpty();
        assertThat(terminal.flag("Account.IsCurrent()")).isTrue();
    }

    private static void assertRests(Terminal terminal) {
        assertThat(terminal.flag("Poll()")).isFalse();
        assertThat(terminal.flag("Account.IsPending()")).isFalse();
        assertThat(terminal.flag("Account.IsCurrent()")).isTrue();
    }

    private static void assertFigures(Terminal terminal, String part, RiskResult risk) {
        String path = "Risk." + part + ".";
        assertThat(terminal.numbers(path + "value_at_risk")).isEqualTo(risk.valueAtRisk());
        assertThat(terminal.numbers(path + "expected_shortfall")).isEqualTo(risk.expectedShortfall());
        assertThat(terminal.numbers(path + "contributions")).isEqualTo(risk.contributions());
        assertThat(terminal.number(path + "std_dev")).isEqualTo(risk.stdDev()).isPositive();
        assertThat(Double.valueOf(terminal.number(path + "limit_chance")))
                .isEqualTo(Objects.requireNonNullElse(risk.limitChance(), Double.NaN));
    }
}
