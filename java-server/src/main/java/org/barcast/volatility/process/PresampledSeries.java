package org.barcast.volatility.process;

import java.util.Arrays;
import org.barcast.numerics.Vectors;

/** A value for each bar of a sample, and one that stands for every bar before it. */
public final class PresampledSeries {
    public final double[] values;
    public double presample;

    PresampledSeries(double[] values, double presample) {
        this.values = values;
        this.presample = presample;
    }

    /** Sets {@code out[t]} to the value at {@code t - lag}. */
    void lagInto(int lag, double[] out) {
        int lead = Math.min(lag, out.length);
        Arrays.fill(out, 0, lead, presample);
        System.arraycopy(values, 0, out, lead, out.length - lead);
    }

    /** Adds the factor times the value at {@code t - lag} to {@code out[t]}. */
    void addLagged(double factor, int lag, double[] out) {
        int lead = Math.min(lag, out.length);
        for (int t = 0; t < lead; t++) {
            out[t] += factor * presample;
        }
        Vectors.addScaled(factor, values, 0, out, lead, out.length - lead);
    }

    /** The sum of {@code weights[t]} times the value at {@code t - lag}. */
    double dotLagged(double[] weights, int lag) {
        int lead = Math.min(lag, weights.length);
        double sum = Vectors.dot(weights, lead, values, 0, weights.length - lead);
        for (int t = 0; t < lead; t++) {
            sum += presample * weights[t];
        }
        return sum;
    }
}
