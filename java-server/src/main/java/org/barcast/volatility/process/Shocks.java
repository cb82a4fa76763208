package org.barcast.volatility.process;

import java.util.Arrays;
import org.barcast.numerics.ArrayPool;
import org.barcast.numerics.Vectors;
import org.barcast.spec.Backcast;
import org.barcast.spec.Internal;

/**
 * A sample's residuals and shocks at the mean's current parameters, with the shocks' derivatives by those parameters.
 * Each signal's value before the sample is the backcast, or its derivative. For one thread.
 */
@Internal
public final class Shocks {
    private static final int BACKCAST_BARS = 75;
    private static final double BACKCAST_DECAY = 0.94;

    private final MeanEquation.Regression regression;
    private final double power;
    private final Backcast backcast;
    private final ArrayPool workspace;
    private final double[] params;
    private final double[] residuals;
    private final PresampledSeries sizes;
    private final PresampledSeries[] slopes;
    private final PresampledSeries bend;
    private int version;
    private int slopesVersion = -1;

    /** The exponential backcast is taken at the first parameters, and kept. */
    public Shocks(
            MeanEquation.Regression regression,
            double[] firstParams,
            double power,
            Backcast backcast,
            ArrayPool workspace) {
        this.regression = regression;
        this.power = power;
        this.backcast = backcast;
        this.workspace = workspace;
        params = firstParams.clone();
        residuals = workspace.take(regression.returns().length);
        sizes = new PresampledSeries(newSeries(), 0);
        slopes = new PresampledSeries[params.length];
        Arrays.setAll(slopes, i -> new PresampledSeries(newSeries(), 0));
        bend = new PresampledSeries(params.length == 0 ? params : newSeries(), 0);
        refresh();
        if (backcast == Backcast.EXPONENTIAL) {
            sizes.before = exponentialAverage(sizes.values);
        }
    }

    private Shocks(Shocks moving) {
        regression = new MeanEquation.Regression(moving.residuals, new double[0][]);
        power = moving.power;
        backcast = moving.backcast;
        workspace = moving.workspace;
        params = new double[0];
        residuals = moving.residuals;
        sizes = moving.sizes;
        slopes = new PresampledSeries[0];
        bend = moving.bend;
    }

    /** The shocks as they are now, as those of a model without a mean. Good until they next move. */
    public Shocks held() {
        return new Shocks(this);
    }

    ArrayPool workspace() {
        return workspace;
    }

    /** A value for each bar, with any contents. */
    public double[] newSeries() {
        return workspace.take(length());
    }

    public double[][] newSeries(int count) {
        return workspace.take(count, length());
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

    public double[][] residualSlopes() {
        return regression.residualSlopes();
    }

    public double[] residualSlope(int param) {
        return regression.residualSlopes()[param];
    }

    public PresampledSeries sizes() {
        return sizes;
    }

    PresampledSeries slope(int param) {
        if (slopesVersion != version) {
            slopesVersion = version;
            for (int i = 0; i < slopes.length; i++) {
                fillSlope(residualSlope(i), slopes[i].values);
                averageBefore(slopes[i]);
            }
        }
        return slopes[param];
    }

    /** The second derivative by two parameters; good until the next call. A kink at a zero residual adds nothing. */
    PresampledSeries bend(int first, int second) {
        double[] a = residualSlope(first);
        double[] b = residualSlope(second);
        double[] out = bend.values;
        for (int t = 0; t < out.length; t++) {
            out[t] = power * (power - 1) * a[t] * b[t];
        }
        if (power != 2 && power != 1) {
            for (int t = 0; t < out.length; t++) {
                double square = residuals[t] * residuals[t];
                out[t] *= square == 0 ? 0 : sizes.values[t] / square;
            }
        }
        averageBefore(bend);
        return bend;
    }

    private void refresh() {
        version++;
        regression.residuals(params, residuals);
        double[] out = sizes.values;
        if (power == 2) {
            for (int t = 0; t < out.length; t++) {
                out[t] = residuals[t] * residuals[t];
            }
        } else {
            for (int t = 0; t < out.length; t++) {
                out[t] = Power.shock(residuals[t], power);
            }
        }
        averageBefore(sizes);
    }

    private void fillSlope(double[] residualSlope, double[] out) {
        if (power == 2) {
            for (int t = 0; t < out.length; t++) {
                out[t] = 2 * residuals[t] * residualSlope[t];
            }
        } else {
            for (int t = 0; t < out.length; t++) {
                out[t] = residuals[t] == 0 ? 0 : power * sizes.values[t] / residuals[t] * residualSlope[t];
            }
        }
    }

    private void averageBefore(PresampledSeries signal) {
        if (backcast == Backcast.SAMPLE) {
            signal.before = Vectors.sum(signal.values, 0, residuals.length) / residuals.length;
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
