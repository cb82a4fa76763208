package org.barcast.result;

import java.util.List;

/**
 * What scheduled events do to the forecast. The rows of a walk-forward run follow each other.
 *
 * @param multiple for each step, how many times larger that bar's deviation is because of events
 * @param nextTime for each row, the next {@link #NEXT} moments within a week at which an event is due that really moves
 *     this symbol; unused places hold 0
 * @param nextKind the kind of the largest event at each of those moments
 * @param nextSize how many times its usual deviation the quarter of an hour after each of them has
 * @param events those within the horizon; empty for a walk-forward run
 * @param kinds what the newest fit of a walk-forward run has learnt, largest first; empty for a forecast
 */
public record NewsResult(
        double[] multiple,
        double[] nextTime,
        double[] nextKind,
        double[] nextSize,
        List<Event> events,
        List<Kind> kinds) {
    /** How many coming moments each row tells of. */
    public static final int NEXT = 4;

    /**
     * An event within the horizon.
     *
     * @param step the bar that holds it, from 0; for one that falls while the market is closed, the bar after
     * @param multiple how many times larger it alone makes that bar's deviation
     */
    public record Event(long time, long kind, int step, double multiple) {}

    /**
     * A recurring release.
     *
     * @param releases how many of them the fit has seen
     * @param size how many times its usual deviation the quarter of an hour after one has
     */
    public record Kind(long kind, int releases, double size) {}
}
