package org.barcast.news;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.barcast.spec.Events;

/** A request's events, gathered into the moments at which they come out. */
public final class Releases {
    /** A recurring release, in its group. */
    record Kind(long id, long group) {}

    /** The kinds that come out together, each once and in one order, whatever the request's. */
    record Moment(long time, List<Kind> kinds) {
        /** Figures that come out together overlap in what they tell, so each counts for less than it would alone. */
        double weight() {
            return 1 / Math.sqrt(kinds.size());
        }
    }

    private static final Comparator<Kind> ORDER =
            Comparator.comparingLong(Kind::id).thenComparingLong(Kind::group);

    private final Events events;

    public Releases(Events events) {
        this.events = events;
    }

    /** The events that bear on the time from {@code from} up to but not including {@code to}. */
    public Events bearingOn(long from, long to) {
        int first = firstAt(from - Phase.REACH);
        int end = Math.max(first, firstAt(to));
        long[] groups = events.groups();
        return Events.of(Arrays.copyOfRange(events.times(), first, end), Arrays.copyOfRange(events.kinds(), first, end))
                .withGroups(groups == null ? null : Arrays.copyOfRange(groups, first, end));
    }

    /** The moments from the time {@code from} up to but not including {@code to}. */
    List<Moment> moments(long from, long to) {
        long[] times = events.times();
        List<Moment> moments = new ArrayList<>();
        for (int first = firstAt(from); first < times.length && times[first] < to; ) {
            int end = firstAt(times[first] + 1);
            moments.add(new Moment(times[first], kinds(first, end)));
            first = end;
        }
        return moments;
    }

    private List<Kind> kinds(int first, int end) {
        long[] groups = events.groups();
        return IntStream.range(first, end)
                .mapToObj(i -> new Kind(events.kinds()[i], groups == null ? 0 : groups[i]))
                .distinct()
                .sorted(ORDER)
                .toList();
    }

    private int firstAt(long time) {
        return firstAt(events.times(), time);
    }

    /** The index of the first of the sorted times that is not before {@code time}. */
    static int firstAt(long[] times, long time) {
        return firstAt(times.length, i -> times[i], time);
    }

    static int firstAt(int count, IntToLongFunction times, long time) {
        int low = 0;
        int high = count;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (times.applyAsLong(middle) < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
