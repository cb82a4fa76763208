package org.barcast.smoothing;

import org.barcast.series.PriceFilter;
import org.barcast.smoothing.statespace.Gains;

/** Level, trend and season in the caller's units, carried from bar to bar. */
final class EtsFilter implements PriceFilter {
    private final Gains gains;
    private final double deviation;
    private final double[] season;
    private double level;

    /** The next bar's share of the trend. */
    private double slope;

    /** The place in the season of the next bar. */
    private int slot;

    EtsFilter(Gains gains, double level, double trend, double[] season) {
        this.gains = gains;
        this.level = level;
        this.season = season.clone();
        slope = gains.damping() * trend;
        deviation = 0;
    }

    /** A copy whose one-step error has the given standard deviation. */
    EtsFilter(EtsFilter other, double deviation) {
        this.deviation = deviation;
        gains = other.gains;
        season = other.season.clone();
        level = other.level;
        slope = other.slope;
        slot = other.slot;
    }

    @Override
    public void update(double close) {
        double error = close - next();
        level = level + slope + gains.level() * error;
        slope = gains.damping() * slope + gains.slope() * error;
        if (Math.abs(slope) < Double.MIN_NORMAL) {
            slope = 0; // Subnormal numbers are slow, and a damped one may never reach zero.
        }
        if (season.length > 1) {
            season[slot] += gains.season() * error;
            slot = slot + 1 == season.length ? 0 : slot + 1;
        }
    }

    @Override
    public double next() {
        return level + slope + season[slot];
    }

    /** The variance is that of Hyndman, Koehler, Ord and Snyder (2008), chapter 6, class 1. */
    @Override
    public void forecast(double[] mean, double[] stdDev) {
        double slopes = 0;
        double variance = 1;
        for (int h = 0; h < mean.length; h++) {
            slopes = 1 + gains.damping() * slopes;
            mean[h] = level + slopes * slope + season[(slot + h) % season.length];
            stdDev[h] = deviation * Math.sqrt(variance);
            double carried =
                    gains.level() + slopes * gains.slope() + ((h + 1) % season.length == 0 ? gains.season() : 0);
            variance += carried * carried;
        }
    }
}
