package org.barcast.arima;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.barcast.adaptive.AutoVolatility;
import org.barcast.arima.estimation.ArmaEstimate;
import org.barcast.arima.estimation.ArmaEstimator;
import org.barcast.arima.estimation.HuberRegression;
import org.barcast.arima.estimation.InformationCriterion;
import org.barcast.arima.estimation.LikelihoodEstimator;
import org.barcast.arima.estimation.OrderGrid;
import org.barcast.arima.estimation.StepwiseSearch;
import org.barcast.arima.likelihood.ArmaOrder;
import org.barcast.arima.likelihood.DifferencedSeries;
import org.barcast.arima.likelihood.ExactLikelihood;
import org.barcast.badbars.Winsorised;
import org.barcast.numerics.Vectors;
import org.barcast.series.ReturnSeries;
import org.barcast.spec.ArimaEstimator;
import org.barcast.spec.ArimaOrder;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.Criterion;

/**
 * ARIMA(p,1,q) on log prices, with each bar weighted by its forecast variance and each term kept only on evidence. The
 * textbook search assumes one variance, so on prices a few wild bars win it terms that predict nothing.
 */
final class RobustArima {
    /** In typical returns: some 20 standard deviations. */
    private static final double LARGEST_RETURN = 25;

    /** Terms that explain this share of the variance make the returns' variance a poor guide to the errors'. */
    private static final double STRONG = 0.1;

    private static final int RETURNS_PER_TERM = 10;

    /** In standard errors. A drift's error adds up over the horizon, and long trends end, so it needs more than a term. */
    private static final double DRIFT_EVIDENCE = 6;

    private final ArimaSpec spec;
    private final double[] closes;
    private final BitSet omitted;
    private final double[] returns;
    private final double limit;
    private final double[] winsorised;
    private double[] weights;

    /** @param omitted the returns that tell nothing */
    RobustArima(ArimaSpec spec, double[] closes, BitSet omitted, Supplier<double[]> variances) {
        this.spec = spec;
        this.closes = closes;
        returns = new double[closes.length - 1];
        Arrays.setAll(returns, t -> Math.log(closes[t + 1] / closes[t]));
        limit = LARGEST_RETURN * Winsorised.typical(Winsorised.absolute(returns));
        winsorised = new double[returns.length];
        Arrays.setAll(winsorised, t -> RobustFilter.winsorised(returns[t], limit));
        // The few bars of one crash all go one way, and would pass for a pattern.
        this.omitted = (BitSet) omitted.clone();
        IntStream.range(0, returns.length)
                .filter(t -> winsorised[t] != returns[t])
                .forEach(this.omitted::set);
        weights = weights(returns, variances);
    }

    ArimaFit fit() {
        ArimaOrder order = spec.order();
        ArmaEstimate terms = order == null ? search() : fixed(new ArmaOrder(order.p(), order.q(), false));
        ArmaEstimate estimate = withDrift(terms);
        RobustFilter filter = RobustFilter.at(closes[0], estimate, limit);
        double[] fitted = closes.clone();
        double squares = 0;
        for (int t = 0; t < returns.length; t++) {
            double error = returns[t] - filter.nextReturn();
            squares += error * error;
            fitted[t + 1] = filter.next();
            filter.update(closes[t + 1], returns[t]);
        }
        double deviation =
                Math.sqrt(squares / (returns.length - estimate.order().coefficients()));
        return new ArimaFit(
                estimate,
                new FittedWindow(fitted, new double[0]),
                FilterSource.of(() -> filter.copy(deviation)),
                ArimaFit.summarise(estimate, 1, deviation, squares, estimate.deviance(), this::scoredBy),
                List.of());
    }

    private ArmaEstimate search() {
        int maxTerms = Math.min((returns.length - omitted.cardinality()) / RETURNS_PER_TERM, spec.maxP() + spec.maxQ());
        OrderGrid grid = new OrderGrid(
                Math.min(spec.maxP(), maxTerms), Math.min(spec.maxQ(), maxTerms), maxTerms, List.of(true));
        HuberRegression squares = new HuberRegression(winsorised, weights);
        StepwiseSearch search = new StepwiseSearch(squares, grid);
        ArmaEstimate first = search.best(List.of());
        if (search.explained(first) < STRONG) {
            return first;
        }
        // A strong pattern has many optima, which the textbook search is made to find.
        ArmaEstimate textbook = textbook().best(grid, scoredBy(Criterion.BIC));
        return new StepwiseSearch(weighedByErrors(squares, textbook, first.mean()), grid)
                .best(List.of(first, textbook));
    }

    private ArmaEstimate fixed(ArmaOrder arma) {
        HuberRegression squares = new HuberRegression(winsorised, weights);
        ArmaEstimate fromZero = squares.fit(arma, new double[arma.terms()], 0);
        ArmaEstimate textbook = textbook().fit(arma.withConstant(true));
        if (arma.terms() == 0 || !textbook.admissible()) {
            return fromZero;
        }
        ArmaEstimate fromTextbook = squares.fit(arma, textbook.terms(), fromZero.mean());
        return fromTextbook.deviance() < fromZero.deviance() ? fromTextbook : fromZero;
    }

    private ArmaEstimator textbook() {
        return new LikelihoodEstimator(DifferencedSeries.of(winsorised, 0), ExactLikelihood::new);
    }

    private HuberRegression weighedByErrors(HuberRegression squares, ArmaEstimate estimate, double mean) {
        double[] errors = squares.errors(estimate.order(), estimate.terms(), mean);
        double[] percent = Arrays.stream(errors).map(error -> 100 * error).toArray();
        weights = weights(
                errors, () -> new AutoVolatility().fit(ReturnSeries.of(percent)).fitted());
        return new HuberRegression(winsorised, weights);
    }

    /**
     * Estimates the drift from whole returns, since limiting them would find one wherever the large moves all go one way.
     * It is kept if its t statistic, with White's (1980) standard error, is large. The result's
     * deviance is the whole {@code -2 ln L}.
     */
    private ArmaEstimate withDrift(ArmaEstimate terms) {
        ArmaOrder arma = terms.order();
        HuberRegression whole = new HuberRegression(returns, weights);
        double[] errors = whole.errors(arma, terms.terms(), 0);
        double[] atUnitDrift = whole.errors(arma, terms.terms(), 1);
        double scoreSum = 0;
        double information = 0;
        for (int t = 0; t < errors.length; t++) {
            double slope = (errors[t] - atUnitDrift[t]) * weights[t];
            scoreSum += slope * errors[t] * weights[t];
            information += slope * slope;
        }
        double drift = scoreSum / information;
        double[] rest = whole.errors(arma, terms.terms(), drift);
        double scoreSquares = 0;
        for (int t = 0; t < errors.length; t++) {
            double score = (errors[t] - atUnitDrift[t]) * weights[t] * rest[t] * weights[t];
            scoreSquares += score * score;
        }
        boolean evident = scoreSum * scoreSum > DRIFT_EVIDENCE * DRIFT_EVIDENCE * scoreSquares;
        boolean kept = Objects.requireNonNullElse(spec.constant(), spec.order() == null && evident);
        return new ArmaEstimate(
                arma.withConstant(kept), terms.terms(), kept ? drift : 0, deviance(kept ? rest : errors), true, null);
    }

    /** The normal {@code -2 ln L} of errors whose deviations are one over the weights, times the best common factor. */
    private double deviance(double[] errors) {
        double squares = Double.MIN_NORMAL;
        double[] used = Arrays.stream(weights).filter(weight -> weight > 0).toArray();
        for (int t = 0; t < errors.length; t++) {
            squares += errors[t] * weights[t] * errors[t] * weights[t];
        }
        return used.length * (1 + StrictMath.log(2 * Math.PI * squares / used.length)) - 2 * Vectors.sumOfLogs(used);
    }

    private InformationCriterion scoredBy(Criterion criterion) {
        return new InformationCriterion(criterion, ArimaEstimator.ML, returns.length);
    }

    /** One over each deviation, scaled so that the typical weighted error is a normal one's. A short series gets equal weights. */
    private double[] weights(double[] errors, Supplier<double[]> variances) {
        double[] scaled = errors.length < AutoVolatility.LEAST_RETURNS ? null : variances.get();
        double[] result = new double[errors.length];
        double[] sizes = new double[errors.length];
        for (int t = 0; t < errors.length; t++) {
            result[t] = omitted.get(t) ? 0 : scaled == null ? 1 : 1 / Math.sqrt(scaled[t]);
            sizes[t] = Math.abs(errors[t]) * result[t];
        }
        double typical = Winsorised.typical(sizes) * Math.sqrt(Math.PI / 2);
        Arrays.setAll(result, t -> typical > 0 ? result[t] / typical : result[t]);
        return result;
    }
}
