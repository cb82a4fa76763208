package org.barcast.series;

import org.barcast.spec.Internal;
import org.jspecify.annotations.Nullable;

/** Carries a fitted volatility model forward over later bars, at fixed parameters. For one thread. */
@Internal
public interface VolatilityFilter {
    /** Takes in one more bar: the one at {@code index}, reading nothing else of the series. */
    void update(ReturnSeries series, int index);

    /** Moves on to a bar that tells nothing of the variance, so that the next is not taken to follow a closure. */
    default void passOver(long time) {}

    /** The first value that {@link #forecast} would give. */
    double next(long nextTime);

    /** Null if the model does not follow the clock. */
    default @Nullable Clock clock() {
        return null;
    }

    /** The factor of that variance which the bar's time decides. */
    default double clockFactor(long nextTime) {
        return 1;
    }

    /**
     * Fills the variance of each single bar for as many bars as the array holds. Later results are the same whether or
     * not this or {@link #next} was called.
     *
     * @param nextTime opening time of the first bar; 0 if the series has no times
     */
    void forecast(long nextTime, double[] variance);
}
