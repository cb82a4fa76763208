package org.barcast.spec;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Closed bars, oldest first: either {@code closes} or {@code returns}. The arrays are shared, not copied.
 *
 * @param times opening times in seconds on the broker's clock
 * @param events scheduled releases, which volatility forecasts then allow for
 * @param older half a year of coarser bars, from which bars shorter than an hour learn the sizes of events
 * @param regressors series that help ARIMA to explain the closes
 */
public record MarketData(
        double @Nullable [] closes,
        double @Nullable [] returns,
        long @Nullable [] times,
        double @Nullable [] highs,
        double @Nullable [] lows,
        @Nullable Events events,
        @Nullable MarketData older,
        List<Regressor> regressors) {
    /** The end of the year 9999. A later time is nearly always one in milliseconds. */
    private static final long LAST_TIME = 253_402_300_799L;

    @Internal
    public MarketData {
        if (closes != null && returns != null) {
            throw BarcastException.badValue("returns", "stands in place of closes; send only one of them");
        }
        double[] values = closes != null ? closes : returns;
        if (values == null) {
            throw new BarcastException(
                    ErrorCode.MISSING_FIELD,
                    "closes",
                    "closes is missing; send closes, or returns for volatility alone");
        }
        String name = closes != null ? "closes" : "returns";
        Checks.count(name + " length", values.length, 0, Limits.BARS);
        Checks.finite(name, values);
        if (times != null) {
            checkTimes(times, values.length);
        }
        if (highs != null || lows != null) {
            checkRanges(closes, highs, lows);
        }
        if (older != null && (older.closes == null || older.times == null)) {
            String missing = older.closes == null ? "olderCloses" : "olderTimes";
            throw new BarcastException(
                    ErrorCode.MISSING_FIELD, missing, missing + " is missing; older bars need closes and times");
        }
        regressors = List.copyOf(regressors);
        checkRegressors(regressors, values.length);
    }

    @Internal
    public MarketData(
            double @Nullable [] closes,
            double @Nullable [] returns,
            long @Nullable [] times,
            double @Nullable [] highs,
            double @Nullable [] lows) {
        this(closes, returns, times, highs, lows, null, null, List.of());
    }

    public static MarketData ofCloses(double... closes) {
        return new MarketData(closes, null, null, null, null);
    }

    public static MarketData ofReturns(double... returns) {
        return new MarketData(null, returns, null, null, null);
    }

    public MarketData withTimes(long @Nullable [] times) {
        return new MarketData(closes, returns, times, highs, lows, events, older, regressors);
    }

    public MarketData withRanges(double @Nullable [] highs, double @Nullable [] lows) {
        return new MarketData(closes, returns, times, highs, lows, events, older, regressors);
    }

    public MarketData withEvents(@Nullable Events events) {
        return new MarketData(closes, returns, times, highs, lows, events, older, regressors);
    }

    public MarketData withOlder(@Nullable MarketData older) {
        return new MarketData(closes, returns, times, highs, lows, events, older, regressors);
    }

    public MarketData withRegressors(List<Regressor> regressors) {
        return new MarketData(closes, returns, times, highs, lows, events, older, regressors);
    }

    /** The closes, or else the returns. */
    @Internal
    public double[] values() {
        return Objects.requireNonNull(closes != null ? closes : returns);
    }

    public int size() {
        return values().length;
    }

    /** A copy of the bars from {@code from} up to but not including {@code to}. Regressors reach as far ahead as before. */
    public MarketData slice(int from, int to) {
        return new MarketData(
                part(closes, from, to),
                part(returns, from, to),
                times == null ? null : Arrays.copyOfRange(times, from, to),
                part(highs, from, to),
                part(lows, from, to),
                events,
                older,
                regressors.stream()
                        .map(regressor -> regressor.slice(from, to + regressor.values().length - size()))
                        .toList());
    }

    /** Refuses a time that cannot be seconds since 1970. */
    @Internal
    public static void checkTime(String field, long time) {
        if (Math.abs((double) time) > LAST_TIME) {
            throw BarcastException.badValue(field, "must be in seconds, not milliseconds; got " + time);
        }
    }

    private static double @Nullable [] part(double @Nullable [] values, int from, int to) {
        return values == null ? null : Arrays.copyOfRange(values, from, to);
    }

    private static void checkTimes(long[] times, int bars) {
        checkLength("times", times.length, bars);
        for (int i = 1; i < bars; i++) {
            if (times[i] <= times[i - 1]) {
                throw new BarcastException(
                        ErrorCode.BAD_VALUE,
                        "times",
                        "times[" + i + "] is not later than the time before it; send bars oldest first, each once");
            }
        }
        if (bars > 0) {
            checkTime("times", times[0]);
            checkTime("times", times[bars - 1]);
        }
    }

    private static void checkRanges(double @Nullable [] closes, double @Nullable [] highs, double @Nullable [] lows) {
        if (closes == null || highs == null || lows == null) {
            String missing = closes == null ? "closes" : highs == null ? "highs" : "lows";
            throw new BarcastException(
                    ErrorCode.MISSING_FIELD,
                    missing,
                    missing + " is missing; highs and lows go together, and with closes");
        }
        checkLength("highs", highs.length, closes.length);
        checkLength("lows", lows.length, closes.length);
        Checks.finite("highs", highs);
        Checks.finite("lows", lows);
        int crossed = 0;
        int first = 0;
        for (int i = highs.length - 1; i >= 0; i--) {
            if (highs[i] < lows[i]) {
                crossed++;
                first = i;
            }
        }
        // A few are bad bars, which a forecast mends.
        if (crossed > 0 && 2 * crossed >= highs.length) {
            throw new BarcastException(
                    ErrorCode.BAD_VALUE,
                    "highs",
                    "highs[" + first + "] is below lows[" + first + "]; are the two swapped?");
        }
    }

    private static void checkRegressors(List<Regressor> regressors, int bars) {
        Checks.count("regressors count", regressors.size(), 0, Limits.REGRESSORS);
        Set<String> names = new HashSet<>();
        for (Regressor regressor : regressors) {
            String field = "regressors." + regressor.name();
            if (!names.add(regressor.name())) {
                throw BarcastException.badValue(field, "is given twice; give each regressor its own name");
            }
            if (regressor.values().length < bars) {
                throw BarcastException.badValue(
                        field,
                        "must have a value for each of the " + bars + " closes and for each bar ahead; got "
                                + regressor.values().length);
            }
        }
    }

    private static void checkLength(String field, int length, int bars) {
        if (length != bars) {
            throw BarcastException.badValue(
                    field, "must have one value for each of the " + bars + " bars; got " + length);
        }
    }
}
