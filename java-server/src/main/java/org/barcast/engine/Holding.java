package org.barcast.engine;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.barcast.portfolio.SymbolReturns;
import org.barcast.protocol.ResultArray;
import org.barcast.result.Warning;
import org.barcast.series.Clock;
import org.barcast.series.VolatilityFit;
import org.barcast.spec.Events;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.Names;
import org.barcast.spec.Position;

/** One symbol of an account, fitted and brought up to its last bar just as for a forecast of its own. */
final class Holding {
    /** A thin market may go this many seconds without a trade. */
    private static final long LONGEST_LULL = 3600;

    private static final Warning OVERDUE = new Warning(
            Warning.Code.OTHER,
            "It has had no bars at hours when it usually trades, so it is taken to reopen at once, with a gap. "
                    + "If this is no holiday, bring its history up to date");

    private final Position position;
    private final Job job;
    private final Forecaster forecaster;
    private final SymbolReturns later;
    private final Clock clock;
    private final int windowBars;

    /** {@code refitTime} lies in the calendar period whose fit is wanted. */
    Holding(Position position, ForecastSettings settings, long refitTime, FitSource cache) {
        this.position = position;
        MarketData data = position.data();
        int bars = data.size();
        int fitEnd = Schedule.fitEnd(data, settings.refit(), refitTime);
        job = new Job(data, settings);
        forecaster = new Forecaster(job, cache, fitEnd, bars, bars);
        forecaster.screen().requireUsableNewest(data);
        double[] variances = new double[bars - fitEnd];
        for (int bar = fitEnd; bar < bars; bar++) {
            variances[bar - fitEnd] = forecaster.nextVariance();
            forecaster.advanceTo(bar + 1);
        }
        windowBars = Math.min(fitEnd, settings.window());
        // Only the window's clock factors are read.
        later = SymbolReturns.of(forecaster.screen(), windowBars, variances, variances);
        clock = requireNonNull(fit().filter().clock());
    }

    VolatilityFit fit() {
        return requireNonNull(forecaster.fits().variance());
    }

    int windowBars() {
        return windowBars;
    }

    SymbolReturns window() {
        return SymbolReturns.of(forecaster.screen(), 1, fit().fitted(), fit().clockFactors());
    }

    /** The bars since the window. */
    SymbolReturns later() {
        return later;
    }

    Clock clock() {
        return clock;
    }

    long lastTime() {
        return requireNonNull(position.data().times())[position.data().size() - 1];
    }

    long windowStart() {
        return requireNonNull(forecaster.screen().bars().times())[0];
    }

    boolean hasOwnOpening() {
        return position.nextTime() != null;
    }

    /** When the bar opens that is forming at {@code now}, or else the next one. */
    long firstOpening(long now) {
        Long given = position.nextTime();
        if (given != null && given + clock.step() > now) {
            return given;
        }
        long missed = Math.max(0, (now - lastTime()) / clock.step() - 1);
        return clock.after(lastTime() + missed * clock.step());
    }

    /** The variance of each bar that opens at these times, so far as it lies between {@code now} and {@code end}. */
    double[] variances(long[] openings, long now, long end) {
        double[] variances = new double[openings.length];
        if (openings.length == 0) {
            return variances;
        }
        Rows rows = Rows.allocate(job, 1);
        forecaster.forecast(openings[0], rows, 0);
        double[] newsMultiples = rows.arrays().get(ResultArray.MULTIPLE);
        for (int bar = 0; bar < variances.length; bar++) {
            long previous = bar == 0 ? lastTime() : openings[bar - 1];
            double multiple = newsMultiples == null ? 1 : newsMultiples[bar];
            variances[bar] = rows.get(ResultArray.VARIANCE)[bar] * share(previous, openings[bar], multiple, now, end);
        }
        return variances;
    }

    /** Each starts with the position's name. */
    List<Warning> warnings(long now) {
        return Stream.concat(forecaster.warnings().stream(), Stream.ofNullable(isOverdue(now) ? OVERDUE : null))
                .map(warning -> new Warning(warning.code(), Names.excerpt(position.name()) + ": " + warning.message()))
                .toList();
    }

    /**
     * How much of a bar's variance falls between two moments. A gap comes when the symbol reopens, and what news
     * adds comes with the release; the rest is spread evenly.
     */
    private double share(long previous, long opening, double newsMultiple, long now, long end) {
        long from = Math.max(opening, now);
        long to = Math.min(opening + clock.step(), end);
        if (to - from == clock.step()) {
            return 1;
        }
        double part = (double) (to - from) / clock.step();
        double session = clock.variance(opening - clock.step(), opening) / clock.variance(previous, opening);
        double ordinary = session * part + (from == opening || isOverdue(now) ? 1 - session : 0);
        double news = Math.max(0, 1 - 1 / (newsMultiple * newsMultiple));
        return (1 - news) * ordinary + news * (hasEventBetween(from, to) ? 1 : ordinary);
    }

    private boolean hasEventBetween(long from, long to) {
        Events events = position.data().events();
        return events != null && Arrays.stream(events.times()).anyMatch(time -> time >= from && time < to);
    }

    /** Whether it has missed several of its usual bars, as on a holiday. */
    private boolean isOverdue(long now) {
        long third = clock.after(clock.after(clock.after(lastTime())));
        return !hasOwnOpening() && third + Math.max(clock.step(), LONGEST_LULL) <= now;
    }
}
