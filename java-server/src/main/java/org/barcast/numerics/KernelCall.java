package org.barcast.numerics;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.Arrays;

/**
 * A call of a kernel's method that the JIT compiler cannot inline. Once several SIMD loops are inlined into one caller,
 * Java 17 runs out of its budget and puts their vectors on the heap, for good and at several times the cost; which callers
 * it hits differs from run to run. A handle read from an instance field is no constant, so each loop compiles alone.
 */
public final class KernelCall {
    private final MethodHandle handle;

    /** Binds the one method of that name in the interface {@code type}, which {@code lookup} must be able to reach. */
    public <T> KernelCall(MethodHandles.Lookup lookup, Class<T> type, T kernel, String name) {
        Method method = Arrays.stream(type.getMethods())
                .filter(candidate -> candidate.getName().equals(name))
                .findFirst()
                .orElseThrow();
        try {
            handle = lookup.unreflect(method).bindTo(kernel);
        } catch (IllegalAccessException e) {
            throw new LinkageError("cannot reach " + method, e);
        }
    }

    public MethodHandle handle() {
        return handle;
    }

    /** What to throw for a failure of {@code invokeExact}; no kernel declares a checked exception. */
    public static RuntimeException unchecked(Throwable failure) {
        if (failure instanceof Error error) {
            throw error;
        }
        return (RuntimeException) failure;
    }
}
