package org.barcast.news;

import java.util.ArrayList;
import java.util.List;
import org.barcast.result.NewsResult;

/** A request's releases with their sizes, which are worked out as time reaches them. For one thread. */
final class Agenda {
    /** A release really moves a symbol if its burst has this many times the usual deviation. */
    private static final double MOVING_SIZE = 1.5;

    private static final long LOOK_AHEAD = 7 * 24 * NewsClock.HOUR;

    private record Entry(Releases.Moment moment, double[] phases, double size) {
        long time() {
            return moment.time();
        }

        double addedBetween(long from, long to) {
            double sum = 0;
            for (int p = 0; p < phases.length; p++) {
                sum += phases[p] * Phase.ALL.get(p).overlap(from - time(), to - time());
            }
            return sum;
        }
    }

    private final NewsClock clock;
    private final EventSizes sizes;
    private final double trust;
    private final Releases releases;
    private final List<Entry> entries = new ArrayList<>();
    private long loadedUntil;

    Agenda(NewsClock clock, EventSizes sizes, double trust, Releases releases, long from) {
        this.clock = clock;
        this.sizes = sizes;
        this.trust = trust;
        this.releases = releases;
        loadedUntil = from - Phase.REACH;
    }

    /** The likely opening time of the bar after the one that opens at {@code time}. */
    long after(long time) {
        return clock.clock().after(time);
    }

    /** How many times its usual variance the bar at {@code time} has, after the one at {@code previous}. */
    double multiple(long previous, long time) {
        long start = clock.start(previous, time);
        long end = time + clock.step();
        double added = 0;
        for (Entry entry : between(start - Phase.REACH, end)) {
            added += entry.addedBetween(start, end);
        }
        return multipleOf(added, previous, time);
    }

    /** Adds the events of that bar to a list. Those that come out together share one multiple. */
    void list(long previous, long time, int step, List<NewsResult.Event> events) {
        long start = clock.start(previous, time);
        long end = time + clock.step();
        for (Entry entry : between(start, end)) {
            double multiple = Math.sqrt(multipleOf(entry.addedBetween(start, end), previous, time));
            entry.moment()
                    .kinds()
                    .forEach(kind -> events.add(new NewsResult.Event(entry.time(), kind.id(), step, multiple)));
        }
    }

    /** Writes the next moments that really move the symbol into one row. */
    void writeNext(long time, NewsResult rows, int row) {
        int place = row * NewsResult.NEXT;
        for (Entry entry : between(time, time + LOOK_AHEAD)) {
            if (entry.size() >= MOVING_SIZE) {
                rows.nextTime()[place] = (double) entry.time();
                rows.nextKind()[place] = (double) sizes.largest(entry.moment()).id();
                rows.nextSize()[place] = entry.size();
                if (++place % NewsResult.NEXT == 0) {
                    return;
                }
            }
        }
    }

    private double multipleOf(double added, long previous, long time) {
        return added == 0 ? 1 : 1 + trust * added / clock.usual(previous, time);
    }

    private List<Entry> between(long from, long to) {
        if (to > loadedUntil) {
            for (Releases.Moment moment : releases.moments(loadedUntil, to)) {
                double[] phases = sizes.of(moment);
                entries.add(new Entry(moment, phases, clock.size(EventSizes.burst(phases), moment.time())));
            }
            loadedUntil = to;
        }
        return entries.subList(firstAt(from), firstAt(to));
    }

    private int firstAt(long time) {
        return Releases.firstAt(entries.size(), i -> entries.get(i).time(), time);
    }
}
