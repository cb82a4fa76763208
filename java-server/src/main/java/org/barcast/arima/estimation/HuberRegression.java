package org.barcast.arima.estimation;

import static org.barcast.arima.likelihood.MaRecursion.MARGIN;

import java.util.Arrays;
import org.barcast.arima.likelihood.ArmaOrder;
import org.barcast.arima.likelihood.MaRecursion;
import org.barcast.arima.likelihood.Roots;
import org.barcast.numerics.SmallMatrices;
import org.barcast.numerics.Vectors;
import org.barcast.numerics.Work;

/**
 * Fits ARMA terms to returns whose deviations differ from bar to bar. It minimises Huber's (1964) loss of each error over
 * its deviation, by Levenberg-Marquardt on reweighted least squares. Every fit has a mean of its own, so that no term
 * stands in for a drift. Time {@code t} lies at index {@code MARGIN + t}. For one thread.
 */
public final class HuberRegression {
    /** Beyond this many deviations an error pulls no harder. */
    private static final double HUBER = 4;

    /** A step that lowers the deviance by less than this ends the search. */
    private static final double TOLERANCE = 0.02;

    private static final int MOST_STEPS = 60;
    private static final double FIRST_DAMPING = 1e-4;
    private static final double LAST_DAMPING = 1e3;

    private final int n;
    private final double[] returns;
    private final double[] weights;
    private final int weighted;
    private final double[] errors;
    private final double[] filteredReturns;
    private final double[] filteredErrors;
    private final double[] filteredOnes;
    private final double[] weightedColumn;
    private final double[] irlsWeights;

    /** Each weight is one over its return's deviation, or 0 to leave it out. */
    public HuberRegression(double[] returns, double[] weights) {
        this.returns = returns;
        this.weights = weights;
        n = returns.length;
        weighted = (int) Arrays.stream(weights).filter(weight -> weight > 0).count();
        errors = new double[n + MARGIN];
        filteredReturns = new double[n + MARGIN];
        filteredErrors = new double[n + MARGIN];
        filteredOnes = new double[n + MARGIN];
        weightedColumn = new double[n];
        irlsWeights = new double[n];
    }

    /** How many returns count. */
    int count() {
        return weighted;
    }

    /** The nearest optimum whose roots are admissible, from a start that is. */
    public ArmaEstimate fit(ArmaOrder order, double[] startTerms, double startMean) {
        ArmaEstimate best = evaluate(order, startTerms, startMean);
        double damping = FIRST_DAMPING;
        int size = order.terms() + 1;
        double[] normal = new double[size * size];
        double[] gradient = new double[size];
        for (int step = 0; step < MOST_STEPS; step++) {
            linearise(best, normal, gradient);
            ArmaEstimate next = best;
            for (; next.equals(best) && damping < LAST_DAMPING; damping *= 10) {
                next = tryStep(best, normal, gradient, damping);
            }
            boolean converged = best.deviance() - next.deviance() < TOLERANCE;
            best = next;
            damping = Math.max(FIRST_DAMPING * FIRST_DAMPING, damping / 100);
            if (converged) {
                break;
            }
        }
        return best;
    }

    /** The one-step errors of these terms and this mean. */
    public double[] errors(ArmaOrder order, double[] terms, double mean) {
        computeErrors(order, terms, mean);
        return Arrays.copyOfRange(errors, MARGIN, MARGIN + n);
    }

    /** The deviance is {@code -2 ln L} but for a constant, with the scale of the deviations left free. */
    ArmaEstimate evaluate(ArmaOrder order, double[] terms, double mean) {
        computeErrors(order, terms, mean);
        double loss = Double.MIN_NORMAL;
        for (int t = 0; t < n; t++) {
            double size = Math.abs(errors[MARGIN + t] * weights[t]);
            loss += size > HUBER ? HUBER * (2 * size - HUBER) : size * size;
        }
        return new ArmaEstimate(order, terms, mean, weighted * StrictMath.log(loss / weighted), true, null);
    }

    private ArmaEstimate tryStep(ArmaEstimate from, double[] normal, double[] gradient, double damping) {
        int size = gradient.length;
        double[] factor = normal.clone();
        for (int i = 0; i < size; i++) {
            factor[i * size + i] *= 1 + damping;
        }
        double[] step = SmallMatrices.choleskySolve(factor, gradient);
        if (step == null) {
            return from;
        }
        double[] terms = from.terms().clone();
        Arrays.setAll(terms, i -> terms[i] + step[i]);
        if (!Roots.beyond(ArmaEstimate.LEAST_ROOT, terms, from.order())) {
            return from;
        }
        ArmaEstimate trial = evaluate(from.order(), terms, from.mean() + step[size - 1]);
        return trial.deviance() < from.deviance() ? trial : from;
    }

    /**
     * The Gauss-Newton equations at the point that was evaluated last. The Jacobian's columns are lags of the returns
     * and of the errors, each divided by {@code ma(B)} (Box and Jenkins).
     */
    private void linearise(ArmaEstimate at, double[] normal, double[] gradient) {
        ArmaOrder order = at.order();
        double arAtOne = 1 - Vectors.sum(at.terms(), 0, order.p());
        for (int t = 0; t < n; t++) {
            double size = Math.abs(errors[MARGIN + t] * weights[t]);
            irlsWeights[t] = weights[t] * weights[t] * (size > HUBER ? HUBER / size : 1);
            filteredReturns[MARGIN + t] = returns[t] - at.mean();
        }
        System.arraycopy(errors, MARGIN, filteredErrors, MARGIN, n);
        Arrays.fill(filteredOnes, MARGIN, MARGIN + n, arAtOne);
        for (double[] series : new double[][] {filteredReturns, filteredErrors, filteredOnes}) {
            MaRecursion.forwards(order, at.terms(), series, MARGIN, MARGIN + n);
        }
        int size = gradient.length;
        for (int row = 0; row < size; row++) {
            double[] column = column(order, row);
            int first = MARGIN - lag(order, row);
            for (int t = 0; t < n; t++) {
                weightedColumn[t] = irlsWeights[t] * column[first + t];
            }
            gradient[row] = Vectors.dot(weightedColumn, 0, errors, MARGIN, n);
            for (int other = 0; other <= row; other++) {
                normal[row * size + other] =
                        Vectors.dot(weightedColumn, 0, column(order, other), MARGIN - lag(order, other), n);
            }
        }
    }

    private double[] column(ArmaOrder order, int index) {
        return index < order.p() ? filteredReturns : index < order.terms() ? filteredErrors : filteredOnes;
    }

    private static int lag(ArmaOrder order, int index) {
        return index < order.p() ? index + 1 : index < order.terms() ? index + 1 - order.p() : 0;
    }

    /** Before the first bar, returns equal the mean. */
    private void computeErrors(ArmaOrder order, double[] terms, double mean) {
        Work.checkpoint();
        for (int t = 0; t < n; t++) {
            filteredReturns[MARGIN + t] = returns[t] - mean;
        }
        System.arraycopy(filteredReturns, MARGIN, errors, MARGIN, n);
        for (int lag = 1; lag <= order.p(); lag++) {
            Vectors.addScaled(-terms[lag - 1], filteredReturns, MARGIN - lag, errors, MARGIN, n);
        }
        MaRecursion.forwards(order, terms, errors, MARGIN, MARGIN + n);
    }
}
