package org.barcast.volatility.process;

import java.util.Arrays;
import org.barcast.numerics.Vectors;
import org.barcast.numerics.Work;

/** Differentiates a recursion by central differences (Nocedal and Wright, section 8.1). For one thread. */
final class FiniteDifferences implements VarianceProcess.Recursion {
    /** The sample is standardised, so steps have no units. */
    private static final double STEP = 1e-5;

    /** Spans many kinks in the mean, where a short step would take a single one for the curvature. */
    private static final double MEAN_CURVATURE_STEP = 1e-2;

    private final RecursiveProcess process;
    private final Shocks shocks;
    private final double[] scratch;
    private double[][] jacobian = {};

    FiniteDifferences(RecursiveProcess process, Shocks shocks) {
        this.process = process;
        this.shocks = shocks;
        scratch = shocks.newSeries();
    }

    @Override
    public void levels(double[] params, double[] levels) {
        double[] state =
                process.initialState(params, Math.max(shocks.magnitudes().presample, RecursiveProcess.LEAST_BACKCAST));
        for (int t = 0; t < levels.length; t++) {
            levels[t] = state[0];
            process.update(params, state, shocks.residuals()[t]);
        }
    }

    @Override
    public double[][] jacobian(double[] params, double[] levels) {
        if (jacobian.length == 0) {
            jacobian = shocks.newSeries(shocks.meanSize() + params.length);
        }
        for (int i = 0; i < jacobian.length; i++) {
            Arrays.fill(jacobian[i], 0);
            for (double step : new double[] {STEP, -STEP}) {
                Vectors.addScaled(0.5 / step, moved(params, i, step, i, 0), 0, jacobian[i], 0, levels.length);
            }
        }
        return jacobian;
    }

    @Override
    public void addHessian(double[] params, double[][] jacobian, double[] weights, double[][] hessian) {
        for (int i = 0; i < jacobian.length; i++) {
            for (int j = i; j < jacobian.length; j++) {
                for (double a : curvatureSteps(i)) {
                    for (double b : curvatureSteps(j)) {
                        hessian[i][j] += Vectors.dot(weights, moved(params, i, a, j, b)) / (4 * a * b);
                    }
                }
            }
        }
    }

    private double[] curvatureSteps(int param) {
        double step = param < shocks.meanSize() ? MEAN_CURVATURE_STEP : STEP;
        return new double[] {step, -step};
    }

    /** The levels with parameter i moved by a and j by b, counting the mean's first. Good until the next call. */
    private double[] moved(double[] params, int i, double a, int j, double b) {
        Work.checkpoint();
        double[] mean = shocks.meanParams();
        double[] point = Arrays.copyOf(mean, mean.length + params.length);
        System.arraycopy(params, 0, point, mean.length, params.length);
        point[i] += a;
        point[j] += b;
        shocks.moveTo(point);
        levels(Arrays.copyOfRange(point, mean.length, point.length), scratch);
        shocks.moveTo(mean);
        return scratch;
    }
}
