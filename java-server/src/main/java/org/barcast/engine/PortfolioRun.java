package org.barcast.engine;

import static java.util.Objects.requireNonNullElse;

import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.barcast.numerics.Parallel;
import org.barcast.portfolio.AccountRisk;
import org.barcast.portfolio.JointHistory;
import org.barcast.protocol.Reply;
import org.barcast.protocol.Request;
import org.barcast.result.RiskResult;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.Limits;
import org.barcast.spec.MarketData;
import org.barcast.spec.Position;
import org.barcast.spec.VolatilitySpec;
import org.jspecify.annotations.Nullable;

/** Answers one {@code portfolio} request. Each symbol shares its fit with forecasts by volatility {@code auto}. */
final class PortfolioRun {
    private static final ForecastSettings AUTO =
            ForecastSettings.defaults().withVolatility(VolatilitySpec.of(VolatilitySpec.AUTO));

    private final Request.Portfolio request;
    private final FitSource cache;
    private final AccountBars bars;

    /** A moment in the first bar, which decides the fits. */
    private final long start;

    private final long now;

    PortfolioRun(Request.Portfolio request, FitSource cache) {
        this.request = request;
        this.cache = cache;
        bars = new AccountBars(request.positions());
        MarketData newest = bars.first(bars.newest()).data();
        requireLater("nextTime", request.nextTime(), bars.newest());
        requireLater("now", request.now(), bars.newest());
        start = Schedule.nextTime(newest, request.nextTime() != null ? request.nextTime() : request.now());
        now = requireNonNullElse(request.now(), start);
    }

    Reply.Portfolio run() {
        int mostSteps = mostSteps();
        List<Holding> holdings = holdings(mostSteps);
        JointHistory history = history(holdings);
        Long endTime = request.endTime();
        Timetable timetable = new Timetable(
                holdings,
                now,
                request.now() == null && endTime == null,
                requireNonNullElse(endTime, Long.MAX_VALUE),
                mostSteps);
        AccountRisk account = new AccountRisk(
                history,
                holdings.stream().map(Holding::later).toList(),
                IntStream.range(0, bars.count()).mapToObj(timetable::variances).toArray(double[][]::new));
        boolean plans = request.positions().stream().anyMatch(position -> position.planned() != 0);
        return new Reply.Portfolio(
                risk(account, Position::exposure),
                plans ? risk(account, position -> position.exposure() + position.planned()) : null,
                account.correlations(bars.symbols()),
                timetable.steps(),
                holdings.stream()
                        .flatMap(holding -> holding.warnings(now).stream())
                        .toList());
    }

    private RiskResult risk(AccountRisk account, ToDoubleFunction<Position> exposure) {
        return account.of(
                bars.symbols(),
                request.positions().stream().mapToDouble(exposure).toArray(),
                request.settings());
    }

    private int mostSteps() {
        Long endTime = request.endTime();
        if (endTime == null) {
            return request.settings().horizon();
        }
        MarketData.checkTime("endTime", endTime);
        if (endTime <= now) {
            throw BarcastException.badValue("endTime", "must be later than the start, " + now + "; got " + endTime);
        }
        // A part of a bar may lie at either end.
        long steps = (endTime - now) / bars.shortestBar() + 2;
        if (steps > Limits.HORIZON) {
            throw new BarcastException(
                    ErrorCode.LIMIT_EXCEEDED,
                    "endTime",
                    "endTime lies " + steps + " bars ahead; the limit is " + Limits.HORIZON + ". Use longer bars");
        }
        return (int) steps;
    }

    private List<Holding> holdings(int horizon) {
        ForecastSettings settings = AUTO.withHorizon(horizon)
                .withWindow(request.settings().window())
                .withRefit(request.settings().refit());
        Holding[] holdings = new Holding[bars.count()];
        Parallel.forEach(holdings.length, symbol -> {
            requireLater("nextTime", bars.first(symbol).nextTime(), symbol);
            holdings[symbol] = bars.about(symbol, () -> new Holding(bars.first(symbol), settings, start, cache));
        });
        return List.of(holdings);
    }

    private JointHistory history(List<Holding> holdings) {
        // The fits stand for their windows, which would take as long to fingerprint again as the rest takes in all.
        FitCache.Key<JointHistory> key = new FitCache.Key<>(
                JointHistory.class,
                holdings.stream().map(Holding::fit).toList(),
                new Fingerprint(0, 0, 0, 0),
                null,
                new BitSet(),
                holdings.stream().mapToInt(Holding::windowBars).sum());
        JointHistory history = cache.get(
                key,
                () -> new JointHistory(holdings.stream().map(Holding::window).toList()));
        bars.requireOverlap(
                history.periods(),
                holdings.stream().mapToLong(Holding::windowStart).toArray());
        return history;
    }

    private void requireLater(String field, @Nullable Long time, int symbol) {
        if (time != null) {
            MarketData.checkTime(field, time);
            if (time <= bars.lastTime(symbol)) {
                throw BarcastException.badValue(
                        field,
                        "must be later than the last bar of " + bars.name(symbol) + ", which opens at "
                                + bars.lastTime(symbol) + "; got " + time + ". Send closed bars only");
            }
        }
    }
}
