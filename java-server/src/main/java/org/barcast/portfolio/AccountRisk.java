package org.barcast.portfolio;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.barcast.result.RiskResult;
import org.barcast.spec.PortfolioSettings;

/**
 * The risk of any exposures to one set of symbols, over one horizon. The symbols' variance forecasts and present
 * correlations give the deviation of the result, and the window tells how many of those deviations may be lost.
 */
public final class AccountRisk {
    private static final double PERCENT = 100;

    /** A net exposure below this share of the gross one is rounding error. */
    private static final double NETTED = 1e-12;

    /** The logarithm of a price goes no further, so that a short position's loss stays finite. */
    private static final double FURTHEST = 20;

    private final JointHistory history;
    private final double[][] correlations;
    private final double[][] variances;

    /**
     * @param later each symbol's bars since its window
     * @param forecasts the variance of each symbol's percent return in each step; 0 where it does not trade
     */
    public AccountRisk(JointHistory history, List<SymbolReturns> later, double[][] forecasts) {
        this.history = history;
        correlations = history.correlationsAfter(later);
        double[] scales = history.scalesAfter(later);
        variances = new double[forecasts.length][];
        Arrays.setAll(
                variances,
                i -> Arrays.stream(forecasts[i]).map(value -> scales[i] * value).toArray());
    }

    /** The correlations of positions in these symbols. */
    public double[][] correlations(int[] symbols) {
        return Arrays.stream(symbols)
                .mapToObj(i -> Arrays.stream(symbols)
                        .mapToDouble(j -> correlations[i][j])
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The risk of positions that hold these exposures to the symbols of these indices. */
    public RiskResult of(int[] symbols, double[] exposures, PortfolioSettings settings) {
        double[] net = net(symbols, exposures);
        double unit = Arrays.stream(net).map(Math::abs).max().orElseThrow();
        double[] weights =
                Arrays.stream(net).map(value -> value == 0 ? 0 : value / unit).toArray();
        List<ResultVariance> path = ResultVariance.path(weights, variances, correlations);
        Double limit = settings.lossLimit();
        double[] shares = new double[exposures.length];
        if (path.stream().allMatch(step -> step.total() == 0)) {
            double[] none = new double[settings.levels().size()];
            return new RiskResult(none, none.clone(), shares, limit == null ? null : limit > 0 ? 0.0 : 1.0, 0);
        }
        LossShape shape = LossShape.of(history.losses(weights), path.size());
        ResultVariance end = path.get(path.size() - 1);
        // Euler's allocation, which is the same for the deviation, the values at risk and the shortfalls.
        Arrays.setAll(shares, p -> exposures[p] / unit * end.beta(symbols[p]));
        LossTail losses = losses(net, shape, end);
        return new RiskResult(
                settings.levels().stream().mapToDouble(losses::valueAtRisk).toArray(),
                settings.levels().stream()
                        .mapToDouble(losses::expectedShortfall)
                        .toArray(),
                shares,
                limit == null ? null : limitChance(limit, net, shape, path),
                unit / PERCENT * deviation(shape, end));
    }

    private double[] net(int[] symbols, double[] exposures) {
        double[] net = new double[variances.length];
        double[] gross = new double[variances.length];
        for (int p = 0; p < symbols.length; p++) {
            net[symbols[p]] += exposures[p];
            gross[symbols[p]] += Math.abs(exposures[p]);
        }
        Arrays.setAll(net, i -> Math.abs(net[i]) > NETTED * gross[i] ? net[i] : 0);
        return net;
    }

    /**
     * A result that has touched the limit is as likely to end beyond it as to come back, however its volatility moves. So
     * the chance of a touch, between closes too, is twice that of ending there: the reflection principle. It is taken at
     * the riskiest step, which is the last unless a hedge reopens.
     */
    private static double limitChance(double limit, double[] net, LossShape shape, List<ResultVariance> path) {
        ResultVariance riskiest = Collections.max(path, Comparator.comparingDouble(step -> deviation(shape, step)));
        return 2 * losses(net, shape, riskiest).chance(limit);
    }

    private static double deviation(LossShape shape, ResultVariance variance) {
        return Math.sqrt(shape.deviation() * shape.deviation() * variance.total() + unhedged(shape, variance));
    }

    /** A hedge that held in the window does nothing while one of its legs is closed. */
    private static double unhedged(LossShape shape, ResultVariance variance) {
        return Math.max(0, 1 - shape.deviation() * shape.deviation()) * variance.unmatched();
    }

    /**
     * Turns each quantile into money, by valuing the positions at the returns to be expected with such a loss. So a
     * position that was bought cannot lose more than its value.
     */
    private static LossTail losses(double[] net, LossShape shape, ResultVariance variance) {
        double unhedged = Math.sqrt(unhedged(shape, variance));
        return new LossTail(j -> {
            double linear = StrictMath.hypot(
                    shape.tail().entry(j) * Math.sqrt(variance.total()), LossShape.NORMAL.entry(j) * unhedged);
            double loss = 0;
            for (int i = 0; i < net.length; i++) {
                double logReturn = -linear * variance.beta(i) / PERCENT;
                loss -= net[i] * StrictMath.expm1(Math.min(logReturn, FURTHEST));
            }
            return loss;
        });
    }
}
