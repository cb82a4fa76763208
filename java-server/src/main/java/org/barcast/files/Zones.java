package org.barcast.files;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The zone after a time. Bars stay on the file's clock, so it matters only to a calendar, and where summer time repeats an hour. */
public final class Zones {
    private static final String NAME =
            "[A-Z]{1,5}|utc|gmt|МСК|[A-Z][A-Za-z]+(?:/[\\w+-]+){1,2}|(?:[A-Z][A-Za-z.]* ){1,4}Time|Eastern|Central|Pacific";
    private static final Pattern ZONE = Pattern.compile("(?:[(\\[]?(?<name>" + NAME + ")[)\\]]?)? ?"
            + "(?:(?<sign>[-+])(?<hours>[01]?\\d):?(?<minutes>[0-5]\\d)?)?"
            + "(?: ?[(\\[][^()\\[\\]]+[)\\]]| [A-Z]{3,5})?");
    /** Zones that have summer time: the winter's name, the summer's, and the winter's minutes ahead of UTC. */
    private static final String SEASONS = "GMT BST 0,WET WEST 0,CET CEST 60,MEZ MESZ 60,MET MEST 60,EET EEST 120,"
            + "OEZ OESZ 120,MSK MSD 180,ACST ACDT 570,AEST AEDT 600,NZST NZDT 720,BRT BRST -180,NST NDT -210,"
            + "AST ADT -240,CLT CLST -240,EST EDT -300,CST CDT -360,MST MDT -420,PST PDT -480,AKST AKDT -540";

    private static final Map<String, ZoneOffset> ABBREVIATIONS = abbreviations();
    private static final Set<String> WITHOUT_SEASONS = Set.of("UTC", "ET", "CT", "JST", "KST", "HKT", "SGT", "IST");
    /** IST is missing because India, Ireland and Israel share it. */
    private static final Map<String, String> REGIONS = Map.of(
            "Z",
            "Z",
            "UTC",
            "Z",
            "ET",
            "America/New_York",
            "EASTERN",
            "America/New_York",
            "CT",
            "America/Chicago",
            "PT",
            "America/Los_Angeles",
            "JST",
            "Asia/Tokyo",
            "KST",
            "Asia/Seoul",
            "HKT",
            "Asia/Hong_Kong",
            "SGT",
            "Asia/Singapore");

    /** The regions with summer time whose clocks traders' files keep most often. */
    public static final List<String> MARKETS = List.of(
            "America/New_York",
            "Europe/London",
            "Europe/Berlin",
            "Europe/Athens",
            "America/Chicago",
            "America/Los_Angeles",
            "Australia/Sydney");

    private Zones() {}

    /** Null if the text is no zone; UTC if it is empty or names a zone whose offset is not known. */
    static @Nullable ZoneId parse(String text) {
        if (text.isEmpty()) {
            return ZoneOffset.UTC;
        }
        Matcher zone = ZONE.matcher(text);
        if (!zone.matches()) {
            return null;
        }
        if (zone.group("sign") != null) {
            int minutes = 60 * Integer.parseInt(zone.group("hours"))
                    + (zone.group("minutes") == null ? 0 : Integer.parseInt(zone.group("minutes")));
            return minutes > 18 * 60
                    ? null
                    : ZoneOffset.ofTotalSeconds((zone.group("sign").equals("-") ? -60 : 60) * minutes);
        }
        String name = zone.group("name") == null ? "" : zone.group("name");
        if (name.contains("/") && Regions.IDS.contains(name)) {
            return ZoneId.of(name);
        }
        return ABBREVIATIONS.getOrDefault(initials(name), ZoneOffset.UTC);
    }

    /** The zone that the text stands for beyond doubt; else null. */
    public static @Nullable ZoneId exact(String text) {
        Matcher zone = ZONE.matcher(text);
        if (text.isEmpty() || !zone.matches()) {
            return null;
        }
        String name = Objects.requireNonNullElse(zone.group("name"), "");
        if (zone.group("sign") != null || (name.contains("/") && Regions.IDS.contains(name))) {
            return parse(text);
        }
        String key = name.contains(" ") ? initials(name) : name.toUpperCase(Locale.ROOT);
        String region = REGIONS.get(key);
        return region != null ? ZoneId.of(region) : ABBREVIATIONS.get(key);
    }

    /** The initials of "Eastern Daylight Time" are its abbreviation; Europe's leave out "Standard". */
    private static String initials(String name) {
        return name.replace("European Standard", "European").replaceAll("[^A-Z]", "");
    }

    /** Whether a word on its own is surely a zone, and not a symbol. */
    static boolean isKnown(String word) {
        return ABBREVIATIONS.containsKey(word)
                || WITHOUT_SEASONS.contains(word)
                || word.startsWith("UTC+")
                || word.startsWith("UTC-")
                || word.startsWith("GMT+")
                || word.startsWith("GMT-")
                || (word.contains("/") && Regions.IDS.contains(word));
    }

    /** Where a region's clock shows an hour twice, the order of the rows tells the first from the second. */
    static long[] inUtc(long[] times, List<ZoneId> zones) {
        boolean newestFirst = times[0] > times[times.length - 1];
        long[] utc = new long[times.length];
        long previous = Long.MIN_VALUE;
        for (int step = 0; step < times.length; step++) {
            int i = newestFirst ? times.length - 1 - step : step;
            var time = LocalDateTime.ofEpochSecond(times[i], 0, ZoneOffset.UTC).atZone(zones.get(i));
            utc[i] = (time.toEpochSecond() > previous ? time : time.withLaterOffsetAtOverlap()).toEpochSecond();
            previous = utc[i];
        }
        return utc;
    }

    /** A region whose clock changes just as the rows' offsets do, the big markets' first; null if there is none. */
    static @Nullable ZoneId region(long[] times, List<ZoneId> zones) {
        if (!(zones.get(0) instanceof ZoneOffset)) {
            return zones.get(0);
        }
        int[] nearChanges = IntStream.range(0, times.length)
                .filter(i -> i == 0
                        || i == times.length - 1
                        || !zones.get(i).equals(zones.get(i - 1))
                        || !zones.get(i).equals(zones.get(i + 1)))
                .toArray();
        return Stream.concat(MARKETS.stream(), Regions.IDS.stream().sorted())
                .map(ZoneId::of)
                .filter(region -> IntStream.of(nearChanges)
                        .allMatch(i -> zones.get(i) instanceof ZoneOffset offset
                                && region.getRules()
                                        .isValidOffset(
                                                LocalDateTime.ofEpochSecond(times[i], 0, ZoneOffset.UTC), offset)))
                .findFirst()
                .orElse(null);
    }

    private static Map<String, ZoneOffset> abbreviations() {
        Map<String, ZoneOffset> offsets = new HashMap<>();
        for (String zone : SEASONS.split(",", -1)) {
            String[] parts = zone.split(" ", -1);
            int winter = 60 * Integer.parseInt(parts[2]);
            offsets.put(parts[0], ZoneOffset.ofTotalSeconds(winter));
            offsets.put(parts[1], ZoneOffset.ofTotalSeconds(winter + 3600));
        }
        return offsets;
    }

    /** Loaded only for a file that names a region. */
    private static final class Regions {
        static final Set<String> IDS = ZoneId.getAvailableZoneIds();
    }
}
