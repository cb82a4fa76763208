package org.barcast.volatility.process;

import java.util.Arrays;
import org.barcast.spec.BarcastException;

/**
 * A process written as nothing but its recursion from bar to bar. Derivatives are numerical, and forecasts beyond one
 * bar are simulated. The recursion must stay finite a little beyond the parameters' limits.
 */
interface RecursiveProcess extends VarianceProcess {
    /** The state before the first bar, when every earlier shock and level equals the backcast, which is positive. */
    double[] initialState(double[] params, double backcast);

    /** Moves the state on by a bar with this residual. */
    void update(double[] params, double[] state, double residual);

    /** The level of the coming bar. A state that holds a log variance gives its exponential. */
    default double level(double[] state) {
        return state[0];
    }

    @Override
    default boolean hasAnalyticForecast() {
        return false;
    }

    /** Iterates towards the fixed point, since the level need not be linear in the backcast. */
    @Override
    default double unconditionalLevel(double[] params) {
        double level = 1;
        for (int i = 0; i < 10_000; i++) {
            level = level(initialState(params, level));
        }
        return level;
    }

    @Override
    default Recursion recursion(Shocks shocks) {
        return new FiniteDifferences(this, shocks);
    }

    @Override
    default ProcessState stateAfter(double[] params, Sample sample) {
        ProcessState state =
                new ArrayState(this, params, initialState(params, Math.max(sample.backcast(), Double.MIN_NORMAL)));
        Arrays.stream(sample.residuals()).forEach(state::observe);
        return state;
    }

    record ArrayState(RecursiveProcess process, double[] params, double[] values) implements ProcessState {
        @Override
        public double level() {
            return process.level(values);
        }

        @Override
        public void observe(double residual) {
            process.update(params, values, residual);
        }

        @Override
        public void expect(double variance) {
            throw BarcastException.badValue(
                    "volatility.method",
                    "analytic reaches only one bar for " + process.name() + ". Use simulation or bootstrap");
        }

        @Override
        public ProcessState copy() {
            return new ArrayState(process, params, values.clone());
        }
    }
}
