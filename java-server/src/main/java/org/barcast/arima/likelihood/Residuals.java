package org.barcast.arima.likelihood;

import static org.barcast.arima.likelihood.MaRecursion.MARGIN;

import java.util.Arrays;
import org.barcast.numerics.Vectors;
import org.barcast.numerics.Work;

/**
 * The errors {@code e = ar(B) (w - mean) / ma(B)} from time {@code first} on, with all that came earlier taken as zero,
 * and the gradient of their sum of squares. Time {@code t} lies at index {@code MARGIN + t}. For one thread.
 */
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

    public void compute(ArmaOrder order, double[] terms, double mean, int first) {
        Work.checkpoint();
        this.first = first;
        this.mean = mean;
        fillWithLevel(order, terms, -mean, errors, n);
        Vectors.addScaled(1, values, first, errors, MARGIN + first, n - first);
        for (int lag = 1; lag <= order.p(); lag++) {
            int from = Math.max(first, lag);
            Vectors.addScaled(-terms[lag - 1], values, from - lag, errors, MARGIN + from, n - from);
        }
        MaRecursion.forwards(order, terms, errors, MARGIN + first, MARGIN + n);
    }

    /** How the errors fall as the mean rises. From time {@code settled} on, that no longer changes. */
    double[] stepResponse(ArmaOrder order, double[] terms, int settled) {
        fillWithLevel(order, terms, 1, scratch, settled);
        MaRecursion.forwards(order, terms, scratch, MARGIN + first, MARGIN + settled);
        Arrays.fill(scratch, MARGIN + settled, MARGIN + n, scratch[MARGIN + settled - 1]);
        return scratch;
    }

    /** Call straight after {@link #stepResponse}. */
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
    public double gradient(ArmaOrder order, double[] terms, double factor, double[] gradient) {
        System.arraycopy(errors, 0, scratch, 0, errors.length);
        MaRecursion.backwards(order, terms, scratch, MARGIN + first, MARGIN + n);
        double total = Vectors.sum(scratch, MARGIN, n);
        double arAtOne = 1;
        for (int lag = 1; lag <= order.p(); lag++) {
            total -= scratch[MARGIN + lag - 1];
            gradient[lag - 1] = -2 * factor * (Vectors.dot(scratch, MARGIN + lag, values, 0, n - lag) - mean * total);
            arAtOne -= terms[lag - 1];
        }
        for (int lag = 1; lag <= order.q(); lag++) {
            gradient[order.p() + lag - 1] = -2 * factor * Vectors.dot(scratch, MARGIN, errors, MARGIN - lag, n);
        }
        return -2 * factor * arAtOne * total;
    }

    /** {@code ar(B)} applied to a series that jumps to {@code level} at time 0. */
    private void fillWithLevel(ArmaOrder order, double[] terms, double level, double[] target, int end) {
        double filtered = level;
        for (int t = 0; t < order.p(); t++) {
            target[MARGIN + t] = t < first ? 0 : filtered;
            filtered -= terms[t] * level;
        }
        Arrays.fill(target, MARGIN + order.p(), MARGIN + end, filtered);
    }
}
