package org.barcast.volatility.process;

import java.util.Arrays;
import org.barcast.numerics.ArrayPool;
import org.barcast.numerics.Vectors;
import org.barcast.spec.Backcast;

/**
 * A sample's residuals and shocks at the mean's current parameters, with the shocks' derivatives by those parameters.
 * Each signal's value before the sample is the backcast, or its derivative. For one thread.
 */
public final class Shocks {
    private static final int BACKCAST_BARS = 75;
    private static final double BACKCAST_DECAY = 0.94;

    private final MeanEquation.Regression regression;
    private final double power;
    private final Backcast backcast;
    private final ArrayPool pool;
    private final double[] params;
    private final double[] residuals;
    private final PresampledSeries magnitudes;
    private final PresampledSeries[] jacobian;
    private final PresampledSeries secondDerivative;
    private int version;
    private int jacobianVersion = -1;

    /** The exponential backcast is taken at the first parameters, and kept. */
    public Shocks(
            MeanEquation.Regression regression, double[] firstParams, double power, Backcast backcast, ArrayPool pool) {
        this.regression = regression;
        this.power = power;
        this.backcast = backcast;
        this.pool = pool;
        params = firstParams.clone();
        residuals = pool.take(regression.returns().length);
        magnitudes = new PresampledSeries(newSeries(), 0);
        jacobian = new PresampledSeries[params.length];
        Arrays.setAll(jacobian, i -> new PresampledSeries(newSeries(), 0));
        secondDerivative = new PresampledSeries(params.length == 0 ? params : newSeries(), 0);
        refresh();
        if (backcast == Backcast.EXPONENTIAL) {
            magnitudes.presample = exponentialAverage(magnitudes.values);
        }
    }

    private Shocks(Shocks moving) {
        regression = new MeanEquation.Regression(moving.residuals, new double[0][]);
        power = moving.power;
        backcast = moving.backcast;
        pool = moving.pool;
        params = new double[0];
        residuals = moving.residuals;
        magnitudes = moving.magnitudes;
        jacobian = new PresampledSeries[0];
        secondDerivative = moving.secondDerivative;
    }

    /** The shocks as they are now, as those of a model without a mean. Good until they next move. */
    public Shocks withMeanFixed() {
        return new Shocks(this);
    }

    ArrayPool pool() {
        return pool;
    }

    /** A value for each bar, with any contents. */
    public double[] newSeries() {
        return pool.take(length());
    }

    public double[][] newSeries(int count) {
        return pool.take(count, length());
    }

    /** Reads the mean's parameters from the front of a model's vector. */
    public void moveTo(double[] all) {
        if (!Arrays.equals(params, 0, params.length, all, 0, params.length)) {
            System.arraycopy(all, 0, params, 0, params.length);
            refresh();
        }
    }

    /** Changes whenever the shocks do, so that a process can keep what it derives from them. */
    int version() {
        return version;
    }

    /** Whether the backcast follows the mean's parameters. */
    boolean backcastMoves() {
        return backcast == Backcast.SAMPLE;
    }

    public int length() {
        return residuals.length;
    }

    double[] meanParams() {
        return params.clone();
    }

    public int meanSize() {
        return params.length;
    }

    public double[] residuals() {
        return residuals;
    }

    public double[][] residualJacobian() {
        return regression.residualJacobian();
    }

    public double[] residualDerivative(int param) {
        return regression.residualJacobian()[param];
    }

    public PresampledSeries magnitudes() {
        return magnitudes;
    }

    PresampledSeries derivative(int param) {
        if (jacobianVersion != version) {
            jacobianVersion = version;
            for (int i = 0; i < jacobian.length; i++) {
                fillDerivative(residualDerivative(i), jacobian[i].values);
                averageBefore(jacobian[i]);
            }
        }
        return jacobian[param];
    }

    /** The second derivative by two parameters; good until the next call. A kink at a zero residual adds nothing. */
    PresampledSeries secondDerivative(int first, int second) {
        double[] a = residualDerivative(first);
        double[] b = residualDerivative(second);
        double[] out = secondDerivative.values;
        for (int t = 0; t < out.length; t++) {
            out[t] = power * (power - 1) * a[t] * b[t];
        }
        if (power != 2 && power != 1) {
            for (int t = 0; t < out.length; t++) {
                double square = residuals[t] * residuals[t];
                out[t] *= square == 0 ? 0 : magnitudes.values[t] / square;
            }
        }
        averageBefore(secondDerivative);
        return secondDerivative;
    }

    private void refresh() {
        version++;
        regression.residuals(params, residuals);
        double[] out = magnitudes.values;
        if (power == 2) {
            for (int t = 0; t < out.length; t++) {
                out[t] = residuals[t] * residuals[t];
            }
        } else {
            for (int t = 0; t < out.length; t++) {
                out[t] = Power.shock(residuals[t], power);
            }
        }
        averageBefore(magnitudes);
    }

    private void fillDerivative(double[] residualDerivative, double[] out) {
        if (power == 2) {
            for (int t = 0; t < out.length; t++) {
                out[t] = 2 * residuals[t] * residualDerivative[t];
            }
        } else {
            for (int t = 0; t < out.length; t++) {
                out[t] = residuals[t] == 0 ? 0 : power * magnitudes.values[t] / residuals[t] * residualDerivative[t];
            }
        }
    }

    private void averageBefore(PresampledSeries signal) {
        if (backcastMoves()) {
            signal.presample = Vectors.sum(signal.values, 0, residuals.length) / residuals.length;
        }
    }

    private static double exponentialAverage(double[] values) {
        double sum = 0;
        double weights = 0;
        double weight = 1;
        for (int t = 0; t < Math.min(BACKCAST_BARS, values.length); t++) {
            sum += weight * values[t];
            weights += weight;
            weight *= BACKCAST_DECAY;
        }
        return sum / weights;
    }
}
