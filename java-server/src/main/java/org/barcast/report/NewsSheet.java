package org.barcast.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.barcast.calendar.Release;
import org.barcast.calendar.SymbolCalendar;
import org.barcast.files.Formats;
import org.barcast.result.NewsResult;

/** A forecast's coming events, by name. */
public record NewsSheet(SymbolCalendar calendar, NewsResult news) {
    static final String SIZE =
            "Size is how many times its usual deviation the quarter of an hour after the release has.";

    /** The events within the horizon, and those after it that really move the symbol. */
    public List<Section> sections() {
        Map<Long, Release> releases = calendar.byKind();
        List<List<String>> within = new ArrayList<>();
        for (NewsResult.Event event : news.events()) {
            within.add(List.of(
                    title(releases, event.kind()),
                    Formats.time(event.time()),
                    String.valueOf(event.step() + 1),
                    multiple(event.multiple())));
        }
        long lastWithin =
                news.events().stream().mapToLong(NewsResult.Event::time).max().orElse(Long.MIN_VALUE);
        List<List<String>> later = new ArrayList<>();
        for (int place = 0; place < NewsResult.NEXT; place++) {
            long time = (long) news.nextTime()[place];
            if (time != 0 && time > lastWithin) {
                later.add(List.of(
                        title(releases, (long) news.nextKind()[place]),
                        Formats.time(time),
                        multiple(news.nextSize()[place])));
            }
        }
        return later.isEmpty() ? List.of(within(within)) : List.of(within(within), later(later));
    }

    private static Section within(List<List<String>> rows) {
        String title = "News within the horizon";
        return rows.isEmpty()
                ? Section.ofText(title, List.of("The calendar has no event in these bars."))
                : Section.ofRows(
                        title,
                        List.of("Event", "Time", "Bars ahead", "Multiple"),
                        rows,
                        "Multiple is how many times its usual deviation the event alone gives its bar. The band and the reach allow for it. Times are on the bars' clock.");
    }

    private static Section later(List<List<String>> rows) {
        return Section.ofRows(
                "Later news that moves this symbol",
                List.of("Event", "Time", "Size"),
                rows,
                "These are the next ones within a week. " + SIZE);
    }

    static String title(Map<Long, Release> releases, long kind) {
        return Objects.requireNonNull(releases.get(kind)).title();
    }

    static String multiple(double value) {
        return Formats.fixed(value, 2) + "x";
    }
}
