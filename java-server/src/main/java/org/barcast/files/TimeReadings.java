package org.barcast.files;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.barcast.spec.Names;
import org.jspecify.annotations.Nullable;

/** The rows' times under each order of day and month, until the whole file has shown which one holds. */
final class TimeReadings {
    private static final long MONTH = 28L * TimeOfDay.DAY;
    private static final long YEAR = 365L * TimeOfDay.DAY;

    private final Map<DateOrder, LongStream.Builder> readings = new EnumMap<>(DateOrder.class);
    private final List<ZoneId> zones = new ArrayList<>();
    private final @Nullable DateOrder given;
    private @Nullable String openExample;
    private DateOrder chosen = DateOrder.YMD;
    private String zoneName = "";
    private boolean inUtc;
    private @Nullable ZoneId zone;

    TimeReadings(@Nullable DateOrder given) {
        this.given = given;
        for (DateOrder order : given == null ? List.of(DateOrder.DMY, DateOrder.MDY, DateOrder.YMD) : List.of(given)) {
            readings.put(order, LongStream.builder());
        }
    }

    void add(Stamp stamp, String text, long line) {
        if (stamp.clock().splitSecond()) {
            throw Refusal.ticks("line " + line + " has a fraction of a second");
        }
        if (stamp.order() == null && (openExample == null || stamp.first() != stamp.second())) {
            openExample = text;
        }
        for (Iterator<Map.Entry<DateOrder, LongStream.Builder>> all =
                        readings.entrySet().iterator();
                all.hasNext(); ) {
            Map.Entry<DateOrder, LongStream.Builder> reading = all.next();
            long time = stamp.time(reading.getKey());
            if (time == Stamp.INVALID) {
                all.remove();
            } else {
                reading.getValue().add(time);
            }
        }
        if (readings.isEmpty()) {
            throw Refusal.at(
                    line,
                    Names.quote(text) + " is not a date"
                            + (given != null
                                    ? " under --date-format " + Names.option(given)
                                    : openExample != null ? " in the order of those above it" : "")
                            + (given != null && stamp.order() == null
                                    ? ". Correct it, or give another order"
                                    : ". Correct it, or ignore the times with --date-format none"));
        }
        zones.add(stamp.clock().zone());
        zoneName = stamp.clock().zoneName();
    }

    /** The times in the file's order. Call it once. */
    long[] settle(Notes notes) {
        Map<DateOrder, long[]> possible = new EnumMap<>(DateOrder.class);
        readings.forEach((order, times) -> possible.put(order, times.build().toArray()));
        if (given == null && openExample != null) {
            keepLikely(possible, openExample);
        }
        chosen = possible.keySet().iterator().next();
        long[] times = possible.values().iterator().next();
        inUtc = hasZones() && distinct(Zones.inUtc(times, zones)) > distinct(times);
        zone = inUtc ? ZoneOffset.UTC : hasZones() ? Zones.region(times, zones) : Zones.exact(zoneName);
        if (inUtc) {
            notes.add("Times are in UTC, because the file's clock repeats an hour when summer time ends.");
            return Zones.inUtc(times, zones);
        }
        return times;
    }

    /** Once settled: the zone that the times are in, if the file tells. */
    @Nullable
    ZoneId zone() {
        return zone;
    }

    /** Once settled: a further time, read as the others were; {@link Stamp#INVALID} if it cannot be. */
    long timeOf(Stamp stamp) {
        long time = stamp.time(chosen);
        return inUtc && time != Stamp.INVALID
                ? Zones.inUtc(new long[] {time}, List.of(stamp.clock().zone()))[0]
                : time;
    }

    private void keepLikely(Map<DateOrder, long[]> possible, String example) {
        boolean ordered =
                keep(possible, times -> runOneWay(times) || (hasZones() && runOneWay(Zones.inUtc(times, zones))));
        // Hourly bars do not come on one day a month, nor does anyone pack the dates of yearly bars.
        keep(possible, times -> !areDaysApart(times, MONTH) || !isIntraday(times));
        keep(possible, times -> !areDaysApart(times, YEAR) || !example.matches("\\d{6}.*"));
        if (!ordered
                || possible.values().stream().map(Arrays::hashCode).distinct().count() > 1) {
            throw Refusal.of((ordered ? "" : "the rows are out of order, so ") + "dates such as "
                    + Names.quote(example) + " leave the order of day, month and year in doubt. Give it with "
                    + possible.keySet().stream()
                            .map(order -> "--date-format " + Names.option(order))
                            .collect(Collectors.joining(" or ")));
        }
    }

    /** Keeps the readings that pass, if any does, and tells whether one did. */
    private static boolean keep(Map<DateOrder, long[]> possible, Predicate<long[]> test) {
        boolean any = possible.values().stream().anyMatch(test);
        if (any) {
            possible.values().removeIf(test.negate());
        }
        return any;
    }

    private boolean hasZones() {
        return zones.stream().anyMatch(zone -> !zone.equals(zones.get(0)) || !(zone instanceof ZoneOffset));
    }

    private static long distinct(long[] times) {
        return Arrays.stream(times).sorted().distinct().count();
    }

    private static long[] days(long[] times) {
        return Arrays.stream(times)
                .map(time -> time - Math.floorMod(time, TimeOfDay.DAY))
                .distinct()
                .toArray();
    }

    private static boolean isIntraday(long[] times) {
        return distinct(times) >= 2L * days(times).length;
    }

    private static boolean areDaysApart(long[] times, long seconds) {
        long[] days = days(times);
        return days.length > 1
                && IntStream.range(1, days.length).allMatch(i -> Math.abs(days[i] - days[i - 1]) >= seconds);
    }

    /** Empty if the dates left no doubt. */
    String describe() {
        return openExample == null
                ? ""
                : switch (chosen) {
                    case DMY -> ", day first";
                    case MDY -> ", month first";
                    case YMD, NONE -> ", year first";
                };
    }

    private static boolean runOneWay(long[] times) {
        return IntStream.range(1, times.length).allMatch(i -> times[i] >= times[i - 1])
                || IntStream.range(1, times.length).allMatch(i -> times[i] <= times[i - 1]);
    }
}
