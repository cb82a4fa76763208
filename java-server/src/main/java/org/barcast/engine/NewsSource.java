package org.barcast.engine;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.barcast.news.OlderBars;
import org.barcast.news.Releases;
import org.barcast.spec.Events;
import org.barcast.spec.MarketData;
import org.jspecify.annotations.Nullable;

/** A job's events, and the older bars from which its windows learn their sizes. Safe for many threads. */
final class NewsSource {
    private final MarketData data;
    private final Releases releases;
    private final Map<Long, MarketData> gatheredByLength = new ConcurrentHashMap<>();

    NewsSource(MarketData data, Events events) {
        this.data = data;
        releases = new Releases(events);
    }

    Releases releases() {
        return releases;
    }

    /** Those that the request brought, or else its own bars gathered; null if bars of so many seconds take none. */
    @Nullable
    MarketData olderBars(long step) {
        if (!OlderBars.teach(step)) {
            return null;
        }
        return data.older() != null || data.closes() == null
                ? data.older()
                : gatheredByLength.computeIfAbsent(OlderBars.length(step), length -> OlderBars.gather(data, length));
    }
}
