package org.barcast.volatility.process;

/** The state of a process whose level is a constant plus fixed weights on past shocks. It sums only when asked. */
final class ArchInfinityState implements VarianceProcess.State {
    private final double constant;
    private final double[] weights;
    private final double power;
    private final LagBuffer shocks;

    /** The first weight goes with the newest shock. */
    ArchInfinityState(double constant, double[] weights, double power, VarianceProcess.Sample sample) {
        this(constant, weights, power, LagBuffer.ofShocks(weights.length, sample, power));
    }

    private ArchInfinityState(double constant, double[] weights, double power, LagBuffer shocks) {
        this.constant = constant;
        this.weights = weights;
        this.power = power;
        this.shocks = shocks;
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
