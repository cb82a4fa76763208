package org.barcast.report;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.barcast.engine.Engine;
import org.barcast.files.Formats;
import org.barcast.numerics.Parallel;
import org.barcast.portfolio.JointHistory;
import org.barcast.protocol.Reply;
import org.barcast.protocol.Request;
import org.barcast.result.RiskResult;
import org.barcast.result.Warning;
import org.barcast.scoring.AccountHistory;
import org.barcast.scoring.BreachScore;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;
import org.barcast.spec.MarketData;
import org.barcast.spec.PortfolioSettings;
import org.barcast.spec.Position;
import org.jspecify.annotations.Nullable;

/** An account's risk, asked at past moments from earlier bars alone, beside what it then lost. */
public record RiskBacktest(PortfolioSettings settings, List<Trial> trials) {
    /** A trial starts after no fewer steps than this, so that the fit before it has enough. */
    private static final int FEWEST_STEPS = 2 * JointHistory.FEWEST_PERIODS;

    /** Unless a start is given, only the newest trials are run, which keeps a long file quick. */
    private static final int MOST_TRIALS = 5000;

    /** No fit ends longer ago than this. */
    private static final long LONGEST_REFIT = 32 * 86_400;

    /**
     * One horizon.
     *
     * @param simulated the values at risk by plain historical simulation
     * @param worstAtCloses with {@code worstAtExtremes}, the bounds of the largest loss within the horizon
     */
    public record Trial(
            long time,
            RiskResult risk,
            double[] simulated,
            double loss,
            double worstAtCloses,
            double worstAtExtremes,
            List<Warning> warnings) {}

    /** How often the limit was expected to be touched, and the bounds that the bars put on how often it was. */
    public record Touches(double expected, int atLeast, int atMost) {}

    /**
     * The steps at which trials start, a horizon apart, since the tests need trials that do not overlap.
     *
     * @param from the time of the first; null for the end of the first window, or half-way through a shorter history
     */
    public static int[] steps(AccountHistory history, PortfolioSettings settings, @Nullable Long from) {
        int count = history.times().length;
        int horizon = settings.horizon();
        int earliest = Math.max(FEWEST_STEPS, 2 * horizon);
        if (count < earliest + horizon) {
            throw new BarcastException(
                    ErrorCode.TOO_FEW_BARS,
                    "the histories overlap for " + Formats.count(count, "bar") + ", and this backtest needs at least "
                            + (earliest + horizon) + ". Use longer files of the same dates");
        }
        int usual = Math.max(Math.min(settings.window(), count / 2), count - MOST_TRIALS * horizon);
        int first = from == null ? Math.max(earliest, usual) : AccountHistory.barsBefore(history.times(), from);
        if (first < earliest || first > count - horizon) {
            throw BarcastException.badValue(
                    "from",
                    "must lie between " + Formats.time(history.times()[earliest]) + " and "
                            + Formats.time(history.times()[count - horizon]) + " for these files");
        }
        return IntStream.iterate(first, step -> step + horizon <= count, step -> step + horizon)
                .toArray();
    }

    /** Runs a trial from each of these steps of the history. {@code done} hears of each, from several threads at once. */
    public static RiskBacktest run(
            Engine engine, AccountHistory history, PortfolioSettings settings, int[] steps, IntConsumer done) {
        Trial[] trials = new Trial[steps.length];
        Parallel.forEach(steps.length, index -> {
            int step = steps[index];
            int bars = settings.horizon();
            Reply.Portfolio reply = engine.portfolio(request(history, settings, step));
            trials[index] = new Trial(
                    history.times()[step],
                    reply.risk(),
                    history.simulate(step, bars, settings.levels()),
                    history.loss(step, bars),
                    history.worstAtCloses(step, bars),
                    history.worstAtExtremes(step, bars),
                    reply.warnings());
            done.accept(1);
        });
        return new RiskBacktest(settings, List.of(trials));
    }

    /** Those of the last trial, whose fits hold the newest bars. */
    public List<Warning> warnings() {
        return trials.get(trials.size() - 1).warnings();
    }

    /** The score of the level with this index. */
    public BreachScore score(int level) {
        return score(level, trial -> trial.risk().valueAtRisk()[level]);
    }

    /** The same for historical simulation. */
    public BreachScore simulatedScore(int level) {
        return score(level, trial -> trial.simulated()[level]);
    }

    /** The settings must have a limit. */
    public Touches touches() {
        double limit = requireNonNull(settings.lossLimit());
        return new Touches(
                trials.stream()
                        .mapToDouble(trial -> requireNonNull(trial.risk().limitChance()))
                        .sum(),
                (int) trials.stream()
                        .filter(trial -> Math.max(0, trial.worstAtCloses()) >= limit)
                        .count(),
                (int) trials.stream()
                        .filter(trial -> trial.worstAtExtremes() >= limit)
                        .count());
    }

    /** What would have been asked when this step opened. */
    private static Request.Portfolio request(AccountHistory history, PortfolioSettings settings, int step) {
        long time = history.times()[step];
        List<Position> known = IntStream.range(0, history.positions().size())
                .mapToObj(p -> {
                    Position position = history.positions().get(p);
                    MarketData data = position.data();
                    // Bars before the window are read only to size events.
                    int unread = data.events() != null
                            ? 0
                            : AccountHistory.barsBefore(requireNonNull(data.times()), time - LONGEST_REFIT)
                                    - settings.window();
                    return position.withData(data.slice(Math.max(0, unread), history.barsBefore(p, step)));
                })
                .toList();
        return Request.Portfolio.of(known, settings).withNextTime(time);
    }

    private BreachScore score(int level, ToDoubleFunction<Trial> valueAtRisk) {
        return BreachScore.of(
                settings.levels().get(level),
                trials.stream().mapToDouble(valueAtRisk).toArray(),
                trials.stream().mapToDouble(Trial::loss).toArray());
    }
}
