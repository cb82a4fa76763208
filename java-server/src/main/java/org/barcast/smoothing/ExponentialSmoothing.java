package org.barcast.smoothing;

import java.util.ArrayList;
import java.util.List;
import org.barcast.badbars.Screen;
import org.barcast.result.Warning;
import org.barcast.series.PriceFit;
import org.barcast.series.PriceModel;
import org.barcast.smoothing.statespace.EtsModel;
import org.barcast.smoothing.statespace.StandardisedSeries;
import org.barcast.spec.BarcastException;
import org.barcast.spec.Checks;
import org.barcast.spec.Internal;
import org.barcast.spec.Names;
import org.barcast.spec.SmoothingEstimator;
import org.barcast.spec.SmoothingSpec;
import org.barcast.spec.Trend;

/**
 * Additive exponential smoothing. With level S, trend T, and seasonal indices I of period m:
 *
 * <pre>
 * e = y - (S + phi T + I[t-m])
 * S = S + phi T + alpha e      T = phi T + alpha gamma e      I[t] = I[t-m] + delta (1 - alpha) e
 * </pre>
 *
 * The weights and initial states that are not fixed minimise the sum of {@code e^2}. Immutable.
 */
public final class ExponentialSmoothing implements PriceModel {
    private static final Warning PERFECT = new Warning(
            Warning.Code.DEGENERATE_SERIES,
            "The series is constant or follows an exact pattern, so the forecast continues it and its band has no width");
    private static final Warning LINE_NOT_FOLLOWED = new Warning(
            Warning.Code.DEGENERATE_SERIES,
            "The series is a straight line, which these settings cannot continue. Use the trend auto, with no fixed params");
    private static final Warning NOT_CONVERGED = new Warning(
            Warning.Code.NOT_CONVERGED,
            "The search for the smoothing weights stopped short of an optimum. Try a simpler trend, or more bars");
    private static final Warning UNSTABLE = new Warning(
            Warning.Code.OTHER,
            "At these weights the season and the trend amplify each other's errors over time. Lower gamma or delta");

    private final SmoothingEstimator estimator;
    private final int period;

    /** The models to choose from, simplest first. */
    private final List<EtsModel> models;

    private ExponentialSmoothing(SmoothingEstimator estimator, int period, List<EtsModel> models) {
        this.estimator = estimator;
        this.period = period;
        this.models = models;
    }

    /** Chooses the trend by AICc, with no season. */
    public static ExponentialSmoothing defaults() {
        return of(SmoothingSpec.defaults());
    }

    /** Refuses a fixed parameter that the model does not have. */
    public static ExponentialSmoothing of(SmoothingSpec spec) {
        int period = spec.period();
        if (spec.trend() == Trend.BROWN && period > 1) {
            throw BarcastException.badValue(
                    "price.period", "does not apply to the trend brown. Leave it out, or use the trend linear");
        }
        boolean auto = spec.trend() == Trend.AUTO;
        List<EtsModel> all = new ArrayList<>();
        for (int length : auto && period > 1 ? List.of(1, period) : List.of(period)) {
            for (Trend trend : auto ? List.of(Trend.NONE, Trend.LINEAR, Trend.DAMPED) : List.of(spec.trend())) {
                all.add(new EtsModel(trend, length, spec.params()));
            }
        }
        String foreign = all.get(all.size() - 1).foreignParameter();
        if (foreign != null) {
            throw BarcastException.badValue(
                    "price.params." + foreign,
                    "does not apply to the trend " + Names.option(spec.trend()) + " with period " + period
                            + ". Leave it out");
        }
        List<Double> season = spec.params().season();
        if (season != null && season.size() != period) {
            throw BarcastException.badValue(
                    "price.params.season",
                    "must hold one index for each of the period's " + period + " bars; got " + season.size());
        }
        return new ExponentialSmoothing(
                spec.estimator(),
                period,
                all.stream().filter(model -> model.foreignParameter() == null).toList());
    }

    @Override
    public PriceFit fit(double[] closes) {
        Checks.finite("closes", closes);
        EtsModel only = models.get(0);
        boolean estimates = models.size() > 1 || only.fittedWeights() + only.fittedStates() > 0;
        List<Warning> faults = new ArrayList<>();
        return fit(estimates ? Screen.mend(closes, period, faults::add) : closes, faults);
    }

    /** The fit of finite closes whose bad bars are mended already. */
    @Internal
    public PriceFit fitScreened(double[] closes) {
        return fit(closes, List.of());
    }

    private PriceFit fit(double[] closes, List<Warning> faults) {
        EtsModel simplest = models.stream()
                .filter(model -> model.period() == period)
                .findFirst()
                .orElseThrow();
        if (closes.length < simplest.minimumBars()) {
            throw BarcastException.tooFewBars(
                    "Exponential smoothing" + (period > 1 ? " with period " + period : ""),
                    simplest.minimumBars(),
                    closes.length);
        }
        StandardisedSeries series = StandardisedSeries.of(closes);
        EtsEstimate best = new EtsEstimator(series, estimator).best(models);
        List<Warning> warnings = new ArrayList<>(faults);
        if (best.squares() <= series.negligible()) {
            warnings.add(PERFECT);
        } else if (series.straight()) {
            warnings.add(LINE_NOT_FOLLOWED);
        }
        if (!best.converged()) {
            warnings.add(NOT_CONVERGED);
        }
        if (!best.model().gains(best.weights()).stable(period)) {
            warnings.add(UNSTABLE);
        }
        return new SmoothingFit(best, closes, series, warnings);
    }
}
