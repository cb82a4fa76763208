package org.barcast.news;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.barcast.result.NewsResult;
import org.barcast.result.Warning;

/** What one window has taught of news. Immutable, and free of the coming events, which each request brings. */
public final class NewsEffect {
    private final NewsClock clock;
    private final EventSizes sizes;
    private final double trust;
    private final List<NewsResult.Kind> kinds;
    private final List<Warning> warnings;

    /** @param trust from 0 to 1: how much of the sizes goes into the variance */
    NewsEffect(NewsClock clock, EventSizes sizes, double trust, List<NewsResult.Kind> kinds, List<Warning> warnings) {
        this.clock = clock;
        this.sizes = sizes;
        this.trust = trust;
        this.kinds = kinds;
        this.warnings = warnings;
    }

    /** The kinds that were seen, largest first. */
    public List<NewsResult.Kind> kinds() {
        return kinds;
    }

    public List<Warning> warnings() {
        return warnings;
    }

    /** The same sizes, for a model whose variance takes no news. */
    public NewsEffect leavingVariance() {
        return new NewsEffect(clock, sizes, 0, kinds, warnings);
    }

    /** The releases from a little before this time on. */
    Agenda agenda(Releases releases, long from) {
        return new Agenda(clock, sizes, trust, releases, from);
    }

    /** How many times its usual variance each of these bars has. */
    double[] multiples(long[] times, Releases releases) {
        Agenda agenda = agenda(releases, times[0]);
        double[] multiples = new double[times.length];
        for (int t = 0; t < times.length; t++) {
            multiples[t] = agenda.multiple(t == 0 ? times[0] - clock.step() : times[t - 1], times[t]);
        }
        return multiples;
    }

    /** Adds what a trader should be told of the bars from which it was learnt. */
    NewsEffect withFindings(Evidence evidence, Releases releases) {
        List<Releases.Moment> moments = evidence.moments(releases);
        List<Warning> misaligned = clock.step() > NewsClock.HOUR
                ? List.of()
                : Alignment.check(evidence, moments).stream().toList();
        return new NewsEffect(clock, sizes, trust, rank(moments), misaligned);
    }

    /** A kind's size is the median over its moments, so that those which it shares now and then do not count for it. */
    private List<NewsResult.Kind> rank(List<Releases.Moment> moments) {
        Map<Long, List<Double>> seen = new TreeMap<>();
        for (Releases.Moment moment : moments) {
            double size = clock.size(EventSizes.burst(sizes.of(moment)), moment.time());
            moment.kinds()
                    .forEach(kind -> seen.computeIfAbsent(kind.id(), id -> new ArrayList<>())
                            .add(size));
        }
        seen.values().forEach(Collections::sort);
        return seen.entrySet().stream()
                .map(kind -> new NewsResult.Kind(
                        kind.getKey(),
                        kind.getValue().size(),
                        kind.getValue().get((kind.getValue().size() - 1) / 2)))
                .sorted(Comparator.comparingDouble(NewsResult.Kind::size).reversed())
                .toList();
    }
}
