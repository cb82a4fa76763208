package org.barcast.news;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.barcast.adaptive.AutoVolatility;
import org.barcast.badbars.Winsorised;
import org.barcast.series.ReturnSeries;

/**
 * Tells news from the clock and the level of volatility, by learning each in turn. A weekly release could pass for a busy
 * hour of the week, so the clock is first learnt with the bars before each release standing in for those that hold it.
 */
public final class NewsEstimation {
    /** The log odds, before any bar is seen, that news is worth allowing for. */
    private static final double ODDS = 2;

    /** The same in bars longer than an hour, where a release is a small part and a wrong guess costs what a right one gains. */
    private static final double ODDS_IN_LONG_BARS = -3;

    private final ReturnSeries series;
    private final long[] times;
    private final long step;
    private final Releases releases;
    private final Evidence older;

    /** The series must have times, and bars of {@code step} seconds. The {@code older} bars may reach back before it. */
    public NewsEstimation(ReturnSeries series, long step, Releases releases, Evidence older) {
        this.step = step;
        this.series = series;
        this.times = Objects.requireNonNull(series.times());
        this.releases = releases;
        this.older = older;
    }

    private record Round(NewsClock clock, Evidence evidence) {}

    public NewsEffect effect() {
        Round round = secondRound();
        Evidence all = older.followedBy(round.evidence());
        return learn(round.clock(), all).withFindings(all, releases);
    }

    /** What these bars can teach those of a later window. */
    public Evidence evidence() {
        return secondRound().evidence();
    }

    private Round secondRound() {
        Round first = observe(step > NewsClock.HOUR ? series : series.withMovesOf(standIns()));
        NewsEffect rough = learn(first.clock(), older.followedBy(first.evidence()));
        return observe(series.dividedBy(rough.multiples(times, releases)));
    }

    private NewsEffect learn(NewsClock clock, Evidence evidence) {
        SizeEstimator estimator = new SizeEstimator(evidence, evidence.moments(releases));
        double odds = clock.step() > NewsClock.HOUR ? ODDS_IN_LONG_BARS : ODDS;
        double trust = 1 / (1 + Math.exp(-odds - estimator.support()));
        return new NewsEffect(clock, estimator.sizes(), trust, List.of(), List.of());
    }

    /** For each bar, itself, or if it holds part of a burst, the bar as long before it as a burst lasts. */
    private int[] standIns() {
        int[] sources = new int[times.length];
        Arrays.setAll(sources, t -> t);
        int back = (int) ((Phase.BURST + step - 1) / step);
        for (Releases.Moment moment : releases.moments(times[0], times[times.length - 1] + step)) {
            int first = Math.max(back, Releases.firstAt(times, moment.time() - step + 1));
            for (int t = first; t < times.length && times[t] < moment.time() + Phase.BURST; t++) {
                sources[t] = t - back;
            }
        }
        return sources;
    }

    /** Sets the real bars against what is expected of bars without news. */
    private Round observe(ReturnSeries withoutNews) {
        AutoVolatility.Survey survey = AutoVolatility.survey(withoutNews);
        NewsClock clock = NewsClock.of(survey.clock(), times);
        int count = times.length;
        double[] ranges = new double[count];
        Arrays.setAll(ranges, t -> withoutNews.trueRange(t) / Math.sqrt(survey.variances()[t]));
        double meanSquare = Winsorised.meanSquare(ranges);
        Evidence evidence = new Evidence(new long[count], new long[count], new double[count], new double[count]);
        for (int t = 0; t < count; t++) {
            long previous = t == 0 ? times[0] - clock.step() : times[t - 1];
            double square = series.trueRange(t) * series.trueRange(t) / survey.variances()[t];
            evidence.starts()[t] = clock.start(previous, times[t]);
            evidence.ends()[t] = times[t] + clock.step();
            evidence.usual()[t] = clock.usual(previous, times[t]);
            evidence.observed()[t] = evidence.usual()[t] * (meanSquare > 0 ? square / meanSquare : 1);
        }
        return new Round(clock, evidence);
    }
}
