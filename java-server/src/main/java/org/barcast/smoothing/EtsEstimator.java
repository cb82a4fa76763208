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
    EtsEstimate best(List<EtsModel> models) {
        EtsEstimate best = null;
        for (EtsModel model : models) {
            EtsEstimate candidate = fit(model).orElse(null);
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

    private Optional<EtsEstimate> fit(EtsModel model) {
        if (!fitted.containsKey(model)) {
            fitted.put(
                    model,
                    Optional.ofNullable(estimate(model)).filter(candidate -> Double.isFinite(candidate.squares())));
        }
        return Objects.requireNonNull(fitted.get(model));
    }

    private @Nullable EtsEstimate estimate(EtsModel model) {
        if (series.size() < model.fittedStates() + 3) {
            return null;
        }
        ConcentratedSquares concentrated = concentrated(model);
        EtsLikelihood likelihood = new EtsLikelihood(model, series, concentrated);
        boolean powell = estimator == SmoothingEstimator.POWELL;
        // A perfect fit is perfect at any weights. Those of a random walk follow best whatever comes later.
        SmoothingWeights walk = powell ? PowellSearch.nearestRandomWalk(model) : model.weights(1, 0, 1, 0);
        double squares = concentrated.squares(model.gains(walk));
        if (squares <= series.negligible()) {
            return new EtsEstimate(model, walk, concentrated.states(), squares, model.fittedStates(), true);
        }
        if (series.size() < model.minimumBars()) {
            return null;
        }
        Optimum optimum = new Optimum(walk, 0, true);
        if (likelihood.parameterisation().size() > 0) {
            optimum = powell
                    ? new PowellSearch(model, likelihood).run()
                    : new NewtonSearch(model, likelihood).run(series.size(), nested(model));
            if (optimum == null) {
                return null;
            }
            squares = concentrated.squares(model.gains(optimum.weights()));
        }
        return new EtsEstimate(
                model,
                optimum.weights(),
                concentrated.states(),
                squares,
                model.fittedStates() + model.fittedWeights(),
                optimum.converged());
    }

    private ConcentratedSquares concentrated(EtsModel model) {
        if (!ArmaSquares.suits(model)) {
            return new StateSpaceSquares(model, series);
        }
        if (arma == null) {
            arma = new ArmaSquares(series);
        }
        return arma;
    }

    private @Nullable Optimum nested(EtsModel model) {
        if (!model.hasGamma()) {
            return null;
        }
        EtsModel simpler =
                new EtsModel(model.trend() == Trend.DAMPED ? Trend.LINEAR : Trend.NONE, model.period(), model.fixed());
        return fit(simpler)
                .map(found -> new Optimum(found.weights(), series.logLikelihood(found.squares()), found.converged()))
                .orElse(null);
    }
}
