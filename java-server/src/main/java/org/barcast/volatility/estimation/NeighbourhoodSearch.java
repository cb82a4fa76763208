package org.barcast.volatility.estimation;

import org.barcast.numerics.optim.NewtonAscent;
import org.barcast.numerics.optim.NewtonAscent.Peak;
import org.barcast.numerics.optim.NewtonAscent.Scout;
import org.barcast.volatility.process.ParameterSpace;
import org.barcast.volatility.process.Shocks;
import org.barcast.volatility.process.VarianceProcess.RidgeEnd;
import org.jspecify.annotations.Nullable;

/**
 * Looks beside the best peak for higher ones that an {@link KnownMaxima} takes for the same: at the ends of a flat ridge, and
 * across the kinks in the mean. The peak is kept as it is unless another is plainly higher. For one thread.
 */
final class NeighbourhoodSearch {
    /** An end that starts this far below the peak is on no flat ridge. */
    private static final double RIDGE_DEPTH = 10;

    private static final double CREST_LAST_GAIN = 0.05;

    /** What a climb may still gain once the parameter that was held is freed. */
    private static final double RISE_ALONG_RIDGE = 2;

    private static final double RISE_ALONG_MEAN = 0.1;

    /** What a free climb may gain beyond its promise. */
    private static final double SURPRISE = 0.05;

    private static final int MOST_SCANS_EACH = 8;

    private final LocalSearch climber;
    private final ModelStructure model;
    private final ProcessLikelihood likelihood;
    private final int means;
    private MultistartSearch.Result best;
    private double height;

    NeighbourhoodSearch(LocalSearch climber, MultistartSearch.Result found, double height) {
        this.climber = climber;
        this.height = height;
        model = climber.model();
        likelihood = climber.likelihood();
        means = model.mean().size();
        best = found;
    }

    MultistartSearch.Result highest(Shocks shocks, double leastIntercept) {
        double[] home = best.point();
        for (RidgeEnd end : model.process().ridgeEnds(model.processParams(home))) {
            double[] start = home.clone();
            System.arraycopy(end.params(), 0, start, means, end.params().length);
            model.floorIntercept(start, Math.max(leastIntercept, ParameterSpace.MARGIN));
            if (likelihood.value(start) > height - RIDGE_DEPTH) {
                climbRidge(start, means + end.along(), home);
            }
        }
        if (model.kinked()) {
            scanMean(shocks);
        }
        return best;
    }

    /** First climbs onto the ridge's crest, since a free step from beside it would leap over a peak at the end. */
    private void climbRidge(double[] start, int along, double[] home) {
        Peak crest = new NewtonAscent(likelihood, climber.holding(start, along, along + 1), CREST_LAST_GAIN)
                .explore(start, hopeless(RISE_ALONG_RIDGE));
        if (crest != null) {
            double nearHome = Math.abs(start[along] - home[along]) / 4;
            keepIfHigher(climber.climb(
                    crest.point(),
                    (target, value, gain) -> hopeless(SURPRISE).givesUp(target, value, gain)
                            || (value + gain < height + MultistartSearch.WORTHWHILE
                                    && Math.abs(target[along] - home[along]) < nearHome)));
        }
    }

    /** Takes the mean's parameters in turn, until none leads higher. */
    private void scanMean(Shocks shocks) {
        height = likelihood.value(best.point());
        int fruitless = 0;
        for (int scans = 0; fruitless < means && scans < MOST_SCANS_EACH * means; scans++) {
            KinkScan scan =
                    new KinkScan(likelihood, shocks, model.process().power(), best.point(), height, scans % means);
            fruitless = leadsHigher(scan) ? 0 : fruitless + 1;
        }
    }

    private boolean leadsHigher(KinkScan scan) {
        for (double[] start : scan.starts()) {
            Peak crest = climber.climbWithMeanHeld(start, hopeless(RISE_ALONG_MEAN));
            if (crest != null && keepIfHigher(climber.climb(crest.point(), (target, value, gain) -> false))) {
                return true;
            }
        }
        return false;
    }

    private Scout hopeless(double furtherRise) {
        return (target, value, gain) -> value + KnownMaxima.HOPE * gain + furtherRise < height;
    }

    private boolean keepIfHigher(@Nullable Peak peak) {
        if (peak == null || peak.value() <= height + MultistartSearch.WORTHWHILE) {
            return false;
        }
        MultistartSearch.Result reached = climber.resultAt(peak);
        // A climb's last step is taken on trust, which a kink can betray.
        double value = likelihood.value(peak.point());
        boolean higher = value > height + MultistartSearch.WORTHWHILE;
        if (higher) {
            best = reached;
            height = value;
        }
        return higher;
    }
}
