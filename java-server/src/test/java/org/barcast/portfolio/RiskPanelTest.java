package org.barcast.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.barcast.engine.Engine;
import org.barcast.report.RiskBacktest;
import org.barcast.scoring.AccountHistory;
import org.barcast.spec.PortfolioSettings;
import org.barcast.spec.Position;
import org.barcast.spec.Refit;
import org.barcast.testing.Panel;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Scores account risk on real H1 bars. With {@code -Dbarcast.risk.accounts=70} it prints the tables of docs/risk.md. */
class RiskPanelTest {
    private static final int ACCOUNTS = Integer.getInteger("barcast.risk.accounts", 12);

    /** Trials lie this many bars apart, so they start at every hour and seldom overlap. */
    private static final int STRIDE = 23;

    /** A limit at the value at risk of one of these levels is touched with twice the chance of a breach. */
    private static final List<Double> LEVELS = List.of(0.95, 0.99, 0.975, 0.9, 0.85);

    private static final Engine ENGINE = new Engine();
    private static final List<Panel.Series> SYMBOLS = new ArrayList<>();

    @BeforeAll
    static void readPanel() {
        Panel.all().stream()
                .filter(series -> series.timeframe() == Panel.Timeframe.H1)
                .forEach(SYMBOLS::add);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 24})
    void randomAccountsBreachAsOftenAsTheyShouldAndBeatHistoricalSimulation(int horizon) {
        Random random = new Random(1);
        List<RiskBacktest> runs = new ArrayList<>();
        for (int account = 0; account < ACCOUNTS; account++) {
            List<Panel.Series> symbols = new ArrayList<>(SYMBOLS);
            Collections.shuffle(symbols, random);
            runs.add(run(
                    symbols.subList(0, 4),
                    symbol -> (random.nextBoolean() ? 1 : -1) * random.nextDouble(20_000, 100_000),
                    horizon,
                    random.nextInt(STRIDE)));
        }
        double[] rates = new double[2];
        double[] pinball = new double[2];
        for (int i = 0; i < 2; i++) {
            int level = i;
            rates[i] = mean(runs, run -> run.score(level).breachRate());
            pinball[i] = mean(
                    runs,
                    run -> run.score(level).pinballLoss()
                            / run.simulatedScore(level).pinballLoss());
            double simulated = mean(runs, run -> run.simulatedScore(level).breachRate());
            print(
                    "| %d | %.0f%% | %.2f%% | %.2f%% | %.3f |",
                    horizon, 100 * LEVELS.get(i), 100 * rates[i], 100 * simulated, pinball[i]);
        }
        for (int level = 0; level < LEVELS.size(); level++) {
            double atLeast = touched(runs, level, RiskBacktest.Trial::worstAtCloses);
            double atMost = touched(runs, level, RiskBacktest.Trial::worstAtExtremes);
            print(
                    "Accounts, %d bars, chance %.0f%%: %.1f%% to %.1f%%",
                    horizon, 100 * chance(level), 100 * atLeast, 100 * atMost);
            assertThat(chance(level)).isBetween(atLeast, atMost + 0.03);
        }
        assertThat(rates[0]).isBetween(0.04, 0.06);
        assertThat(rates[1]).isBetween(0.006, 0.014);
        assertThat((pinball[0] + pinball[1]) / 2).isLessThanOrEqualTo(0.9);
    }

    /** Only for a single position do the highs and lows tell exactly whether a limit was touched. */
    @ParameterizedTest
    @ValueSource(ints = {1, 24})
    void limitsAreTouchedAsOftenAsTheirChanceSays(int horizon) {
        List<RiskBacktest> runs = IntStream.range(0, 7 * Math.max(1, ACCOUNTS / 17))
                .mapToObj(i -> run(List.of(SYMBOLS.get(i % 7)), symbol -> i % 2 == 0 ? 1 : -1, horizon, i % STRIDE))
                .toList();
        for (int level = 0; level < LEVELS.size(); level++) {
            double touched = touched(runs, level, RiskBacktest.Trial::worstAtExtremes);
            double atCloses = touched(runs, level, RiskBacktest.Trial::worstAtCloses);
            print(
                    "One position, %d bars, chance %.0f%%: %.1f%%, at closes %.1f%%",
                    horizon, 100 * chance(level), 100 * touched, 100 * atCloses);
            assertThat(touched).isCloseTo(chance(level), within(0.03));
        }
    }

    private static RiskBacktest run(
            List<Panel.Series> symbols, ToDoubleFunction<Panel.Series> exposure, int horizon, int offset) {
        AccountHistory history = new AccountHistory(symbols.stream()
                .map(series -> Position.of(series.symbol(), exposure.applyAsDouble(series), series.bars()))
                .toList());
        long from = symbols.stream()
                .mapToLong(series -> series.bars().times()[series.from()])
                .max()
                .orElseThrow();
        int[] steps = IntStream.iterate(
                        AccountHistory.barsBefore(history.times(), from) + offset,
                        step -> step + horizon <= history.times().length,
                        step -> step + STRIDE)
                .toArray();
        PortfolioSettings settings = PortfolioSettings.defaults()
                .withHorizon(horizon)
                .withLevels(LEVELS)
                .withRefit(Refit.WEEK);
        return RiskBacktest.run(ENGINE, history, settings, steps, done -> {});
    }

    private static double chance(int level) {
        return 2 * (1 - LEVELS.get(level));
    }

    private static double touched(List<RiskBacktest> runs, int level, ToDoubleFunction<RiskBacktest.Trial> worst) {
        return runs.stream()
                .flatMap(run -> run.trials().stream())
                .mapToInt(trial -> worst.applyAsDouble(trial) >= trial.risk().valueAtRisk()[level] ? 1 : 0)
                .average()
                .orElseThrow();
    }

    private static double mean(List<RiskBacktest> runs, ToDoubleFunction<RiskBacktest> score) {
        return runs.stream().mapToDouble(score).average().orElseThrow();
    }

    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
