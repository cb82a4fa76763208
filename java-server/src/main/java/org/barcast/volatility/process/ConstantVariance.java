package org.barcast.volatility.process;

import java.util.Arrays;
import java.util.List;

/** {@code s = sigma2}: the yardstick for the others, and the smallest example of a process. */
final class ConstantVariance implements VarianceProcess {
    @Override
    public String family() {
        return "Constant variance";
    }

    @Override
    public int minimumReturns() {
        return 10;
    }

    @Override
    public void declare(ParameterSpace space) {
        space.addIntercept("sigma2");
    }

    @Override
    public List<List<double[]>> starts(double shock) {
        return List.of(List.of(new double[] {1}));
    }

    @Override
    public Recursion over(Shocks shocks) {
        double[][] constantSlopes = shocks.newSeries(shocks.meanSize() + 1);
        for (int i = 0; i < constantSlopes.length; i++) {
            Arrays.fill(constantSlopes[i], i < shocks.meanSize() ? 0 : 1);
        }
        return new Run(constantSlopes);
    }

    @Override
    public State after(double[] params, Sample sample) {
        return new ArchInfinityState(params[0], new double[0], power(), sample);
    }

    private record Run(double[][] constantSlopes) implements Recursion {
        @Override
        public void levels(double[] params, double[] levels) {
            Arrays.fill(levels, params[0]);
        }

        @Override
        public double[][] slopes(double[] params, double[] levels) {
            return constantSlopes;
        }

        @Override
        public void addCurvature(double[] params, double[][] slopes, double[] weights, double[][] hessian) {
            // The level is linear in its one parameter.
        }
    }
}
