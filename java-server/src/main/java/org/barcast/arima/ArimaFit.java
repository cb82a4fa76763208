package org.barcast.arima;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.barcast.arima.estimation.ArmaEstimate;
import org.barcast.arima.estimation.InformationCriterion;
import org.barcast.arima.likelihood.ArmaOrder;
import org.barcast.arima.likelihood.DifferencedSeries;
import org.barcast.result.PriceSummary;
import org.barcast.result.Warning;
import org.barcast.series.PriceFilter;
import org.barcast.series.PriceFit;
import org.barcast.series.PriceForecast;
import org.barcast.spec.ArimaEstimator;
import org.barcast.spec.ArimaOrder;
import org.barcast.spec.Criterion;
import org.barcast.spec.Internal;
import org.barcast.spec.Parameter;
import org.barcast.spec.Regressor;
import org.jspecify.annotations.Nullable;

/** A fitted ARIMA model, in the caller's units; a robust one models log prices. Immutable. */
public final class ArimaFit implements PriceFit {
    private final ArmaEstimate estimate;
    private final FittedWindow window;
    private final FilterSource filters;
    private final PriceSummary summary;
    private final List<Warning> warnings;

    /** @param estimate with its mean in the caller's units */
    ArimaFit(
            ArmaEstimate estimate,
            FittedWindow window,
            FilterSource filters,
            PriceSummary summary,
            List<Warning> warnings) {
        this.estimate = estimate;
        this.window = window;
        this.filters = filters;
        this.summary = summary;
        this.warnings = List.copyOf(warnings);
    }

    /** Runs an estimate of the standardised series over the closes. */
    static ArimaFit of(
            double[] closes,
            DifferencedSeries series,
            ArmaEstimate estimate,
            ArimaEstimator estimator,
            List<Warning> warnings) {
        ArmaOrder arma = estimate.order();
        int n = series.size();
        double mean = arma.constant() ? series.centre() + series.scale() * estimate.mean() : 0;
        ArimaFilter atEnd = new ArimaFilter(arma, estimate.terms(), mean, series.d(), closes);
        double[] fitted = closes.clone();
        double[] ratios = new double[closes.length];
        Arrays.fill(ratios, 1);
        double squares = 0;
        for (int t = series.d(); t < closes.length; t++) {
            fitted[t] = atEnd.next();
            double error = (closes[t] - fitted[t]) / series.scale();
            ratios[t] = atEnd.varianceRatio();
            squares += error * error / ratios[t];
            atEnd.update(closes[t]);
        }
        if (estimator != ArimaEstimator.ML) {
            squares = (n - arma.p()) * StrictMath.exp(estimate.deviance() / n);
        }
        double deviation = series.scale() * Math.sqrt(squares / (n - arma.coefficients()));
        double logSquares = estimate.deviance() + 2 * n * StrictMath.log(series.scale());
        double deviance = logSquares + n * (1 + StrictMath.log(2 * Math.PI));
        ArmaEstimate restated = new ArmaEstimate(arma, estimate.terms(), mean, deviance, estimate.converged(), null);
        PriceSummary summary = summarise(
                restated,
                series.d(),
                deviation,
                squares * series.scale() * series.scale(),
                estimator == ArimaEstimator.ADAM ? logSquares : deviance,
                criterion -> new InformationCriterion(criterion, estimator, n));
        return new ArimaFit(
                restated,
                new FittedWindow(fitted, ratios),
                FilterSource.of(() -> atEnd.copy(deviation)),
                summary,
                warnings);
    }

    /** The same fit, with these warnings before its own. */
    ArimaFit withWarnings(List<Warning> faults) {
        return new ArimaFit(
                estimate,
                window,
                filters,
                summary,
                Stream.concat(faults.stream(), warnings.stream()).toList());
    }

    ArimaFit describedBy(PriceSummary other) {
        return new ArimaFit(estimate, window, filters, other, warnings);
    }

    /** As R writes it, such as {@code ARIMA(0,1,1)(0,1,1)[12]}. */
    static String name(@Nullable ArimaOrder order, @Nullable ArimaOrder seasonal, int period) {
        if (order == null) {
            return "AutoARIMA";
        }
        String plain = "ARIMA(" + digits(order) + ")";
        return seasonal == null || seasonal.equals(new ArimaOrder(0, 0, 0))
                ? plain
                : plain + "(" + digits(seasonal) + ")[" + period + "]";
    }

    private static String digits(ArimaOrder order) {
        return order.p() + "," + order.d() + "," + order.q();
    }

    public ArimaOrder order() {
        return Objects.requireNonNull(summary.order());
    }

    /** The autoregressive terms, from lag 1. Seasonal terms and regressors are among the summary's parameters. */
    public double[] ar() {
        return estimate.ar();
    }

    /** The moving-average terms, from lag 1, with a plus sign as in R. */
    public double[] ma() {
        return estimate.ma();
    }

    /** The constant: the level without a difference, the drift for each bar with one, and 0 if there is none. */
    public double mean() {
        return estimate.mean();
    }

    @Override
    public PriceSummary summary() {
        return summary;
    }

    @Override
    public List<Warning> warnings() {
        return warnings;
    }

    @Override
    public double[] fitted() {
        return window.fitted().clone();
    }

    @Override
    @Internal
    public PriceFilter filter() {
        return filters.filter();
    }

    @Override
    @Internal
    public PriceFilter filter(List<Regressor> regressors, int next) {
        return filters.filter(Regressors.select(filters.regressors(), regressors, next, "every close"), next);
    }

    @Override
    @Internal
    public double[] residuals(double[] values) {
        return window.residuals(values);
    }

    /** A fit with regressors refuses, since it needs their coming values. */
    @Override
    public PriceForecast forecast(int horizon, double level) {
        return filters.regressors().isEmpty()
                ? PriceFit.super.forecast(horizon, level)
                : forecast(horizon, level, List.of());
    }

    /**
     * Forecasts a regression. The band takes the regressors' coming values as certain.
     *
     * @param regressors those of the fit, each with a value for every close and then for every bar ahead
     */
    public PriceForecast forecast(int horizon, double level, List<Regressor> regressors) {
        int bars = window.fitted().length;
        List<double[]> values = Regressors.select(
                filters.regressors(),
                regressors,
                bars + horizon,
                "each of the " + bars + " closes and the " + horizon + " bars ahead");
        FilterSource known = FilterSource.of(() -> filters.filter(values, bars));
        return new ArimaFit(estimate, window, known, summary, warnings).forecast(horizon, level);
    }

    /**
     * @param estimate in the caller's units, with the whole {@code -2 ln L} as its deviance
     * @param deviance what the criteria add their penalties to
     */
    static PriceSummary summarise(
            ArmaEstimate estimate,
            int d,
            double deviation,
            double squares,
            double deviance,
            Function<Criterion, InformationCriterion> criteria) {
        ArmaOrder arma = estimate.order();
        ArimaOrder order = new ArimaOrder(arma.p(), d, arma.q());
        ToDoubleFunction<Criterion> score =
                criterion -> deviance + criteria.apply(criterion).penalty(arma);
        return new PriceSummary(
                name(order, null, 1),
                specialCase(order, arma.constant()),
                order,
                arma.constant(),
                parameters(estimate, order),
                deviation * deviation,
                squares,
                -estimate.deviance() / 2,
                score.applyAsDouble(Criterion.AIC),
                score.applyAsDouble(Criterion.AICC),
                score.applyAsDouble(Criterion.BIC),
                estimate.converged());
    }

    private static List<Parameter> parameters(ArmaEstimate estimate, ArimaOrder order) {
        List<Parameter> parameters = new ArrayList<>();
        for (int i = 0; i < estimate.terms().length; i++) {
            String name = i < order.p() ? "ar" + (i + 1) : "ma" + (i + 1 - order.p());
            parameters.add(new Parameter(name, estimate.terms()[i]));
        }
        if (estimate.order().constant()) {
            parameters.add(new Parameter(order.d() == 0 ? "mean" : "drift", estimate.mean()));
        }
        return List.copyOf(parameters);
    }

    /** The everyday names of some models. */
    static @Nullable String specialCase(ArimaOrder order, boolean constant) {
        String drift = constant ? " with drift" : "";
        return switch (digits(order)) {
            case "0,0,0" -> "white noise";
            case "1,0,0" -> "mean reversion";
            case "0,1,0" -> "random walk" + drift;
            case "0,1,1" -> "simple exponential smoothing" + drift;
            case "0,2,2" -> "Holt's linear trend";
            case "1,1,2" -> "damped trend" + drift;
            default -> null;
        };
    }
}
