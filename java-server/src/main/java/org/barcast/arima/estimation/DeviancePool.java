package org.barcast.arima.estimation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.barcast.arima.likelihood.Deviance;
import org.barcast.numerics.Parallel;

/** Lends each running task a {@link Deviance}, so that a fit allocates one set of buffers for each thread it uses. */
final class DeviancePool {
    private final Supplier<Deviance> factory;
    private final ConcurrentLinkedQueue<Deviance> idle = new ConcurrentLinkedQueue<>();

    DeviancePool(Supplier<Deviance> factory) {
        this.factory = factory;
    }

    <T, R> List<R> map(List<T> inputs, BiFunction<T, Deviance, R> task) {
        return inParallel(inputs, input -> {
            Deviance deviance = Objects.requireNonNullElseGet(idle.poll(), factory);
            R result = task.apply(input, deviance);
            idle.add(deviance);
            return result;
        });
    }

    static <T, R> List<R> inParallel(List<T> inputs, Function<T, R> task) {
        List<R> results = new ArrayList<>(Collections.nCopies(inputs.size(), null));
        Parallel.forEach(inputs.size(), i -> results.set(i, task.apply(inputs.get(i))));
        return results;
    }
}
