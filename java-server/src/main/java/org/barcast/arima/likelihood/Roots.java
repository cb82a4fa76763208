package org.barcast.arima.likelihood;

import java.util.Arrays;
import org.hipparchus.analysis.solvers.LaguerreSolver;
import org.hipparchus.complex.Complex;
import org.hipparchus.exception.MathIllegalStateException;

/** The roots of {@code ar(z) = 1 - ar1 z - ...} and {@code ma(z) = 1 + ma1 z + ...}. */
public final class Roots {
    /** Below this, the covariance of the state is lost in rounding. */
    private static final double LEAST_VARIANCE_RATIO = 1e-9;

    private static final int SOLVER_EVALUATIONS = 10_000;

    private Roots() {}

    public static boolean beyond(double modulus, double[] terms, ArmaOrder order) {
        return innovationVarianceRatio(modulus, terms, 0, order.p(), 1) > 0 && maBeyond(modulus, terms, order);
    }

    /** Whether the AR part is stationary by enough to compute with. A bound on each root would not do: they multiply. */
    public static boolean stationary(double[] terms, ArmaOrder order) {
        return innovationVarianceRatio(1, terms, 0, order.p(), 1) > LEAST_VARIANCE_RATIO;
    }

    public static boolean maBeyond(double modulus, double[] terms, ArmaOrder order) {
        return innovationVarianceRatio(modulus, terms, order.p(), order.q(), -1) > 0;
    }

    /**
     * The Schur-Cohn test: Durbin-Levinson run backwards must meet only partial correlations within (-1, 1). Returns 0 if
     * it fails, else the shocks' share of the variance of an autoregression whose roots are these over the modulus.
     */
    private static double innovationVarianceRatio(double modulus, double[] terms, int from, int count, double sign) {
        double share = 1;
        double[] scaled = new double[count];
        double power = sign;
        for (int i = 0; i < count; i++) {
            power *= modulus;
            scaled[i] = terms[from + i] * power;
        }
        for (int last = count - 1; last >= 0; last--) {
            double partial = scaled[last];
            if (!(Math.abs(partial) < 1)) {
                return 0;
            }
            share *= 1 - partial * partial;
            double gain = 1 / (1 - partial * partial);
            for (int low = 0, high = last - 1; low <= high; low++, high--) {
                double lowValue = scaled[low];
                double highValue = scaled[high];
                scaled[low] = (lowValue + partial * highValue) * gain;
                scaled[high] = (highValue + partial * lowValue) * gain;
            }
        }
        return share;
    }

    /** The terms with every root's modulus multiplied by the factor. */
    public static double[] scaled(double factor, double[] terms, ArmaOrder order) {
        double[] pushed = new double[terms.length];
        Arrays.setAll(pushed, i -> terms[i] / StrictMath.pow(factor, 1 + (i < order.p() ? i : i - order.p())));
        return pushed;
    }

    /** The terms with each MA root inside the unit circle mirrored to the outside, which keeps the exact likelihood. */
    public static double[] invertible(double[] terms, ArmaOrder order) {
        if (maBeyond(1, terms, order)) {
            return terms;
        }
        double[] reversed = new double[order.q() + 1];
        Arrays.setAll(reversed, i -> i == order.q() ? 1 : terms[order.terms() - 1 - i]);
        Complex[] inverseRoots;
        try {
            inverseRoots = new LaguerreSolver(1e-15, 1e-15).solveAllComplex(reversed, SOLVER_EVALUATIONS, 0);
        } catch (MathIllegalStateException crowdedRoots) {
            // The Kalman filter forecasts the same from either side of the circle, and the fit is warned of.
            return terms;
        }
        Complex[] product = new Complex[reversed.length];
        Arrays.setAll(product, i -> i == 0 ? Complex.ONE : Complex.ZERO);
        for (Complex inverseRoot : inverseRoots) {
            Complex inside = inverseRoot.norm() > 1 ? inverseRoot.conjugate().reciprocal() : inverseRoot;
            for (int i = order.q(); i > 0; i--) {
                product[i] = product[i].subtract(inside.multiply(product[i - 1]));
            }
        }
        double[] mirrored = terms.clone();
        for (int j = 1; j <= order.q(); j++) {
            mirrored[order.p() + j - 1] = product[j].getReal();
        }
        return mirrored;
    }
}
