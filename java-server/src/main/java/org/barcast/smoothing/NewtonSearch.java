package org.barcast.smoothing;

import org.barcast.numerics.optim.NewtonAscent;
import org.barcast.smoothing.statespace.EtsModel;
import org.barcast.smoothing.statespace.SmoothingWeights;
import org.jspecify.annotations.Nullable;

/** Maximum likelihood: climbs from each peak of a {@link GridSearch} and keeps the highest summit. */
final class NewtonSearch {
    /** A longer series that is close to a random walk, as prices are, has one alpha whatever its trend. */
    private static final int SHORT = 400;

    private static final double WALK_LEAST_ALPHA = 0.5;

    /** In log-likelihood a bar: about 2% of the sum of squares. */
    private static final double WALK_MOST_TREND_GAIN = 0.01;

    private final EtsModel form;
    private final EtsLikelihood likelihood;
    private final Parameterisation coordinates;
    private final NewtonAscent ascent;
    private @Nullable Optimum best;

    NewtonSearch(EtsModel form, EtsLikelihood likelihood) {
        this.form = form;
        this.likelihood = likelihood;
        coordinates = likelihood.coordinates();
        ascent = new NewtonAscent(likelihood, coordinates.limits());
    }

    /**
     * Null if the fixed parameters leave no stable model.
     *
     * @param nested the optimum of the next simpler trend, if there is one
     */
    @Nullable
    Optimum run(int bars, @Nullable Optimum nested) {
        if (nested != null && bars > SHORT && nested.weights().alpha() >= WALK_LEAST_ALPHA) {
            climbFromLattice(new double[] {nested.weights().alpha()});
            if (best != null && best.value() < nested.value() + WALK_MOST_TREND_GAIN * bars) {
                return atLeast(nested);
            }
        }
        climbFromLattice(GridSearch.ALPHAS);
        return nested == null ? best : atLeast(nested);
    }

    private void climbFromLattice(double[] alphas) {
        GridSearch.peaks(form, likelihood, alphas).forEach(start -> climb(start.weights()));
    }

    /** A model never fits worse than one that it contains. */
    private @Nullable Optimum atLeast(Optimum nested) {
        if (best == null || best.value() < nested.value()) {
            SmoothingWeights start = nested.weights();
            climb(form.weights(start.alpha(), start.gamma(), 1, start.delta()));
        }
        return best;
    }

    private void climb(SmoothingWeights start) {
        NewtonAscent.Peak peak = ascent.climb(coordinates.point(start));
        if (peak != null && (best == null || peak.value() > best.value())) {
            best = new Optimum(coordinates.weights(peak.point()), peak.value(), peak.converged());
        }
    }
}
