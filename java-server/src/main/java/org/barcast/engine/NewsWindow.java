package org.barcast.engine;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import org.barcast.adaptive.AutoVolatility;
import org.barcast.badbars.Screen;
import org.barcast.news.Evidence;
import org.barcast.news.NewsEffect;
import org.barcast.news.NewsEstimation;
import org.barcast.news.OlderBars;
import org.barcast.news.Releases;
import org.barcast.series.ReturnSeries;
import org.barcast.series.ScreenedVolatility;
import org.barcast.spec.BarcastException;
import org.barcast.spec.Events;
import org.barcast.spec.MarketData;
import org.barcast.spec.Refit;
import org.jspecify.annotations.Nullable;

/** The events and older bars that one window learns from. Whatever else a request holds cannot change its fit. */
final class NewsWindow {
    /** Names all of that in the cache. */
    record Name(Fingerprint events, FitCache.@Nullable Key<Evidence> older) {}

    /** Fewer older bars than this teach next to nothing. */
    private static final int FEWEST_OLDER_BARS = 200;

    /** What is learnt of one kind takes as much memory as this many bars of a fit. */
    private static final int BARS_PER_KIND = 24;

    private static final long DAY = 86_400;

    private final Releases releases;
    private final Screen screen;
    private final int bars;
    private final long step;
    private final @Nullable MarketData older;
    private final Name name;
    private final int events;

    /** The first {@code bars} bars of the screen. */
    NewsWindow(NewsSource source, Screen screen, int bars) {
        int returns = Math.max(0, bars - (screen.bars().closes() == null ? 0 : 1));
        if (returns < AutoVolatility.LEAST_RETURNS) {
            throw BarcastException.tooFewBars("News", AutoVolatility.LEAST_RETURNS, returns);
        }
        this.releases = source.releases();
        this.screen = screen;
        this.bars = bars;
        long[] times = requireNonNull(screen.bars().times());
        step = Schedule.usualStep(times, bars);
        older = reachingBack(source.olderBars(step), times[0], times[bars - 1]);
        long from = older == null ? times[0] : requireNonNull(older.times())[0];
        Events read = releases.bearingOn(from, times[bars - 1] + longestStep(times, bars));
        events = read.size();
        name = new Name(Fingerprint.of(read), older == null ? null : keyOf(older));
    }

    Name name() {
        return name;
    }

    /** The most memory that what it learns may take, in bars of a fit: each event could be of a kind of its own. */
    int weight() {
        return BARS_PER_KIND * events;
    }

    NewsEffect learn(FitSource cache) {
        MarketData past = older;
        Evidence evidence =
                past == null ? Evidence.NONE : cache.get(requireNonNull(name.older()), () -> evidenceOf(past));
        ReturnSeries series = ScreenedVolatility.returns(screen, bars, AutoVolatility.LEAST_RETURNS);
        return new NewsEstimation(series, step, releases, evidence).effect();
    }

    /** They change only once a week, so that what they teach is seldom learnt anew. Null if the window holds them all. */
    private static @Nullable MarketData reachingBack(@Nullable MarketData all, long first, long last) {
        MarketData part = all == null ? null : OlderBars.halfYearBefore(all, Schedule.periodStart(Refit.WEEK, last));
        return part == null || part.size() < FEWEST_OLDER_BARS || requireNonNull(part.times())[0] > first - DAY
                ? null
                : part;
    }

    /** No clock takes a bar to be longer than this. */
    private static long longestStep(long[] times, int count) {
        long longest = 0;
        for (int bar = 1; bar < count; bar++) {
            longest = Math.max(longest, times[bar] - times[bar - 1]);
        }
        return longest;
    }

    /** The evidence keeps about twice as much for each bar as a fit does. */
    private FitCache.Key<Evidence> keyOf(MarketData past) {
        long[] times = requireNonNull(past.times());
        Events read = releases.bearingOn(times[0], times[times.length - 1] + longestStep(times, times.length));
        return new FitCache.Key<>(
                Evidence.class,
                Fingerprint.of(read),
                Fingerprint.ofValues(past, 0, times.length),
                Fingerprint.ofDetails(past, 0, times.length),
                new BitSet(),
                2 * times.length);
    }

    private Evidence evidenceOf(MarketData past) {
        Screen screened = Screen.of(past, Screen.Demand.POSITIVE_IF_PRICES, 1);
        if (!screened.isPositive()) {
            return Evidence.NONE;
        }
        ReturnSeries series = ScreenedVolatility.returns(screened, past.size(), AutoVolatility.LEAST_RETURNS);
        long length = Schedule.usualStep(requireNonNull(past.times()), past.size());
        return new NewsEstimation(series, length, releases, Evidence.NONE).evidence();
    }
}
