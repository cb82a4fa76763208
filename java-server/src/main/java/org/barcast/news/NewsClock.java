package org.barcast.news;

import org.barcast.series.Clock;

/**
 * A market's clock, in the unit in which releases are measured: the variance of an hour of trading. That hour lies midway,
 * geometrically, between the average one and the present one, since a release moves a busy market more than a sleepy one,
 * though less than in proportion.
 *
 * @param meanBar the clock's variance of an average bar that follows no closure
 */
record NewsClock(Clock clock, double meanBar) {
    static final long HOUR = 3600;

    static NewsClock of(Clock clock, long[] times) {
        double sum = 0;
        for (long time : times) {
            sum += session(clock, time);
        }
        return new NewsClock(clock, sum / times.length);
    }

    long step() {
        return clock.step();
    }

    /** Where the return of the bar at {@code time} starts. Releases while the market was closed belong to that bar. */
    long start(long previous, long time) {
        return Math.min(previous + step(), time);
    }

    /** The variance that this bar has without news. */
    double usual(long previous, long time) {
        return clock.variance(previous, time) / Math.sqrt(meanBar * session(clock, time)) * step() / HOUR;
    }

    /** How many times its usual deviation a burst with this much added variance has. */
    double size(double added, long time) {
        return Math.sqrt(1 + added / (usual(time - step(), time) * Phase.BURST / step()));
    }

    private static double session(Clock clock, long time) {
        return clock.variance(time - clock.step(), time);
    }
}
