package org.barcast.arima;

import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * One fit of a shape to the standardised series.
 *
 * @param terms the AR terms, then the MA terms
 * @param deviance {@code -2 ln L}, less the part that all fits to the series share
 * @param inverseHessian what the optimiser learnt of the curvature, for a later one to start from
 */
record Estimate(
        Shape shape,
        double[] terms,
        double mean,
        double deviance,
        boolean converged,
        double @Nullable [] inverseHessian) {
    /** A search drops a fit with a smaller root: on prices, nearly cancelling unit roots win absurd scores. */
    static final double LEAST_ROOT = 1.01;

    static final Comparator<Estimate> LIKELIEST_FIRST = Comparator.comparingDouble(Estimate::deviance);

    boolean admissible() {
        return rootsBeyond(LEAST_ROOT);
    }

    /** False for a failed fit too. */
    boolean rootsBeyond(double modulus) {
        return Double.isFinite(deviance) && Roots.beyond(modulus, terms, shape);
    }

    /** The terms with every root outside the unit circle, and then further out by this factor. */
    double[] offTheCircle(double factor) {
        return Roots.pushedOut(factor, Roots.invertible(terms, shape), shape);
    }

    double[] ar() {
        return Arrays.copyOf(terms, shape.p());
    }

    double[] ma() {
        return Arrays.copyOfRange(terms, shape.p(), shape.terms());
    }
}
