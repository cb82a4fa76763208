package org.barcast.volatility.process;

import java.util.Arrays;
import org.barcast.numerics.Exponential;
import org.barcast.numerics.Recurrence;
import org.barcast.numerics.Vectors;

/**
 * {@link Aparch} over a whole sample, with exact derivatives. A lag's shock is {@code x = exp(delta L)}, with {@code L =
 * ln |e| + ln(1 - gamma sign(e))}, so each of its derivatives is x times derivatives of {@code delta L}. Those of s obey
 * the betas' feedback, and its curvature takes one backward run of that, the adjoint. The last step is from s to the
 * variance, {@code s^(2 / delta)}. For one thread.
 */
final class AparchRecursion implements VarianceProcess.Recursion {
    private final Aparch process;
    private final Shocks shocks;
    private final int means;
    private final int deltaColumn;
    private final LogBackcast backcast;

    /** {@code ln |e|}; like {@link #reciprocals}, zero where e is. */
    private final double[] logSizes;

    private final double[] reciprocals;

    /** One where e is positive, and zero elsewhere. */
    private final double[] rises;

    /** {@code |e|^delta}. */
    private final double[] powers;

    private final PresampledSeries s;
    private final double[] logS;

    /** The derivatives of s while they are worked out, then those times {@link #byS}. */
    private final double[][] slopes;

    /** The same arrays but for delta's, since delta also acts on the variance directly. */
    private final double[][] jacobian;

    /** The derivative of the variance by s. */
    private final double[] byS;

    private final double[] adjoint;
    private final double[] scratch;

    // Of one lag at a time: x, L, and the derivative of L by gamma.
    private final PresampledSeries shock;
    private final double[] logShock;
    private final double[] byGamma;

    private double[] variances = {};
    private int version = -1;
    private double delta = Double.NaN;

    AparchRecursion(Aparch process, Shocks shocks) {
        this.process = process;
        this.shocks = shocks;
        means = shocks.meanSize();
        deltaColumn = means + 1 + process.p() + process.o() + process.q();
        backcast = new LogBackcast(shocks);
        logSizes = shocks.newSeries();
        reciprocals = shocks.newSeries();
        rises = shocks.newSeries();
        powers = shocks.newSeries();
        s = new PresampledSeries(shocks.newSeries(), 0);
        logS = shocks.newSeries();
        slopes = shocks.newSeries(deltaColumn + 1);
        jacobian = slopes.clone();
        jacobian[deltaColumn] = shocks.newSeries();
        byS = shocks.newSeries();
        adjoint = shocks.newSeries();
        scratch = shocks.newSeries();
        shock = new PresampledSeries(shocks.newSeries(), 0);
        logShock = shocks.newSeries();
        byGamma = shocks.newSeries();
    }

    @Override
    public void levels(double[] params, double[] levels) {
        raiseResiduals(Aparch.delta(params));
        s.presample = Math.exp(delta * backcast.value() / 2);
        fillS(params);
        double root = 2 / delta;
        for (int t = 0; t < levels.length; t++) {
            logS[t] = Math.log(s.values[t]);
        }
        for (int t = 0; t < levels.length; t++) {
            levels[t] = Exponential.of(root * logS[t]);
        }
    }

    private void fillS(double[] params) {
        double[] betas = process.betas(params);
        if (process.p() == 1 && betas.length == 1) {
            fillShock(process.gamma(params, 1));
            s.values[0] = params[0] + (params[1] + betas[0]) * s.presample;
            Recurrence.firstOrder(params[0], params[1], shock.values, betas[0], s.values);
            return;
        }
        Arrays.fill(s.values, params[0]);
        for (int lag = 1; lag <= process.p(); lag++) {
            fillShock(process.gamma(params, lag));
            shock.addLagged(params[lag], lag, s.values);
        }
        Recurrence.forward(betas, s.presample, s.values);
    }

    /** Logarithms and exponentials take most of the time, so they are kept while the mean and delta stay. */
    private void raiseResiduals(double wanted) {
        double[] residuals = shocks.residuals();
        boolean moved = version != shocks.version();
        if (moved) {
            version = shocks.version();
            for (int t = 0; t < residuals.length; t++) {
                double e = residuals[t];
                logSizes[t] = e == 0 ? 0 : Math.log(Math.abs(e));
                reciprocals[t] = e == 0 ? 0 : 1 / e;
                rises[t] = 1 - (int) (Double.doubleToRawLongBits(e) >>> 63);
            }
        }
        if (moved || wanted != delta) {
            delta = wanted;
            for (int t = 0; t < residuals.length; t++) {
                powers[t] = residuals[t] == 0 ? 0 : Exponential.of(wanted * logSizes[t]);
            }
        }
    }

    private void fillShock(double gamma) {
        bySign(Math.pow(1 - gamma, delta), Math.pow(1 + gamma, delta), shock.values);
        Vectors.multiply(shock.values, powers, shock.values);
        shock.presample = s.presample;
    }

    private void fillShockAndLogarithm(double gamma) {
        fillShock(gamma);
        bySign(Math.log1p(-gamma), Math.log1p(gamma), logShock);
        Vectors.addScaled(1, logSizes, 0, logShock, 0, logShock.length);
        bySign(-1 / (1 - gamma), 1 / (1 + gamma), byGamma);
    }

    private void bySign(double ofRise, double ofFall, double[] out) {
        for (int t = 0; t < out.length; t++) {
            out[t] = ofRise * rises[t] + ofFall * (1 - rises[t]);
        }
    }

    @Override
    public double[][] jacobian(double[] params, double[] levels) {
        variances = levels;
        for (double[] column : slopes) {
            Arrays.fill(column, 0);
        }
        Arrays.fill(slopes[means], 1);
        for (int lag = 1; lag <= process.p(); lag++) {
            addInputsOfShock(params, lag);
        }
        for (int lag = 1; lag <= process.q(); lag++) {
            s.lagInto(lag, slopes[betaColumn(lag)]);
        }
        feedBack(process.betas(params));

        double root = 2 / delta;
        for (int t = 0; t < levels.length; t++) {
            byS[t] = root * levels[t] / s.values[t];
        }
        for (double[] column : slopes) {
            Vectors.multiply(column, byS, column);
        }
        double direct = -root / delta;
        double[] throughS = slopes[deltaColumn];
        double[] whole = jacobian[deltaColumn];
        for (int t = 0; t < levels.length; t++) {
            whole[t] = throughS[t] + direct * levels[t] * logS[t];
        }
        return jacobian;
    }

    private void feedBack(double[] betas) {
        if (betas.length == 1) {
            for (int i = 0; i < slopes.length; i++) {
                slopes[i][0] += betas[0] * presampleSlope(i);
            }
            Arrays.fill(scratch, betas[0]);
            Recurrence.forwardVarying(new double[][] {scratch}, slopes);
        } else {
            for (int i = 0; i < slopes.length; i++) {
                Recurrence.forward(betas, presampleSlope(i), slopes[i]);
            }
        }
    }

    private void addInputsOfShock(double[] params, int lag) {
        double alpha = params[lag];
        fillShockAndLogarithm(process.gamma(params, lag));
        shock.lagInto(lag, slopes[means + lag]);
        addLaggedProduct(alpha, logShock, lag, deltaColumn);
        if (lag <= process.o()) {
            addLaggedProduct(alpha * delta, byGamma, lag, means + process.p() + lag);
        }
        for (int m = 0; m < means; m++) {
            Vectors.multiply(reciprocals, shocks.residualDerivative(m), scratch);
            Vectors.multiply(scratch, shock.values, scratch);
            new PresampledSeries(scratch, presampleSlope(m) / delta).addLagged(alpha * delta, lag, slopes[m]);
        }
    }

    private void addLaggedProduct(double factor, double[] series, int lag, int column) {
        Vectors.multiply(series, shock.values, scratch);
        new PresampledSeries(scratch, presampleSlope(column)).addLagged(factor, lag, slopes[column]);
    }

    /** The derivative of what stands for x and s before the sample. */
    private double presampleSlope(int column) {
        if (column < means) {
            return s.presample * delta * backcast.slope(column) / 2;
        }
        return column == deltaColumn ? s.presample * backcast.value() / 2 : 0;
    }

    @Override
    public void addHessian(double[] params, double[][] jacobian, double[] weights, double[][] hessian) {
        addCurvatureOfRoot(weights, hessian);
        double[] betas = process.betas(params);
        Vectors.multiply(weights, byS, scratch);
        Recurrence.backward(betas, scratch, adjoint);
        double onPresample = 0;
        for (int lag = 1; lag <= process.p(); lag++) {
            addCurvatureOfShock(params, lag, hessian);
            onPresample += params[lag] * Hessians.presampleWeight(adjoint, lag);
        }
        for (int lag = 1; lag <= betas.length; lag++) {
            addCurvatureOfBeta(lag, hessian);
            onPresample += betas[lag - 1] * Hessians.presampleWeight(adjoint, lag);
        }
        addCurvatureOfPresample(onPresample, hessian);
    }

    /** The terms of the step from s to the variance. */
    private void addCurvatureOfRoot(double[] weights, double[][] hessian) {
        double root = 2 / delta;
        for (int t = 0; t < scratch.length; t++) {
            scratch[t] = (1 - 1 / root) * weights[t] / variances[t];
        }
        Hessians.addProducts(scratch, slopes, hessian);
        for (int t = 0; t < scratch.length; t++) {
            scratch[t] = 1 + root * logS[t];
        }
        Hessians.addCross(deltaColumn, -1 / delta, Vectors.weightedDots(weights, scratch, slopes), hessian);
        for (int t = 0; t < scratch.length; t++) {
            scratch[t] = (scratch[t] * scratch[t] - 1) * variances[t];
        }
        hessian[deltaColumn][deltaColumn] += Vectors.dot(weights, scratch) / (delta * delta);
    }

    private void addCurvatureOfBeta(int lag, double[][] hessian) {
        Hessians.lead(adjoint, lag, scratch);
        for (int t = 0; t < scratch.length; t++) {
            scratch[t] /= byS[t];
        }
        double[] sums = new double[slopes.length];
        Arrays.setAll(
                sums,
                i -> Vectors.dot(scratch, slopes[i]) + presampleSlope(i) * Hessians.presampleWeight(adjoint, lag));
        Hessians.addCross(betaColumn(lag), 1, sums, hessian);
    }

    private void addCurvatureOfShock(double[] params, int lag, double[][] hessian) {
        double alpha = params[lag];
        int gamma = means + process.p() + lag;
        fillShockAndLogarithm(process.gamma(params, lag));
        double[] weights = shock.values;
        Hessians.lead(adjoint, lag, scratch);
        Vectors.multiply(weights, scratch, weights);
        double[] byAlpha = new double[slopes.length];
        Arrays.setAll(byAlpha, i -> presampleSlope(i) * Hessians.presampleWeight(adjoint, lag));
        byAlpha[deltaColumn] += Vectors.dot(weights, logShock);
        hessian[deltaColumn][deltaColumn] += alpha * Vectors.weightedDots(weights, logShock, logShock)[0];
        if (lag <= process.o()) {
            double first = Vectors.dot(weights, byGamma);
            double[] second = Vectors.weightedDots(weights, byGamma, byGamma, logShock);
            byAlpha[gamma] = delta * first;
            hessian[gamma][gamma] += alpha * delta * (delta - 1) * second[0];
            hessian[gamma][deltaColumn] += alpha * (first + delta * second[1]);
        }
        Vectors.multiply(weights, reciprocals, weights);
        for (int m = 0; m < means; m++) {
            Vectors.multiply(weights, shocks.residualDerivative(m), scratch);
            double first = Vectors.sum(scratch, 0, scratch.length);
            byAlpha[m] += delta * first;
            hessian[m][deltaColumn] += alpha * (first + delta * Vectors.dot(scratch, logShock));
            if (lag <= process.o()) {
                hessian[m][gamma] += alpha * delta * delta * Vectors.dot(scratch, byGamma);
            }
            double[] second = Vectors.weightedDots(scratch, reciprocals, shocks.residualJacobian());
            for (int other = m; other < means; other++) {
                hessian[m][other] += alpha * delta * (delta - 1) * second[other];
            }
        }
        Hessians.addCross(means + lag, 1, byAlpha, hessian);
    }

    private void addCurvatureOfPresample(double weight, double[][] hessian) {
        for (int i = 0; i < slopes.length; i++) {
            for (int j = i; j < slopes.length; j++) {
                hessian[i][j] += weight * presampleSlope(i) * presampleSlope(j) / s.presample;
            }
        }
        for (int m = 0; m < means; m++) {
            hessian[m][deltaColumn] += weight * presampleSlope(m) / delta;
        }
        backcast.addCurvature(weight * s.presample * delta / 2, hessian);
    }

    private int betaColumn(int lag) {
        return means + process.p() + process.o() + lag;
    }
}
