package org.barcast.arima.likelihood;

import static org.barcast.arima.likelihood.MaRecursion.MARGIN;

import java.util.Arrays;
import org.barcast.numerics.SmallMatrices;
import org.barcast.numerics.Vectors;
import org.barcast.spec.Limits;

/**
 * The exact Gaussian deviance and its gradient, without a Kalman filter. The true shocks are {@code e - H u}: the errors
 * {@code e} from a zero start, less the effect of the unknown first state {@code u}, where the columns of {@code H} are lags
 * of the impulse response of {@code 1 / ma(B)}. Integrating out {@code u}, whose covariance is {@code P}, gives
 *
 * <pre>
 * deviance = n ln(S / n) + ln det(I + P G),   S = e'e - b'V b,   G = H'H,   b = H'e,   V = (I + P G)^-1 P
 * </pre>
 *
 * The impulse response dies away, so all but two passes of {@link Residuals} touch only the start of a long series.
 */
public final class ExactLikelihood implements Deviance {
    private static final double NEGLIGIBLE_RESPONSE = 1e-9;
    private static final int RESPONSE_BLOCK = 32;
    private static final int SQUARE = Limits.ORDER * Limits.ORDER;

    private final DifferencedSeries series;
    private final int n;
    private final Residuals residuals;
    private final StateCovariance stationary = new StateCovariance(Limits.ORDER);
    private final double[] impulse;
    private final double[] impulseAdjoint;
    private final double[] gram = new double[SQUARE];
    private final double[] posterior = new double[SQUARE];
    private final double[] work = new double[SQUARE];
    private final double[] moreWork = new double[SQUARE];
    private final double[] crossProducts = new double[Limits.ORDER];
    private final double[] levelCrossProducts = new double[Limits.ORDER];
    private final double[] state = new double[Limits.ORDER];
    private int states;
    private int impulseLength;

    public ExactLikelihood(DifferencedSeries series) {
        this.series = series;
        n = series.size();
        residuals = new Residuals(series.values());
        impulse = new double[n + 2 * MARGIN];
        impulseAdjoint = new double[impulse.length];
    }

    /** MA roots may lie a little inside the unit circle, so that an optimum on it is an ordinary one. */
    @Override
    public double at(ArmaOrder order, double[] terms, double[] gradient) {
        if (!Roots.stationary(terms, order) || !Roots.maBeyond(n / (n + 3.0), terms, order)) {
            return Double.POSITIVE_INFINITY;
        }
        states = Math.max(order.p(), order.q());
        computeImpulseResponse(order, terms);
        double determinant = condition(stationary.solve(order, terms));
        residuals.compute(order, terms, series.plainMean(order.constant()), 0);
        if (order.constant()) {
            fitMean(order, terms);
        }
        double squares = removeInitialState() + n * ConditionalSumOfSquares.LEAST_VARIANCE;
        if (!(squares > 0 && determinant > 0)) {
            return Double.POSITIVE_INFINITY;
        }
        residuals.gradient(order, terms, n / squares, gradient);
        addCovarianceGradient(order, n / squares, gradient);
        addImpulseGradient(order, terms, gradient);
        return n * StrictMath.log(squares / n) + StrictMath.log(determinant);
    }

    @Override
    public double mean() {
        return residuals.mean();
    }

    /** The impulse response is zero from {@code impulseLength} on. */
    private void computeImpulseResponse(ArmaOrder order, double[] terms) {
        Arrays.fill(impulse, MARGIN, MARGIN + impulseLength, 0);
        impulse[MARGIN] = 1;
        impulseLength = 0;
        double remaining = 1;
        while (impulseLength < n && remaining > NEGLIGIBLE_RESPONSE) {
            int end = Math.min(n, impulseLength + RESPONSE_BLOCK);
            MaRecursion.forwards(order, terms, impulse, MARGIN + impulseLength, MARGIN + end);
            impulseLength = end;
            remaining = 0;
            for (int lag = 1; lag <= order.q(); lag++) {
                remaining += Math.abs(impulse[MARGIN + end - lag]);
            }
        }
    }

    /** Fills {@code G} and {@code V}, and returns {@code det(I + P G)}. */
    private double condition(double[] prior) {
        for (int lag = 0; lag < states; lag++) {
            double entry = Vectors.dot(impulse, MARGIN, impulse, MARGIN - lag, impulseLength);
            for (int i = 0, j = lag; j < states; i++, j++) {
                gram[i * states + j] = entry;
                gram[j * states + i] = entry;
                entry -= impulse[MARGIN + n - 1 - i] * impulse[MARGIN + n - 1 - j];
            }
        }
        SmallMatrices.multiply(prior, gram, states, work);
        for (int i = 0; i < states; i++) {
            work[i * states + i] += 1;
        }
        double determinant = SmallMatrices.invert(work, states, moreWork);
        SmallMatrices.multiply(moreWork, prior, states, posterior);
        return determinant;
    }

    /** Generalised least squares: {@code S} is quadratic in the mean. */
    private void fitMean(ArmaOrder order, double[] terms) {
        double[] response = residuals.stepResponse(order, terms, Math.min(n, impulseLength + states));
        project(response, levelCrossProducts);
        project(residuals.errors(), crossProducts);
        SmallMatrices.apply(posterior, states, levelCrossProducts, state);
        double cross = Vectors.dot(response, residuals.errors()) - SmallMatrices.dot(state, crossProducts, states);
        double own = Vectors.dot(response, response) - SmallMatrices.dot(state, levelCrossProducts, states);
        residuals.raiseMean(own > 0 ? cross / own : 0);
    }

    /** Takes the likeliest first state's effect out of the errors, leaves {@code P^-1 u} in the cross products, and returns S. */
    private double removeInitialState() {
        double[] errors = residuals.errors();
        project(errors, crossProducts);
        SmallMatrices.apply(posterior, states, crossProducts, state);
        SmallMatrices.apply(gram, states, state, work);
        for (int lag = 0; lag < states; lag++) {
            Vectors.addScaled(-state[lag], impulse, MARGIN, errors, MARGIN + lag, Math.min(impulseLength, n - lag));
            crossProducts[lag] -= work[lag];
        }
        return residuals.squares() + SmallMatrices.dot(state, crossProducts, states);
    }

    private void project(double[] padded, double[] projection) {
        for (int lag = 0; lag < states; lag++) {
            projection[lag] = Vectors.dot(impulse, MARGIN, padded, MARGIN + lag, impulseLength);
        }
    }

    /** Through {@code P}, which moves the determinant by {@code trace((G - G V G) dP)} and S by the state's prior. */
    private void addCovarianceGradient(ArmaOrder order, double precision, double[] gradient) {
        SmallMatrices.multiply(gram, posterior, states, work);
        SmallMatrices.multiply(work, gram, states, moreWork);
        for (int i = 0; i < states; i++) {
            for (int j = 0; j < states; j++) {
                work[i * states + j] = gram[i * states + j]
                        - moreWork[i * states + j]
                        - precision * crossProducts[i] * crossProducts[j];
            }
        }
        stationary.addGradient(work, order, gradient);
    }

    /** Through {@code G}, which moves the determinant by {@code trace(V dG)}. */
    private void addImpulseGradient(ArmaOrder order, double[] terms, double[] gradient) {
        Arrays.fill(impulseAdjoint, MARGIN, 2 * MARGIN + impulseLength, 0);
        for (int lag = 1 - states; lag < states; lag++) {
            double diagonal = 0;
            for (int i = Math.max(0, lag); i < Math.min(states, states + lag); i++) {
                double weight = posterior[i * states + i - lag];
                diagonal += weight;
                // Column i of H lacks the last i values of the impulse response.
                for (int t = MARGIN + n - i; t < MARGIN + impulseLength; t++) {
                    impulseAdjoint[t] -= weight * impulse[t + lag];
                }
            }
            Vectors.addScaled(diagonal, impulse, MARGIN + lag, impulseAdjoint, MARGIN, impulseLength);
        }
        MaRecursion.backwards(order, terms, impulseAdjoint, MARGIN, MARGIN + impulseLength);
        for (int lag = 1; lag <= order.q(); lag++) {
            gradient[order.p() + lag - 1] -=
                    2 * Vectors.dot(impulseAdjoint, MARGIN, impulse, MARGIN - lag, impulseLength);
        }
    }
}
