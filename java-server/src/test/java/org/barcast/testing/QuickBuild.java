package org.barcast.testing;

import java.util.List;

/** What the Maven profile {@code quick} changes. It is off in CI, in benchmarks, and for a test named by {@code -Dtest}. */
public final class QuickBuild {
    private static final String JVM_FLAGS = System.getProperty("barcast.quick.jvm", "");

    private QuickBuild() {}

    /** The size of a long run, unless the system property gives another. A shortened run is reported. */
    public static int size(String what, String property, int shortened, int usual) {
        if (JVM_FLAGS.isEmpty() || Integer.getInteger(property) != null) {
            return Integer.getInteger(property, usual);
        }
        new SkipLog().note(SkipLog.SHORTENED, what);
        return shortened;
    }

    static List<String> jvmFlags() {
        return JVM_FLAGS.isEmpty() ? List.of() : List.of(JVM_FLAGS.split(" "));
    }
}
