package org.barcast.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.barcast.files.Formats;
import org.barcast.scoring.DieboldMariano;
import org.barcast.scoring.Kupiec;
import org.barcast.scoring.OneStepForecasts;
import org.barcast.spec.VolatilitySpec;
import org.jspecify.annotations.Nullable;

/** Says in plain words what a backtest shows. It claims a difference only where a test finds one. */
final class Verdict {
    private static final double SIGNIFICANCE = 0.05;
    /** A RelMAE this near 1 prints as 1.0000. */
    private static final double SAME = 0.00005;

    private static final double SLIGHT = 0.01;
    private static final int FEW_BARS = 250;
    static final String NO_PROMISE = " That is before spread and costs, and is no promise of profit.";

    private Verdict() {}

    static List<String> of(Backtest backtest) {
        List<String> sentences = new ArrayList<>();
        backtest.prices().stream()
                .filter(trial -> !trial.priceName().equals("naive"))
                .forEach(trial -> sentences.add(price(trial)));
        sentences.addAll(backtest.caveats());
        if (!backtest.volatilities().isEmpty()) {
            sentences.add(volatility(backtest));
        }
        if (!backtest.bands().isEmpty()) {
            BacktestRun trial = backtest.bands().get(0);
            sentences.add(band(backtest.bandName(trial), trial, backtest.benchmark()));
        }
        if (backtest.news() != null) {
            sentences.addAll(NewsScorecard.verdict(backtest.news()));
        }
        if (backtest.reach() != null) {
            sentences.addAll(ReachVerdict.of(backtest.reach()));
        }
        int bars = backtest.benchmark().score().bars();
        if (bars < FEW_BARS) {
            sentences.add("With only " + Formats.count(bars, "bar") + " tested, the tests can tell little.");
        }
        return sentences;
    }

    /** Best first. */
    static List<BacktestRun> byQlike(List<BacktestRun> trials) {
        return trials.stream()
                .sorted(Comparator.comparingDouble(
                        trial -> Objects.requireNonNullElse(trial.score().qlike(), Double.MAX_VALUE)))
                .toList();
    }

    private static String price(BacktestRun trial) {
        OneStepForecasts forecasts = trial.forecasts();
        return price(
                title(trial.priceName()),
                trial.score().relMae(),
                trial.score().relMse(),
                BacktestRun.compare(forecasts, forecasts.naive(), OneStepForecasts::absoluteErrors));
    }

    /** {@code test} compares the absolute errors with the last close's. */
    static String price(String name, @Nullable Double relMae, @Nullable Double relMse, @Nullable DieboldMariano test) {
        String loses = name + " does not beat the last close on this data";
        if (relMae == null || relMse == null) {
            return loses + ": the price never moved.";
        }
        if (Math.abs(relMae - 1) < SAME) {
            return loses + ": its average error is the same.";
        }
        String errors = ": its average error is " + Formats.fixed(100 * Math.abs(relMae - 1), 2) + "% "
                + (relMae < 1 ? "smaller" : "larger");
        if (relMae > 1) {
            return loses + errors + ".";
        }
        // No test means the same gain on every bar, as on a straight line.
        if (test != null && !isSignificant(test)) {
            return loses + errors + ", which luck can explain.";
        }
        if (relMse >= 1) {
            return loses + errors + ", but its big misses are worse.";
        }
        return name + (1 - relMae < SLIGHT ? " barely" : "") + " beats the last close on this data" + errors + "."
                + NO_PROMISE;
    }

    private static String volatility(Backtest backtest) {
        List<BacktestRun> ranked = byQlike(backtest.volatilities());
        BacktestRun best = ranked.get(0);
        String name = title(best.volatilityName());
        if (!wins(best.against(backtest.benchmark(), OneStepForecasts::qlikes))) {
            return (ranked.size() == 1 ? name + " does not beat" : "No volatility model beats")
                    + " a constant variance on this data by more than luck can explain.";
        }
        if (ranked.size() == 1) {
            return name + " forecasts volatility better than a constant variance.";
        }
        String close = ranked.stream()
                .skip(1)
                .filter(other -> !wins(best.against(other, OneStepForecasts::qlikes)))
                .map(other -> title(other.volatilityName()))
                .collect(Collectors.joining(" and "));
        return name + " forecasts volatility best, and beats a constant variance"
                + (close.isEmpty()
                        ? " and every other model by more than luck can explain."
                        : ". Luck can explain its lead over " + close + ".");
    }

    private static String band(String name, BacktestRun trial, BacktestRun constant) {
        OneStepForecasts forecasts = trial.forecasts();
        Kupiec test = Objects.requireNonNull(Kupiec.of(forecasts));
        double coverage = 1 - (double) test.misses() / test.bars();
        String holds = test.pValue() >= SIGNIFICANCE
                ? "in line with its promise"
                : coverage < forecasts.level() ? "so it is too narrow" : "so it is wider than it need be";
        return "The " + Formats.level(forecasts.level()) + " band of " + name + " held " + Formats.percent(coverage)
                + " of the closes, " + holds
                + (wins(trial.against(constant, OneStepForecasts::intervalScores))
                        ? ". It beats"
                        : ". It does not clearly beat")
                + " a band of constant width.";
    }

    private static boolean wins(@Nullable DieboldMariano test) {
        return test != null && test.meanDifference() < 0 && isSignificant(test);
    }

    static boolean isSignificant(DieboldMariano test) {
        return test.pValue() < SIGNIFICANCE;
    }

    private static String title(String model) {
        return switch (model) {
            case "smoothing" -> "Smoothing";
            case "constant" -> "The constant model";
            case VolatilitySpec.AUTO -> "Auto";
            default -> model.toUpperCase(Locale.ROOT);
        };
    }
}
