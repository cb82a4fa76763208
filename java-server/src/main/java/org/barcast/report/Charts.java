package org.barcast.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.barcast.engine.Engine;
import org.barcast.files.Formats;
import org.barcast.protocol.Request;
import org.barcast.report.Chart.Line;
import org.barcast.report.Chart.Style;
import org.barcast.result.Diagnosis;
import org.barcast.result.PriceResult;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.Refit;

/** Works out the charts of a report. However long the test, each has a few hundred points at most. */
public final class Charts {
    private static final int FAN_PAST = 72;
    private static final int FAN_AHEAD = 24;
    private static final int MOST_BLOCKS = 120;
    private static final int LEAST_BLOCK = 5;
    private static final int COVERAGE_BARS = 250;
    private static final int COVERAGE_POINTS = 500;
    private static final int SLOT_SECONDS = 900;

    private Charts() {}

    /** The newest closes and the forecast beyond them, with bands at several levels, as far as any regressors go. */
    public static Chart fan(Engine engine, MarketData bars, ForecastSettings lead) {
        int ahead = Math.min(Math.max(FAN_AHEAD, lead.horizon()), KnownAhead.bars(bars));
        if (ahead == 0) {
            throw new BarcastException(ErrorCode.MISSING_FIELD, "the regressors have no values for the bars ahead");
        }
        MarketData data = KnownAhead.keep(bars, ahead);
        int past = Math.min(FAN_PAST, data.size());
        double[] closes = data.values();
        ForecastSettings settings = lead.withRefit(Refit.BAR).withHorizon(ahead).withReach(List.of());
        DoubleFunction<PriceResult> forecast =
                level -> Objects.requireNonNull(engine.forecast(Request.Forecast.of(data, settings.withLevel(level)))
                        .price());
        BiFunction<String, Style, Function<double[], Line>> future = (label, style) -> values -> Chart.line(
                label,
                style,
                past + ahead,
                i -> i >= past ? values[i - past] : i == past - 1 ? closes[closes.length - 1] : Double.NaN);
        PriceResult main = forecast.apply(lead.level());
        List<Line> lines = new ArrayList<>();
        lines.add(Chart.line(
                "close", Style.ACTUAL, past + ahead, i -> i < past ? closes[closes.length - past + i] : Double.NaN));
        lines.add(future.apply("forecast", Style.MODEL).apply(main.mean()));
        for (double level : DoubleStream.of(lead.level(), 0.8, 0.5).distinct().toArray()) {
            PriceResult band = forecast.apply(level);
            lines.add(future.apply(Formats.level(level) + " high", Style.UPPER).apply(band.upper()));
            lines.add(future.apply(Formats.level(level) + " low", Style.LOWER).apply(band.lower()));
        }
        return new Chart(
                "Forecast fan",
                main.summary().name() + ", fitted to the newest bars. The darker the shade, the likelier the price.",
                "bars after the last close",
                "price",
                IntStream.rangeClosed(1 - past, ahead).asDoubleStream().toArray(),
                List.of(),
                lines);
    }

    /** Those that the backtest's models and bars allow. */
    public static List<Chart> of(Backtest backtest) {
        List<Chart> charts = new ArrayList<>();
        double[] returns = backtest.benchmark().forecasts().percentReturns();
        if (returns != null && !backtest.volatilities().isEmpty()) {
            charts.add(volatility(backtest, returns));
        }
        if (returns != null) {
            TimeOfDay.of(backtest.benchmark().request(), SLOT_SECONDS)
                    .ifPresent(clock -> charts.add(timeOfDay(backtest, returns, clock)));
        }
        if (!backtest.bands().isEmpty()) {
            charts.add(coverage(backtest));
        }
        if (backtest.news() != null) {
            NewsScorecard.chart(backtest.news()).ifPresent(charts::add);
        }
        if (backtest.reach() != null) {
            charts.addAll(ReachCharts.of(backtest.reach()));
        }
        return charts;
    }

    public static Chart periodogram(Diagnosis.Periodogram spectrum) {
        double[] x = spectrum.logFrequency();
        double[] power = spectrum.logPower();
        int zone = spectrum.zone();
        return new Chart(
                "Periodogram of volatility",
                "Slow cycles are on the left. A line that falls through them means long memory; a flat one, none.",
                "ln frequency",
                "ln power",
                x,
                List.of(),
                List.of(
                        Chart.line("higher frequencies", Style.POINTS, x.length, i -> i < zone ? Double.NaN : power[i]),
                        Chart.line(
                                "low-frequency zone",
                                Style.MARKED_POINTS,
                                x.length,
                                i -> i < zone ? power[i] : Double.NaN),
                        Chart.line(
                                "slope " + Formats.fixed(spectrum.slope(), 2),
                                Style.ACTUAL,
                                x.length,
                                i -> i < zone ? spectrum.intercept() + spectrum.slope() * x[i] : Double.NaN)));
    }

    private static Chart volatility(Backtest backtest, double[] returns) {
        int block = Math.max(LEAST_BLOCK, (returns.length + MOST_BLOCKS - 1) / MOST_BLOCKS);
        int[] groups =
                IntStream.range(0, returns.length).map(bar -> bar / block).toArray();
        List<String> labels = IntStream.iterate(0, bar -> bar < returns.length, bar -> bar + block)
                .mapToObj(bar -> label(backtest, bar))
                .toList();
        return Chart.labelled(
                "Forecast and realised volatility",
                "Each point is the root mean square over " + block + " bars. Every forecast was made before its bar.",
                "",
                "% a bar",
                labels,
                deviations(backtest, returns, groups, labels.size()));
    }

    private static Chart timeOfDay(Backtest backtest, double[] returns, TimeOfDay clock) {
        return Chart.labelled(
                "Volatility by time of day",
                "The root mean square over the tested bars. A model that knows the clock follows the realised line.",
                TimeOfDay.AXIS,
                "% a bar",
                clock.labels(),
                deviations(backtest, returns, clock.groups(), clock.labels().size()));
    }

    private static List<Line> deviations(Backtest backtest, double[] returns, int[] groups, int count) {
        List<Line> lines = new ArrayList<>();
        lines.add(new Line(
                "realised",
                Style.ACTUAL,
                rootMeans(Arrays.stream(returns).map(r -> r * r).toArray(), groups, count)));
        for (BacktestRun trial : backtest.volatilities()) {
            lines.add(new Line(
                    trial.volatilityName(),
                    Style.MODEL,
                    rootMeans(Objects.requireNonNull(trial.forecasts().variance()), groups, count)));
        }
        return lines;
    }

    private static double[] rootMeans(double[] squares, int[] groups, int count) {
        return Arrays.stream(means(squares, groups, count)).map(Math::sqrt).toArray();
    }

    static double[] means(double[] values, int[] groups, int count) {
        double[] sums = new double[count];
        int[] sizes = new int[count];
        for (int i = 0; i < values.length; i++) {
            sums[groups[i]] += values[i];
            sizes[groups[i]]++;
        }
        Arrays.setAll(sums, group -> sums[group] / sizes[group]);
        return sums;
    }

    private static Chart coverage(Backtest backtest) {
        int bars = backtest.benchmark().score().bars();
        int span = Math.max(bars / MOST_BLOCKS, Math.min(COVERAGE_BARS, (bars + 1) / 2));
        int[] ends = IntStream.iterate(span, end -> end <= bars, end -> end + 1 + bars / COVERAGE_POINTS)
                .toArray();
        double level = backtest.benchmark().request().settings().level();
        List<Line> lines = new ArrayList<>();
        for (BacktestRun trial : List.of(backtest.bands().get(0), backtest.benchmark())) {
            double[] covered = Objects.requireNonNull(trial.forecasts().covered());
            lines.add(Chart.line(
                    backtest.bandName(trial),
                    Style.MODEL,
                    ends.length,
                    i -> 100 * Arrays.stream(covered, ends[i] - span, ends[i]).sum() / span));
        }
        lines.add(Chart.line("promised", Style.GUIDE, ends.length, i -> 100 * level));
        return Chart.labelled(
                "Rolling coverage",
                "The share of the last " + Formats.count(span, "close") + " inside the " + Formats.level(level)
                        + " band. A good band stays near its promise.",
                "",
                "% inside",
                Arrays.stream(ends).mapToObj(end -> label(backtest, end - 1)).toList(),
                lines);
    }

    private static String label(Backtest backtest, int testedBar) {
        Request.WalkForward request = backtest.benchmark().request();
        long[] times = request.data().times();
        int bar = request.from() + testedBar;
        return times == null ? "bar " + bar : Formats.time(times[bar]);
    }
}
