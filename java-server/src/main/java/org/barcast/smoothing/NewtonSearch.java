package org.barcast.smoothing;

import org.barcast.numerics.optim.NewtonAscent;
import org.barcast.smoothing.statespace.EtsModel;
import org.barcast.smoothing.statespace.SmoothingWeights;
import org.jspecify.annotations.Nullable;

/** Maximum likelihood: ascends from each maximum of a {@link GridSearch} and keeps the highest. */
final class NewtonSearch {
    /** A longer series that is close to a random walk, as prices are, has one alpha whatever its trend. */
    private static final int SHORT = 400;

    private static final double WALK_LEAST_ALPHA = 0.5;

    /** In log-likelihood a bar: about 2% of the sum of squares. */
    private static final double WALK_MOST_TREND_GAIN = 0.01;

    private final EtsModel model;
    private final EtsLikelihood likelihood;
    private final Parameterisation parameterisation;
    private final NewtonAscent ascent;
    private @Nullable Optimum best;

    NewtonSearch(EtsModel model, EtsLikelihood likelihood) {
        this.model = model;
        this.likelihood = likelihood;
        parameterisation = likelihood.parameterisation();
        ascent = new NewtonAscent(likelihood, parameterisation.constraints());
    }

    /**
     * Null if the fixed parameters leave no stable model.
     *
     * @param nested the optimum of the next simpler trend, if there is one
     */
    @Nullable
    Optimum run(int bars, @Nullable Optimum nested) {
        if (nested != null && bars > SHORT && nested.weights().alpha() >= WALK_LEAST_ALPHA) {
            maximiseFromGrid(new double[] {nested.weights().alpha()});
            if (best != null && best.value() < nested.value() + WALK_MOST_TREND_GAIN * bars) {
                return atLeast(nested);
            }
        }
        maximiseFromGrid(GridSearch.ALPHAS);
        return nested == null ? best : atLeast(nested);
    }

    private void maximiseFromGrid(double[] alphas) {
        GridSearch.localMaxima(model, likelihood, alphas).forEach(start -> maximiseFrom(start.weights()));
    }

    /** A model never fits worse than one that it contains. */
    private @Nullable Optimum atLeast(Optimum nested) {
        if (best == null || best.value() < nested.value()) {
            SmoothingWeights start = nested.weights();
            maximiseFrom(model.weights(start.alpha(), start.gamma(), 1, start.delta()));
        }
        return best;
    }

    private void maximiseFrom(SmoothingWeights start) {
        NewtonAscent.Maximum peak = ascent.maximise(parameterisation.point(start));
        if (peak != null && (best == null || peak.value() > best.value())) {
            best = new Optimum(parameterisation.weights(peak.point()), peak.value(), peak.converged());
        }
    }
}
