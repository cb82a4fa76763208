package org.barcast.mql5;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * A habit of Windows that Linux lacks, imitated by a library that a process preloads: the terminal double, or a JVM.
 *
 * @param launcher goes before the process's own command
 */
public record Windows(List<String> launcher) {
    /** Every wait that times out ends on a tick of 15.6 ms. */
    public static Windows systemTick() {
        return new Windows(List.of("env", "LD_PRELOAD=" + Toolchain.preload("tick")));
    }

    /**
     * One operation in {@code oneIn} that opens, inspects, renames or deletes a file is refused, and so are its repeats
     * for a time between the two given.
     *
     * @param watched a part of the paths that are scanned
     * @param tally a file that grows by a byte with each such spell
     */
    public static Windows virusScanner(String watched, int oneIn, Duration shortest, Duration longest, Path tally) {
        return new Windows(List.of(
                "env",
                "LD_PRELOAD=" + Toolchain.preload("scanner"),
                "SCANNER_WATCHES=" + watched,
                "SCANNER_ONE_IN=" + oneIn,
                "SCANNER_SHORTEST_MS=" + shortest.toMillis(),
                "SCANNER_LONGEST_MS=" + longest.toMillis(),
                "SCANNER_TALLY=" + tally));
    }
}
