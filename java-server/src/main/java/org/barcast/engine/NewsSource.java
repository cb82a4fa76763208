package org.barcast.engine;

import java.util.BitSet;
import java.util.Objects;
import java.util.function.Supplier;
import org.barcast.adaptive.AutoVolatility;
import org.barcast.badbars.Screen;
import org.barcast.news.Evidence;
import org.barcast.news.HourlyBars;
import org.barcast.news.NewsEffect;
import org.barcast.news.NewsEstimation;
import org.barcast.news.Releases;
import org.barcast.series.ReturnSeries;
import org.barcast.series.ScreenedVolatility;
import org.barcast.spec.BarcastException;
import org.barcast.spec.Events;
import org.barcast.spec.MarketData;
import org.barcast.spec.Refit;
import org.jspecify.annotations.Nullable;

/** A job's events and hourly bars, and the part of them from which each window learns. Safe for many threads. */
final class NewsSource {
    /** Fewer hourly bars than about two weeks' teach nothing that a window does not. */
    private static final int FEWEST_HOURS = 200;

    private static final int BARS_PER_KIND = 16;
    private static final long DAY = 86_400;

    private final MarketData data;
    private final Releases releases;
    private @Nullable MarketData hourly;

    NewsSource(MarketData data, Events events) {
        this.data = data;
        releases = new Releases(events);
        hourly = data.hourly();
    }

    Releases releases() {
        return releases;
    }

    /** What the first {@code bars} bars of a screen learn from. */
    Lesson lesson(Screen screen, int bars) {
        if (bars < AutoVolatility.LEAST_RETURNS + (data.closes() == null ? 0 : 1)) {
            throw BarcastException.tooFewBars(
                    "News", AutoVolatility.LEAST_RETURNS, Math.max(0, bars - (data.closes() == null ? 0 : 1)));
        }
        return new Lesson(screen, bars);
    }

    private synchronized @Nullable MarketData hourly() {
        if (hourly == null && data.closes() != null) {
            hourly = HourlyBars.gather(data);
        }
        return hourly;
    }

    /** The events and hourly bars that one window reads. */
    final class Lesson {
        /** Names all of that in the cache. */
        record Name(Fingerprint events, FitCache.@Nullable Key<Evidence> hours) {}

        private final Screen screen;
        private final int bars;
        private final long step;
        private final @Nullable MarketData hours;
        private final Name name;
        private final int events;

        private Lesson(Screen screen, int bars) {
            this.screen = screen;
            this.bars = bars;
            long[] times = Objects.requireNonNull(screen.bars().times());
            step = Schedule.usualStep(times, bars);
            hours = HourlyBars.teach(step) ? hoursBefore(times[0], times[bars - 1]) : null;
            long from = hours == null ? times[0] : Objects.requireNonNull(hours.times())[0];
            Events read = releases.bearingOn(from, times[bars - 1] + longestStep(times));
            events = read.size();
            name = new Name(Fingerprint.of(read), hours == null ? null : keyOf(hours));
        }

        Name name() {
            return name;
        }

        /** As much memory as what it learns may take, in bars of a fit: each event could be of a kind of its own. */
        int weight() {
            return BARS_PER_KIND * events;
        }

        NewsEffect learn(FitSource cache) {
            Evidence older =
                    hours == null || name.hours() == null ? Evidence.NONE : cache.get(name.hours(), evidenceOf(hours));
            ReturnSeries series = ScreenedVolatility.returns(screen, bars, AutoVolatility.LEAST_RETURNS);
            return new NewsEstimation(series, releases, older).effect(step);
        }

        /** No clock takes a bar to be longer than this. */
        private long longestStep(long[] times) {
            long longest = 0;
            for (int bar = 1; bar < bars; bar++) {
                longest = Math.max(longest, times[bar] - times[bar - 1]);
            }
            return longest;
        }

        /** They change only once a week, so that what they teach is seldom learnt anew. */
        private @Nullable MarketData hoursBefore(long first, long last) {
            MarketData all = hourly();
            MarketData year = all == null ? null : HourlyBars.yearBefore(all, Schedule.periodStart(Refit.WEEK, last));
            return year == null || year.size() < FEWEST_HOURS || Objects.requireNonNull(year.times())[0] > first - DAY
                    ? null
                    : year;
        }

        private FitCache.Key<Evidence> keyOf(MarketData year) {
            long[] times = Objects.requireNonNull(year.times());
            return new FitCache.Key<>(
                    Evidence.class,
                    Fingerprint.of(releases.bearingOn(times[0], times[times.length - 1] + DAY)),
                    Fingerprint.ofValues(year, 0, times.length),
                    Fingerprint.ofDetails(year, 0, times.length),
                    new BitSet(),
                    2 * times.length);
        }

        private Supplier<Evidence> evidenceOf(MarketData year) {
            return () -> {
                Screen screened = Screen.of(year, Screen.Demand.POSITIVE_IF_PRICES, 1);
                if (!screened.isPositive()) {
                    return Evidence.NONE;
                }
                ReturnSeries series = ScreenedVolatility.returns(screened, year.size(), FEWEST_HOURS);
                return new NewsEstimation(series, releases, Evidence.NONE).ofHours();
            };
        }
    }
}
