package org.barcast.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import org.barcast.spec.BarcastException;
import org.barcast.spec.Checks;
import org.barcast.spec.ErrorCode;
import org.barcast.spec.Names;
import org.jspecify.annotations.Nullable;

/** Reads a JSON object strictly: each value must have its type, and a field that nobody asked for is an error. */
final class Fields {
    private final String prefix;
    private final JsonNode object;
    private final Set<String> asked = new LinkedHashSet<>();

    /** {@code path} is the object's place in the request, empty at the top. */
    Fields(String path, JsonNode object) {
        if (!object.isObject()) {
            throw wrongType(path, "an object, such as {\"model\": \"...\"}", object);
        }
        this.prefix = path.isEmpty() ? "" : path + ".";
        this.object = object;
    }

    String path(String name) {
        return prefix + name;
    }

    List<String> names() {
        List<String> names = new ArrayList<>();
        object.fieldNames().forEachRemaining(names::add);
        return names;
    }

    /** The field read by {@code type}, or null if it is absent. */
    <T> @Nullable T optional(String name, BiFunction<String, JsonNode, T> type) {
        asked.add(name);
        JsonNode value = object.get(name);
        return value == null ? null : type.apply(path(name), value);
    }

    <T> T get(String name, BiFunction<String, JsonNode, T> type, T fallback) {
        return Objects.requireNonNullElse(optional(name, type), fallback);
    }

    <T> T required(String name, BiFunction<String, JsonNode, T> type, String hint) {
        T value = optional(name, type);
        if (value == null) {
            throw new BarcastException(ErrorCode.MISSING_FIELD, path(name), path(name) + " is missing; " + hint);
        }
        return value;
    }

    /** Call once every field that applies to {@code owner} has been read. */
    void refuseOthers(String owner) {
        for (String name : names()) {
            if (!asked.contains(name)) {
                throw new BarcastException(
                        ErrorCode.UNKNOWN_FIELD,
                        Names.excerpt(path(name)),
                        Names.quote(path(name)) + " is not a field of " + owner + "; it takes "
                                + String.join(", ", asked));
            }
        }
    }

    static String text(String path, JsonNode value) {
        if (!value.isTextual()) {
            throw wrongType(path, "text", value);
        }
        return value.textValue();
    }

    static boolean bool(String path, JsonNode value) {
        if (!value.isBoolean()) {
            throw wrongType(path, "true or false", value);
        }
        return value.booleanValue();
    }

    static double number(String path, JsonNode value) {
        if (!value.isNumber() || !Double.isFinite(value.doubleValue())) {
            throw wrongType(path, "a finite number", value);
        }
        return value.doubleValue();
    }

    /** Takes 12.0 as well as 12, since R and JavaScript do not tell them apart. */
    static long longInteger(String path, JsonNode value) {
        if (!value.canConvertToExactIntegral() || !value.canConvertToLong()) {
            throw wrongType(path, "a whole number of at most 18 digits", value);
        }
        return value.longValue();
    }

    static int integer(String path, JsonNode value) {
        long whole = longInteger(path, value);
        Checks.count(path, whole, Integer.MIN_VALUE, Integer.MAX_VALUE);
        return (int) whole;
    }

    static <E extends Enum<E>> BiFunction<String, JsonNode, E> oneOf(Class<E> type) {
        return (path, value) -> Names.parseOption(path, type, text(path, value));
    }

    static <T> BiFunction<String, JsonNode, List<T>> listOf(BiFunction<String, JsonNode, T> element) {
        return (path, value) -> {
            if (!value.isArray()) {
                throw wrongType(path, "a list", value);
            }
            List<T> list = new ArrayList<>();
            value.forEach(item -> list.add(element.apply(path, item)));
            return list;
        };
    }

    private static BarcastException wrongType(String path, String expected, JsonNode value) {
        String got = value.isTextual()
                ? Names.quote(value.textValue())
                : value.isArray() ? "a list" : value.isObject() ? "an object" : value.asText();
        return BarcastException.badValue(path, "must be " + expected + "; got " + got);
    }
}
