package org.barcast.mql5.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.barcast.mql5.Bars;
import org.barcast.mql5.Position;
import org.barcast.mql5.Setup;
import org.barcast.mql5.Terminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The result that is rebuilt from the deals, against the equity and balance that the broker showed at the reset. */
class TodaysResultTest {
    private static final String EQUITY = "AccountInfoDouble(ACCOUNT_EQUITY)";
    private static final String BALANCE = "AccountInfoDouble(ACCOUNT_BALANCE)";
    private static final List<String> SYMBOLS = List.of("EURUSD", "GBPUSD");

    @ParameterizedTest
    @CsvSource({"false, 0, 1", "false, 17, 2", "true, 0, 3", "true, 23, 4"})
    void isTheChangeSinceTheResetLessDeposits(boolean netting, int resetHour, long seed) {
        Random random = new Random(seed);
        Setup setup = Accounts.setup(Accounts.DRIVER).commission(3.5).input("InpResetHour", resetHour);
        try (Terminal terminal = (netting ? setup.netting() : setup).start()) {
            double equity = terminal.number(EQUITY);
            double balance = equity;
            double deposits = 0;
            while (terminal.hasNextBar()) {
                if (terminal.nextBar().bar() % 24 == resetHour) {
                    terminal.positions().forEach(position -> terminal.addSwap(position, -2));
                    equity = terminal.number(EQUITY);
                    balance = terminal.number(BALANCE);
                    deposits = 0;
                }
                deposits += act(terminal, random);
                double now = terminal.number(EQUITY) - deposits;
                assertResult(terminal, "EQUITY", now - equity);
                assertResult(terminal, "BALANCE", now - balance);
                assertResult(terminal, "HIGHER", now - Math.max(equity, balance));
            }
        }
    }

    @Test
    void aGapAfterTheResetBelongsToTheNewDay() {
        Bars share = Accounts.SHARE;
        int wednesday = 22 * 10;
        try (Terminal terminal = Accounts.setup(Accounts.DRIVER).start()) {
            terminal.nextBars(2).openPosition("SHARE", true, 1, 0).nextBars(23);
            assertThat(terminal.number("Today()")).isZero();
            assertThat(terminal.nextBar().number("Today()"))
                    .isCloseTo(Accounts.LOT * (share.opens()[wednesday] - share.closes()[wednesday - 1]), within(1e-6))
                    .isNotZero();
        }
    }

    @Test
    void isNotGuessedFromBarsThatAreMissingOrBehind() {
        try (Terminal terminal = Accounts.setup(Accounts.DRIVER).start()) {
            terminal.nextBar().openPosition("GBPUSD", true, 1, 0).nextBars(24);
            assertThat(terminal.historyLoading(Accounts.GBPUSD, true).number("Today()"))
                    .isNaN();
            assertThat(terminal.text("Account.ErrorMessage()")).startsWith("Still loading: GBPUSD");
            terminal.historyLoading(Accounts.GBPUSD, false).fetchingFromBroker("GBPUSD");
            assertThat(terminal.number("Today()")).isFinite();
            terminal.replaceHistory(Accounts.only(Accounts.GBPUSD, IntStream.range(0, Accounts.START)));
            assertThat(terminal.number("Today()")).isNaN();
        }
    }

    @Test
    void isNotGuessedWhenACarriedPositionsOpeningDealIsMissing() {
        try (Terminal terminal = Accounts.setup(Accounts.DRIVER).start()) {
            terminal.nextBar().openPosition(true, 1, 0).nextBars(24).dealsLoading(true);
            double result = terminal.number("Today()");
            terminal.closePosition(terminal.positions().get(0), 1);
            assertThat(terminal.number("Today()")).isNaN();
            assertThat(terminal.text("Account.ErrorMessage()")).startsWith("The account's history is still loading");
            assertThat(terminal.dealsLoading(false).number("Today()")).isCloseTo(result, within(1e-6));
        }
    }

    @Test
    void aFastComputerClockEndsTheDayOnlyOnceTheQuotesHaveStopped() {
        try (Terminal terminal =
                Accounts.setup(Accounts.DRIVER).input("InpResetHour", 10).start()) {
            terminal.nextBar().charge(400).historyLagsBy(Duration.ofMinutes(58));
            assertThat(terminal.computerAheadBy(Duration.ofMinutes(3)).number("Today()"))
                    .isEqualTo(-400);
            assertThat(terminal.computerAheadBy(Duration.ofMinutes(6)).number("Today()"))
                    .isZero();
        }
    }

    /** Does one thing that a trader or a broker might, and returns what was paid in. */
    private static double act(Terminal terminal, Random random) {
        List<Position> open = terminal.positions();
        int choice = random.nextInt(10);
        if (choice < 4) {
            terminal.openPosition(SYMBOLS.get(choice % 2), random.nextBoolean(), 0.2 * random.nextInt(1, 6), choice);
        } else if (choice < 7 && !open.isEmpty()) {
            Position position = open.get(random.nextInt(open.size()));
            terminal.closePosition(position, random.nextBoolean() ? position.volume() : 0.05);
        } else if (choice == 7) {
            terminal.charge(4);
        } else if (choice == 8) {
            double money = random.nextInt(-500, 1000);
            terminal.deposit(money);
            return money;
        }
        return 0;
    }

    /** Starting afresh each time is what attaching the program in mid-day does. */
    private static void assertResult(Terminal terminal, String dayStart, double expected) {
        terminal.reinit(Map.of("InpDayStart", "BARCAST_DAY_START_" + dayStart));
        assertThat(terminal.number("Today()"))
                .as("from the %s at bar %d", dayStart, terminal.bar())
                .isCloseTo(expected, within(1e-6));
    }
}
