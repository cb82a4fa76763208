package org.barcast.volatility.process;

import org.barcast.numerics.Work;

/**
 * Whether a fitted recursion can be trusted beyond its sample. One that forgets its past comes back to the same variance
 * each time that the sample is played again. One that has learnt a trend, or that feeds on its own errors, does not.
 */
public final class Stability {
    /** A short sample is played until so many bars have passed. */
    private static final int LEAST_BARS = 2000;

    private static final double LARGEST_DRIFT = 2;

    private Stability() {}

    public static boolean holds(VarianceProcess process, double[] params, double[] residuals, double[] levels) {
        VarianceProcess.ProcessState state = process.stateAfter(params, VarianceProcess.Sample.empty(1));
        int last = residuals.length - 1;
        for (int t = 0; t < last; t++) {
            state.observe(residuals[t]);
        }
        for (int played = 0; played < LEAST_BARS; played += residuals.length) {
            Work.checkpoint();
            state.observe(residuals[last]);
            for (int t = 0; t < last; t++) {
                state.observe(residuals[t]);
            }
        }
        return Math.abs(Math.log(state.level() / levels[last])) < Math.log(LARGEST_DRIFT);
    }
}
