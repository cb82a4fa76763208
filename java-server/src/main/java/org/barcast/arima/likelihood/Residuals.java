package org.barcast.arima.likelihood;

import static org.barcast.arima.likelihood.MaRecursion.MARGIN;

import java.util.Arrays;
import org.barcast.numerics.Vectors;
import org.barcast.numerics.Work;
import org.barcast.spec.Internal;

/**
 * The errors {@code e = ar(B) (w - mean) / ma(B)} from time {@code first} on, with all that came earlier taken as zero,
 * and the gradient of their sum of squares. Time {@code t} lies at index {@code MARGIN + t}. For one thread.
 */
@Internal
public final class Residuals {
    private final double[] values;
    private final int n;
    private final double[] errors;
    /** First the errors that a series of ones would have, later the adjoint of the errors. */
    private final double[] scratch;

    private int first;
    private double mean;

    public Residuals(double[] values) {
        this.values = values;
        n = values.length;
        errors = new double[n + 2 * MARGIN];
        scratch = new double[errors.length];
    }

    double[] errors() {
        return errors;
    }

    double mean() {
        return mean;
    }

    public void compute(ArmaOrder shape, double[] terms, double mean, int first) {
        Work.checkpoint();
        this.first = first;
        this.mean = mean;
        fillWithLevel(shape, terms, -mean, errors, n);
        Vectors.addScaled(1, values, first, errors, MARGIN + first, n - first);
        for (int lag = 1; lag <= shape.p(); lag++) {
            int from = Math.max(first, lag);
            Vectors.addScaled(-terms[lag - 1], values, from - lag, errors, MARGIN + from, n - from);
        }
        MaRecursion.forwards(shape, terms, errors, MARGIN + first, MARGIN + n);
    }

    /** How the errors fall as the mean rises. From time {@code settled} on, that no longer changes. */
    double[] levelResponse(ArmaOrder shape, double[] terms, int settled) {
        fillWithLevel(shape, terms, 1, scratch, settled);
        MaRecursion.forwards(shape, terms, scratch, MARGIN + first, MARGIN + settled);
        Arrays.fill(scratch, MARGIN + settled, MARGIN + n, scratch[MARGIN + settled - 1]);
        return scratch;
    }

    /** Call straight after {@link #levelResponse}. */
    void raiseMean(double rise) {
        mean += rise;
        Vectors.addScaled(-rise, scratch, MARGIN, errors, MARGIN, n);
    }

    public double squares() {
        return Vectors.dot(errors, errors);
    }

    /**
     * Fills the gradient of {@code factor * squares()}, by one pass backwards.
     *
     * @return its slope in the mean, if no error looks back before time 0
     */
    public double gradient(ArmaOrder shape, double[] terms, double factor, double[] gradient) {
        System.arraycopy(errors, 0, scratch, 0, errors.length);
        MaRecursion.backwards(shape, terms, scratch, MARGIN + first, MARGIN + n);
        double total = Vectors.sum(scratch, MARGIN, n);
        double arAtOne = 1;
        for (int lag = 1; lag <= shape.p(); lag++) {
            total -= scratch[MARGIN + lag - 1];
            gradient[lag - 1] = -2 * factor * (Vectors.dot(scratch, MARGIN + lag, values, 0, n - lag) - mean * total);
            arAtOne -= terms[lag - 1];
        }
        for (int lag = 1; lag <= shape.q(); lag++) {
            gradient[shape.p() + lag - 1] = -2 * factor * Vectors.dot(scratch, MARGIN, errors, MARGIN - lag, n);
        }
        return -2 * factor * arAtOne * total;
    }

    /** {@code ar(B)} applied to a series that jumps to {@code level} at time 0. */
    private void fillWithLevel(ArmaOrder shape, double[] terms, double level, double[] target, int end) {
        double filtered = level;
        for (int t = 0; t < shape.p(); t++) {
            target[MARGIN + t] = t < first ? 0 : filtered;
            filtered -= terms[t] * level;
        }
        Arrays.fill(target, MARGIN + shape.p(), MARGIN + end, filtered);
    }
}
