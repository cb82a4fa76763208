package org.barcast.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.barcast.calendar.DateCheck;
import org.barcast.calendar.Span;
import org.barcast.calendar.SymbolCalendar;
import org.barcast.engine.Engine;
import org.barcast.engine.Models;
import org.barcast.files.Formats;
import org.barcast.files.PriceFile;
import org.barcast.protocol.Reply;
import org.barcast.protocol.Request;
import org.barcast.report.ForecastSheet;
import org.barcast.report.NewsSheet;
import org.barcast.report.ReachBacktest;
import org.barcast.report.ReachSheet;
import org.barcast.report.Section;
import org.barcast.report.Touch;
import org.barcast.result.NewsResult;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "forecast", description = "Forecast the bars after the last one in a file.")
final class ForecastCommand extends Subcommand {
    @Option(names = "--json", description = "Print the reply as the server would send it.")
    private boolean json;

    @Option(
            names = "--next-time",
            paramLabel = "TIME",
            description = "When the next bar opens, if not one step after the last.")
    private @Nullable String nextTime;

    @Option(
            names = "--history",
            paramLabel = "N",
            description = "With --json, add this many in-sample one-step values.")
    private int history;

    @Option(
            names = "--touch",
            paramLabel = "PRICE",
            description = "Tell the chance that this price is touched within the horizon.")
    private @Nullable Double touch;

    @Mixin
    private SeriesOptions series = new SeriesOptions();

    @Mixin
    private ModelOptions models = new ModelOptions();

    @Mixin
    private RegressorOptions regressors = new RegressorOptions();

    @Mixin
    private CalendarOptions news = new CalendarOptions();

    @Override
    public Integer call() throws IOException {
        if (history != 0 && !json) {
            throw Failures.usage("--history needs --json");
        }
        PriceFile file = series.read(regressors.columns(models.price()));
        ForecastSettings settings = settings(file);
        SymbolCalendar calendar = news.read(file, series.symbol());
        MarketData bars = RegressorOptions.forForecast(file.data(), settings.horizon());
        PriceFile input = file.with(calendar == null ? bars : calendar.addTo(bars), settings.tickSize());
        if (calendar != null) {
            CalendarOptions.requireVolatility(settings.volatility() != null);
            checkDates(calendar, request(input, settings));
        }
        Engine engine = new Engine();
        Reply.Forecast reply;
        try {
            reply = engine.forecast(request(input, settings));
        } catch (BarcastException e) {
            if (calendar != null || needsVolatility(settings) || !Failures.blamesTheBars(e)) {
                throw e;
            }
            // Regressors rule out the robust fit, which would otherwise be kept.
            settings = bars.regressors().isEmpty() ? Models.withoutVolatility(settings) : settings.withVolatility(null);
            reply = engine.forecast(request(input, settings));
            output().leaveOut("the volatility", e);
        }
        Request.Forecast request = request(input, settings);
        if (touch != null && reply.reach() == null) {
            // The chance rests on reach, so the warnings of reach apply.
            reply = new Reply.Forecast(
                    reply.price(),
                    reply.volatility(),
                    null,
                    usualReach(engine, request).warnings(),
                    null,
                    reply.news());
        }
        output().warn("", reply.warnings());
        suggestNextTime(request);
        if (input.volumes()
                && reply.price() != null
                && Arrays.stream(reply.price().lower()).anyMatch(low -> low < 0)) {
            output().err()
                    .println("The band reaches below zero. If no volume is zero, --transform log keeps it above.");
        }
        print(engine, input, request, reply, calendar);
        return 0;
    }

    private void print(
            Engine engine,
            PriceFile input,
            Request.Forecast request,
            Reply.Forecast reply,
            @Nullable SymbolCalendar calendar) {
        NewsResult events = reply.news();
        if (json) {
            ObjectNode printed = Output.json(reply, input);
            if (calendar != null && events != null) {
                NewsJson.addNames(printed, calendar, events);
            }
            if (touch != null) {
                Touch found = Touch.of(engine, request, touch);
                printed.putObject("touch")
                        .put("price", found.price())
                        .put("bars", found.bars())
                        .put("chance", found.chance());
            }
            output().print(printed);
        } else {
            List<Section> further = new ArrayList<>();
            if (calendar != null && events != null) {
                further.addAll(new NewsSheet(calendar, events).sections());
            }
            further.addAll(reach(engine, request, reply));
            output().print(ForecastSheet.of(series.name(), request, reply, further), input);
        }
    }

    private void checkDates(SymbolCalendar calendar, Request.Forecast request) {
        MarketData bars = request.data();
        Span past = Span.of(bars, Math.max(0, bars.size() - request.settings().window()));
        long period = bars.size() < 2 ? 0 : ChartNames.periodSeconds(Objects.requireNonNull(bars.times()));
        long next = Objects.requireNonNullElse(request.nextTime(), past.to() + period);
        output().warn(new DateCheck(calendar)
                .ofForecast(
                        past, new Span(next, next + period * request.settings().horizon())));
    }

    private ForecastSettings settings(PriceFile input) {
        ForecastSettings settings = models.settings(ForecastSettings.defaults()
                .withTickSize(input.tickSize())
                .withHorizon(RegressorOptions.usualHorizon(input)));
        if (!models.suitsVolatility() && !needsVolatility(settings)) {
            settings = settings.withVolatility(null);
        }
        if (touch != null && !(touch > 0 && Double.isFinite(touch))) {
            throw Failures.usage("--touch must be a price above zero, such as 1.0850; got " + touch);
        }
        if (asksForReach(settings)) {
            ModelOptions.checkReach(touch != null ? "--touch" : "--reach", input.data(), settings.volatility() != null);
        }
        return input.data().closes() == null && models.price().isUnset() ? settings.withPrice(null) : settings;
    }

    private boolean asksForReach(ForecastSettings settings) {
        return touch != null || !settings.reach().isEmpty();
    }

    private boolean needsVolatility(ForecastSettings settings) {
        return asksForReach(settings) || !models.volatility().isUnset() || settings.price() == null;
    }

    private void suggestNextTime(Request.Forecast request) {
        long[] times = request.data().times();
        if (request.nextTime() == null && request.settings().volatility() != null && times != null) {
            BarChoice.reopening(times)
                    .ifPresent(time -> output().err()
                            .println(
                                    "The market usually closes after this bar. To forecast its reopening, add --next-time "
                                            + Formats.time(time).replace(' ', 'T')));
        }
    }

    private List<Section> reach(Engine engine, Request.Forecast request, Reply.Forecast reply) {
        // The closes alone would flatter a stop, so without highs and lows reach must be asked for.
        if (reply.volatility() == null || (request.data().highs() == null && !asksForReach(request.settings()))) {
            return List.of();
        }
        ReachSheet sheet = new ReachSheet(request);
        Section levels = reply.reach() != null
                ? sheet.levels(request.settings().reach(), reply.reach())
                : sheet.levels(
                        ReachBacktest.USUAL_PROBABILITIES,
                        Objects.requireNonNull(usualReach(engine, request).reach()));
        return touch == null ? List.of(levels) : List.of(levels, sheet.touch(Touch.of(engine, request, touch)));
    }

    /** A request of its own, so that the reply stays the one that the options ask for. */
    private static Reply.Forecast usualReach(Engine engine, Request.Forecast request) {
        return engine.forecast(new Request.Forecast(
                request.data(),
                request.settings().withReach(ReachBacktest.USUAL_PROBABILITIES),
                request.nextTime(),
                0));
    }

    private Request.Forecast request(PriceFile input, ForecastSettings settings) {
        return new Request.Forecast(
                input.data(),
                settings,
                nextTime == null ? input.ahead().firstTime() : Long.valueOf(BarChoice.time("--next-time", nextTime)),
                history);
    }
}
