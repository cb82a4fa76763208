package org.barcast.tape;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.barcast.calendar.Release;
import org.barcast.calendar.Span;
import org.barcast.calendar.SymbolCalendar;
import org.barcast.result.NewsResult;
import org.jspecify.annotations.Nullable;

/**
 * What a tape's header says of the calendar behind it.
 *
 * @param currencies sorted, and parted by commas
 * @param importance the least that was kept, from 1 to 3
 * @param events how many fall from the first row's time through the last row's
 * @param kinds at least those in the column {@code news.nextKind}
 * @param names one for each of the kinds
 */
public record TapeNews(String currencies, int importance, int events, List<Long> kinds, List<String> names) {
    private static final String FIELD = "news";

    /** {@code rows} is the span of the rows' times. */
    static TapeNews of(SymbolCalendar calendar, Span rows, NewsResult news) {
        List<Long> kinds = IntStream.range(0, news.nextKind().length)
                .filter(place -> news.nextTime()[place] != 0)
                .mapToObj(place -> (long) news.nextKind()[place])
                .distinct()
                .sorted()
                .toList();
        Map<Long, Release> releases = calendar.byKind();
        return new TapeNews(
                String.join(",", calendar.currencies()),
                calendar.importance().number(),
                calendar.within(rows).size(),
                kinds,
                kinds.stream()
                        .map(kind -> Objects.requireNonNull(releases.get(kind)).name())
                        .toList());
    }

    /** Null for a tape without news. */
    static @Nullable TapeNews read(JsonNode header) {
        JsonNode news = header.get(FIELD);
        if (news == null) {
            return null;
        }
        List<Long> kinds = new ArrayList<>();
        List<String> names = new ArrayList<>();
        news.path("kinds").forEach(kind -> kinds.add(kind.asLong()));
        news.path("names").forEach(name -> names.add(name.asText()));
        if (!news.path("currencies").isTextual()
                || !news.path("importance").isInt()
                || !news.path("events").isInt()
                || kinds.size() != names.size()) {
            throw TapeFile.damaged("has an incomplete account of its news");
        }
        return new TapeNews(
                news.get("currencies").textValue(),
                news.get("importance").intValue(),
                news.get("events").intValue(),
                kinds,
                names);
    }

    void write(ObjectNode header) {
        ObjectNode news = header.putObject(FIELD)
                .put("currencies", currencies)
                .put("importance", importance)
                .put("events", events);
        kinds.forEach(news.putArray("kinds")::add);
        names.forEach(news.putArray("names")::add);
    }
}
