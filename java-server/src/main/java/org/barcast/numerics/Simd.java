package org.barcast.numerics;

import java.util.function.Supplier;

/** Loads a kernel written with the Vector API when the JVM offers it. */
public final class Simd {
    private static final boolean AVAILABLE =
            ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent() && hasWideVectors();

    private Simd() {}

    public static boolean available() {
        return AVAILABLE;
    }

    /**
     * Creates the class {@code simdName}, which lies in {@code src/main/simd} in the package of {@code kernel}; without
     * the Vector API, the plain version.
     */
    public static <T> T load(Class<T> kernel, String simdName, Supplier<T> plain) {
        if (!AVAILABLE) {
            return plain.get();
        }
        try {
            var constructor =
                    Class.forName(kernel.getPackageName() + "." + simdName).getDeclaredConstructor();
            constructor.setAccessible(true);
            return kernel.cast(constructor.newInstance());
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the build lacks " + simdName, e);
        }
    }

    /** Vectors wider than the processor's are emulated, far slower than plain loops; kernels need four lanes. */
    private static boolean hasWideVectors() {
        try {
            return Class.forName("org.barcast.numerics.VectorWidth")
                            .getDeclaredField("LANES")
                            .getInt(null)
                    >= 4;
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the build lacks VectorWidth", e);
        }
    }
}
