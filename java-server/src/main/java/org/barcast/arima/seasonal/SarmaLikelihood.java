package org.barcast.arima.seasonal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.barcast.arima.likelihood.Roots;
import org.barcast.numerics.SmallMatrices;
import org.barcast.numerics.Vectors;
import org.barcast.numerics.optim.Bfgs;
import org.jspecify.annotations.Nullable;

/**
 * The Gaussian deviance {@code n ln(S / n) + ln det} of one order and its gradient, at the best variance and with the
 * regression by generalised least squares. {@code S} is in units of the residuals without a constant. For one thread.
 */
final class SarmaLikelihood implements Bfgs.Differentiable {
    /** How the series is whitened. The two agree unless there are both plain and seasonal terms. */
    enum Form {
        /** By the factors multiplied out: a bar costs time in proportion to the longest lag. */
        EXACT,
        /** By one factor and then the other. That errs only near the start, and its cost does not grow with the period. */
        FACTORED
    }

    /** Keeps the logarithm finite when a model reproduces the series. */
    private static final double LEAST_VARIANCE = 1e-24;

    private final SarmaOrder order;
    private final int n;
    private final int period;
    private final boolean multiplied;
    private final double[][] columns;
    private final double logUnits;
    private double[] trialCorrections;
    private double[] corrections;
    private int evaluations;

    SarmaLikelihood(Design design, SarmaOrder order, Form form) {
        this.order = order;
        n = design.size();
        period = design.period();
        multiplied = form == Form.EXACT
                && order.plain().terms() > 0
                && order.seasonal().terms() > 0;
        LeastSquares regression = design.regression(order.constant());
        columns = regression.columns();
        logUnits = 2
                * n
                * StrictMath.log(regression.scale() / design.withoutConstant().scale());
        corrections = new double[regression.regressors()];
        trialCorrections = corrections;
    }

    @Override
    public double at(double[] terms, double[] gradient) {
        Sarma model = new Sarma(order, terms);
        if (!isAllowed(model)) {
            return Double.POSITIVE_INFINITY;
        }
        evaluations++;
        List<Whitening> stages = stages(model);
        List<double[][]> whitened = new ArrayList<>();
        whitened.add(columns);
        double logDeterminant = 0;
        for (int i = 0; i < stages.size(); i++) {
            whitened.add(stages.get(i).apply(whitened.get(i)));
            logDeterminant += stages.get(i).logDeterminant();
        }
        double[] solution = regress(whitened.get(stages.size()));
        if (solution == null || !Double.isFinite(logDeterminant)) {
            return Double.POSITIVE_INFINITY;
        }
        trialCorrections = solution;
        double[] errors = residuals(whitened.get(stages.size()), solution, n);
        double variance = Vectors.dot(errors, errors) / n + LEAST_VARIANCE;
        // The regression is at its best, so the gradient may hold it still.
        double[] slopes = new double[n];
        Vectors.addScaled(2 / variance, errors, 0, slopes, 0, n);
        for (int i = stages.size() - 1; i >= 0; i--) {
            double[] series = residuals(whitened.get(i), solution, n);
            slopes = stages.get(i).backwards(series, errors, slopes);
            errors = series;
        }
        fillGradient(model, stages, gradient);
        return n * StrictMath.log(variance) + logDeterminant + logUnits;
    }

    @Override
    public void accepted() {
        corrections = trialCorrections;
    }

    /** What generalised least squares adds to the ordinary regression, at the terms accepted last. */
    double[] corrections() {
        return corrections;
    }

    /** How many passes over the series it has made. */
    int evaluations() {
        return evaluations;
    }

    /** The last column less the others times the corrections. */
    static double[] residuals(double[][] columns, double[] corrections, int n) {
        double[] residuals = Arrays.copyOf(columns[corrections.length], n);
        for (int j = 0; j < corrections.length; j++) {
            Vectors.addScaled(-corrections[j], columns[j], 0, residuals, 0, n);
        }
        return residuals;
    }

    static Whitening seasonalStage(Sarma model, int period, int n) {
        return new Whitening(
                LagPolynomials.of(-1, model.seasonalAr()), LagPolynomials.of(1, model.seasonalMa()), period, n);
    }

    /** MA roots may lie a little inside the unit circle, so that an optimum on it is an ordinary one. */
    private boolean isAllowed(Sarma model) {
        double[] seasonal = model.seasonalTerms();
        return Roots.stationary(model.terms(), order.plain())
                && Roots.stationary(seasonal, order.seasonal())
                && Roots.maBeyond(n / (n + 3.0), model.terms(), order.plain())
                && Roots.maBeyond(n / (n + 3.0 * period), seasonal, order.seasonal());
    }

    private List<Whitening> stages(Sarma model) {
        if (multiplied) {
            return List.of(new Whitening(model.arPolynomial(period), model.maPolynomial(period), 1, n));
        }
        Whitening plain = new Whitening(LagPolynomials.of(-1, model.ar()), LagPolynomials.of(1, model.ma()), 1, n);
        return order.seasonal().terms() == 0 ? List.of(plain) : List.of(plain, seasonalStage(model, period, n));
    }

    private double @Nullable [] regress(double[][] whitened) {
        int count = whitened.length - 1;
        double[] products = new double[count * count];
        double[] right = new double[count];
        for (int i = 0; i < count; i++) {
            right[i] = Vectors.dot(whitened[i], 0, whitened[count], 0, n);
            for (int j = 0; j <= i; j++) {
                products[i * count + j] = Vectors.dot(whitened[i], 0, whitened[j], 0, n);
            }
        }
        return SmallMatrices.choleskySolve(products, right);
    }

    private void fillGradient(Sarma model, List<Whitening> stages, double[] gradient) {
        Whitening first = stages.get(0);
        Whitening last = stages.get(stages.size() - 1);
        double[][] slopes = multiplied
                ? new double[][] {
                    factorSlopes(first.arSlopes(), order.p(), 1, LagPolynomials.of(-1, model.seasonalAr()), period),
                    factorSlopes(first.maSlopes(), order.q(), 1, LagPolynomials.of(1, model.seasonalMa()), period),
                    factorSlopes(first.arSlopes(), order.seasonalP(), period, LagPolynomials.of(-1, model.ar()), 1),
                    factorSlopes(first.maSlopes(), order.seasonalQ(), period, LagPolynomials.of(1, model.ma()), 1)
                }
                : new double[][] {first.arSlopes(), first.maSlopes(), last.arSlopes(), last.maSlopes()};
        int[] counts = order.counts();
        int term = 0;
        for (int factor = 0; factor < counts.length; factor++) {
            for (int lag = 1; lag <= counts[factor]; lag++) {
                // AR terms enter their polynomials with a minus sign.
                gradient[term++] = factor % 2 == 0 ? -slopes[factor][lag] : slopes[factor][lag];
            }
        }
    }

    /** From the slopes in a product of two polynomials to those in one of them. */
    private static double[] factorSlopes(double[] product, int degree, int stride, double[] other, int otherStride) {
        double[] slopes = new double[degree + 1];
        for (int i = 1; i <= degree; i++) {
            for (int j = 0; j < other.length; j++) {
                slopes[i] += product[i * stride + j * otherStride] * other[j];
            }
        }
        return slopes;
    }
}
