package org.barcast.volatility.estimation;

import java.util.ArrayList;
import java.util.List;
import org.barcast.numerics.optim.LinearConstraint;
import org.barcast.numerics.optim.NewtonAscent;
import org.barcast.numerics.optim.NewtonAscent.Peak;
import org.barcast.numerics.optim.NewtonAscent.Scout;
import org.jspecify.annotations.Nullable;

/** Climbs the exact likelihood of a model within limits. Null stands for a climb that was given up. For one thread. */
record LocalSearch(ModelStructure model, ProcessLikelihood likelihood, List<LinearConstraint> limits) {
    private static final int MOST_KINK_ROUNDS = 4;

    /** A step across a kink in the mean can stall the other parameters too, so then they go on alone. */
    @Nullable
    Peak climb(double[] start, Scout scout) {
        NewtonAscent free = new NewtonAscent(likelihood, limits);
        Peak peak = free.explore(start, scout);
        for (int round = 1; peak != null && !peak.converged() && model.kinked(); round++) {
            Peak held = climbWithMeanHeld(peak.point(), scout);
            if (held == null
                    || held.value() < peak.value() + MultistartSearch.WORTHWHILE
                    || round == MOST_KINK_ROUNDS) {
                return held;
            }
            peak = free.explore(held.point(), scout);
        }
        return peak;
    }

    @Nullable
    Peak climbWithMeanHeld(double[] start, Scout scout) {
        return new NewtonAscent(likelihood, holding(start, 0, model.mean().size())).explore(start, scout);
    }

    /** The limits, and more that keep a range of the parameters where they are. */
    List<LinearConstraint> holding(double[] point, int from, int to) {
        List<LinearConstraint> held = new ArrayList<>(limits);
        for (int i = from; i < to; i++) {
            LinearConstraint floor = LinearConstraint.atLeast(point.length, i, point[i]);
            held.add(floor);
            held.add(floor.reversed());
        }
        return held;
    }

    /** The peak must be that of the last climb. */
    MultistartSearch.Result resultAt(Peak peak) {
        return new MultistartSearch.Result(
                peak.point(), likelihood.covariance(peak.hessian()), peak.converged(), limits);
    }
}
