package org.barcast.volatility.estimation;

import java.util.ArrayList;
import java.util.List;
import org.barcast.numerics.optim.LinearConstraint;
import org.barcast.numerics.optim.NewtonAscent;
import org.barcast.numerics.optim.NewtonAscent.EarlyStop;
import org.barcast.numerics.optim.NewtonAscent.Maximum;
import org.jspecify.annotations.Nullable;

/** Maximises the exact likelihood of a model within limits. Null stands for an ascent that was given up. For one thread. */
record LocalSearch(ModelStructure model, ProcessLikelihood likelihood, List<LinearConstraint> constraints) {
    private static final int MOST_KINK_ROUNDS = 4;

    /** A step across a kink in the mean can stall the other parameters too, so then they go on alone. */
    @Nullable
    Maximum maximise(double[] start, EarlyStop earlyStop) {
        NewtonAscent free = new NewtonAscent(likelihood, constraints);
        Maximum peak = free.maximise(start, earlyStop);
        for (int round = 1; peak != null && !peak.converged() && model.kinked(peak.point()); round++) {
            Maximum held = maximiseWithMeanFixed(peak.point(), earlyStop);
            if (held == null
                    || held.value() < peak.value() + MultistartSearch.WORTHWHILE
                    || round == MOST_KINK_ROUNDS) {
                return held;
            }
            peak = free.maximise(held.point(), earlyStop);
        }
        return peak;
    }

    @Nullable
    Maximum maximiseWithMeanFixed(double[] start, EarlyStop earlyStop) {
        return new NewtonAscent(likelihood, fixing(start, 0, model.mean().size())).maximise(start, earlyStop);
    }

    /** The limits, and more that keep a range of the parameters where they are. */
    List<LinearConstraint> fixing(double[] point, int from, int to) {
        List<LinearConstraint> held = new ArrayList<>(constraints);
        for (int i = from; i < to; i++) {
            LinearConstraint floor = LinearConstraint.atLeast(point.length, i, point[i]);
            held.add(floor);
            held.add(floor.reversed());
        }
        return held;
    }

    /** The maximum must be that of the last ascent. */
    MultistartSearch.Result resultAt(Maximum peak) {
        return new MultistartSearch.Result(
                peak.point(), likelihood.covariance(peak.hessian()), peak.converged(), constraints);
    }
}
