package org.barcast.adaptive;

import java.util.Arrays;
import java.util.List;
import org.barcast.badbars.Winsorised;
import org.barcast.numerics.Vectors;
import org.barcast.numerics.Work;
import org.barcast.numerics.optim.LinearConstraint;
import org.barcast.numerics.optim.NewtonAscent;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;

/**
 * The Gaussian quasi-likelihood of a weighted sum of terms as the variance of squared sizes, less a penalty on the
 * weights' distance from their priors. Maximising the first part minimises QLIKE.
 */
final class ComponentLikelihood implements NewtonAscent.Objective {
    /** The priors count for about as much as this many bars. */
    static final double PRIOR_BARS = 300;

    /** Keeps the variance above zero however long the price stands still. */
    static final double LEAST_CONSTANT = 0.002;

    /** No bar counts for more than this many times its variance under the prior weights. */
    private static final double LARGEST_VARIANCE_RATIO = 20;

    /** Variances multiplied together before one logarithm is taken. */
    private static final int BLOCK = 16;

    private final double[][] terms;
    private final double[] squares;
    private final double[] variances;
    private double[] weights = priors();

    /** Takes one column for each {@link VarianceComponent}, with a mean of about one. */
    ComponentLikelihood(double[][] terms, double[] sizes) {
        this.terms = terms;
        variances = new double[sizes.length];
        squares = new double[sizes.length];
        mix();
        double surprise = 0;
        for (int t = 0; t < squares.length; t++) {
            squares[t] = sizes[t] / Math.sqrt(variances[t]);
        }
        double usual = Winsorised.meanSquare(squares);
        for (int t = 0; t < squares.length; t++) {
            squares[t] = usual > 0 ? Winsorised.atMost(squares[t] * squares[t] / usual, LARGEST_VARIANCE_RATIO) : 1;
            surprise += squares[t] / squares.length;
        }
        for (int t = 0; t < squares.length; t++) {
            squares[t] *= variances[t] / surprise;
        }
    }

    NewtonAscent.Maximum maximise() {
        List<LinearConstraint> limits = VarianceComponent.ALL.stream()
                .map(term -> LinearConstraint.atLeast(VarianceComponent.COUNT, term.index(), least(term)))
                .toList();
        NewtonAscent.Maximum peak = new NewtonAscent(this, limits).maximise(priors());
        if (peak == null) {
            throw new BarcastException(
                    ErrorCode.FIT_FAILED,
                    "volatility",
                    AutoVolatility.NAME + " has no finite likelihood for these bars. Check the prices, highs and lows");
        }
        return peak;
    }

    static double least(VarianceComponent term) {
        return term == VarianceComponent.CONSTANT ? LEAST_CONSTANT : 0;
    }

    @Override
    public double value(double[] point) {
        Work.checkpoint();
        weights = point;
        mix();
        double loss = 0;
        for (int from = 0; from < squares.length; from += BLOCK) {
            double product = 1;
            for (int t = from; t < Math.min(from + BLOCK, squares.length); t++) {
                product *= variances[t];
                loss += squares[t] / variances[t];
            }
            loss += Math.log(product);
        }
        for (VarianceComponent term : VarianceComponent.ALL) {
            double distance = point[term.index()] - term.prior;
            loss += PRIOR_BARS / 2 * distance * distance;
        }
        return -loss / 2;
    }

    @Override
    public void differentiate(double[] gradient, double[][] hessian) {
        int count = squares.length;
        double[] firstDerivatives = new double[count];
        double[] secondDerivatives = new double[count];
        for (int t = 0; t < count; t++) {
            double inverse = 1 / variances[t];
            firstDerivatives[t] = 0.5 * (squares[t] * inverse - 1) * inverse;
            secondDerivatives[t] = (0.5 - squares[t] * inverse) * inverse * inverse;
        }
        double[] weighted = new double[count];
        for (int i = 0; i < VarianceComponent.COUNT; i++) {
            double[] column = terms[i];
            gradient[i] = Vectors.dot(column, firstDerivatives)
                    - PRIOR_BARS / 2 * (weights[i] - VarianceComponent.ALL.get(i).prior);
            for (int t = 0; t < count; t++) {
                weighted[t] = column[t] * secondDerivatives[t];
            }
            for (int j = 0; j <= i; j++) {
                hessian[i][j] = Vectors.dot(weighted, terms[j]);
                hessian[j][i] = hessian[i][j];
            }
            hessian[i][i] -= PRIOR_BARS / 2;
        }
    }

    private void mix() {
        Arrays.fill(variances, 0);
        for (int k = 0; k < VarianceComponent.COUNT; k++) {
            Vectors.addScaled(weights[k], terms[k], 0, variances, 0, variances.length);
        }
    }

    private static double[] priors() {
        return VarianceComponent.ALL.stream().mapToDouble(term -> term.prior).toArray();
    }
}
