package org.barcast.arima;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barcast.arima.estimation.ArmaEstimate;
import org.barcast.arima.estimation.InformationCriterion;
import org.barcast.arima.likelihood.ArmaOrder;
import org.barcast.arima.seasonal.Design;
import org.barcast.arima.seasonal.Differences;
import org.barcast.arima.seasonal.Sarma;
import org.barcast.arima.seasonal.SarmaEstimate;
import org.barcast.arima.seasonal.SarmaOrder;
import org.barcast.numerics.Work;
import org.barcast.result.PriceSummary;
import org.barcast.result.Warning;
import org.barcast.series.PriceFilter;
import org.barcast.spec.ArimaEstimator;
import org.barcast.spec.ArimaOrder;
import org.barcast.spec.Criterion;
import org.barcast.spec.Parameter;

/** Restates an estimate of a regression with seasonal ARIMA errors in the caller's units, and runs it over the closes. */
final class SarimaFits {
    /** The least share of the closes' size that counts as a deviation, so that an exact fit has a finite likelihood. */
    private static final double LEAST_DEVIATION = 1e-16;

    private static final int CHECKPOINT_BARS = 1024;

    private final Design design;
    private final Differences differences;
    private final SarmaEstimate estimate;
    private final SarmaOrder order;
    private final List<String> names;
    /** Of the differenced errors. */
    private final double mean;

    private final double[] coefficients;

    private SarimaFits(Design design, SarmaEstimate estimate, List<String> names) {
        this.design = design;
        this.estimate = estimate;
        this.names = names;
        differences = design.differences();
        order = estimate.order();
        double[] all = design.regression(order.constant()).coefficients(estimate.corrections());
        mean = order.constant() ? all[0] : 0;
        coefficients = Arrays.copyOfRange(all, all.length - names.size(), all.length);
    }

    static ArimaFit of(
            double[] closes, Regressors regressors, Design design, SarmaEstimate estimate, List<Warning> warnings) {
        return new SarimaFits(design, estimate, regressors.names()).run(closes, regressors.columns(), warnings);
    }

    /** In the order of {@link Sarma#terms}. */
    static List<String> termNames(SarmaOrder order) {
        return Stream.of(
                        numbered("ar", order.p()),
                        numbered("ma", order.q()),
                        numbered("sar", order.seasonalP()),
                        numbered("sma", order.seasonalQ()))
                .flatMap(names -> names)
                .toList();
    }

    private static Stream<String> numbered(String kind, int count) {
        return IntStream.rangeClosed(1, count).mapToObj(lag -> kind + lag);
    }

    private ArimaFit run(double[] closes, List<double[]> columns, List<Warning> warnings) {
        Sarma model = estimate.model();
        SarimaFilter errors = new SarimaFilter(model, differences, mean);
        PriceFilter filter = new RegressionFilter(errors, coefficients, columns, 0);
        double scale = Math.max(
                Double.MIN_NORMAL, Arrays.stream(closes).map(Math::abs).max().orElseThrow());
        double[] fitted = closes.clone();
        double[] ratios = new double[closes.length];
        Arrays.fill(ratios, 1);
        double squares = 0;
        double logDeterminant = 0;
        for (int t = 0; t < closes.length; t++) {
            if (t % CHECKPOINT_BARS == 0) {
                Work.checkpoint();
            }
            if (t >= differences.lags()) {
                fitted[t] = filter.next();
                ratios[t] = errors.varianceRatio();
                double error = (closes[t] - fitted[t]) / scale;
                squares += error * error / ratios[t];
                logDeterminant += StrictMath.log(ratios[t]);
            }
            filter.update(closes[t]);
        }
        int n = design.size();
        double logVariance =
                StrictMath.log(squares / n + LEAST_DEVIATION * LEAST_DEVIATION) + 2 * StrictMath.log(scale);
        double deviance = n * (logVariance + 1 + StrictMath.log(2 * Math.PI)) + logDeterminant;
        double deviation = scale * Math.sqrt(squares / (n - design.coefficients(order)));
        double[] terms = DoubleStream.concat(Arrays.stream(model.ar()), Arrays.stream(model.ma()))
                .toArray();
        ArmaOrder plain = new ArmaOrder(order.p(), order.q(), order.constant());
        return new ArimaFit(
                new ArmaEstimate(plain, terms, constant(), deviance, estimate.converged(), null),
                new FittedWindow(fitted, ratios),
                FilterSource.ofRegression(() -> errors.copy(deviation), names, coefficients, columns),
                summary(deviance, deviation, squares * scale * scale),
                warnings);
    }

    /** As in R, a drift is for one bar even if the difference is seasonal. */
    private double constant() {
        return differences.seasonal() > 0 ? mean / differences.period() : mean;
    }

    private PriceSummary summary(double deviance, double deviation, double squares) {
        ArimaOrder plain = new ArimaOrder(order.p(), differences.plain(), order.q());
        ArimaOrder seasonal = differences.period() == 1
                ? null
                : new ArimaOrder(order.seasonalP(), differences.seasonal(), order.seasonalQ());
        String name = ArimaFit.name(plain, seasonal, differences.period());
        boolean isPlain = names.isEmpty() && order.seasonalP() + differences.seasonal() + order.seasonalQ() == 0;
        ToDoubleFunction<Criterion> score = criterion -> deviance
                + new InformationCriterion(criterion, ArimaEstimator.ML, design.size())
                        .penalty(design.coefficients(order));
        return new PriceSummary(
                names.isEmpty() ? name : "Regression with " + name + " errors",
                isPlain ? ArimaFit.specialCase(plain, order.constant()) : null,
                plain,
                order.constant(),
                parameters(),
                deviation * deviation,
                squares,
                -deviance / 2,
                score.applyAsDouble(Criterion.AIC),
                score.applyAsDouble(Criterion.AICC),
                score.applyAsDouble(Criterion.BIC),
                estimate.converged(),
                seasonal,
                differences.period());
    }

    private List<Parameter> parameters() {
        List<Parameter> parameters = new ArrayList<>();
        for (String name : termNames(order)) {
            parameters.add(new Parameter(name, estimate.model().terms()[parameters.size()]));
        }
        if (order.constant()) {
            parameters.add(new Parameter(differences.count() == 0 ? "mean" : "drift", constant()));
        }
        for (int j = 0; j < coefficients.length; j++) {
            parameters.add(new Parameter(names.get(j), coefficients[j]));
        }
        return List.copyOf(parameters);
    }
}
