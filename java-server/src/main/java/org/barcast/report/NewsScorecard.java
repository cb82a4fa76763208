package org.barcast.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.barcast.calendar.Release;
import org.barcast.files.Formats;
import org.barcast.result.Score;
import org.barcast.scoring.DieboldMariano;
import org.barcast.scoring.OneStepForecasts;
import org.jspecify.annotations.Nullable;

/** A backtest's scores on news bars, and what they show. */
final class NewsScorecard {
    private static final int MOST_RELEASES = 10;
    private static final int BARS_BEFORE = 4;
    private static final int BARS_AFTER = 8;
    private static final String BLIND = ", no calendar";

    private NewsScorecard() {}

    static List<Section> of(Backtest backtest, NewsBacktest news) {
        int bars = news.score(news.lead(), true).bars();
        if (bars == 0) {
            return List.of(Section.ofText("News bars", List.of("None of the tested bars holds an event.")));
        }
        List<List<String>> rows = new ArrayList<>();
        for (BacktestRun run : backtest.volatilities()) {
            rows.add(row(run.volatilityName(), run, news));
            if (run.equals(news.lead()) && news.blind() != null) {
                rows.add(row(run.volatilityName() + BLIND, news.blind(), news));
            }
        }
        rows.add(row("constant variance", backtest.benchmark(), news));
        Section scores = Section.ofRows(
                "News bars",
                List.of("Model", "Move / forecast", "QLIKE", "Coverage", "Other QLIKE", "Other coverage"),
                rows,
                String.format(
                                Locale.ROOT,
                                "An event falls in %,d of the %s.",
                                bars,
                                Formats.count(news.lead().score().bars(), "tested bar"))
                        + " The last two columns are for the others. Move / forecast is the news bars' size against their forecast deviation, and should be near 1."
                        + " Only auto and --seasonal models use the calendar.");
        return news.kinds().isEmpty() ? List.of(scores) : List.of(scores, largest(news));
    }

    private static List<String> row(String name, BacktestRun run, NewsBacktest news) {
        Score within = news.score(run, true);
        Score others = news.score(run, false);
        return List.of(
                name,
                Section.cell(moveOverForecast(news.forecasts(run, true)), ratio -> Formats.fixed(ratio, 2)),
                Section.cell(within.qlike(), qlike -> Formats.fixed(qlike, 4)),
                Section.cell(within.coverage(), Formats::percent),
                Section.cell(others.qlike(), qlike -> Formats.fixed(qlike, 4)),
                Section.cell(others.coverage(), Formats::percent));
    }

    /** The root mean square of the returns, each over its forecast deviation. */
    private static @Nullable Double moveOverForecast(OneStepForecasts forecasts) {
        double[] returns = forecasts.percentReturns();
        double[] variance = forecasts.variance();
        if (returns == null || variance == null) {
            return null;
        }
        double mean = IntStream.range(0, returns.length)
                        .mapToDouble(i -> returns[i] * returns[i] / variance[i])
                        .sum()
                / returns.length;
        return Double.isFinite(mean) ? Math.sqrt(mean) : null;
    }

    private static Section largest(NewsBacktest news) {
        Map<Long, Release> releases = news.calendar().byKind();
        return Section.ofRows(
                "The releases that move it most",
                List.of("Release", "Times seen", "Size"),
                news.kinds().stream()
                        .limit(MOST_RELEASES)
                        .map(kind -> List.of(
                                NewsSheet.title(releases, kind.kind()),
                                String.valueOf(kind.releases()),
                                NewsSheet.multiple(kind.size())))
                        .toList(),
                NewsSheet.SIZE + " These are the newest fit's; releases that always come together share their size.");
    }

    /** Nothing, unless the model used the calendar and some tested bar holds an event. */
    static List<String> verdict(NewsBacktest news) {
        BacktestRun blind = news.blind();
        Score within = news.score(news.lead(), true);
        if (blind == null || within.bars() == 0) {
            return List.of();
        }
        DieboldMariano test = news.lead().against(blind, OneStepForecasts::qlikes);
        String effect = test == null
                ? "The calendar makes no difference to the volatility forecast."
                : "The calendar " + (test.meanDifference() < 0 ? "lowers" : "raises") + " the QLIKE of "
                        + blind.volatilityName() + " by "
                        + Formats.fixed(Math.abs(test.meanDifference()), 4) + " over all bars, "
                        + (Verdict.isSignificant(test) ? "more than luck can explain." : "which luck can explain.");
        Double held = within.coverage();
        Double heldBlind = news.score(blind, true).coverage();
        return List.of(
                held == null || heldBlind == null
                        ? effect
                        : effect + " On news bars the "
                                + Formats.level(blind.request().settings().level()) + " band held "
                                + Formats.percent(held) + " of the closes, and without the calendar "
                                + Formats.percent(heldBlind) + ".");
    }

    /** Forecast and realised volatility in the bars before and after an event; empty if no tested bar holds one. */
    static Optional<Chart> chart(NewsBacktest news) {
        double[] returns = news.lead().forecasts().percentReturns();
        int[] centres = IntStream.range(BARS_BEFORE, news.lead().score().bars() - BARS_AFTER)
                .filter(news::holdsNews)
                .toArray();
        if (returns == null || centres.length == 0) {
            return Optional.empty();
        }
        List<Chart.Line> lines = new ArrayList<>();
        lines.add(around(
                "realised",
                Chart.Style.ACTUAL,
                Arrays.stream(returns).map(r -> r * r).toArray(),
                centres));
        lines.add(around(news.lead().volatilityName(), Chart.Style.MODEL, variances(news.lead()), centres));
        if (news.blind() != null) {
            lines.add(around(
                    news.blind().volatilityName() + BLIND, Chart.Style.YARDSTICK, variances(news.blind()), centres));
        }
        return Optional.of(new Chart(
                "Volatility around news",
                "The root mean square over " + Formats.count(centres.length, "news bar") + ". Bar 0 holds the event.",
                "bars after the event",
                "% a bar",
                IntStream.rangeClosed(-BARS_BEFORE, BARS_AFTER).asDoubleStream().toArray(),
                List.of(),
                lines));
    }

    private static double[] variances(BacktestRun run) {
        return Objects.requireNonNull(run.forecasts().variance());
    }

    private static Chart.Line around(String label, Chart.Style style, double[] squares, int[] centres) {
        return Chart.line(
                label,
                style,
                BARS_BEFORE + 1 + BARS_AFTER,
                point -> Math.sqrt(IntStream.of(centres)
                                .mapToDouble(bar -> squares[bar + point - BARS_BEFORE])
                                .sum()
                        / centres.length));
    }
}
