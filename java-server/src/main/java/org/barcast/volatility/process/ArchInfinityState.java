package org.barcast.volatility.process;

/** The state of a process whose level is a constant plus fixed weights on past shocks. It sums only when asked. */
record ArchInfinityState(double constant, double[] weights, double power, LagBuffer shocks)
        implements VarianceProcess.ProcessState {

    /** The first weight goes with the newest shock. */
    ArchInfinityState(double constant, double[] weights, double power, VarianceProcess.Sample sample) {
        this(constant, weights, power, LagBuffer.ofShocks(weights.length, sample, power));
    }

    @Override
    public double level() {
        return constant + Math.max(shocks.weightedSum(weights), 0);
    }

    @Override
    public void observe(double residual) {
        shocks.add(Power.shock(residual, power));
    }

    @Override
    public void expect(double variance) {
        shocks.add(variance);
    }

    @Override
    public ArchInfinityState copy() {
        return new ArchInfinityState(constant, weights, power, shocks.copy());
    }
}
