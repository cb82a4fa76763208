package org.barcast.calendar;

import java.nio.file.Path;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.barcast.files.DateOrder;
import org.barcast.files.Formats;
import org.barcast.files.Refusal;
import org.barcast.files.TextFile;
import org.barcast.spec.BarcastException;
import org.jspecify.annotations.Nullable;

/**
 * The timed events of a calendar file, of all currencies, with their times as the file writes them.
 *
 * @param saved whether it is Barcast's own file, which states the dates that it covers and is on the bars' clock
 * @param notes what was left out or assumed, a sentence each
 */
public record CalendarFile(List<Release> releases, Span covers, boolean saved, List<String> notes) {
    private static final int MOST_MEGABYTES = 100;
    private static final int MOST_ROWS = 1_000_000;

    /** {@code order} settles dates such as 01/02/2024; null to work it out. */
    public static CalendarFile read(Path file, @Nullable DateOrder order) {
        return of(() -> TextFile.read(file, MOST_MEGABYTES), order);
    }

    static CalendarFile parse(byte[] bytes, @Nullable DateOrder order) {
        return of(() -> TextFile.parse(bytes), order);
    }

    private static CalendarFile of(Supplier<TextFile> source, @Nullable DateOrder order) {
        try {
            TextFile text = source.get();
            CalendarFile file =
                    SavedCalendar.isOne(text) ? SavedCalendar.read(text, order) : CsvCalendar.read(text, order);
            return text.isUnicode()
                    ? file
                    : file.withNote(
                            "The calendar is in an older encoding. If its names look garbled, save it as UTF-8.");
        } catch (BarcastException e) {
            // The reader of text gives its advice for bars.
            throw Refusal.of(e.getMessage()
                    .replaceFirst("(Export|name) the (file of )?bars", "$1 the calendar")
                    .replaceFirst(": MetaTrader's own history.*|, one on each line", "")
                    .replaceFirst("Export fewer bars.*", "Export fewer years"));
        }
    }

    private CalendarFile withNote(String note) {
        return new CalendarFile(
                releases,
                covers,
                saved,
                Stream.concat(notes.stream(), Stream.of(note)).toList());
    }

    static void checkSize(int rows) {
        if (rows > MOST_ROWS) {
            throw Refusal.of("the calendar has more than the limit of " + Formats.count(MOST_ROWS, "event")
                    + ". Export fewer years");
        }
    }

    public NavigableSet<String> currencies() {
        return releases.stream()
                .map(Release::currency)
                .filter(currency -> !currency.isEmpty())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Those of these currencies, or of none, that have at least this importance. */
    List<Release> select(Set<String> currencies, Importance least) {
        return releases.stream()
                .filter(release -> release.currency().isEmpty() || currencies.contains(release.currency()))
                .filter(release -> release.importance().compareTo(least) >= 0)
                .toList();
    }
}
