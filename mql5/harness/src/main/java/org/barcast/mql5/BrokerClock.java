package org.barcast.mql5;

import java.time.Instant;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.List;

/** The clock of a broker's bars: that of a time zone, with its summer time, plus some hours. */
public record BrokerClock(ZoneId zone, int hoursAhead) {
    /** GMT+2, and GMT+3 while New York has summer time. */
    public static final BrokerClock US_RULE = new BrokerClock(ZoneId.of("America/New_York"), 7);
    /** GMT+2, and GMT+3 while Europe has summer time. */
    public static final BrokerClock EU_RULE = new BrokerClock(ZoneId.of("Europe/Athens"), 0);

    private static final Instant FIRST_CHANGE = Instant.parse("2000-01-01T00:00:00Z");
    private static final Instant LAST_CHANGE = Instant.parse("2040-01-01T00:00:00Z");

    /** No summer time. */
    public static BrokerClock fixed(int hoursAheadOfGmt) {
        return new BrokerClock(ZoneId.of("UTC"), hoursAheadOfGmt);
    }

    /** What this clock shows at a moment. Both are seconds since 1970. */
    public long at(long gmt) {
        return gmt + zone.getRules().getOffset(Instant.ofEpochSecond(gmt)).getTotalSeconds() + 3600L * hoursAhead;
    }

    /** Pairs of a time on this clock and its offset from then on. */
    List<Long> offsets() {
        ZoneRules rules = zone.getRules();
        long first = FIRST_CHANGE.getEpochSecond();
        List<Long> pairs = new ArrayList<>(List.of(0L, at(first) - first));
        ZoneOffsetTransition change = rules.nextTransition(FIRST_CHANGE);
        while (change != null && change.getInstant().isBefore(LAST_CHANGE)) {
            long gmt = change.toEpochSecond();
            pairs.addAll(List.of(at(gmt), at(gmt) - gmt));
            change = rules.nextTransition(change.getInstant());
        }
        return pairs;
    }
}
