package org.barcast.volatility.estimation;

import org.barcast.numerics.SmallMatrices;
import org.barcast.numerics.Vectors;
import org.barcast.numerics.Work;
import org.barcast.numerics.optim.NewtonAscent;
import org.barcast.volatility.distribution.Distribution;
import org.barcast.volatility.process.Shocks;
import org.barcast.volatility.process.VarianceProcess;

/**
 * The log-likelihood of a model on one sample, with its exact gradient and Hessian by the chain rule. For one thread.
 */
public final class ProcessLikelihood implements NewtonAscent.Objective {
    /** A standardised residual this small is zero as far as the search can tell. */
    private static final double AT_CUSP = 5e-5;

    private static final double SHARE_AT_CUSP = 0.05;

    private final ModelStructure model;
    private final Shocks shocks;
    private final int means;
    private final VarianceProcess.Recursion recursion;
    private final LikelihoodContributions terms;
    private final double[] levels;
    private double[][] jacobian = {};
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
        jacobian = recursion.jacobian(own, levels);
        double[][] shapeHessian = terms.differentiate(levels, density);
        chainRule(terms.bySs, terms.byEs, terms.byEe, hessian, gradient);
        for (int m = 0; m < means; m++) {
            gradient[m] += Vectors.dot(terms.byE, shocks.residualDerivative(m));
        }
        int firstShape = jacobian.length;
        for (int k = 0; k < shapeHessian.length; k++) {
            gradient[firstShape + k] = Vectors.sum(terms.byShape[k], 0, levels.length);
            System.arraycopy(shapeHessian[k], k, hessian[firstShape + k], firstShape + k, shapeHessian.length - k);
            for (int i = 0; i < firstShape; i++) {
                hessian[i][firstShape + k] = Vectors.dot(terms.byShapeAndS[k], jacobian[i])
                        + (i < means ? Vectors.dot(terms.byShapeAndE[k], shocks.residualDerivative(i)) : 0);
            }
        }

        recursion.addHessian(own, jacobian, terms.byS, hessian);
        mirror(hessian);
    }

    /** Takes the process's part from iteratively reweighted least squares, which is concave everywhere. */
    @Override
    public void approximateHessian(double[][] hessian) {
        double[] weights = terms.irlsWeights(levels);
        double[][] products = new double[jacobian.length][jacobian.length];
        Vectors.products(weights, weights, jacobian, products, new double[jacobian.length]);
        for (int i = means; i < jacobian.length; i++) {
            System.arraycopy(products[i], i, hessian[i], i, jacobian.length - i);
        }
        mirror(hessian);
    }

    /** The sandwich covariance at the last point differentiated, which has this Hessian. */
    SandwichCovariance covariance(double[][] hessian) {
        boolean onCusp = restsOnCusp();
        double[][] outerProductOfScores = outerProductOfScores();
        double[][] bread = SmallMatrices.copy(hessian);
        for (int i = 0; onCusp && i < means; i++) {
            for (int j = 0; j < means; j++) {
                bread[i][j] = -outerProductOfScores[i][j];
            }
        }
        return new SandwichCovariance(bread, outerProductOfScores);
    }

    /**
     * Whether the mean has come to rest where a residual is zero and the density pointed. The curvature there is an
     * accident of rounding, so the information identity must stand in for it.
     */
    private boolean restsOnCusp() {
        if (means == 0 || !model.distribution().hasCusp()) {
            return false;
        }
        double[] residuals = shocks.residuals();
        double atCusp = 0;
        for (int t = 0; t < residuals.length; t++) {
            atCusp += Math.abs(residuals[t]) < AT_CUSP ? terms.byEe[t] : 0;
        }
        return atCusp / Vectors.sum(terms.byEe, 0, residuals.length) > SHARE_AT_CUSP;
    }

    /** The sum over the bars of the outer products of their gradients. */
    private double[][] outerProductOfScores() {
        int firstShape = jacobian.length;
        double[][] products = new double[model.size()][model.size()];
        Vectors.multiply(terms.byS, terms.byS, terms.bySs);
        if (means > 0) {
            Vectors.multiply(terms.byE, terms.byS, terms.byEs);
            Vectors.multiply(terms.byE, terms.byE, terms.byEe);
        }
        chainRule(terms.bySs, terms.byEs, terms.byEe, products, new double[firstShape]);
        for (int k = 0; k < terms.byShape.length; k++) {
            double[] viaLevel = Vectors.weightedDots(terms.byShape[k], terms.byS, jacobian);
            double[] viaResidual = Vectors.weightedDots(terms.byShape[k], terms.byE, shocks.residualJacobian());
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
    private void chainRule(double[] ss, double[] es, double[] ee, double[][] matrix, double[] gradient) {
        Vectors.products(ss, terms.byS, jacobian, matrix, gradient);
        for (int m = 0; m < means; m++) {
            double[] mixed = Vectors.weightedDots(es, shocks.residualDerivative(m), jacobian);
            for (int j = 0; j < jacobian.length; j++) {
                matrix[Math.min(m, j)][Math.max(m, j)] += (j == m ? 2 : 1) * mixed[j];
            }
            double[] direct = Vectors.weightedDots(ee, shocks.residualDerivative(m), shocks.residualJacobian());
            for (int j = m; j < means; j++) {
                matrix[m][j] += direct[j];
            }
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
