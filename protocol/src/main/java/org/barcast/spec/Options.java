package org.barcast.spec;

import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Builds, reads and checks the records that hold {@link Option}s. */
@Internal
public final class Options {
    private record Layout(Constructor<?> constructor, List<Declaration> options) {}

    /** Reflection is slow to look things up, and every request comes through here. */
    private static final ClassValue<Layout> LAYOUTS = new ClassValue<>() {
        @Override
        protected Layout computeValue(Class<?> type) {
            List<RecordComponent> components = List.of(type.getRecordComponents());
            List<Declaration> options = components.stream()
                    .filter(component -> component.isAnnotationPresent(Option.class))
                    .map(component -> new Declaration(component, component.getAnnotation(Option.class)))
                    .toList();
            Class<?>[] types = components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new);
            return new Layout(reflect(() -> type.getDeclaredConstructor(types)), options);
        }
    };

    private interface Reflection<T> {
        T call() throws ReflectiveOperationException;
    }

    private Options() {}

    public static List<Declaration> of(Class<?> type) {
        return LAYOUTS.get(type).options();
    }

    /** Builds a record. Its components that are no options, which must stand first, are {@code others}. */
    public static <R> R create(
            Class<R> type, Function<Declaration, @Nullable Object> value, @Nullable Object... others) {
        List<@Nullable Object> values = new ArrayList<>(Arrays.asList(others));
        of(type).forEach(option -> values.add(value.apply(option)));
        return type.cast(reflect(() -> LAYOUTS.get(type).constructor().newInstance(values.toArray())));
    }

    static <R> R defaults(Class<R> type, @Nullable Object... others) {
        return create(type, Declaration::byDefault, others);
    }

    public static @Nullable Object valueOf(Declaration option, Record record) {
        return reflect(() -> option.component().getAccessor().invoke(record));
    }

    /** Checks the limits of a record's options, given in their order. {@code prefix} is their place in a request. */
    static void check(Class<?> type, String prefix, @Nullable Object... values) {
        List<Declaration> options = of(type);
        if (values.length != options.size()) {
            throw new IllegalStateException(type.getSimpleName() + " must pass each of its options to Options.check");
        }
        for (int i = 0; i < values.length; i++) {
            options.get(i).check(prefix, values[i]);
        }
    }

    private static <T> T reflect(Reflection<T> reflection) {
        try {
            return reflection.call();
        } catch (ReflectiveOperationException e) {
            throw e.getCause() instanceof RuntimeException refusal ? refusal : new IllegalStateException(e);
        }
    }
}
