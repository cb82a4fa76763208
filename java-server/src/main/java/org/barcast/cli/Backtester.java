package org.barcast.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.barcast.calendar.DateCheck;
import org.barcast.calendar.Span;
import org.barcast.calendar.SymbolCalendar;
import org.barcast.engine.Engine;
import org.barcast.engine.Schedule;
import org.barcast.files.PriceFile;
import org.barcast.protocol.Request;
import org.barcast.report.Backtest;
import org.barcast.report.BacktestRun;
import org.barcast.report.NewsBacktest;
import org.barcast.report.ReachBacktest;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.PriceSpec;
import org.barcast.spec.Refit;
import org.barcast.spec.SmoothingSpec;
import org.barcast.spec.VolatilitySpec;
import org.barcast.volatility.VolatilityModels;
import org.jspecify.annotations.Nullable;

/** Plans and runs a backtest, choosing whatever the user left open. */
record Backtester(Engine engine, Output output, ModelOptions models) {
    private static final List<String> USUAL_VOLATILITIES = List.of(VolatilitySpec.AUTO, "figarch", "harch", "garch");
    private static final List<Refit> CALENDAR = List.of(Refit.DAY, Refit.WEEK, Refit.MONTH);
    /** Keeps a backtest without options to seconds. */
    private static final int MOST_FITS = 300;

    private static final int ENOUGH_TESTED_BARS = 1000;

    /** The events of the {@code input} are those of the {@code calendar}. */
    Backtest run(PriceFile input, @Nullable String firstBar, @Nullable SymbolCalendar calendar) {
        Backtest.Plan plan = plan(input, firstBar, calendar != null);
        if (calendar != null) {
            CalendarOptions.requireVolatility(!plan.volatilities().isEmpty());
            output.warn(new DateCheck(calendar).ofBacktest(Span.of(plan.data(), plan.from())));
        }
        // The closes alone would flatter a stop, so without highs and lows reach must be asked for.
        boolean withReach = !plan.shared().reach().isEmpty()
                || (plan.data().highs() != null && !plan.volatilities().isEmpty());
        ForecastSettings volatilityAlone = plan.lead().withPrice(null);
        Request.WalkForward reach =
                withReach ? ReachBacktest.request(plan.dataFor(volatilityAlone), volatilityAlone, plan.from()) : null;
        Request.WalkForward blind = calendar != null && Backtest.Plan.usesNews(plan.newsLead())
                ? new Request.WalkForward(plan.dataFor(plan.newsLead()).withEvents(null), plan.newsLead(), plan.from())
                : null;
        try (ProgressBar progress = new ProgressBar(output.err(), plan.rows() + rows(reach) + rows(blind))) {
            Backtest backtest = plan.run(engine, progress);
            if (calendar != null) {
                backtest = backtest.withNews(NewsBacktest.of(
                        calendar,
                        backtest.volatilities()
                                .get(plan.volatilities().indexOf(plan.newsLead().volatility())),
                        blind == null ? null : new BacktestRun(blind, engine.walkForward(blind, progress)),
                        ChartNames.periodSeconds(
                                Objects.requireNonNull(plan.data().times()))));
            }
            return reach == null
                    ? backtest
                    : addReach(backtest, reach, !plan.shared().reach().isEmpty(), progress);
        }
    }

    private Backtest.Plan plan(PriceFile input, @Nullable String firstBar, boolean withNews) {
        if (input.data().size() < 2) {
            throw Failures.usage("a backtest needs more than one bar");
        }
        ForecastSettings defaults = ForecastSettings.defaults().withTickSize(input.tickSize());
        MarketData data = RegressorOptions.forBacktest(
                input.data(), models.withoutModels(defaults).horizon(), output);
        int from = firstBar != null
                ? BarChoice.index("--from", firstBar, data)
                : usualStart(data.size(), models.withoutModels(defaults).window());
        ForecastSettings shared = models.withoutModels(defaults.withRefit(usualRefit(data, from)));
        boolean reachAsked = !shared.reach().isEmpty();
        if (reachAsked) {
            ModelOptions.checkReach(
                    "--reach", data, !models.volatility().specs().isEmpty());
        }
        List<PriceSpec> prices = prices(data);
        boolean required = prices.isEmpty() || reachAsked;
        List<VolatilitySpec> volatilities = !models.volatility().isUnset()
                ? models.volatility().specs()
                : !models.suitsVolatility() && !required
                        ? List.of()
                        : usualVolatilities(data.withRegressors(List.of()), from, shared, required || withNews);
        if (prices.isEmpty() && volatilities.isEmpty()) {
            throw ModelOptions.nothingToForecast();
        }
        // A wrong option of the last model should not wait for the runs of the others.
        volatilities.forEach(VolatilityModels::of);
        return new Backtest.Plan(data, from, shared, prices, volatilities);
    }

    private Backtest addReach(Backtest backtest, Request.WalkForward reach, boolean required, ProgressBar progress) {
        try {
            return backtest.withReach(ReachBacktest.of(
                    reach,
                    Objects.requireNonNull(engine.walkForward(reach, progress).reach())));
        } catch (BarcastException e) {
            if (required) {
                throw e;
            }
            progress.close();
            output.leaveOut("the reach", e);
            return backtest;
        }
    }

    private static long rows(Request.@Nullable WalkForward request) {
        return request == null ? 0 : request.data().size() - request.from();
    }

    /** Those that the bars allow. Each is tried on the first bar, whose fit then waits in the engine's cache. */
    private List<VolatilitySpec> usualVolatilities(
            MarketData data, int from, ForecastSettings shared, boolean required) {
        List<VolatilitySpec> usable = new ArrayList<>();
        for (String model : USUAL_VOLATILITIES) {
            VolatilitySpec spec = VolatilitySpec.of(model);
            try {
                ForecastSettings settings = shared.withVolatility(spec);
                MarketData bars = Backtest.Plan.usesNews(settings) ? data : data.withEvents(null);
                engine.walkForward(new Request.WalkForward(bars.slice(0, from + 1), settings, from));
                usable.add(spec);
            } catch (BarcastException e) {
                if (!Failures.blamesTheBars(e) || (required && usable.isEmpty())) {
                    throw e;
                }
                // The first model asks least of the bars.
                output.leaveOut(usable.isEmpty() ? "the volatility" : model, e);
                if (usable.isEmpty()) {
                    break;
                }
            }
        }
        return usable;
    }

    private List<PriceSpec> prices(MarketData data) {
        if (!models.price().isUnset() || !data.regressors().isEmpty()) {
            return models.price().specs();
        }
        return data.closes() == null
                ? List.of()
                : List.of(PriceSpec.of(ArimaSpec.defaults()), PriceSpec.of(SmoothingSpec.defaults()));
    }

    /** After the first whole window, or halfway if that would leave too little to test. */
    private static int usualStart(int bars, int window) {
        return bars - window >= Math.min(ENOUGH_TESTED_BARS, bars / 2) ? window : bars / 2;
    }

    /** The most frequent refit that needs few fits. */
    private static Refit usualRefit(MarketData data, int from) {
        if (data.size() - from <= MOST_FITS) {
            return Refit.BAR;
        }
        if (data.times() == null) {
            return Refit.NEVER;
        }
        return CALENDAR.stream()
                .filter(refit -> {
                    List<Schedule.Segment> fits = Schedule.of(new Request.WalkForward(
                            data, ForecastSettings.defaults().withRefit(refit), from));
                    // A period that began long before the first tested bar leaves too little to fit.
                    return fits.size() <= MOST_FITS && fits.get(0).fitEnd() >= from / 2;
                })
                .findFirst()
                .orElse(Refit.NEVER);
    }
}
