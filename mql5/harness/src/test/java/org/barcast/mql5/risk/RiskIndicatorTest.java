package org.barcast.mql5.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.barcast.mql5.risk.Accounts.EURUSD;
import static org.barcast.mql5.risk.Accounts.GBPUSD;
import static org.barcast.mql5.risk.Accounts.LOT;
import static org.barcast.mql5.risk.Accounts.START;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.barcast.mql5.ChartObject;
import org.barcast.mql5.Mode;
import org.barcast.mql5.Program;
import org.barcast.mql5.Setup;
import org.barcast.mql5.Terminal;
import org.barcast.mql5.charts.WithServer;
import org.barcast.result.RiskResult;
import org.barcast.testing.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What the indicator RiskPanel says, and when it alerts. */
class RiskIndicatorTest extends WithServer {
    private static final Program PANEL = Program.of("Indicators/Barcast/RiskPanel.mq5")
            .probing("ExtAccount.Measure(ExtRisk)", "ExtAccount.ErrorMessage()");
    private static final double BID = EURUSD.opens()[START];

    @ParameterizedTest
    @EnumSource(names = {"LIVE", "TESTER"})
    void showsTheEnginesFiguresAndLeavesNothingBehind(Mode mode) {
        long now = EURUSD.times()[START];
        RiskResult risk = Accounts.expected(
                        now,
                        800 - 113.0,
                        Accounts.position(EURUSD, 0.3 * LOT * BID, now),
                        Accounts.position(GBPUSD, -LOT * GBPUSD.opens()[START], now))
                .risk();
        try (Terminal terminal = setup(800).mode(mode).start()) {
            terminal.openPosition(true, 0.3, 0)
                    .openPosition("GBPUSD", false, 1, 0)
                    .charge(100)
                    .deposit(5000);
            assertThat(await(terminal, "of the risk"))
                    .isEqualTo(String.format(
                            Locale.ROOT,
                            """
                            Barcast risk until 00:00, in USD
                            Today's result: -113.00
                            Left to the limit: 687.00
                            Further loss, 95%%: at most %.2f
                            Further loss, 99%%: at most %.2f
                            Chance of touching the limit: %.0f%%
                            GBPUSD short %.0f: %.0f%% of the risk
                            EURUSD long %.0f: %.0f%% of the risk
                            Stops, pending orders and gaps through stops are not modelled
                            A chance is no guarantee""",
                            risk.valueAtRisk()[0],
                            risk.valueAtRisk()[1],
                            100 * Objects.requireNonNull(risk.limitChance()),
                            LOT * GBPUSD.opens()[START],
                            100 * risk.contributions()[1],
                            0.3 * LOT * BID,
                            100 * risk.contributions()[0]));
            assertThat(terminal.orders()).isEmpty();
            assertThat(terminal.remove().objects().isEmpty()).isEqualTo(mode == Mode.LIVE);
        }
    }

    @Test
    void alertsOnceAsTheLimitComesNearAndOnceWhenItIsReached() {
        try (Terminal terminal = setup(2000).start()) {
            await(terminal.nextBar().openPosition(true, 1, 0), "touching the limit: under 1%");
            assertThat(terminal.alerts()).isEmpty();
            for (double loss : new double[] {1800, 1900, 1700, 2100, 1950, 2050}) {
                lose(terminal, loss);
            }
            assertThat(text(terminal)).contains("THE DAILY LIMIT IS REACHED").doesNotContain("touching");
            assertThat(terminal.alerts())
                    .satisfiesExactly(
                            alert -> assertThat(alert).contains("the chance of touching the daily limit is"),
                            alert -> assertThat(alert).endsWith("is reached. Today's result is -2100.00"));
            lose(lose(terminal, 0), 1800);
            assertThat(terminal.alerts()).hasSize(3);
            lose(terminal.reinit(Map.of("InpAlertPercent", 0)), 2500);
            assertThat(terminal.alerts()).hasSize(3);
        }
    }

    @Test
    void withoutAServerItStillWatchesTheLimitAndShowsNoOldFigures() {
        try (Terminal terminal = setup(500).input("InpAlertPercent", 100).start()) {
            await(terminal.nextBar().openPosition(true, 1, 0), "Further loss");
            server.stop();
            terminal.tick(BID - 0.006).historyLagsBy(Duration.ofSeconds(1));
            assertThat(await(terminal, "NO FIGURES")).doesNotContain("Further loss");
            assertThat(await(terminal, "REACHED")).contains("Today's result: -610.00");
            assertThat(terminal.alerts()).hasSize(1);
        }
    }

    @Test
    void aNewDayStartsFromNothingAndArmsTheAlertAgain() {
        try (Terminal terminal = setup(500).input("InpResetHour", 10).start()) {
            assertThat(await(terminal.nextBar().charge(600), "REACHED")).contains("until 10:00", "No open positions");
            await(terminal.nextBar(), "Left to the limit: 500.00");
            await(terminal.charge(500), "REACHED");
            assertThat(terminal.alerts()).hasSize(2);
        }
    }

    @Test
    void namesEverySymbolThatIsStillLoading() {
        try (Terminal terminal = setup(500).start()) {
            terminal.nextBar().openPosition("GBPUSD", true, 1, 0).nextBars(24).openPosition("SHARE", true, 1, 0);
            terminal.historyLoading(GBPUSD, true)
                    .historyLoading(Accounts.SHARE, true)
                    .skipTime(Duration.ofSeconds(1));
            assertThat(await(terminal, "Still loading"))
                    .contains("GBPUSD, SHARE", "not known yet")
                    .doesNotContain("Further loss");
            terminal.historyLoading(GBPUSD, false)
                    .historyLoading(Accounts.SHARE, false)
                    .skipTime(Duration.ofSeconds(1));
            assertThat(await(terminal, "Further loss")).contains("GBPUSD long", "SHARE long");
        }
    }

    @Test
    void explainsNoLimitNoRiskAndABadInput() {
        try (Terminal terminal = setup(0).start()) {
            terminal.openPosition(true, 1, 0).openPosition(false, 1, 0);
            assertThat(await(terminal, "The positions cancel")).contains("Set the daily limit", "at most 0.00");
            await(terminal.reinit(Map.of("InpDailyLimit", -500)), "NO FIGURES. The daily limit must be");
            await(terminal.reinit(Map.of("InpAlertPercent", 101)), "NO FIGURES. The chance to alert at must");
        }
    }

    @Test
    void notesALostBrokerAndAMissingCalendar() {
        try (Terminal terminal =
                setup(500).input("InpNews", "BARCAST_NEWS_CALENDAR").start()) {
            await(terminal.openPosition(true, 1, 0), "calendar is still loading");
            terminal.await(() -> !text(terminal.skipTime(Duration.ofSeconds(1))).contains("still loading"));
            await(terminal, "NO NEWS");
            await(terminal.connected(false), "OFFLINE");
            assertThat(await(terminal, "Further loss")).containsOnlyOnce("OFFLINE");
        }
    }

    @Test
    void turnsRedWithoutABrokerAndSaysSoEvenWithoutFigures() {
        try (Terminal terminal = setup(500).start()) {
            await(terminal, "No open positions");
            long calm = ink(terminal);
            assertThat(await(terminal.connected(false), "OFFLINE")).containsOnlyOnce("OFFLINE");
            long offline = ink(terminal);
            terminal.openPosition("GBPUSD", true, 1, 0).historyLoading(GBPUSD, true);
            assertThat(await(terminal, "NO FIGURES")).contains("Today's result", "OFFLINE");
            assertThat(offline).isEqualTo(ink(terminal)).isNotEqualTo(calm);
        }
    }

    @Test
    void anIndicatorMayNotWait() {
        try (Terminal terminal = setup(500).start()) {
            assertThat(terminal.flag("ExtAccount.Measure(ExtRisk)")).isFalse();
            assertThat(terminal.text("ExtAccount.ErrorMessage()")).startsWith("This call waits");
        }
    }

    @Test
    void theGuidesExampleRefusesATradeThatRisksTooMuch() throws IOException {
        String guide = Files.readString(Project.path("docs/risk-panel.md"));
        String example =
                guide.substring(guide.indexOf("```mql5") + 7, guide.indexOf("```", guide.indexOf("```mql5") + 7));
        Program expert = Program.ofText("Example", "input int InpPort = 0;" + example)
                .probing("MayBuy(\"GBPUSD\", 0.01)", "MayBuy(\"GBPUSD\", 2)", "MayBuy(\"NONE\", 1)");
        try (Terminal terminal =
                server.serve(Accounts.setup(expert)).mode(Mode.TESTER).start()) {
            assertThat(terminal.openPosition(true, 0.1, 0).nextBar().comment()).startsWith("Chance of touching");
            assertThat(terminal.flag("MayBuy(\"GBPUSD\", 0.01)")).isTrue();
            assertThat(terminal.flag("MayBuy(\"GBPUSD\", 2)")).isFalse();
            assertThat(terminal.flag("MayBuy(\"NONE\", 1)")).isFalse();
            assertThat(terminal.prints()).singleElement().asString().contains("no symbol named NONE");
        }
    }

    private Setup setup(double limit) {
        return server.serve(Accounts.setup(PANEL))
                .input("InpWindow", Accounts.WINDOW)
                .input("InpDailyLimit", limit);
    }

    /** Moves the price so that one lot bought at the start loses this much, and waits for the new figures. */
    private static Terminal lose(Terminal terminal, double loss) {
        String before = text(terminal);
        terminal.tick(BID + 0.0001 - loss / LOT)
                .historyLagsBy(Duration.ofMinutes(1))
                .skipTime(Duration.ofSeconds(1));
        return terminal.await(
                () -> text(terminal).contains("Further") && !text(terminal).contains(furtherLoss(before)));
    }

    private static String furtherLoss(String text) {
        return text.lines()
                .filter(line -> line.startsWith("Further"))
                .findFirst()
                .orElse("none");
    }

    private static String await(Terminal terminal, String words) {
        return text(terminal.await(() -> text(terminal).contains(words)));
    }

    private static long ink(Terminal terminal) {
        return terminal.objects().values().iterator().next().integer("OBJPROP_COLOR");
    }

    private static String text(Terminal terminal) {
        return terminal.objects().values().stream().map(ChartObject::text).collect(Collectors.joining("\n"));
    }
}
