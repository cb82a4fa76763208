package org.barcast.numerics;

import java.util.function.Supplier;

/**
 * The terms under which the current thread computes: when to give up, and whether to make way for others. Long loops
 * call {@link #checkpoint()}; {@link Parallel} carries the terms over to its helper threads.
 */
public final class Work {
    /** Decides at each checkpoint. It may pause, or throw a {@link BarcastException} to cancel. */
    @FunctionalInterface
    public interface Supervisor {
        void checkpoint();
    }

    private static final ThreadLocal<Supervisor> CURRENT = ThreadLocal.withInitial(() -> () -> {});

    private Work() {}

    /** Costs a few nanoseconds; call it about once for each pass over the data. */
    public static void checkpoint() {
        CURRENT.get().checkpoint();
    }

    public static <T> T under(Supervisor supervisor, Supplier<T> computation) {
        Supervisor outer = CURRENT.get();
        CURRENT.set(supervisor);
        try {
            return computation.get();
        } finally {
            CURRENT.set(outer);
        }
    }

    static Supervisor supervisor() {
        return CURRENT.get();
    }
}
