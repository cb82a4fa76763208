package org.barcast.volatility.estimation;

import org.barcast.numerics.SmallMatrices;
import org.barcast.numerics.Vectors;
import org.barcast.numerics.Work;
import org.barcast.numerics.optim.NewtonAscent;
import org.barcast.spec.Internal;
import org.barcast.volatility.distribution.Distribution;
import org.barcast.volatility.process.Shocks;
import org.barcast.volatility.process.VarianceProcess;

/**
 * The log-likelihood of a model on one sample, with its exact gradient and Hessian by the chain rule. For one thread.
 */
@Internal
public final class ProcessLikelihood implements NewtonAscent.Objective {
    /** A standardised residual this small is zero as far as the search can tell. */
    private static final double AT_PEAK = 5e-5;

    private static final double SHARE_AT_PEAK = 0.05;

    private final ModelStructure model;
    private final Shocks shocks;
    private final int means;
    private final VarianceProcess.Recursion recursion;
    private final LikelihoodContributions terms;
    private final double[] levels;
    private double[][] slopes = {};
    private double[] own = {};
    private Distribution.Density density;

    public ProcessLikelihood(ModelStructure model, Shocks shocks, VarianceProcess.Recursion recursion) {
        this.model = model;
        this.shocks = shocks;
        this.recursion = recursion;
        means = shocks.meanSize();
        terms = new LikelihoodContributions(shocks, model.process().power(), model.distribution());
        levels = shocks.newSeries();
        density = model.distribution().at(model.distribution().start());
    }

    @Override
    public double value(double[] point) {
        Work.checkpoint();
        shocks.moveTo(point);
        own = model.processParams(point);
        density = model.density(point);
        recursion.levels(own, levels);
        return terms.sum(levels, density);
    }

    /** The levels at the last point valued. */
    public double[] levels() {
        return levels;
    }

    @Override
    public void differentiate(double[] gradient, double[][] hessian) {
        slopes = recursion.slopes(own, levels);
        double[][] shapeCurvature = terms.differentiate(levels, density);
        chainTwice(terms.bySs, terms.byEs, terms.byEe, hessian, gradient);
        for (int m = 0; m < means; m++) {
            gradient[m] += Vectors.dot(terms.byE, shocks.residualSlope(m));
        }
        int firstShape = slopes.length;
        for (int k = 0; k < shapeCurvature.length; k++) {
            gradient[firstShape + k] = Vectors.sum(terms.byShape[k], 0, levels.length);
            System.arraycopy(shapeCurvature[k], k, hessian[firstShape + k], firstShape + k, shapeCurvature.length - k);
            for (int i = 0; i < firstShape; i++) {
                hessian[i][firstShape + k] = Vectors.dot(terms.byShapeAndS[k], slopes[i])
                        + (i < means ? Vectors.dot(terms.byShapeAndE[k], shocks.residualSlope(i)) : 0);
            }
        }

        recursion.addCurvature(own, slopes, terms.byS, hessian);
        mirror(hessian);
    }

    /** Takes the process's part from iteratively reweighted least squares, which is concave everywhere. */
    @Override
    public void steady(double[][] hessian) {
        double[] weights = terms.reweighted(levels);
        double[][] products = new double[slopes.length][slopes.length];
        Vectors.products(weights, weights, slopes, products, new double[slopes.length]);
        for (int i = means; i < slopes.length; i++) {
            System.arraycopy(products[i], i, hessian[i], i, slopes.length - i);
        }
        mirror(hessian);
    }

    /** The sandwich covariance at the last point differentiated, which has this Hessian. */
    SandwichCovariance covariance(double[][] hessian) {
        boolean onPeak = restsOnPeakOfDensity();
        double[][] scoreProducts = scoreProducts();
        double[][] bread = SmallMatrices.copy(hessian);
        for (int i = 0; onPeak && i < means; i++) {
            for (int j = 0; j < means; j++) {
                bread[i][j] = -scoreProducts[i][j];
            }
        }
        return new SandwichCovariance(bread, scoreProducts);
    }

    /**
     * Whether the mean has come to rest where a residual is zero and the density pointed. The curvature there is an
     * accident of rounding, so the information identity must stand in for it.
     */
    private boolean restsOnPeakOfDensity() {
        if (means == 0 || !model.distribution().peaked()) {
            return false;
        }
        double[] residuals = shocks.residuals();
        double atPeak = 0;
        for (int t = 0; t < residuals.length; t++) {
            atPeak += Math.abs(residuals[t]) < AT_PEAK ? terms.byEe[t] : 0;
        }
        return atPeak / Vectors.sum(terms.byEe, 0, residuals.length) > SHARE_AT_PEAK;
    }

    /** The sum over the bars of the outer products of their gradients. */
    private double[][] scoreProducts() {
        int firstShape = slopes.length;
        double[][] products = new double[model.size()][model.size()];
        multiply(terms.byS, terms.byS, terms.bySs);
        if (means > 0) {
            multiply(terms.byE, terms.byS, terms.byEs);
            multiply(terms.byE, terms.byE, terms.byEe);
        }
        chainTwice(terms.bySs, terms.byEs, terms.byEe, products, new double[firstShape]);
        for (int k = 0; k < terms.byShape.length; k++) {
            double[] viaLevel = Vectors.weightedDots(terms.byShape[k], terms.byS, slopes);
            double[] viaResidual = Vectors.weightedDots(terms.byShape[k], terms.byE, shocks.residualSlopes());
            for (int i = 0; i < firstShape; i++) {
                products[i][firstShape + k] = viaLevel[i] + (i < means ? viaResidual[i] : 0);
            }
            for (int j = 0; j <= k; j++) {
                products[firstShape + j][firstShape + k] = Vectors.dot(terms.byShape[j], terms.byShape[k]);
            }
        }
        mirror(products);
        return products;
    }

    /**
     * Carries each bar's 2 by 2 matrix in the level and the residual over to the parameters, and sums it into the upper
     * triangle. The same pass gives the part of the gradient that goes through the level.
     */
    private void chainTwice(double[] ss, double[] es, double[] ee, double[][] matrix, double[] gradient) {
        Vectors.products(ss, terms.byS, slopes, matrix, gradient);
        for (int m = 0; m < means; m++) {
            double[] mixed = Vectors.weightedDots(es, shocks.residualSlope(m), slopes);
            for (int j = 0; j < slopes.length; j++) {
                matrix[Math.min(m, j)][Math.max(m, j)] += (j == m ? 2 : 1) * mixed[j];
            }
            double[] direct = Vectors.weightedDots(ee, shocks.residualSlope(m), shocks.residualSlopes());
            for (int j = m; j < means; j++) {
                matrix[m][j] += direct[j];
            }
        }
    }

    private static void multiply(double[] a, double[] b, double[] out) {
        for (int t = 0; t < out.length; t++) {
            out[t] = a[t] * b[t];
        }
    }

    private static void mirror(double[][] matrix) {
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < i; j++) {
                matrix[i][j] = matrix[j][i];
            }
        }
    }
}
