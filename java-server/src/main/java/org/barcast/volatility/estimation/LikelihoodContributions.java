package org.barcast.volatility.estimation;

import org.barcast.numerics.Vectors;
import org.barcast.volatility.distribution.Distribution;
import org.barcast.volatility.distribution.Normal;
import org.barcast.volatility.process.Power;
import org.barcast.volatility.process.Shocks;

/**
 * Each bar's log-likelihood, {@code ln f(e / sigma) - ln sigma}, as a function of its level s, its residual e and the
 * shape; and its derivatives by those. For one thread.
 */
final class LikelihoodContributions {
    final double[] byS;
    final double[] bySs;
    final double[] byE;
    final double[] byEs;
    final double[] byEe;
    final double[][] byShape;
    final double[][] byShapeAndS;
    final double[][] byShapeAndE;

    private final Shocks shocks;
    private final double power;

    /** Normal errors at power 2, the usual case, need no root and no call for each bar. */
    private final boolean gaussian;

    /** One over sigma; in the usual case, minus one over its square, which is {@link #byEe}. */
    private final double[] inverse;

    LikelihoodContributions(Shocks shocks, double power, Distribution distribution) {
        this.shocks = shocks;
        this.power = power;
        gaussian = power == 2 && distribution instanceof Normal;
        int shapes = distribution.start().length;
        byS = shocks.newSeries();
        bySs = shocks.newSeries();
        byE = shocks.newSeries();
        byEs = shocks.newSeries();
        byEe = shocks.newSeries();
        byShape = shocks.newSeries(shapes);
        byShapeAndS = shocks.newSeries(shapes);
        byShapeAndE = shocks.newSeries(shapes);
        inverse = gaussian ? byEe : shocks.newSeries();
    }

    double sum(double[] levels, Distribution.Density density) {
        double logDeviations = Vectors.sumOfLogs(levels) / power;
        if (gaussian) {
            for (int t = 0; t < levels.length; t++) {
                inverse[t] = -1 / levels[t];
            }
            return (Vectors.dot(shocks.magnitudes().values, inverse) - levels.length * Normal.LOG_TWO_PI) / 2
                    - logDeviations;
        }
        fillInverseDeviations(levels);
        double[] residuals = shocks.residuals();
        double[] z = byE;
        for (int t = 0; t < z.length; t++) {
            z[t] = residuals[t] * inverse[t];
        }
        return density.logLikelihood(z) - logDeviations;
    }

    /** Fills the arrays at the arguments of the last {@link #sum}, and returns the curvature in the shape. */
    double[][] differentiate(double[] levels, Distribution.Density density) {
        double[] residuals = shocks.residuals();
        Distribution.Derivatives at = new Distribution.Derivatives(byShape.length);
        if (gaussian) {
            differentiateGaussian(residuals);
            return at.shapeHessian;
        }
        double root = 1 / power;
        for (int t = 0; t < levels.length; t++) {
            double z = residuals[t] * inverse[t];
            double perLevel = 1 / levels[t];
            double logZByS = -root * perLevel;
            density.differentiate(z, at);
            double stretch = at.byZ + z * at.byZz;
            byS[t] = logZByS * (1 + z * at.byZ);
            bySs[t] = logZByS * logZByS * z * stretch - byS[t] * perLevel;
            byE[t] = at.byZ * inverse[t];
            byEs[t] = logZByS * stretch * inverse[t];
            byEe[t] = at.byZz * inverse[t] * inverse[t];
            for (int i = 0; i < byShape.length; i++) {
                byShape[i][t] = at.byShape[i];
                byShapeAndS[i][t] = at.byZAndShape[i] * z * logZByS;
                byShapeAndE[i][t] = at.byZAndShape[i] * inverse[t];
            }
        }
        return at.shapeHessian;
    }

    /**
     * The second derivative of a normal term by the logarithm of the level, at the residual that would give this bar's
     * slope, over the squared level. It is never positive. Replaces {@link #bySs}.
     */
    double[] irlsWeights(double[] levels) {
        double root = 1 / power;
        for (int t = 0; t < levels.length; t++) {
            double perLevel = 1 / levels[t];
            bySs[t] = -2 * root * (root * perLevel + byS[t]) * perLevel;
        }
        return bySs;
    }

    /** Short loops over one index, which the compiler turns into SIMD by itself. */
    private void differentiateGaussian(double[] residuals) {
        double[] squares = shocks.magnitudes().values;
        for (int t = 0; t < squares.length; t++) {
            double negated = inverse[t];
            double ratio = squares[t] * negated * negated;
            byS[t] = 0.5 * (ratio + negated);
            bySs[t] = (ratio + 0.5 * negated) * negated;
        }
        if (shocks.meanSize() > 0) {
            for (int t = 0; t < residuals.length; t++) {
                double negated = inverse[t];
                double slope = residuals[t] * negated;
                byE[t] = slope;
                byEs[t] = slope * negated;
            }
        }
    }

    private void fillInverseDeviations(double[] levels) {
        if (power == 2) {
            for (int t = 0; t < levels.length; t++) {
                inverse[t] = 1 / Math.sqrt(levels[t]);
            }
        } else {
            for (int t = 0; t < levels.length; t++) {
                inverse[t] = 1 / Power.deviation(levels[t], power);
            }
        }
    }
}
