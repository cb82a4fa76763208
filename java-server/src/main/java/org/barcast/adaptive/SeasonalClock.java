package org.barcast.adaptive;

import org.barcast.series.ReturnSeries;

/** A place in time on a {@link SeasonalProfile}: it knows the last bar taken in, and so what the next ones will be like. */
final class SeasonalClock {
    private final SeasonalProfile profile;
    private long last;

    SeasonalClock(SeasonalProfile profile, long last) {
        this.profile = profile;
        this.last = last;
    }

    /** Stands just before a window. Whether its first bar follows a closure is not known, and taken not to be so. */
    static SeasonalClock before(ReturnSeries series, SeasonalProfile profile) {
        long[] times = series.times();
        return new SeasonalClock(
                profile, times == null ? 0 : times[0] - profile.calendar().step());
    }

    SeasonalProfile profile() {
        return profile;
    }

    SeasonalClock copy() {
        return new SeasonalClock(profile, last);
    }

    /** The opening time of the next bar, which is the one at {@code index}; the calendar's if the series has none. */
    long timeOf(ReturnSeries series, int index) {
        long[] times = series.times();
        return resolve(times == null ? last : times[index]);
    }

    /** The relative variance of the next bar. */
    double variance(long nextTime) {
        return profile.variance(last, resolve(nextTime));
    }

    double session(long time) {
        return profile.session(time);
    }

    double gap(long time) {
        return profile.gap(last, time);
    }

    void advanceTo(long time) {
        last = time;
    }

    /** Multiplies the values for the coming bars by their relative variances, passing over the closures ahead. */
    void applyTo(long nextTime, double[] variance) {
        long previous = last;
        long time = resolve(nextTime);
        for (int h = 0; h < variance.length; h++) {
            variance[h] *= profile.variance(previous, time);
            previous = time;
            time = profile.calendar().after(time);
        }
    }

    private long resolve(long nextTime) {
        return nextTime > last ? nextTime : profile.calendar().after(last);
    }
}
