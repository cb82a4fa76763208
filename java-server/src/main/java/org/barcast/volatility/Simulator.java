package org.barcast.volatility;

import java.util.SplittableRandom;
import org.barcast.numerics.Work;
import org.barcast.result.Simulation;
import org.barcast.spec.BarcastException;
import org.barcast.volatility.distribution.Distribution;
import org.barcast.volatility.estimation.ModelStructure;
import org.barcast.volatility.process.VarianceProcess;

/** Draws a series from a model whose parameters are all given. */
final class Simulator {
    private static final int BURN_IN = 500;

    private static final int BARS_PER_CHECKPOINT = 4096;

    private Simulator() {}

    static Simulation run(ModelStructure model, double[] params, int bars, long seed) {
        Distribution.Density density = model.density(params);
        double backcast = model.process().unconditionalLevel(model.processParams(params));
        SamplePath path = SamplePath.after(model, params, new double[0], VarianceProcess.Sample.empty(backcast));
        SplittableRandom random = new SplittableRandom(seed);
        double[] returns = new double[bars];
        double[] variances = new double[bars];
        for (int t = -BURN_IN; t < bars; t++) {
            if (t % BARS_PER_CHECKPOINT == 0) {
                Work.checkpoint();
            }
            double variance = path.variance();
            double value = path.draw(variance, density.draw(random));
            if (!Double.isFinite(value) || variance == 0) {
                throw BarcastException.badValue(
                        "volatility.params", "make the series explode or vanish. Use less extreme ones");
            }
            if (t >= 0) {
                returns[t] = value;
                variances[t] = variance;
            }
        }
        return new Simulation(returns, variances);
    }
}
