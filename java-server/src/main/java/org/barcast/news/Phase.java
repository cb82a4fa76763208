package org.barcast.news;

import java.util.List;

/** The stretches of time after a release. Within each, it adds variance at an even rate. */
enum Phase {
    FIRST_MINUTE(0, 1, 0.25),
    TO_FIVE_MINUTES(1, 5, 0.17),
    TO_QUARTER_HOUR(5, 15, 0.16),
    TO_HALF_HOUR(15, 30, 0.12),
    TO_HOUR(30, 60, 0.12),
    TO_TWO_HOURS(60, 120, 0.11),
    TO_FOUR_HOURS(120, 240, 0.07);

    static final List<Phase> ALL = List.of(values());
    static final int COUNT = ALL.size();

    /** Seconds after a release from which it adds nothing. */
    static final long REACH = TO_FOUR_HOURS.end;

    /** The seconds of the burst, with which a release begins; the rest is its aftermath. */
    static final long BURST = TO_QUARTER_HOUR.end;

    /** Its part of a typical release's variance, from which a fit starts. */
    final double usualShare;

    private final long start;
    private final long end;

    Phase(int startMinute, int endMinute, double usualShare) {
        this.start = 60L * startMinute;
        this.end = 60L * endMinute;
        this.usualShare = usualShare;
    }

    boolean isBurst() {
        return end <= BURST;
    }

    /** Phases that rise and fall together from kind to kind share a stage. */
    int stage() {
        return switch (this) {
            case FIRST_MINUTE, TO_FIVE_MINUTES -> 0;
            case TO_QUARTER_HOUR -> 1;
            case TO_HALF_HOUR, TO_HOUR -> 2;
            case TO_TWO_HOURS, TO_FOUR_HOURS -> 3;
        };
    }

    /** The part of it that lies between these numbers of seconds after the release. */
    double overlap(long from, long to) {
        return Math.max(0, Math.min(to, end) - Math.max(from, start)) / (double) (end - start);
    }
}
