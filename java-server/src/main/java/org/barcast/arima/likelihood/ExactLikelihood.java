package org.barcast.arima.likelihood;

import static org.barcast.arima.likelihood.MaRecursion.MARGIN;

import java.util.Arrays;
import org.barcast.numerics.SmallMatrices;
import org.barcast.numerics.Vectors;
import org.barcast.spec.Internal;
import org.barcast.spec.Limits;

/**
 * The exact Gaussian deviance and its gradient, without a Kalman filter. The true shocks are {@code e - H u}: the errors
 * {@code e} from a zero start, less the echo of the unknown first state {@code u}, where the columns of {@code H} are lags
 * of the impulse response of {@code 1 / ma(B)}. Integrating out {@code u}, whose covariance is {@code P}, gives
 *
 * <pre>
 * deviance = n ln(S / n) + ln det(I + P G),   S = e'e - b'V b,   G = H'H,   b = H'e,   V = (I + P G)^-1 P
 * </pre>
 *
 * The echo dies away, so all but two passes of {@link Residuals} touch only the start of a long series.
 */
@Internal
public final class ExactLikelihood implements Deviance {
    private static final double NEGLIGIBLE_ECHO = 1e-9;
    private static final int ECHO_BLOCK = 32;
    private static final int SQUARE = Limits.ORDER * Limits.ORDER;

    private final DifferencedSeries series;
    private final int n;
    private final Residuals residuals;
    private final StateCovariance stationary = new StateCovariance(Limits.ORDER);
    private final double[] echo;
    private final double[] echoAdjoint;
    private final double[] gram = new double[SQUARE];
    private final double[] posterior = new double[SQUARE];
    private final double[] work = new double[SQUARE];
    private final double[] moreWork = new double[SQUARE];
    private final double[] overlap = new double[Limits.ORDER];
    private final double[] levelOverlap = new double[Limits.ORDER];
    private final double[] state = new double[Limits.ORDER];
    private int states;
    private int echoLength;

    public ExactLikelihood(DifferencedSeries series) {
        this.series = series;
        n = series.size();
        residuals = new Residuals(series.values());
        echo = new double[n + 2 * MARGIN];
        echoAdjoint = new double[echo.length];
    }

    /** MA roots may lie a little inside the unit circle, so that an optimum on it is an ordinary one. */
    @Override
    public double at(ArmaOrder shape, double[] terms, double[] gradient) {
        if (!Roots.stationary(terms, shape) || !Roots.maBeyond(n / (n + 3.0), terms, shape)) {
            return Double.POSITIVE_INFINITY;
        }
        states = Math.max(shape.p(), shape.q());
        computeEcho(shape, terms);
        double determinant = condition(stationary.solve(shape, terms));
        residuals.compute(shape, terms, series.plainMean(shape.constant()), 0);
        if (shape.constant()) {
            fitMean(shape, terms);
        }
        double squares = removeEcho() + n * ConditionalSumOfSquares.LEAST_VARIANCE;
        if (!(squares > 0 && determinant > 0)) {
            return Double.POSITIVE_INFINITY;
        }
        residuals.gradient(shape, terms, n / squares, gradient);
        addCovarianceGradient(shape, n / squares, gradient);
        addEchoGradient(shape, terms, gradient);
        return n * StrictMath.log(squares / n) + StrictMath.log(determinant);
    }

    @Override
    public double mean() {
        return residuals.mean();
    }

    /** The echo is zero from {@code echoLength} on. */
    private void computeEcho(ArmaOrder shape, double[] terms) {
        Arrays.fill(echo, MARGIN, MARGIN + echoLength, 0);
        echo[MARGIN] = 1;
        echoLength = 0;
        double remaining = 1;
        while (echoLength < n && remaining > NEGLIGIBLE_ECHO) {
            int end = Math.min(n, echoLength + ECHO_BLOCK);
            MaRecursion.forwards(shape, terms, echo, MARGIN + echoLength, MARGIN + end);
            echoLength = end;
            remaining = 0;
            for (int lag = 1; lag <= shape.q(); lag++) {
                remaining += Math.abs(echo[MARGIN + end - lag]);
            }
        }
    }

    /** Fills {@code G} and {@code V}, and returns {@code det(I + P G)}. */
    private double condition(double[] prior) {
        for (int lag = 0; lag < states; lag++) {
            double entry = Vectors.dot(echo, MARGIN, echo, MARGIN - lag, echoLength);
            for (int i = 0, j = lag; j < states; i++, j++) {
                gram[i * states + j] = entry;
                gram[j * states + i] = entry;
                entry -= echo[MARGIN + n - 1 - i] * echo[MARGIN + n - 1 - j];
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
    private void fitMean(ArmaOrder shape, double[] terms) {
        double[] response = residuals.levelResponse(shape, terms, Math.min(n, echoLength + states));
        project(response, levelOverlap);
        project(residuals.errors(), overlap);
        SmallMatrices.apply(posterior, states, levelOverlap, state);
        double cross = Vectors.dot(response, residuals.errors()) - SmallMatrices.dot(state, overlap, states);
        double own = Vectors.dot(response, response) - SmallMatrices.dot(state, levelOverlap, states);
        residuals.raiseMean(own > 0 ? cross / own : 0);
    }

    /** Takes the likeliest first state's echo out of the errors, leaves {@code P^-1 u} in the overlap, and returns S. */
    private double removeEcho() {
        double[] errors = residuals.errors();
        project(errors, overlap);
        SmallMatrices.apply(posterior, states, overlap, state);
        SmallMatrices.apply(gram, states, state, work);
        for (int lag = 0; lag < states; lag++) {
            Vectors.addScaled(-state[lag], echo, MARGIN, errors, MARGIN + lag, Math.min(echoLength, n - lag));
            overlap[lag] -= work[lag];
        }
        return residuals.squares() + SmallMatrices.dot(state, overlap, states);
    }

    private void project(double[] padded, double[] projection) {
        for (int lag = 0; lag < states; lag++) {
            projection[lag] = Vectors.dot(echo, MARGIN, padded, MARGIN + lag, echoLength);
        }
    }

    /** Through {@code P}, which moves the determinant by {@code trace((G - G V G) dP)} and S by the state's prior. */
    private void addCovarianceGradient(ArmaOrder shape, double precision, double[] gradient) {
        SmallMatrices.multiply(gram, posterior, states, work);
        SmallMatrices.multiply(work, gram, states, moreWork);
        for (int i = 0; i < states; i++) {
            for (int j = 0; j < states; j++) {
                work[i * states + j] =
                        gram[i * states + j] - moreWork[i * states + j] - precision * overlap[i] * overlap[j];
            }
        }
        stationary.addGradient(work, shape, gradient);
    }

    /** Through {@code G}, which moves the determinant by {@code trace(V dG)}. */
    private void addEchoGradient(ArmaOrder shape, double[] terms, double[] gradient) {
        Arrays.fill(echoAdjoint, MARGIN, 2 * MARGIN + echoLength, 0);
        for (int lag = 1 - states; lag < states; lag++) {
            double diagonal = 0;
            for (int i = Math.max(0, lag); i < Math.min(states, states + lag); i++) {
                double weight = posterior[i * states + i - lag];
                diagonal += weight;
                // Column i of H lacks the last i values of the echo.
                for (int t = MARGIN + n - i; t < MARGIN + echoLength; t++) {
                    echoAdjoint[t] -= weight * echo[t + lag];
                }
            }
            Vectors.addScaled(diagonal, echo, MARGIN + lag, echoAdjoint, MARGIN, echoLength);
        }
        MaRecursion.backwards(shape, terms, echoAdjoint, MARGIN, MARGIN + echoLength);
        for (int lag = 1; lag <= shape.q(); lag++) {
            gradient[shape.p() + lag - 1] -= 2 * Vectors.dot(echoAdjoint, MARGIN, echo, MARGIN - lag, echoLength);
        }
    }
}
