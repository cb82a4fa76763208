package org.barcast.calendar;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.barcast.files.Formats;
import org.barcast.files.Refusal;
import org.barcast.spec.Events;
import org.barcast.spec.Limits;
import org.barcast.spec.MarketData;

/**
 * The events that count for one symbol, oldest first and on the clock of its bars.
 *
 * @param saved as in {@link CalendarFile}
 * @param notes what was read, left out and assumed, a sentence each
 */
public record SymbolCalendar(
        List<Release> releases,
        NavigableSet<String> currencies,
        Importance importance,
        Span covers,
        boolean saved,
        List<String> notes) {

    /** The dollar's events move every market, so they count beside those of the symbol's own currencies. */
    public static NavigableSet<String> usualCurrencies(Set<String> own) {
        NavigableSet<String> currencies = new TreeSet<>(own);
        currencies.add(Currencies.DOLLAR);
        return currencies;
    }

    /** The bars must have times. */
    public static SymbolCalendar of(
            CalendarFile file,
            NavigableSet<String> currencies,
            Importance importance,
            ClockChoice choice,
            MarketData bars) {
        List<Release> wanted = file.select(currencies, importance);
        String which = "of " + importance.describe()
                + (file.currencies().isEmpty() ? "" : " for " + String.join(", ", currencies));
        if (wanted.isEmpty()) {
            throw Refusal.of("the calendar has no events " + which + ". " + advice(file, currencies));
        }
        List<String> notes = new ArrayList<>(file.notes());
        List<String> absent = currencies.stream()
                .filter(Predicate.not(file.currencies()::contains))
                .toList();
        if (!absent.isEmpty() && !file.currencies().isEmpty()) {
            notes.add("The calendar has no events for " + String.join(", ", absent) + ".");
        }
        Clocks clocks = choice.settle(file, wanted, bars, notes);
        List<Release> releases = wanted.stream()
                .map(release -> release.at(clocks.timeOf(release)))
                .sorted(Comparator.comparingLong(Release::time).thenComparingLong(Release::kind))
                .toList();
        Span events = new Span(
                releases.get(0).time(), releases.get(releases.size() - 1).time());
        notes.add(
                0,
                "Calendar: " + Formats.count(releases.size(), "event") + " " + which + ", from " + events.describe()
                        + ".");
        Span covers = file.saved()
                ? new Span(
                        clocks.convert(file.covers().from()),
                        clocks.convert(file.covers().to()))
                : new Span(
                        Math.min(file.covers().from(), events.from()),
                        Math.max(file.covers().to(), events.to()));
        return new SymbolCalendar(releases, currencies, importance, covers, file.saved(), notes);
    }

    private static String advice(CalendarFile file, Set<String> currencies) {
        if (!file.select(currencies, Importance.LOW).isEmpty()) {
            return "Lower --importance";
        }
        return file.currencies().isEmpty() || file.currencies().stream().anyMatch(currencies::contains)
                ? "Save or export it again, with its ratings"
                : "It has " + Refusal.list(List.copyOf(file.currencies())) + "; choose with --currencies";
    }

    public List<Release> within(Span span) {
        return releases.stream().filter(release -> span.holds(release.time())).toList();
    }

    /** The newest release of each kind, which has its present name. */
    public Map<Long, Release> byKind() {
        return releases.stream().collect(Collectors.toMap(Release::kind, release -> release, (older, newer) -> newer));
    }

    /** The bars with the events from a week before them on. Only times and kinds reach the engine. */
    public MarketData addTo(MarketData bars) {
        long[] times = Objects.requireNonNull(bars.times());
        List<Release> near = within(new Span(times[0] - 7L * WallClock.DAY, Long.MAX_VALUE));
        if (near.size() > Limits.EVENTS) {
            throw Refusal.of("the calendar has " + Formats.count(near.size(), "event")
                    + " for these bars, and the limit is " + Formats.count(Limits.EVENTS, "event")
                    + ". Raise --importance, name fewer --currencies, or use fewer bars");
        }
        return bars.withEvents(Events.of(
                        near.stream().mapToLong(Release::time).toArray(),
                        near.stream().mapToLong(Release::kind).toArray())
                .withGroups(near.stream().mapToLong(Release::group).toArray()));
    }
}
