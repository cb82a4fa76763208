package org.barcast.volatility;

import org.barcast.volatility.estimation.ModelStructure;
import org.barcast.volatility.process.LagBuffer;
import org.barcast.volatility.process.MeanEquation;
import org.barcast.volatility.process.Power;
import org.barcast.volatility.process.VarianceProcess;

/** A model at fixed parameters, moving from bar to bar: the state of its mean and of its process. For one thread. */
record SamplePath(
        double power, double constant, double[] meanWeights, LagBuffer returns, VarianceProcess.ProcessState state) {

    static SamplePath after(ModelStructure model, double[] point, double[] returns, VarianceProcess.Sample sample) {
        MeanEquation mean = model.mean();
        return new SamplePath(
                model.process().power(),
                mean.constant(point),
                mean.weights(point),
                new LagBuffer(mean.memory(), returns, 0),
                model.process().stateAfter(model.processParams(point), sample));
    }

    /** Of the coming bar. */
    double variance() {
        return Power.variance(state.level(), power);
    }

    void observe(double value) {
        state.observe(value - mean());
        returns.add(value);
    }

    /** Moves on by a bar of this variance whose standardised residual is {@code z}, and gives its return. */
    double draw(double variance, double z) {
        double residual = Math.sqrt(variance) * z;
        double value = mean() + residual;
        state.observe(residual);
        returns.add(value);
        return value;
    }

    /** Fills the expected variance of each coming bar. Only at power 2. */
    void expect(double[] variances) {
        VarianceProcess.ProcessState future = state.copy();
        for (int h = 0; h < variances.length; h++) {
            variances[h] = future.level();
            future.expect(variances[h]);
        }
    }

    /** The variance after so many more bars whose residuals have size one, up and down in turn. */
    double varianceAfterUnitShocks(int bars) {
        VarianceProcess.ProcessState future = state.copy();
        for (int t = 0; t < bars; t++) {
            future.observe(t % 2 == 0 ? 1 : -1);
        }
        return Power.variance(future.level(), power);
    }

    SamplePath copy() {
        return new SamplePath(power, constant, meanWeights, returns.copy(), state.copy());
    }

    /** A copy on which to {@link #draw}. */
    SamplePath future() {
        return new SamplePath(power, constant, meanWeights, returns.copy(), state.future());
    }

    private double mean() {
        return constant + returns.weightedSum(meanWeights);
    }
}
