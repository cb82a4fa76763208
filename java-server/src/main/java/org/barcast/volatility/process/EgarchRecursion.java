package org.barcast.volatility.process;

import static org.barcast.volatility.process.Egarch.MEAN_SIZE;

import java.util.Arrays;
import org.barcast.numerics.Exponential;
import org.barcast.numerics.Recurrence;
import org.barcast.numerics.Vectors;

/**
 * {@link Egarch} over a whole sample, with exact derivatives. Write {@code k_i = alpha_i sign(z) + gamma_i}. Since
 * {@code dz = de / sigma - z dh / 2}, every derivative of h obeys one feedback, {@code beta_i - k_i z / 2}, which differs
 * from bar to bar. Curvature takes one backward run of it, the adjoint. For one thread.
 */
final class EgarchRecursion implements VarianceProcess.Recursion {
    /** Keeps absurd parameters from overflowing the variance. The derivatives take no notice, since no maximum lies there. */
    private static final double WIDEST = 300;

    private static final int STRETCHES = 4;

    /** A change in h this small is hardly more than rounding. */
    private static final double FORGOTTEN = 1e-13;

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

    /** The derivatives of h while they are worked out, then those of the variance. */
    private final double[][] slopes;

    /** One over the variance, which turns the latter back into the former. */
    private final double[] precisions;

    private final double[] adjoint;
    private final double[] scratch;
    private final double[] later;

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
        precisions = shocks.newSeries();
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
        Vectors.multiply(inverseDeviations, inverseDeviations, precisions);
        for (int t = 0; t < levels.length; t++) {
            levels[t] = 1 / precisions[t];
        }
    }

    /**
     * Each bar waits for the exponential of the one before, so several stretches of the sample run side by side, at first
     * from a guess. Further sweeps start each from the end of the one before it, and stop once the guess is forgotten.
     */
    private void runOneLag(double[] params) {
        double[] h = logVariances.values;
        int stretch = (h.length + STRETCHES - 1) / STRETCHES;
        for (int t = stretch; t < h.length; t += stretch) {
            h[t] = 0;
        }
        h[0] = finite(params[0] + process.beta(params, 1) * logVariances.presample);
        sweep(params, stretch, false);
        boolean settled = false;
        while (!settled) {
            settled = sweep(params, stretch, true);
        }
        inverseDeviations[h.length - 1] = Exponential.of(-0.5 * h[h.length - 1]);
    }

    /** Tells whether it stopped at a step that changed no stretch. */
    private boolean sweep(double[] params, int stretch, boolean mayStop) {
        double alpha = process.alpha(params, 1);
        double gamma = process.gamma(params, 1);
        double beta = process.beta(params, 1);
        double constant = params[0] - alpha * MEAN_SIZE;
        double[] residuals = shocks.residuals();
        double[] h = logVariances.values;
        double[] inverses = inverseDeviations;
        for (int step = 0; step < stretch; step++) {
            double change = 0;
            for (int t = step; t < h.length - 1; t += stretch) {
                inverses[t] = Exponential.of(-0.5 * h[t]);
                double news = alpha * Math.abs(residuals[t]) + gamma * residuals[t];
                double next = finite((constant + beta * h[t]) + news * inverses[t]);
                change += Math.abs(next - h[t + 1]);
                h[t + 1] = next;
            }
            if (mayStop && !(change > FORGOTTEN)) {
                return true;
            }
        }
        return false;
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
            inverseDeviations[t] = Exponential.of(-0.5 * h[t]);
            z[t] = residuals[t] * inverseDeviations[t];
        }
    }

    private static double finite(double h) {
        return Math.abs(h) > WIDEST ? Math.copySign(WIDEST, h) : h;
    }

    @Override
    public double[][] jacobian(double[] params, double[] levels) {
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
        for (double[] column : slopes) {
            Vectors.multiply(column, levels, column);
        }
        return slopes;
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
        for (int t = 0; t < adjoint.length; t++) {
            adjoint[t] = weights[t] / precisions[t];
        }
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
        Vectors.multiply(onZ, precisions, onZ);
        for (int t = 0; t < scratch.length; t++) {
            scratch[t] = (weights[t] + 0.25 * onZ[t] * z[t]) * precisions[t];
        }
        Hessians.addProducts(scratch, slopes, hessian);
        Vectors.multiply(onZ, inverseDeviations, scratch);
        for (int m = 0; m < means; m++) {
            Hessians.addCross(m, -0.5, Vectors.weightedDots(scratch, shocks.residualDerivative(m), slopes), hessian);
        }
    }

    /** An alpha, a gamma or a beta multiplies something that moves with every parameter. */
    private void addTermsOfCoefficients(int lag, double[][] hessian) {
        if (lag <= process.p()) {
            lead(lag, scratch);
            Vectors.multiply(scratch, signs, scratch);
            Hessians.addCross(means + lag, 1, weightedSlopesOfZ(scratch), hessian);
        }
        if (lag <= process.o()) {
            lead(lag, scratch);
            Hessians.addCross(means + process.p() + lag, 1, weightedSlopesOfZ(scratch), hessian);
        }
        if (lag <= process.q()) {
            lead(lag, scratch);
            double[] sums = Vectors.weightedDots(scratch, precisions, slopes);
            for (int m = 0; m < means; m++) {
                sums[m] += backcast.slope(m) * presampleWeight(lag);
            }
            Hessians.addCross(means + process.p() + process.o() + lag, 1, sums, hessian);
        }
    }

    /** Spoils the weights. */
    private double[] weightedSlopesOfZ(double[] weights) {
        double[] direct = Vectors.weightedDots(weights, inverseDeviations, shocks.residualJacobian());
        Vectors.multiply(weights, precisions, weights);
        double[] sums = Vectors.weightedDots(weights, z, slopes);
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
