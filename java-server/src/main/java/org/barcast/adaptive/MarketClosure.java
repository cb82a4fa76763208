package org.barcast.adaptive;

/** The kinds of time without bars. Prices move at another pace in each. */
enum MarketClosure {
    /** A daily break, or minutes without a trade. */
    PAUSE,
    /** A night, or a holiday in midweek. */
    NIGHT,
    WEEKEND;

    private static final int LONGEST_PAUSE = 3 * Cycle.HOUR;
    private static final int SHORTEST_WEEKEND = 30 * Cycle.HOUR;

    /** Its place in arrays that hold a value for each kind. */
    @SuppressWarnings("EnumOrdinal") // The arrays never leave this package.
    int index() {
        return ordinal();
    }

    static MarketClosure lasting(long seconds) {
        return seconds <= LONGEST_PAUSE ? PAUSE : seconds < SHORTEST_WEEKEND ? NIGHT : WEEKEND;
    }
}
