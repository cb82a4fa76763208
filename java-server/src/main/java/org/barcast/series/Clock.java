package org.barcast.series;

import org.barcast.spec.Internal;

/** When a market's bars open, and what the time of each does to its variance. Immutable. */
@Internal
public interface Clock {
    /** The length of a bar in seconds. */
    long step();

    /** The likely opening time of the bar after the one that opens at {@code time}. */
    long after(long time);

    /** The relative variance of the return from the bar that opened at {@code previous} to the one at {@code time}. */
    double variance(long previous, long time);
}
