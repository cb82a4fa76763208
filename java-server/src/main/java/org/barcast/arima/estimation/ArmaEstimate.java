package org.barcast.arima.estimation;

import java.util.Arrays;
import java.util.Comparator;
import org.barcast.arima.likelihood.ArmaOrder;
import org.barcast.arima.likelihood.Roots;
import org.jspecify.annotations.Nullable;

/**
 * One fit of an order to the standardised series.
 *
 * @param terms the AR terms, then the MA terms
 * @param deviance {@code -2 ln L}, less the part that all fits to the series share
 * @param inverseHessian what the optimiser learnt of the curvature, for a later one to start from
 */
public record ArmaEstimate(
        ArmaOrder order,
        double[] terms,
        double mean,
        double deviance,
        boolean converged,
        double @Nullable [] inverseHessian) {
    /** A search drops a fit with a smaller root: on prices, nearly cancelling unit roots win absurd scores. */
    public static final double LEAST_ROOT = 1.01;

    static final Comparator<ArmaEstimate> LIKELIEST_FIRST = Comparator.comparingDouble(ArmaEstimate::deviance);

    public boolean admissible() {
        return rootsBeyond(LEAST_ROOT);
    }

    /** False for a failed fit too. */
    boolean rootsBeyond(double modulus) {
        return Double.isFinite(deviance) && Roots.beyond(modulus, terms, order);
    }

    /** The terms with every root outside the unit circle, and then further out by this factor. */
    double[] withRootsScaled(double factor) {
        return Roots.scaled(factor, Roots.invertible(terms, order), order);
    }

    public double[] ar() {
        return Arrays.copyOf(terms, order.p());
    }

    public double[] ma() {
        return Arrays.copyOfRange(terms, order.p(), order.terms());
    }
}
