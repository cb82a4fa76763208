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
    public Recursion recursion(Shocks shocks) {
        double[][] constantJacobian = shocks.newSeries(shocks.meanSize() + 1);
        for (int i = 0; i < constantJacobian.length; i++) {
            Arrays.fill(constantJacobian[i], i < shocks.meanSize() ? 0 : 1);
        }
        return new ConstantRecursion(constantJacobian);
    }

    @Override
    public ProcessState stateAfter(double[] params, Sample sample) {
        return new ArchInfinityState(params[0], new double[0], power(), sample);
    }

    private record ConstantRecursion(double[][] constantJacobian) implements Recursion {
        @Override
        public void levels(double[] params, double[] levels) {
            Arrays.fill(levels, params[0]);
        }

        @Override
        public double[][] jacobian(double[] params, double[] levels) {
            return constantJacobian;
        }

        @Override
        public void addHessian(double[] params, double[][] jacobian, double[] weights, double[][] hessian) {
            // The level is linear in its one parameter.
        }
    }
}
