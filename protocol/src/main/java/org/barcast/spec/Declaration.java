package org.barcast.spec;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One {@link Option} with the name and type of its record component. */
@Internal
public record Declaration(RecordComponent component, Option option) {
    public String name() {
        return component.getName();
    }

    public Class<?> type() {
        return component.getType();
    }

    /** The type of a list's elements, or of the option if it is no list. */
    public Class<?> elementType() {
        return component.getGenericType() instanceof ParameterizedType list
                ? (Class<?>) list.getActualTypeArguments()[0]
                : type();
    }

    public @Nullable Object byDefault() {
        String text = option.byDefault();
        if (text.isEmpty()) {
            return null;
        }
        if (type().isEnum()) {
            return type().getEnumConstants()[choices().indexOf(text)];
        }
        return switch (type().getSimpleName()) {
            case "int" -> Integer.valueOf(text);
            case "long" -> Long.valueOf(text);
            case "double" -> Double.valueOf(text);
            case "boolean" -> Boolean.valueOf(text);
            case "List" -> List.of();
            default -> Options.defaults(type());
        };
    }

    /** An enum's constants as a request spells them; empty for any other type. */
    public List<String> choices() {
        return type().isEnum()
                ? Stream.of(type().getEnumConstants())
                        .map(constant -> Names.option((Enum<?>) constant))
                        .toList()
                : List.of();
    }

    void check(String prefix, @Nullable Object value) {
        if (value instanceof List<?> list) {
            list.forEach(element -> check(prefix, element));
        } else if (value instanceof Double number) {
            if (Double.isInfinite(option.max() - option.min())) {
                Checks.finite(prefix + name(), number);
            }
            Checks.between(prefix + name(), number, option.min(), option.max());
        } else if (value instanceof Number whole) {
            Checks.count(prefix + name(), whole.longValue(), (long) option.min(), (long) option.max());
        }
    }
}
