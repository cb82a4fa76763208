package org.barcast.volatility.process;

import org.barcast.numerics.Recurrence;

/**
 * FIGARCH's weights on past shocks, newest first, and their derivatives. With {@code delta_0 = lambda_0 = -1}:
 *
 * <pre>
 * delta_i  = delta_(i-1) (i - 1 - d) / i
 * lambda_i = beta lambda_(i-1) + delta_i - phi delta_(i-1)</pre>
 */
final class FigarchWeights {
    static final int PHI = 0;
    static final int D = 1;
    static final int BETA = 2;

    private final double[] reciprocals;
    private final double[] values;
    private final double[][] jacobian;
    private double phi;
    private double d;
    private double beta;

    FigarchWeights(int truncation) {
        reciprocals = new double[truncation];
        for (int i = 0; i < truncation; i++) {
            reciprocals[i] = 1.0 / (i + 1);
        }
        values = new double[truncation];
        jacobian = new double[3][truncation];
    }

    /** Moves to these parameters; the array is reused by the next call. */
    double[] at(double phi, double d, double beta) {
        this.phi = phi;
        this.d = d;
        this.beta = beta;
        double delta = -1;
        double lambda = -1;
        for (int i = 0; i < values.length; i++) {
            double nextDelta = delta * ratio(i);
            lambda = beta * lambda + (nextDelta - phi * delta);
            delta = nextDelta;
            values[i] = lambda;
        }
        return values;
    }

    double[] values() {
        return values;
    }

    /** Good after {@link #differentiate}. */
    double[] derivative(int param) {
        return jacobian[param];
    }

    void differentiate() {
        double delta = -1;
        double deltaByD = 0;
        double byPhi = 0;
        double byD = 0;
        double byBeta = 0;
        for (int i = 0; i < values.length; i++) {
            double ratio = ratio(i);
            double nextDeltaByD = deltaByD * ratio - delta * reciprocals[i];
            byPhi = beta * byPhi - delta;
            byD = beta * byD + (nextDeltaByD - phi * deltaByD);
            byBeta = beta * byBeta + (i == 0 ? -1 : values[i - 1]);
            delta *= ratio;
            deltaByD = nextDeltaByD;
            jacobian[PHI][i] = byPhi;
            jacobian[D][i] = byD;
            jacobian[BETA][i] = byBeta;
        }
    }

    /** The upper triangle of second derivatives of the sum of {@code byLag[i] * values[i]}, after {@link #differentiate}. */
    double[][] hessian(double[] byLag) {
        // The feedback through beta is taken once, backwards over the lags, instead of once for each derivative.
        double[] adjoint = new double[byLag.length];
        Recurrence.backward(new double[] {beta}, byLag, adjoint);
        double[][] hessian = new double[3][3];
        double delta = -1;
        double deltaByD = 0;
        double deltaByDd = 0;
        double phiD = 0;
        double dd = 0;
        for (int i = 0; i < values.length; i++) {
            double ratio = ratio(i);
            double nextDeltaByDd = deltaByDd * ratio - 2 * deltaByD * reciprocals[i];
            phiD -= adjoint[i] * deltaByD;
            dd += adjoint[i] * (nextDeltaByDd - phi * deltaByDd);
            deltaByD = deltaByD * ratio - delta * reciprocals[i];
            delta *= ratio;
            deltaByDd = nextDeltaByDd;
        }
        hessian[PHI][D] = phiD;
        hessian[D][D] = dd;
        for (int param = PHI; param <= BETA; param++) {
            hessian[param][BETA] =
                    (param == BETA ? 2 : 1) * new PresampledSeries(jacobian[param], 0).dotLagged(adjoint, 1);
        }
        return hessian;
    }

    private double ratio(int i) {
        return 1 - (1 + d) * reciprocals[i];
    }
}
