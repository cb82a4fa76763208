package org.barcast.arima;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.barcast.adaptive.AutoVolatility;
import org.barcast.arima.estimation.AdamEstimator;
import org.barcast.arima.estimation.ArmaEstimate;
import org.barcast.arima.estimation.ArmaEstimator;
import org.barcast.arima.estimation.InformationCriterion;
import org.barcast.arima.estimation.LikelihoodEstimator;
import org.barcast.arima.estimation.OrderGrid;
import org.barcast.arima.estimation.YuleWalkerEstimator;
import org.barcast.arima.likelihood.ArmaOrder;
import org.barcast.arima.likelihood.ConditionalSumOfSquares;
import org.barcast.arima.likelihood.DifferencedSeries;
import org.barcast.arima.likelihood.ExactLikelihood;
import org.barcast.badbars.Screen;
import org.barcast.result.Warning;
import org.barcast.series.PriceModel;
import org.barcast.series.ScreenedVolatility;
import org.barcast.spec.ArimaEstimator;
import org.barcast.spec.ArimaOrder;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.Internal;
import org.barcast.spec.MarketData;
import org.barcast.spec.OrderSearch;
import org.barcast.spec.Regressor;
import org.barcast.stationarity.Correlogram;

/**
 * Chooses and fits an ARIMA(p,d,q) model. With {@code w} the series differenced {@code d} times,
 *
 * <pre>
 * w[t] - m = ar1 (w[t-1] - m) + ... + e[t] + ma1 e[t-1] + ...
 * </pre>
 *
 * The MA terms carry a plus sign, as in R. With a period it adds seasonal terms, and with regressors it models what they
 * leave of the series. Immutable, and safe to share between threads.
 */
public final class AutoArima implements PriceModel {
    /** A search gives each AR or MA term at least this many values. */
    static final int VALUES_PER_TERM = 3;

    private static final double SIGNIFICANT_DEVIATIONS = 1.96;

    /** The ratio of errors past which a fit is plainly of a series that needed just one difference. */
    private static final double WORSE_THAN_NAIVE = 1.05;

    private final ArimaSpec spec;

    private AutoArima(ArimaSpec spec) {
        this.spec = spec;
    }

    /** Differences by KPSS, and every order up to (5,5) by AICc on the exact likelihood. */
    public static AutoArima defaults() {
        return of(ArimaSpec.defaults());
    }

    public static AutoArima of(ArimaSpec spec) {
        return new AutoArima(spec);
    }

    @Override
    public ArimaFit fit(double[] closes) {
        require(closes);
        if (!Boolean.TRUE.equals(spec.robust())) {
            List<Warning> faults = new ArrayList<>();
            return fitScreened(Screen.mend(closes, spec.period(), faults::add)).withWarnings(faults);
        }
        Screen screen = Screen.of(MarketData.ofCloses(closes), Screen.Demand.POSITIVE_IF_PRICES, 1);
        Supplier<double[]> variances =
                () -> ScreenedVolatility.fit(new AutoVolatility(), screen, closes.length, List.of())
                        .fitted();
        return fitRobust(screen, closes.length, variances).withWarnings(screen.warnings());
    }

    /**
     * Fits a regression with ARIMA errors. {@link ArimaFit#forecast(int, double, List)} forecasts it.
     *
     * @param regressors each with a value for every close; later values are not read
     */
    public ArimaFit fit(double[] closes, List<Regressor> regressors) {
        if (regressors.isEmpty()) {
            return fit(closes);
        }
        MarketData data = MarketData.ofCloses(closes).withRegressors(regressors);
        Screen screen = Screen.of(data, Screen.Demand.ANY_VALUES, spec.period());
        return fitScreened(screen.bars().values(), regressors).withWarnings(screen.warnings());
    }

    /** The textbook fit, of closes whose bad bars are mended already. */
    @Internal
    public ArimaFit fitScreened(double[] closes) {
        return fitScreened(closes, List.of());
    }

    /** The same with regressors, whose first values belong to the first close. */
    @Internal
    public ArimaFit fitScreened(double[] closes, List<Regressor> regressors) {
        if (spec.period() > 1 || !regressors.isEmpty()) {
            RegressionSarima model = new RegressionSarima(spec, closes, regressors);
            return degenerateFit(closes).orElseGet(model::fit);
        }
        require(closes);
        return degenerateFit(closes).orElseGet(() -> {
            ArimaOrder order = spec.order();
            DifferencedSeries series =
                    DifferencedSeries.of(closes, order == null ? IntegrationOrder.choose(closes, spec) : order.d());
            ArmaEstimator estimator = estimator(series);
            ArmaEstimate estimate = order == null ? search(series, estimator) : estimator.fit(armaOrder(order));
            return ArimaFit.of(closes, series, estimate, spec.estimator(), fitWarnings(closes, series, estimate));
        });
    }

    /**
     * The robust fit of a screen's first {@code count} closes. A series that has no logarithms gets the textbook fit.
     *
     * @param variances the forecast variance of each of their returns
     */
    @Internal
    public ArimaFit fitRobust(Screen screen, int count, Supplier<double[]> variances) {
        double[] closes = Arrays.copyOf(screen.bars().values(), count);
        require(closes);
        return screen.isPositive()
                ? degenerateFit(closes)
                        .orElseGet(() -> new RobustArima(
                                        spec, closes, screen.passedOver(count).get(1, count), variances)
                                .fit())
                : fitScreened(closes);
    }

    private void require(double[] closes) {
        DegenerateSeries.require(closes, ArimaFit.name(spec.order(), null, 1), minimumBars());
    }

    /** A constant or a straight line leaves nothing to estimate. */
    private static Optional<ArimaFit> degenerateFit(double[] closes) {
        boolean constant = DegenerateSeries.risesBy(0, closes);
        return constant
                        || DegenerateSeries.risesBy(
                                (closes[closes.length - 1] - closes[0]) / (closes.length - 1), closes)
                ? Optional.of(DegenerateSeries.randomWalk(
                        closes, !constant, List.of(constant ? DegenerateSeries.CONSTANT : DegenerateSeries.LINE)))
                : Optional.empty();
    }

    private static List<Warning> fitWarnings(double[] closes, DifferencedSeries series, ArmaEstimate estimate) {
        List<Warning> fitWarnings =
                FitWarnings.of(estimate.converged(), estimate.admissible(), "a smaller order or another estimator");
        double deviation = series.scale() * StrictMath.exp(estimate.deviance() / (2.0 * series.size()));
        if (series.d() != 1
                && deviation
                        > WORSE_THAN_NAIVE * DifferencedSeries.of(closes, 1).scale()) {
            fitWarnings.add(
                    new Warning(
                            Warning.Code.OTHER,
                            "With d = " + series.d()
                                    + " this ARIMA model misses the series by more than the last close does. Use an order with d = 1"));
        }
        return fitWarnings;
    }

    private int minimumBars() {
        ArimaOrder order = spec.order();
        if (order != null) {
            int givenUp = spec.estimator() == ArimaEstimator.ML ? 0 : order.p();
            // AICc divides by the differenced values less the coefficients less 2.
            return order.d() + givenUp + armaOrder(order).coefficients() + 3;
        }
        return IntegrationOrder.minimumBars(spec);
    }

    private ArmaOrder armaOrder(ArimaOrder order) {
        return new ArmaOrder(order.p(), order.q(), Objects.requireNonNullElse(spec.constant(), order.d() == 0));
    }

    private ArmaEstimator estimator(DifferencedSeries series) {
        return switch (spec.estimator()) {
            case ML -> new LikelihoodEstimator(series, ExactLikelihood::new);
            case CSS -> new LikelihoodEstimator(series, ConditionalSumOfSquares::new);
            case ADAM -> new AdamEstimator(series);
            case YULE_WALKER -> new YuleWalkerEstimator(series);
        };
    }

    private ArmaEstimate search(DifferencedSeries series, ArmaEstimator estimator) {
        int n = series.size();
        InformationCriterion criterion = new InformationCriterion(spec.criterion(), spec.estimator(), n);
        int maxTerms = Math.min(n / VALUES_PER_TERM, n - IntegrationOrder.LEAST_LEFT);
        int maxP = Math.min(spec.maxP(), maxTerms);
        int maxQ = Math.min(spec.maxQ(), maxTerms);
        List<Boolean> constants = constants(series.d());
        if (spec.search() == OrderSearch.CORRELOGRAM) {
            int p = lastSignificant(Correlogram.of(series.values(), maxP).pacf(), n);
            int q = lastSignificant(
                    Correlogram.of(series.values(), Math.min(maxQ, maxTerms - p))
                            .acf(),
                    n);
            return Collections.min(
                    constants.stream()
                            .map(constant -> estimator.fit(new ArmaOrder(p, q, constant)))
                            .toList(),
                    criterion.bestFirst());
        }
        return estimator.best(new OrderGrid(maxP, maxQ, Math.min(maxTerms, maxP + maxQ), constants), criterion);
    }

    private List<Boolean> constants(int d) {
        if (d == 2) {
            return List.of(false);
        }
        if (spec.constant() != null) {
            return List.of(spec.constant());
        }
        return spec.estimator() == ArimaEstimator.ADAM ? List.of(true) : List.of(true, false);
    }

    private static int lastSignificant(double[] correlations, int n) {
        int lag = correlations.length;
        while (lag > 0 && Math.abs(correlations[lag - 1]) <= SIGNIFICANT_DEVIATIONS / Math.sqrt(n)) {
            lag--;
        }
        return lag;
    }
}
