package org.barcast.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.POJONode;
import java.util.List;
import java.util.function.Supplier;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;
import org.barcast.spec.Events;
import org.barcast.spec.MarketData;
import org.barcast.spec.Regressor;
import org.jspecify.annotations.Nullable;

/** Reads and writes the arrays of a request. Reading builds later, so that a misspelt field is not reported as a missing one. */
final class DataJson {
    static final String REGRESSORS = "regressors";
    static final List<String> WHOLE_ARRAYS = List.of("times", "eventTimes", "eventKinds", "eventGroups", "olderTimes");
    static final List<String> ARRAYS = List.of(
            "closes",
            "returns",
            "times",
            "highs",
            "lows",
            "eventTimes",
            "eventKinds",
            "eventGroups",
            "olderCloses",
            "olderTimes",
            "olderHighs",
            "olderLows");

    private DataJson() {}

    /** The bars alone. */
    static Supplier<MarketData> readBars(Fields fields) {
        double[] closes = doubles(fields, "closes");
        double[] returns = doubles(fields, "returns");
        long[] times = longs(fields, "times");
        double[] highs = doubles(fields, "highs");
        double[] lows = doubles(fields, "lows");
        return () -> new MarketData(closes, returns, times, highs, lows);
    }

    /** The bars with their events, and the older bars that size those. */
    static Supplier<MarketData> readWithEvents(Fields fields) {
        Supplier<MarketData> bars = readBars(fields);
        Supplier<@Nullable Events> events = readEvents(fields);
        Supplier<@Nullable MarketData> older = readOlder(fields);
        return () -> bars.get().withEvents(events.get()).withOlder(older.get());
    }

    /** The bars with their events and regressors. */
    static Supplier<MarketData> read(Fields fields) {
        Supplier<MarketData> bars = readWithEvents(fields);
        List<Regressor> regressors = fields.get(REGRESSORS, DataJson::readRegressors, List.of());
        return () -> bars.get().withRegressors(regressors);
    }

    static void write(MarketData data, ObjectNode json, List<byte[]> frames) {
        write("", data, json, frames);
    }

    /** Each frame's name starts with {@code prefix}. */
    static void write(String prefix, MarketData data, ObjectNode json, List<byte[]> frames) {
        FrameList list = new FrameList(prefix, json.withArrayProperty("frames"), frames);
        list.add(data.closes() != null ? "closes" : "returns", data.values());
        list.add("times", data.times());
        list.add("highs", data.highs());
        list.add("lows", data.lows());
        Events events = data.events();
        if (events != null) {
            list.add("eventTimes", events.times());
            list.add("eventKinds", events.kinds());
            list.add("eventGroups", events.groups());
        }
        MarketData older = data.older();
        if (older != null) {
            list.add("olderCloses", older.closes());
            list.add("olderTimes", older.times());
            list.add("olderHighs", older.highs());
            list.add("olderLows", older.lows());
        }
        data.regressors().forEach(regressor -> list.add(REGRESSORS + "." + regressor.name(), regressor.values()));
    }

    static Supplier<@Nullable Events> readEvents(Fields fields) {
        long[] times = longs(fields, "eventTimes");
        long[] kinds = longs(fields, "eventKinds");
        long[] groups = longs(fields, "eventGroups");
        return () -> {
            if (times == null && kinds == null && groups == null) {
                return null;
            }
            if (times == null || kinds == null) {
                throw missing(times == null ? "eventTimes" : "eventKinds", "each event needs a time and a kind");
            }
            return new Events(times, kinds, groups);
        };
    }

    private static Supplier<@Nullable MarketData> readOlder(Fields fields) {
        double[] closes = doubles(fields, "olderCloses");
        long[] times = longs(fields, "olderTimes");
        double[] highs = doubles(fields, "olderHighs");
        double[] lows = doubles(fields, "olderLows");
        return () -> {
            if (closes == null && times == null && highs == null && lows == null) {
                return null;
            }
            if (closes == null) {
                throw missing("olderCloses", "older bars need closes and times");
            }
            try {
                return new MarketData(closes, null, times, highs, lows);
            } catch (BarcastException refusal) {
                String name = String.valueOf(refusal.field());
                String field = "older" + Character.toUpperCase(name.charAt(0)) + name.substring(1);
                throw new BarcastException(
                        refusal.code(),
                        field,
                        String.valueOf(refusal.getMessage()).replaceFirst(name, field));
            }
        };
    }

    private static List<Regressor> readRegressors(String path, JsonNode json) {
        return json.properties().stream()
                .map(field -> new Regressor(field.getKey(), (double[]) ((POJONode) field.getValue()).getPojo()))
                .toList();
    }

    private static double @Nullable [] doubles(Fields fields, String name) {
        return fields.optional(name, (path, json) -> (double[]) ((POJONode) json).getPojo());
    }

    private static long @Nullable [] longs(Fields fields, String name) {
        return fields.optional(name, (path, json) -> (long[]) ((POJONode) json).getPojo());
    }

    private static BarcastException missing(String field, String reason) {
        return new BarcastException(ErrorCode.MISSING_FIELD, field, field + " is missing; " + reason);
    }

    private record FrameList(String prefix, ArrayNode names, List<byte[]> frames) {
        void add(String name, double @Nullable [] values) {
            if (values != null) {
                names.add(prefix + name);
                frames.add(Frames.of(values));
            }
        }

        void add(String name, long @Nullable [] values) {
            if (values != null) {
                names.add(prefix + name);
                frames.add(Frames.of(values));
            }
        }
    }
}
