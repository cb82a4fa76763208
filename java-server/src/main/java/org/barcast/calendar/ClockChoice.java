package org.barcast.calendar;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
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
        @Nullable WallClock bars,
        @Nullable ZoneId written,
        @Nullable WallClock calendar) {
    /** Adds to the {@code notes} what it assumed. */
    Clocks settle(CalendarFile file, List<Release> releases, MarketData data, List<String> notes) {
        WallClock usual = bars != null ? bars : written != null ? WallClock.of(written) : WallClock.BROKER;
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
            return findCalendarClock(new ClockSearch(data, releases, assumed), assumed, notes);
        }
        if (calendar != null && zoned) {
            notes.add("The calendar gives the zone of each time, so --calendar-zone was not needed.");
        }
        return bars != null ? assumed : findBarsClock(new ClockSearch(data, releases, assumed), assumed, notes);
    }

    private Clocks findCalendarClock(ClockSearch search, Clocks assumed, List<String> notes) {
        List<WallClock> ofBars = bars == null && written == null
                ? List.of(assumed.bars(), WallClock.of(ZoneOffset.UTC))
                : List.of(assumed.bars());
        Clocks found = search.best(ClockSearch.usualClocks(), ofBars);
        notes.add(
                found.equals(assumed)
                        ? "The calendar names no zone, so its times were taken to be on the bars' clock. If they are not, say --calendar-zone."
                        : "The calendar names no zone. Took it to be on "
                                + found.calendar().describe() + " and the bars on "
                                + found.bars().describe()
                                + ", because they then move with its events. If not, say --calendar-zone and --time-zone.");
        return found;
    }

    private Clocks findBarsClock(ClockSearch search, Clocks assumed, List<String> notes) {
        Clocks found = search.best(List.of(assumed.calendar()), ClockSearch.usualClocks());
        String reason = !found.equals(assumed)
                ? ", because they move with the events on that clock"
                : written != null ? ", as their file says" : "";
        notes.add("Took the bars to be on " + found.bars().describe() + reason + ". If they are not, say --time-zone.");
        return found;
    }
}
