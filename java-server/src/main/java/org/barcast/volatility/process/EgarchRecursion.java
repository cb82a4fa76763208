package org.barcast.volatility.process;

import static org.barcast.volatility.process.Egarch.MEAN_SIZE;

import java.util.Arrays;
import org.barcast.numerics.Recurrence;
import org.barcast.numerics.Vectors;

/**
 * {@link Egarch} over a whole sample, with exact derivatives. Write {@code k_i = alpha_i sign(z) + gamma_i}. Since
 * {@code dz = de / sigma - z dh / 2}, every derivative of h obeys one feedback, {@code beta_i - k_i z / 2}, which differs
 * from bar to bar. Curvature takes one backward run of it, the adjoint. For one thread.
 */
final class EgarchRecursion implements VarianceProcess.Recursion {
    /** Keeps absurd parameters from overflowing h. The derivatives take no notice, since no maximum lies there. */
    private static final double WIDEST = 300;

    private final Egarch process;
    private final Shocks shocks;
    private final int means;
    private final LogBackcast backcast;
    private final PresampledSeries logVariances;
    private final double[] inverseDeviations;
    private final double[] z;
    private final double[] signs;

    /** By lag, and by the earlier of the two bars that it links. */
    private final double[][] feedback;

    /** The derivatives of h. */
    private final double[][] slopes;

    private final double[][] jacobian;
    private final double[] adjoint;
    private final double[] scratch;
    private final double[] later;
    private double[] variances = {};

    EgarchRecursion(Egarch process, Shocks shocks) {
        this.process = process;
        this.shocks = shocks;
        means = shocks.meanSize();
        backcast = new LogBackcast(shocks);
        logVariances = new PresampledSeries(shocks.newSeries(), 0);
        inverseDeviations = shocks.newSeries();
        z = shocks.newSeries();
        signs = shocks.newSeries();
        feedback = shocks.newSeries(process.depth());
        slopes = shocks.newSeries(means + 1 + process.p() + process.o() + process.q());
        jacobian = shocks.newSeries(slopes.length);
        adjoint = shocks.newSeries();
        scratch = shocks.newSeries();
        later = shocks.newSeries();
    }

    @Override
    public void levels(double[] params, double[] levels) {
        logVariances.presample = backcast.value();
        if (process.depth() == 1) {
            runOneLag(params);
        } else {
            runManyLags(params);
        }
        for (int t = 0; t < levels.length; t++) {
            levels[t] = 1 / (inverseDeviations[t] * inverseDeviations[t]);
        }
    }

    /** Each bar waits for the exponential of the one before, so as little else as possible stands between the two. */
    private void runOneLag(double[] params) {
        double alpha = process.alpha(params, 1);
        double gamma = process.gamma(params, 1);
        double beta = process.beta(params, 1);
        double constant = params[0] - alpha * MEAN_SIZE;
        double[] residuals = shocks.residuals();
        double h = params[0] + beta * logVariances.presample;
        for (int t = 0; t < residuals.length; t++) {
            h = finite(h);
            double inverse = Math.exp(-0.5 * h);
            logVariances.values[t] = h;
            inverseDeviations[t] = inverse;
            h = (constant + beta * h) + (alpha * Math.abs(residuals[t]) + gamma * residuals[t]) * inverse;
        }
    }

    private void runManyLags(double[] params) {
        double[] residuals = shocks.residuals();
        double[] h = logVariances.values;
        for (int t = 0; t < residuals.length; t++) {
            double sum = params[0];
            for (int lag = feedback.length; lag >= 1; lag--) {
                sum += process.beta(params, lag) * (lag <= t ? h[t - lag] : logVariances.presample);
                if (lag <= t) {
                    sum += process.alpha(params, lag) * (Math.abs(z[t - lag]) - MEAN_SIZE)
                            + process.gamma(params, lag) * z[t - lag];
                }
            }
            h[t] = finite(sum);
            inverseDeviations[t] = Math.exp(-0.5 * h[t]);
            z[t] = residuals[t] * inverseDeviations[t];
        }
    }

    private static double finite(double h) {
        return Math.abs(h) > WIDEST ? Math.copySign(WIDEST, h) : h;
    }

    @Override
    public double[][] jacobian(double[] params, double[] levels) {
        variances = levels;
        Vectors.multiply(shocks.residuals(), inverseDeviations, z);
        Vectors.signs(z, signs);
        for (int lag = 1; lag <= feedback.length; lag++) {
            double beta = process.beta(params, lag);
            double[] rates = feedback[lag - 1];
            newsSlopes(params, lag, z, rates);
            for (int t = 0; t < rates.length; t++) {
                rates[t] = beta - 0.5 * rates[t];
            }
        }
        fillMeanInputs(params);
        fillOwnInputs();
        Recurrence.forwardVarying(feedback, slopes);
        for (int i = 0; i < slopes.length; i++) {
            Vectors.multiply(slopes[i], levels, jacobian[i]);
        }
        return jacobian;
    }

    private void fillMeanInputs(double[] params) {
        for (int m = 0; m < means; m++) {
            Arrays.fill(slopes[m], 0);
            Vectors.multiply(shocks.residualDerivative(m), inverseDeviations, later);
            for (int lag = 1; lag <= feedback.length; lag++) {
                newsSlopes(params, lag, later, scratch);
                new PresampledSeries(scratch, process.beta(params, lag) * backcast.slope(m))
                        .addLagged(1, lag, slopes[m]);
            }
        }
    }

    private void fillOwnInputs() {
        int column = means;
        Arrays.fill(slopes[column++], 1);
        for (int t = 0; t < z.length; t++) {
            scratch[t] = Math.abs(z[t]) - MEAN_SIZE;
        }
        for (int lag = 1; lag <= process.p(); lag++) {
            new PresampledSeries(scratch, 0).lagInto(lag, slopes[column++]);
        }
        for (int lag = 1; lag <= process.o(); lag++) {
            new PresampledSeries(z, 0).lagInto(lag, slopes[column++]);
        }
        for (int lag = 1; lag <= process.q(); lag++) {
            logVariances.lagInto(lag, slopes[column++]);
        }
    }

    /** Sets {@code out} to this lag's k times the factors. */
    private void newsSlopes(double[] params, int lag, double[] factors, double[] out) {
        double alpha = process.alpha(params, lag);
        double gamma = process.gamma(params, lag);
        for (int t = 0; t < out.length; t++) {
            out[t] = (alpha * signs[t] + gamma) * factors[t];
        }
    }

    @Override
    public void addHessian(double[] params, double[][] jacobian, double[] weights, double[][] hessian) {
        Vectors.multiply(weights, variances, adjoint);
        Recurrence.backwardVarying(feedback, adjoint);
        for (int lag = 1; lag <= feedback.length; lag++) {
            addTermsOfCoefficients(lag, hessian);
            backcast.addCurvature(process.beta(params, lag) * presampleWeight(lag), hessian);
        }

        // What is left of the curvature of z, and that of the exponential, are products of first derivatives.
        double[] onZ = later;
        Arrays.fill(onZ, 0);
        for (int lag = 1; lag <= feedback.length; lag++) {
            lead(lag, scratch);
            newsSlopes(params, lag, scratch, scratch);
            Vectors.addScaled(1, scratch, 0, onZ, 0, onZ.length);
        }
        for (int t = 0; t < scratch.length; t++) {
            scratch[t] = weights[t] * variances[t] + 0.25 * onZ[t] * z[t];
        }
        Hessians.addProducts(scratch, slopes, hessian);
        Vectors.multiply(onZ, inverseDeviations, scratch);
        for (int m = 0; m < means; m++) {
            Hessians.addCross(m, -0.5, Vectors.weightedDots(scratch, shocks.residualDerivative(m), slopes), hessian);
        }
    }

    /** An alpha, a gamma or a beta multiplies something that moves with every parameter. */
    private void addTermsOfCoefficients(int lag, double[][] hessian) {
        lead(lag, later);
        if (lag <= process.p()) {
            Vectors.multiply(later, signs, scratch);
            Hessians.addCross(means + lag, 1, weightedSlopesOfZ(scratch), hessian);
        }
        if (lag <= process.o()) {
            Hessians.addCross(means + process.p() + lag, 1, weightedSlopesOfZ(later), hessian);
        }
        if (lag <= process.q()) {
            double[] sums = new double[slopes.length];
            for (int i = 0; i < sums.length; i++) {
                sums[i] = Vectors.dot(later, slopes[i]) + (i < means ? backcast.slope(i) * presampleWeight(lag) : 0);
            }
            Hessians.addCross(means + process.p() + process.o() + lag, 1, sums, hessian);
        }
    }

    private double[] weightedSlopesOfZ(double[] weights) {
        double[] sums = Vectors.weightedDots(weights, z, slopes);
        double[] direct = Vectors.weightedDots(weights, inverseDeviations, shocks.residualJacobian());
        Arrays.setAll(sums, i -> (i < means ? direct[i] : 0) - 0.5 * sums[i]);
        return sums;
    }

    private double presampleWeight(int lag) {
        return Hessians.presampleWeight(adjoint, lag);
    }

    private void lead(int lag, double[] out) {
        Hessians.lead(adjoint, lag, out);
    }
}
