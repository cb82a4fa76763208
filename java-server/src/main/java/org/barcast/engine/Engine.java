package org.barcast.engine;

import java.util.function.IntConsumer;
import org.barcast.diagnostics.Diagnostics;
import org.barcast.protocol.Reply;
import org.barcast.protocol.Request;
import org.barcast.result.Diagnosis;
import org.barcast.result.Simulation;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.Internal;
import org.barcast.spec.Refit;
import org.barcast.spec.TooFewBars;
import org.barcast.volatility.ProcessModel;
import org.jspecify.annotations.Nullable;

/**
 * Answers requests in this process, exactly as the server does. Safe for many threads. An answer is a pure function of
 * its request; the engine's only memory is a bounded cache of fits. Failures are {@link BarcastException}s.
 */
public final class Engine {
    private static final long LARGEST_CACHE_BYTES = 512L << 20;

    private static final int QUICK_HORIZON = 50;
    /** A day of minutes. */
    private static final int QUICK_FILTERED_BARS = 1440;

    private final FitCache cache = new FitCache(Math.min(Runtime.getRuntime().maxMemory() / 5, LARGEST_CACHE_BYTES));

    public Reply.Forecast forecast(Request.Forecast request) {
        return forecast(request, cache);
    }

    /** The same answer if it takes only a little filtering through fits that are ready, and otherwise null. Never waits. */
    @Internal
    public Reply.@Nullable Forecast forecastAtOnce(Request.Forecast request) {
        ForecastSettings settings = request.settings();

        if (settings.refit() == Refit.BAR
                || settings.horizon() > QUICK_HORIZON
                || request.history() > 0
                || Models.simulatedSteps(settings) > 0) {
            return null;
        }
        int fitEnd = Schedule.fitEnd(
                request.data(), settings.refit(), Schedule.nextTime(request.data(), request.nextTime()));
        return request.data().size() - fitEnd > QUICK_FILTERED_BARS
                ? null
                : cache.withReadyFits(ready -> forecast(request, ready));
    }

    private static Reply.Forecast forecast(Request.Forecast request, FitSource cache) {
        Job job = new Job(request.data(), request.settings());
        job.requireRegressorsAhead(request.settings().horizon());
        long nextTime = Schedule.nextTime(request.data(), request.nextTime());
        int bars = request.data().size();
        int fitEnd = Schedule.fitEnd(request.data(), request.settings().refit(), nextTime);
        Forecaster forecaster = new Forecaster(job, cache, fitEnd, bars, bars);
        forecaster.screen().requireUsableNewest(request.data());
        Fits fits = forecaster.fits();
        History history = History.collect(job, forecaster, bars - fitEnd, request.history());
        Rows rows = Rows.allocate(job, 1);
        forecaster.forecast(nextTime, rows, 0);
        return rows.forecast(fits, history, forecaster.events(nextTime), forecaster.warnings());
    }

    public Reply.Forecast walkForward(Request.WalkForward request) {
        return walkForward(request, rows -> {});
    }

    /** {@code rowsJustDone} hears of progress, from several threads at once. */
    @Internal
    public Reply.Forecast walkForward(Request.WalkForward request, IntConsumer rowsJustDone) {
        return new WalkForward(request, cache).run(rowsJustDone);
    }

    public Reply.Portfolio portfolio(Request.Portfolio request) {
        return new PortfolioRun(request, cache).run();
    }

    public Diagnosis diagnose(Request.Diagnose request) {
        try {
            return Diagnostics.of(request.data(), request.settings());
        } catch (TooFewBars shortage) {
            int bars = Math.min(request.data().size(), request.settings().window());
            throw shortage.restate(
                    bars < request.data().size() ? "window" : request.data().closes() != null ? "closes" : "returns",
                    bars,
                    "");
        }
    }

    public Simulation simulate(Request.Simulate request) {
        if (Models.isAuto(request.volatility()) || request.volatility().seasonal()) {
            throw BarcastException.badValue(
                    request.volatility().seasonal() ? "volatility.seasonal" : "volatility.model",
                    "learns from real bars, so it cannot be simulated. Name a plain process, such as garch, with all its params");
        }
        return ProcessModel.of(request.volatility()).simulate(request.bars());
    }

    /** Any request but {@code ping} and {@code status}, which are about a server. */
    @Internal
    public Reply answer(Request request) {
        if (request instanceof Request.Forecast forecast) {
            return forecast(forecast);
        }
        if (request instanceof Request.WalkForward walk) {
            return walkForward(walk);
        }
        if (request instanceof Request.Portfolio portfolio) {
            return portfolio(portfolio);
        }
        if (request instanceof Request.Diagnose diagnose) {
            return new Reply.Diagnosed(diagnose(diagnose));
        }
        return new Reply.Simulated(simulate((Request.Simulate) request));
    }

    @Internal
    public Reply.Status.Cache cacheStatus() {
        return cache.status();
    }
}
