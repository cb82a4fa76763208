package org.barcast.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.barcast.calendar.Release;
import org.barcast.calendar.SymbolCalendar;
import org.barcast.protocol.Reply;
import org.barcast.protocol.ReplyCodec;
import org.barcast.report.BacktestRun;
import org.barcast.report.NewsBacktest;
import org.barcast.result.NewsResult;
import org.barcast.result.Score;

/** What {@code --json} adds for a calendar. The engine knows events by their kinds alone, so their names come in here. */
final class NewsJson {
    private NewsJson() {}

    /** Adds to a forecast's reply. */
    static void addNames(ObjectNode reply, SymbolCalendar calendar, NewsResult result) {
        ObjectNode news = reply.withObjectProperty("news");
        Map<Long, Release> releases = calendar.byKind();
        news.path("events").forEach(event -> name((ObjectNode) event, releases));
        ArrayNode names = news.putArray("nextName");
        for (int place = 0; place < NewsResult.NEXT; place++) {
            Release release = result.nextTime()[place] == 0 ? null : releases.get((long) result.nextKind()[place]);
            names.add(release == null ? "" : release.title());
        }
        describe(calendar, news);
    }

    static ObjectNode of(NewsBacktest news) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        describe(news.calendar(), json);
        json.setAll(scores(news, news.lead()));
        if (news.blind() != null) {
            json.set("withoutCalendar", scores(news, news.blind()));
        }
        Map<Long, Release> releases = news.calendar().byKind();
        ArrayNode kinds = json.putArray("kinds");
        news.kinds()
                .forEach(kind -> name(
                        kinds.addObject()
                                .put("kind", kind.kind())
                                .put("releases", kind.releases())
                                .put("size", kind.size()),
                        releases));
        return json;
    }

    /** A run's scores over all bars, on those with an event, and on the others. */
    static ObjectNode scores(NewsBacktest news, BacktestRun run) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        json.set("score", score(Objects.requireNonNull(run.reply().score())));
        json.set("newsBars", score(news.score(run, true)));
        return json.set("otherBars", score(news.score(run, false)));
    }

    private static JsonNode score(Score score) {
        return ReplyCodec.toJson(null, new Reply.Forecast(null, null, score, List.of()))
                .path("score");
    }

    private static void describe(SymbolCalendar calendar, ObjectNode json) {
        json.put("currencies", String.join(",", calendar.currencies()))
                .put("importance", calendar.importance().number());
    }

    private static void name(ObjectNode event, Map<Long, Release> releases) {
        Release release = Objects.requireNonNull(releases.get(event.path("kind").asLong()));
        event.put("currency", release.currency()).put("name", release.name());
    }
}
