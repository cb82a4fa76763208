package org.barcast.calendar;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.barcast.files.Refusal;
import org.barcast.files.Zones;
import org.barcast.spec.Names;
import org.jspecify.annotations.Nullable;

/**
 * A wall clock: a zone's own, or one that runs a fixed time ahead of it.
 *
 * @param ahead in seconds
 */
public record WallClock(ZoneId zone, int ahead) {
    static final int HOUR = 3600;
    static final int DAY = 24 * HOUR;

    /** Most brokers keep this clock, on which the currency market's day ends at midnight all year. */
    public static final WallClock BROKER = new WallClock(ZoneId.of("America/New_York"), 7 * HOUR);

    private static final Pattern SHIFTED = Pattern.compile("(.*?) ?([-+]|^)(\\d\\d?)(?::?([0-5]\\d))?");
    private static final int MOST_HOURS_AHEAD = 14;

    public static WallClock of(ZoneId zone) {
        return new WallClock(zone, 0);
    }

    /** Takes {@code broker}, {@code Europe/London}, {@code UTC+2}, {@code +05:30}, {@code NY+7} and the like. */
    public static WallClock parse(String flag, String text) {
        String name = text.strip();
        if (name.equalsIgnoreCase("broker")) {
            return BROKER;
        }
        ZoneId whole = named(name);
        if (whole != null) {
            return of(whole);
        }
        Matcher shifted = SHIFTED.matcher(name);
        if (shifted.matches() && Integer.parseInt(shifted.group(3)) <= MOST_HOURS_AHEAD) {
            ZoneId base = shifted.group(1).isEmpty() ? ZoneOffset.UTC : named(shifted.group(1));
            int minutes = 60 * Integer.parseInt(shifted.group(3))
                    + Integer.parseInt(Objects.requireNonNullElse(shifted.group(4), "0"));
            int seconds = (shifted.group(2).equals("-") ? -60 : 60) * minutes;
            if (base != null) {
                return base.equals(ZoneOffset.UTC)
                        ? of(ZoneOffset.ofTotalSeconds(seconds))
                        : new WallClock(base, seconds);
            }
        }
        throw Refusal.of(flag + " must be broker (New York plus seven hours), a zone such as Europe/London,"
                + " or an offset such as UTC+2; got " + Names.quote(text));
    }

    /** A region by its whole name or its city, in any case, or an abbreviation. */
    private static @Nullable ZoneId named(String name) {
        String wanted = name.equalsIgnoreCase("NY") ? "New_York" : name.replace(' ', '_');
        return ZoneId.getAvailableZoneIds().stream()
                .filter(id -> id.equalsIgnoreCase(wanted)
                        // The signs of Etc/GMT+2 and its like are the reverse of what a trader means by GMT+2.
                        || (!id.startsWith("Etc/")
                                && id.substring(id.indexOf('/') + 1).equalsIgnoreCase(wanted)))
                .sorted()
                .findFirst()
                .map(id -> ZoneId.of(id).normalized())
                .orElseGet(() -> name.matches("\\p{L}+") ? Zones.exact(name.toUpperCase(Locale.ROOT)) : null);
    }

    /** What it shows at a time in UTC. */
    long at(long utc) {
        return utc + zone.getRules().getOffset(Instant.ofEpochSecond(utc)).getTotalSeconds() + ahead;
    }

    /** When it shows this time; the first occasion, where the end of summer time repeats an hour. */
    long inUtc(long shown) {
        return LocalDateTime.ofEpochSecond(shown - ahead, 0, ZoneOffset.UTC)
                .atZone(zone)
                .toEpochSecond();
    }

    /** As a sentence names it. */
    String describe() {
        if (equals(BROKER)) {
            return "the usual broker clock, New York plus seven hours";
        }
        String name = zone instanceof ZoneOffset ? "UTC" + zone.getId().replace("Z", "") : zone.getId();
        return ahead == 0 ? name : name + ZoneOffset.ofTotalSeconds(ahead);
    }
}
