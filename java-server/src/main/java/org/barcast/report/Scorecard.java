package org.barcast.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.barcast.files.Formats;
import org.barcast.protocol.Request;
import org.barcast.result.Score;
import org.barcast.scoring.DieboldMariano;
import org.barcast.scoring.Kupiec;
import org.barcast.scoring.OneStepForecasts;
import org.barcast.scoring.Scores;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.Names;
import org.barcast.spec.Refit;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.jspecify.annotations.Nullable;

/** The scores of a backtest, with their tests. */
public final class Scorecard {
    private Scorecard() {}

    /** For a terminal, where the last lines stay in view. */
    public static List<Section> verdictLast(String name, Backtest backtest) {
        List<Section> sections = scores(name, backtest);
        sections.add(verdict(backtest));
        return sections;
    }

    /** For a page, which opens at its top. */
    public static List<Section> verdictFirst(String name, Backtest backtest) {
        List<Section> sections = scores(name, backtest);
        sections.add(0, verdict(backtest));
        return sections;
    }

    private static Section verdict(Backtest backtest) {
        return Section.ofText("Verdict", Verdict.of(backtest));
    }

    private static List<Section> scores(String name, Backtest backtest) {
        List<Section> sections = new ArrayList<>();
        sections.add(Section.ofText(
                "Backtest of " + name, List.of(scope(backtest.benchmark().request()))));
        if (!backtest.prices().isEmpty()) {
            sections.add(prices(backtest));
        }
        if (!backtest.volatilities().isEmpty()) {
            sections.add(volatilities(backtest));
        }
        if (!backtest.bands().isEmpty()) {
            sections.add(bands(backtest));
        }
        if (backtest.news() != null) {
            sections.addAll(NewsScorecard.of(backtest, backtest.news()));
        }
        if (backtest.trials().get(0).request().settings().residualTests()) {
            sections.add(ResidualSheet.of(backtest));
        }
        if (backtest.reach() != null) {
            sections.addAll(ReachScorecard.of(
                    backtest.reach(), backtest.benchmark().score().bars()));
        }
        return sections;
    }

    private static String scope(Request.WalkForward request) {
        MarketData data = request.data();
        ForecastSettings settings = request.settings();
        long[] times = data.times();
        return Formats.count(data.size() - request.from(), "bar")
                + (times == null
                        ? ""
                        : " from " + Formats.time(times[request.from()]) + " to "
                                + Formats.time(times[data.size() - 1]))
                + ", each forecast one bar ahead from earlier bars alone. "
                + (settings.refit() == Refit.NEVER
                        ? "Models are fitted once, to "
                                + Formats.count(Math.min(settings.window(), request.from()), "bar")
                        : "Models are fitted anew each " + Names.option(settings.refit()) + ", to at most "
                                + Formats.count(settings.window(), "bar"))
                + " (--refit " + Names.option(settings.refit()) + ").";
    }

    private static Section prices(Backtest backtest) {
        List<List<String>> table = new ArrayList<>();
        table.add(List.of("Model", "MAE", "RelMAE", "p", "MSE", "RelMSE", "p", "Hit rate", "p"));
        backtest.prices().forEach(trial -> table.add(priceRow(trial.priceName(), trial.forecasts())));
        table.add(priceRow("last close", backtest.benchmark().forecasts().naive()));
        return new Section(
                "Price",
                table,
                List.of(
                        "RelMAE and RelMSE below 1 beat the last close. Each p tests the column before it; above 0.05, luck can explain it."));
    }

    private static List<String> priceRow(String name, OneStepForecasts forecasts) {
        Score score = Scores.of(forecasts);
        return List.of(
                name,
                Section.cell(score.mae(), mae -> Formats.significant(mae, 5)),
                Section.cell(score.relMae(), ratio -> Formats.fixed(ratio, 4)),
                pValue(BacktestRun.compare(forecasts, forecasts.naive(), OneStepForecasts::absoluteErrors)),
                Section.cell(score.mse(), mse -> Formats.significant(mse, 5)),
                Section.cell(score.relMse(), ratio -> Formats.fixed(ratio, 4)),
                pValue(BacktestRun.compare(forecasts, forecasts.naive(), OneStepForecasts::squaredErrors)),
                Section.cell(score.hitRate(), Formats::percent),
                Section.cell(coinTest(forecasts.hits()), Formats::pValue));
    }

    private static Section volatilities(Backtest backtest) {
        List<List<String>> table = new ArrayList<>();
        table.add(List.of("Model", "QLIKE", "Against constant", "p", "Against best", "p"));
        List<BacktestRun> trials = withBenchmark(backtest.volatilities(), backtest);
        BacktestRun best = Verdict.byQlike(trials).get(0);
        for (BacktestRun trial : trials) {
            DieboldMariano constant = trial.against(backtest.benchmark(), OneStepForecasts::qlikes);
            DieboldMariano behind = trial.against(best, OneStepForecasts::qlikes);
            table.add(List.of(
                    trial.equals(backtest.benchmark()) ? "constant variance" : trial.volatilityName(),
                    Section.cell(trial.score().qlike(), qlike -> Formats.fixed(qlike, 4)),
                    difference(constant),
                    pValue(constant),
                    trial.equals(best) ? "best" : difference(behind),
                    pValue(behind)));
        }
        return new Section("Volatility", table, List.of("A lower QLIKE is better."));
    }

    private static Section bands(Backtest backtest) {
        List<List<String>> table = new ArrayList<>();
        table.add(List.of("Band", "Coverage", "p", "Interval score", "Against constant", "p"));
        Double constant = backtest.benchmark().score().intervalScore();
        for (BacktestRun trial : withBenchmark(backtest.bands(), backtest)) {
            Kupiec coverage = Kupiec.of(trial.forecasts());
            Double score = trial.score().intervalScore();
            table.add(List.of(
                    backtest.bandName(trial),
                    Section.cell(trial.score().coverage(), Formats::percent),
                    coverage == null ? Section.UNDEFINED : Formats.pValue(coverage.pValue()),
                    Section.cell(score, value -> Formats.significant(value, 4)),
                    score == null || constant == null || constant == 0
                            ? Section.UNDEFINED
                            : Formats.fixed(score / constant, 3),
                    pValue(trial.against(backtest.benchmark(), OneStepForecasts::intervalScores))));
        }
        String level = Formats.level(backtest.benchmark().request().settings().level());
        return new Section(
                level + " band",
                table,
                List.of("Coverage should be near " + level
                        + ". The interval score charges for width and for misses: lower is better."));
    }

    /** The two-sided chance that a coin would hit as far from half of the time. */
    static @Nullable Double coinTest(double @Nullable [] hits) {
        if (hits == null || hits.length == 0) {
            return null;
        }
        int right = (int) Arrays.stream(hits).sum();
        return Math.min(
                1,
                2
                        * new BinomialDistribution(hits.length, 0.5)
                                .cumulativeProbability(Math.min(right, hits.length - right)));
    }

    private static List<BacktestRun> withBenchmark(List<BacktestRun> trials, Backtest backtest) {
        return Stream.concat(trials.stream(), Stream.of(backtest.benchmark()))
                .distinct()
                .toList();
    }

    private static String difference(@Nullable DieboldMariano test) {
        return test == null ? Section.UNDEFINED : String.format(Locale.ROOT, "%+.4f", test.meanDifference());
    }

    static String pValue(@Nullable DieboldMariano test) {
        return test == null ? Section.UNDEFINED : Formats.pValue(test.pValue());
    }
}
