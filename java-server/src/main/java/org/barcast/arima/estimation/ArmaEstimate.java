package org.barcast.arima.estimation;

import java.util.Arrays;
import java.util.Comparator;
import org.barcast.arima.likelihood.ArmaOrder;
import org.barcast.arima.likelihood.Roots;
import org.barcast.spec.Internal;
import org.jspecify.annotations.Nullable;

/**
 * One fit of a shape to the standardised series.
 *
 * @param terms the AR terms, then the MA terms
 * @param deviance {@code -2 ln L}, less the part that all fits to the series share
 * @param inverseHessian what the optimiser learnt of the curvature, for a later one to start from
 */
@Internal
public record ArmaEstimate(
        ArmaOrder shape,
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
        return Double.isFinite(deviance) && Roots.beyond(modulus, terms, shape);
    }

    /** The terms with every root outside the unit circle, and then further out by this factor. */
    double[] offTheCircle(double factor) {
        return Roots.pushedOut(factor, Roots.invertible(terms, shape), shape);
    }

    public double[] ar() {
        return Arrays.copyOf(terms, shape.p());
    }

    public double[] ma() {
        return Arrays.copyOfRange(terms, shape.p(), shape.terms());
    }
}
