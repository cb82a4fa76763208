package org.barcast.calendar;

import java.time.ZoneId;
import java.util.List;
import java.util.function.Function;
import org.barcast.spec.MarketData;
import org.jspecify.annotations.Nullable;

/**
 * What is known about the two files' clocks. A null is assumed, and checked against the bars.
 *
 * @param bars the bars' clock as the user gave it
 * @param written the zone that the price file writes after its times
 * @param calendar the calendar's clock as the user gave it
 */
public record ClockChoice(
        @Nullable Clock bars,
        @Nullable ZoneId written,
        @Nullable Clock calendar) {
    /** Adds to the {@code notes} what it assumed. */
    Clocks settle(CalendarFile file, List<Release> releases, MarketData data, List<String> notes) {
        Clock usual = bars != null ? bars : written != null ? Clock.of(written) : Clock.BROKER;
        Clocks assumed = new Clocks(calendar != null ? calendar : usual, usual);
        boolean zoned = releases.stream().allMatch(release -> release.zone() != null);
        if (file.saved() && calendar == null) {
            if (bars != null) {
                notes.add(
                        "A saved calendar is on the terminal's clock, and its times were kept. For bars on another clock, add --calendar-zone.");
            }
            return assumed;
        }
        if (calendar == null && !zoned) {
            Clocks found = search(releases, data, assumed, clock -> new Clocks(clock, usual));
            notes.add(
                    found.equals(assumed)
                            ? "The calendar names no zone, so took its times to be on the bars' clock. If they are not, say --calendar-zone."
                            : "The calendar names no zone, and the bars move with it as if it were on "
                                    + found.calendar().describe() + " and they on " + usual.describe()
                                    + ". To overrule that, say --calendar-zone and --time-zone.");
            return found;
        }
        if (calendar != null && zoned) {
            notes.add("The calendar gives the zone of each time, so --calendar-zone was not needed.");
        }
        if (bars != null) {
            return assumed;
        }
        Clocks found = search(releases, data, assumed, clock -> new Clocks(assumed.calendar(), clock));
        notes.add("Took the bars to be on " + found.bars().describe()
                + (!found.equals(assumed)
                        ? ", because they move with the events on that clock"
                        : written != null ? ", as their file says" : "")
                + ". If they are not, say --time-zone.");
        return found;
    }

    private static Clocks search(
            List<Release> releases, MarketData data, Clocks assumed, Function<Clock, Clocks> trial) {
        return new ClockSearch(data)
                .best(
                        releases,
                        assumed,
                        ClockSearch.usualClocks().stream().map(trial).toList());
    }
}
