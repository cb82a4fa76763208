package org.barcast.volatility.process;

import org.barcast.spec.BarcastException;

/**
 * A process written as nothing but its recursion from bar to bar. Its state is an array that starts with the variance
 * of the coming bar, whatever else it works in. Forecasts beyond one bar are simulated, and all are kept within {@link
 * VarianceBounds}. Unless {@link #recursion} is overridden, derivatives are numerical, and the recursion must stay
 * finite a little beyond the parameters' limits.
 */
interface RecursiveProcess extends VarianceProcess {
    /** Stands in for the backcast of a standardised sample that starts flat. */
    double LEAST_BACKCAST = 1e-12;

    /** The state before the first bar, when every earlier squared residual and variance equals the backcast. */
    double[] initialState(double[] params, double backcast);

    /** Moves the state on by a bar with this residual. */
    void update(double[] params, double[] state, double residual);

    /** Replaces the variance of the coming bar, in every form in which the state holds it. */
    default void setVariance(double[] params, double[] state, double variance) {
        state[0] = variance;
    }

    /** If true, the next variance must be linear in the squared residual, whatever its sign. */
    @Override
    default boolean hasAnalyticForecast() {
        return false;
    }

    /** Iterates towards the fixed point, since the level need not be linear in the backcast. */
    @Override
    default double unconditionalLevel(double[] params) {
        double level = 1;
        for (int i = 0; i < 10_000; i++) {
            level = initialState(params, level)[0];
        }
        return level;
    }

    @Override
    default Recursion recursion(Shocks shocks) {
        return new FiniteDifferences(this, shocks);
    }

    @Override
    default ProcessState stateAfter(double[] params, Sample sample) {
        double[] residuals = sample.residuals();
        if (residuals.length == 0) {
            return new ArrayState(this, params, initialState(params, sample.backcast()), VarianceBounds.none());
        }
        double[] first = initialState(params, Math.max(sample.backcast(), LEAST_BACKCAST));
        ArrayState state = new ArrayState(this, params, first, VarianceBounds.before(sample));
        state.keepWithinBounds();
        for (int t = 0; t < residuals.length; t++) {
            sample.levels()[t] = state.level();
            state.observe(residuals[t]);
        }
        return state;
    }

    record ArrayState(RecursiveProcess process, double[] params, double[] values, VarianceBounds bounds)
            implements ProcessState {
        @Override
        public double level() {
            return values[0];
        }

        @Override
        public void observe(double residual) {
            process.update(params, values, residual);
            bounds.observe(residual);
            keepWithinBounds();
        }

        @Override
        public void expect(double variance) {
            if (!process.hasAnalyticForecast()) {
                throw BarcastException.badValue(
                        "volatility.method",
                        "analytic reaches only one bar for " + process.name() + ". Use simulation or bootstrap");
            }
            process.update(params, values, Math.sqrt(variance));
        }

        @Override
        public ProcessState copy() {
            return new ArrayState(process, params, values.clone(), bounds.copy());
        }

        @Override
        public ProcessState future() {
            return new ArrayState(process, params, values.clone(), bounds.fixed());
        }

        private void keepWithinBounds() {
            double bounded = bounds.limit(values[0]);
            if (bounded != values[0]) {
                process.setVariance(params, values, bounded);
            }
        }
    }
}
