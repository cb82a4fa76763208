package org.barcast.calendar;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barcast.files.Row;
import org.barcast.files.Zones;
import org.jspecify.annotations.Nullable;

/**
 * Where an ordinary calendar keeps what Barcast reads. The released figures are never among it.
 *
 * @param times the columns that may hold a date, a time of day or both
 * @param currency like {@code importance} and {@code zone}, it may be {@link #ABSENT}
 */
record CalendarColumns(Row header, List<Integer> times, int name, int currency, int importance, int zone) {
    static final int ABSENT = -1;

    // The names of each column, the likeliest first, without case, accents or punctuation.
    private static final String NAMES =
            "eventname eventtitle event title name indicator release headline news description"
                    + " ereignis termin evento evenement событие 事件 イベント 指標";
    private static final String CURRENCIES =
            "currency currencycode cur curr ccy wahrung moneda divisa moeda devise валюта 货币 通貨"
                    + " countrycode country region zone symbol land pais pays страна 国家";
    private static final String IMPORTANCES =
            "impact importance imp impactlevel importancelevel volatility priority stars level"
                    + " wichtigkeit relevanz importancia impacto важность 重要性 重要度";
    private static final Pattern TIME = Pattern.compile("(event|release|start|scheduled)?"
            + "(date|time|datetime|dateandtime|timestamp|day|when|start|at|ts|epoch|unix(time)?|hour)"
            + "|datum|zeit|uhrzeit|fecha|hora|data|heure|дата|время|日期|时间|日付|日時|時刻");
    /** As in "Time (UTC)", "Date GMT+2" and "datetime_utc". */
    private static final Pattern ZONE = Pattern.compile(
            "(?<=.) ?[(\\[](.*)[)\\]]$|(?i)[ _]?((?:utc|gmt)(?:[-+][\\d:]+)?)[ _]?|[ _](e[sd]?t|ces?t|ees?t|jst)$");

    /** Null unless the row names a time and an event. */
    static @Nullable CalendarColumns of(Row row) {
        List<String> keys = row.cells().stream().map(CalendarColumns::key).toList();
        List<Integer> times = IntStream.range(0, keys.size())
                .filter(column -> TIME.matcher(keys.get(column)).matches()
                        || (keys.get(column).isEmpty()
                                && !zoneIn(row.cell(column)).isEmpty()))
                .boxed()
                .toList();
        int name = find(keys, NAMES);
        return times.isEmpty() || name == ABSENT
                ? null
                : new CalendarColumns(
                        row, times, name, find(keys, CURRENCIES), find(keys, IMPORTANCES), find(keys, "timezone tz"));
    }

    /** The zone that a row or the header gives for a column of times; else empty. */
    String zoneName(Row row, int column) {
        return row.cell(zone).isEmpty() ? zoneIn(header.cell(column)) : row.cell(zone);
    }

    /** Whether a separator within the name would move a column that is read. */
    boolean readsBeyondName() {
        return Stream.concat(times.stream(), Stream.of(currency, importance, zone))
                .anyMatch(column -> column > name);
    }

    private static String zoneIn(String heading) {
        Matcher found = ZONE.matcher(heading);
        if (!found.find()) {
            return "";
        }
        String zone = found.group(1) != null
                ? found.group(1)
                : found.group(found.group(2) != null ? 2 : 3).toUpperCase(Locale.ROOT);
        // Above a whole year of times, EST and CET mean the region's clock, with its summer time.
        return switch (Zones.exact(zone) == null ? "" : zone) {
            case "" -> "";
            case "EST", "EDT" -> "America/New_York";
            case "CET", "CEST" -> "Europe/Berlin";
            case "EET", "EEST" -> "Europe/Athens";
            default -> zone;
        };
    }

    private static String key(String heading) {
        return Normalizer.normalize(
                        Normalizer.normalize(ZONE.matcher(heading).replaceFirst(""), Normalizer.Form.NFD)
                                .replaceAll("[\\u0300-\\u036f]", ""),
                        Normalizer.Form.NFC)
                .replaceAll("\\P{L}", "")
                .toLowerCase(Locale.ROOT);
    }

    private static int find(List<String> keys, String names) {
        return Stream.of(names.split(" ", -1))
                .mapToInt(keys::indexOf)
                .filter(column -> column >= 0)
                .findFirst()
                .orElse(ABSENT);
    }
}
