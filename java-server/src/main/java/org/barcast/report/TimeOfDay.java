package org.barcast.report;

import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.barcast.protocol.Request;

/**
 * A run's tested bars, grouped by their opening time.
 *
 * @param groups for each tested bar, the index of its label
 */
record TimeOfDay(int[] groups, List<String> labels) {
    static final String AXIS = "opening time on the file's clock";

    private static final int DAY_SECONDS = 86_400;
    private static final int FEWEST_GROUPS = 3;

    /** Empty if the bars have no times, or too few different ones to draw. */
    static Optional<TimeOfDay> of(Request.WalkForward request, int slotSeconds) {
        long[] times = request.data().times();
        if (times == null) {
            return Optional.empty();
        }
        int[] slots = Arrays.stream(times, request.from(), times.length)
                .mapToInt(time -> Math.floorMod(time, DAY_SECONDS) / slotSeconds)
                .toArray();
        int[] used = Arrays.stream(slots).distinct().sorted().toArray();
        if (used.length < FEWEST_GROUPS) {
            return Optional.empty();
        }
        return Optional.of(new TimeOfDay(
                Arrays.stream(slots)
                        .map(slot -> Arrays.binarySearch(used, slot))
                        .toArray(),
                Arrays.stream(used)
                        .mapToObj(slot -> LocalTime.ofSecondOfDay((long) slot * slotSeconds)
                                .toString())
                        .toList()));
    }
}
