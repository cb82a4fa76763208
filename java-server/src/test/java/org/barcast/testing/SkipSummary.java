package org.barcast.testing;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The last step of {@code mvn verify}: one line that says what was skipped or shortened, and how to run it. */
public final class SkipSummary {
    private SkipSummary() {}

    public static void main(String[] arguments) throws IOException {
        System.out.println(line(SkipLog.FOLDER, System.getProperty("test")));
    }

    /** {@code selection} is the value of {@code -Dtest}, if there is one. */
    static String line(Path folder, @Nullable String selection) throws IOException {
        List<SkipLog.Entry> entries = SkipLog.read(folder);
        Map<String, Long> skipped = entries.stream()
                .filter(entry -> !entry.isShortened())
                .collect(groupingBy(SkipLog.Entry::reason, TreeMap::new, counting()));
        String shortened = entries.stream()
                .filter(SkipLog.Entry::isShortened)
                .map(SkipLog.Entry::reason)
                .distinct()
                .sorted()
                .collect(joining(", "));
        return (selection == null ? "" : "Only -Dtest=" + selection + " was run. ")
                + (skipped.isEmpty() ? "No test was skipped." : "Skipped: " + counts(skipped) + ".")
                + (shortened.isEmpty()
                        ? ""
                        : " Shortened to save time: " + shortened + " (mvn verify -P-quick runs them in full).");
    }

    private static String counts(Map<String, Long> byReason) {
        return byReason.entrySet().stream()
                .map(each -> each.getValue() + (each.getValue() == 1 ? " test (" : " tests (") + each.getKey() + ")")
                .collect(joining("; "));
    }
}
