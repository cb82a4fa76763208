package org.barcast.cli;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.function.IntUnaryOperator;
import org.barcast.files.Formats;
import org.barcast.spec.MarketData;
import org.barcast.spec.Names;

/** Reads a time, or a place in the file, from the command line. */
final class BarChoice {
    private static final long DAY = 86_400;
    private static final long WEEK = 7 * DAY;

    private BarChoice() {}

    /** When the next intraday bar opens, if at this time in each of the last two weeks the market closed for the same while. */
    static OptionalLong reopening(long[] times) {
        int last = times.length - 1;
        int oneWeek = Arrays.binarySearch(times, times[last] - WEEK);
        int twoWeeks = Arrays.binarySearch(times, times[last] - 2 * WEEK);
        if (oneWeek < 0 || twoWeeks < 0 || times[last] - times[last - 1] >= DAY) {
            return OptionalLong.empty();
        }
        long pause = times[oneWeek + 1] - times[oneWeek];
        boolean closed = pause == times[twoWeeks + 1] - times[twoWeeks] && pause > times[last] - times[last - 1];
        return closed ? OptionalLong.of(times[last] + pause) : OptionalLong.empty();
    }

    /** Seconds since 1970 of {@code 2024-03-04}, {@code 2024.03.04 09:00} and the like. */
    static long time(String flag, String text) {
        String iso = text.strip().replace('.', '-').replace(' ', 'T');
        try {
            return LocalDateTime.parse(iso.contains("T") ? iso : iso + "T00:00").toEpochSecond(ZoneOffset.UTC);
        } catch (DateTimeParseException e) {
            throw Failures.usage(
                    flag + " needs a time such as 2024-03-04 or \"2024-03-04 09:00\"; got " + Names.quote(text));
        }
    }

    /** A bar that has another before it: by its index, by a negative count from the end, or the first from a time on. */
    static int index(String flag, String text, MarketData data) {
        return choose(flag, text, data, later -> later);
    }

    /** As {@link #index}, but a time between two openings gives the earlier bar: a test that starts then meets it. */
    static int current(String flag, String text, MarketData data) {
        // A time after the last opening may lie anywhere beyond the file, so it stays out of range.
        return choose(flag, text, data, later -> later == data.size() ? later : later - 1);
    }

    private static int choose(String flag, String text, MarketData data, IntUnaryOperator betweenBars) {
        int bar;
        if (text.matches("-?\\d{1,9}")) {
            bar = Integer.parseInt(text) + (text.startsWith("-") ? data.size() : 0);
        } else if (data.times() == null) {
            throw Failures.usage(
                    "the file has no times, so " + flag + " needs a number of bars; got " + Names.quote(text));
        } else {
            int found = Arrays.binarySearch(data.times(), time(flag, text));
            bar = found >= 0 ? found : betweenBars.applyAsInt(-found - 1);
        }
        if (bar < 1 || bar >= data.size()) {
            throw Failures.usage(flag + " " + text + " leaves no bars " + (bar < 1 ? "before it to fit" : "after it")
                    + "; the file has " + Formats.count(data.size(), "bar"));
        }
        return bar;
    }
}
