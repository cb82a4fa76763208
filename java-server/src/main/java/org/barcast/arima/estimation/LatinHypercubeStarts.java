package org.barcast.arima.estimation;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.barcast.arima.likelihood.ArmaOrder;

/** Starts spread over all stationary and invertible models of an order, the same ones every time. */
public final class LatinHypercubeStarts {
    private static final int PAIRS_PER_TERM = 2;
    private static final int MOST_PAIRS = 12;
    private static final double LARGEST_PARTIAL = 0.97;

    private LatinHypercubeStarts() {}

    /** In pairs: any model, then one whose AR and MA parts cancel, since most local optima lie near such a one. */
    public static List<double[]> of(ArmaOrder order) {
        Random random = new Random(1);
        List<double[]> starts = new ArrayList<>();
        int pairs = Math.min(MOST_PAIRS, PAIRS_PER_TERM * order.terms());
        double[][] partials = new double[order.terms()][];
        for (int term = 0; term < order.terms(); term++) {
            partials[term] = shuffledRange(pairs, random);
        }
        for (int i = 0; i < pairs; i++) {
            double[] terms = new double[order.terms()];
            for (int term = 0; term < terms.length; term++) {
                terms[term] = partials[term][i];
            }
            starts.add(fromPartials(terms, order));
            if (order.p() > 0) {
                int shared = Math.min(order.p(), order.q());
                double[] cancelling = new double[terms.length];
                System.arraycopy(terms, 0, cancelling, 0, shared);
                System.arraycopy(terms, 0, cancelling, order.p(), shared);
                starts.add(fromPartials(cancelling, order));
            }
        }
        return starts;
    }

    /** One side of a Latin hypercube, denser towards its ends, where the optima are narrower. */
    private static double[] shuffledRange(int count, Random random) {
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            int place = random.nextInt(i + 1);
            values[i] = values[place];
            values[place] = LARGEST_PARTIAL * StrictMath.cos(Math.PI * (i + 0.5) / count);
        }
        return values;
    }

    private static double[] fromPartials(double[] partials, ArmaOrder order) {
        double[] terms = new double[partials.length];
        durbinLevinson(partials, 0, order.p(), 1, terms);
        durbinLevinson(partials, order.p(), order.q(), -1, terms);
        return terms;
    }

    /** Partial correlations within (-1, 1) give a polynomial with every root outside the unit circle. */
    private static void durbinLevinson(double[] partials, int from, int count, double sign, double[] terms) {
        for (int k = 0; k < count; k++) {
            double[] shorter = terms.clone();
            for (int j = 0; j < k; j++) {
                terms[from + j] -= partials[from + k] * shorter[from + k - 1 - j];
            }
            terms[from + k] = sign * partials[from + k];
        }
    }
}
