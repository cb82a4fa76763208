package org.barcast.band;

import java.util.Arrays;

/**
 * A window's one-step errors, oldest first, with what was forecast for them.
 *
 * @param variances in the errors' units, squared
 * @param clockFactors the part of each variance that the time of day decides, and so was known long before
 */
public record PastErrors(double[] errors, double[] variances, double[] clockFactors) {
    int count() {
        return errors.length;
    }

    /** Each error's size in forecast deviations. */
    public double[] sizes() {
        double[] sizes = new double[errors.length];
        Arrays.setAll(sizes, t -> Math.abs(errors[t]) / Math.sqrt(variances[t]));
        return sizes;
    }

    /** Writes an error at {@code index}, into longer arrays if these end there. */
    PastErrors with(int index, double error, double variance, double clockFactor) {
        int length = 2 * index + 1;
        PastErrors roomy = index < count()
                ? this
                : new PastErrors(
                        Arrays.copyOf(errors, length),
                        Arrays.copyOf(variances, length),
                        Arrays.copyOf(clockFactors, length));
        roomy.errors[index] = error;
        roomy.variances[index] = variance;
        roomy.clockFactors[index] = clockFactor;
        return roomy;
    }

    public PastErrors from(int first) {
        return new PastErrors(
                Arrays.copyOfRange(errors, first, count()),
                Arrays.copyOfRange(variances, first, count()),
                Arrays.copyOfRange(clockFactors, first, count()));
    }
}
