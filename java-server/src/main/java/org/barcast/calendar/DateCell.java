package org.barcast.calendar;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.barcast.files.DateOrder;
import org.barcast.files.Refusal;
import org.barcast.files.WrittenTime;
import org.barcast.spec.Names;
import org.jspecify.annotations.Nullable;

/** A date in a calendar, before the whole file has shown the order of day and month. */
record DateCell(long line, String text, WrittenTime time) {
    private static final String FLAG = "--calendar-dates ";

    /** The one order in which all the dates exist; of several, the one in which they run one way. */
    static DateOrder settleOrder(List<DateCell> dates, @Nullable DateOrder given) {
        List<DateOrder> possible =
                new ArrayList<>(given != null ? List.of(given) : List.of(DateOrder.DMY, DateOrder.MDY, DateOrder.YMD));
        for (DateCell date : dates) {
            possible.removeIf(order -> date.time.seconds(order).isEmpty());
            if (possible.isEmpty()) {
                throw Refusal.at(
                        date.line,
                        Names.quote(date.text) + " is not a date"
                                + (given != null
                                        ? " under " + FLAG + Names.option(given)
                                        : ", or not in the order of those above it")
                                + ". Correct it");
            }
        }
        if (possible.stream().anyMatch(order -> runOneWay(dates, order))) {
            possible.removeIf(order -> !runOneWay(dates, order));
        }
        for (DateCell date : dates) {
            if (possible.stream().mapToLong(date::seconds).distinct().count() > 1) {
                throw Refusal.of("dates such as " + Names.quote(date.text)
                        + " leave the order of day, month and year in doubt. Give it with "
                        + possible.stream()
                                .map(order -> FLAG + Names.option(order))
                                .collect(Collectors.joining(" or ")));
            }
        }
        return possible.get(0);
    }

    long seconds(DateOrder order) {
        return time.seconds(order).orElseThrow();
    }

    long day(DateOrder order) {
        return Math.floorDiv(seconds(order), WallClock.DAY);
    }

    private static boolean runOneWay(List<DateCell> dates, DateOrder order) {
        return IntStream.range(1, dates.size())
                        .map(i -> Long.signum(
                                dates.get(i).day(order) - dates.get(i - 1).day(order)))
                        .filter(sign -> sign != 0)
                        .distinct()
                        .count()
                < 2;
    }
}
