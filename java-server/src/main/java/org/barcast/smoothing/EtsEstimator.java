package org.barcast.smoothing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.barcast.smoothing.statespace.ArmaSquares;
import org.barcast.smoothing.statespace.ConcentratedSquares;
import org.barcast.smoothing.statespace.EtsModel;
import org.barcast.smoothing.statespace.SmoothingWeights;
import org.barcast.smoothing.statespace.StandardisedSeries;
import org.barcast.smoothing.statespace.StateSpaceSquares;
import org.barcast.spec.BarcastException;
import org.barcast.spec.SmoothingEstimator;
import org.barcast.spec.Trend;
import org.jspecify.annotations.Nullable;

/** Fits models to one series. For one thread. */
final class EtsEstimator {
    private final StandardisedSeries series;
    private final SmoothingEstimator estimator;
    private final Map<EtsModel, Optional<EtsEstimate>> fitted = new HashMap<>();

    private @Nullable ConcentratedSquares arma;

    EtsEstimator(StandardisedSeries series, SmoothingEstimator estimator) {
        this.series = series;
        this.estimator = estimator;
    }

    /** The first model that leaves no error, or else the one with the lowest AICc. */
    EtsEstimate best(List<EtsModel> forms) {
        EtsEstimate best = null;
        for (EtsModel form : forms) {
            EtsEstimate candidate = fit(form).orElse(null);
            if (candidate == null) {
                continue;
            }
            if (candidate.squares() <= series.negligible()) {
                return candidate;
            }
            if (best == null || candidate.aicc(series) < best.aicc(series)) {
                best = candidate;
            }
        }
        if (best == null) {
            throw BarcastException.badValue(
                    "price.params",
                    "make the errors grow without end. Lower gamma or delta, give states in the units of the closes, or leave them out");
        }
        return best;
    }

    private Optional<EtsEstimate> fit(EtsModel form) {
        if (!fitted.containsKey(form)) {
            fitted.put(
                    form,
                    Optional.ofNullable(estimate(form)).filter(candidate -> Double.isFinite(candidate.squares())));
        }
        return Objects.requireNonNull(fitted.get(form));
    }

    private @Nullable EtsEstimate estimate(EtsModel form) {
        if (series.size() < form.fittedStates() + 3) {
            return null;
        }
        ConcentratedSquares surface = surface(form);
        EtsLikelihood likelihood = new EtsLikelihood(form, series, surface);
        boolean powell = estimator == SmoothingEstimator.POWELL;
        // A perfect fit is perfect at any weights. Those of a random walk follow best whatever comes later.
        SmoothingWeights walk = powell ? PowellSearch.nearestRandomWalk(form) : form.weights(1, 0, 1, 0);
        double squares = surface.squares(form.gains(walk));
        if (squares <= series.negligible()) {
            return new EtsEstimate(form, walk, surface.states(), squares, form.fittedStates(), true);
        }
        if (series.size() < form.minimumBars()) {
            return null;
        }
        Optimum optimum = new Optimum(walk, 0, true);
        if (likelihood.coordinates().size() > 0) {
            optimum = powell
                    ? new PowellSearch(form, likelihood).run()
                    : new NewtonSearch(form, likelihood).run(series.size(), nested(form));
            if (optimum == null) {
                return null;
            }
            squares = surface.squares(form.gains(optimum.weights()));
        }
        return new EtsEstimate(
                form,
                optimum.weights(),
                surface.states(),
                squares,
                form.fittedStates() + form.fittedWeights(),
                optimum.converged());
    }

    private ConcentratedSquares surface(EtsModel form) {
        if (!ArmaSquares.suits(form)) {
            return new StateSpaceSquares(form, series);
        }
        if (arma == null) {
            arma = new ArmaSquares(series);
        }
        return arma;
    }

    private @Nullable Optimum nested(EtsModel form) {
        if (!form.hasGamma()) {
            return null;
        }
        EtsModel simpler =
                new EtsModel(form.trend() == Trend.DAMPED ? Trend.LINEAR : Trend.NONE, form.period(), form.fixed());
        return fit(simpler)
                .map(found -> new Optimum(found.weights(), series.logLikelihood(found.squares()), found.converged()))
                .orElse(null);
    }
}
