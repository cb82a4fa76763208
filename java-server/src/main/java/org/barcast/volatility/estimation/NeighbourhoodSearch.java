package org.barcast.volatility.estimation;

import org.barcast.numerics.optim.NewtonAscent;
import org.barcast.numerics.optim.NewtonAscent.EarlyStop;
import org.barcast.numerics.optim.NewtonAscent.Maximum;
import org.barcast.volatility.process.ParameterSpace;
import org.barcast.volatility.process.Shocks;
import org.barcast.volatility.process.VarianceProcess.RidgeEnd;
import org.jspecify.annotations.Nullable;

/**
 * Looks beside the best maximum for higher ones that {@link KnownMaxima} takes for the same: at the ends of a flat
 * ridge, and across the kinks in the mean. The maximum is kept as it is unless another is plainly higher. For one thread.
 */
final class NeighbourhoodSearch {
    /** An end that starts this far below the maximum is on no flat ridge. */
    private static final double RIDGE_DEPTH = 10;

    private static final double PROFILE_TOLERANCE = 0.05;

    /** What an ascent may still gain once the parameter that was held is freed. */
    private static final double RISE_ALONG_RIDGE = 2;

    private static final double RISE_ALONG_MEAN = 0.1;

    /** What a free ascent may gain beyond its promise. */
    private static final double SURPRISE = 0.05;

    private static final int MOST_SCANS_EACH = 8;

    private final LocalSearch localSearch;
    private final ModelStructure model;
    private final ProcessLikelihood likelihood;
    private final int means;
    private MultistartSearch.Result best;
    private double height;

    NeighbourhoodSearch(LocalSearch localSearch, MultistartSearch.Result found, double height) {
        this.localSearch = localSearch;
        this.height = height;
        model = localSearch.model();
        likelihood = localSearch.likelihood();
        means = model.mean().size();
        best = found;
    }

    MultistartSearch.Result highest(Shocks shocks, double leastIntercept) {
        double[] incumbent = best.point();
        for (RidgeEnd end : model.process().ridgeEnds(model.processParams(incumbent))) {
            double[] start = incumbent.clone();
            System.arraycopy(end.params(), 0, start, means, end.params().length);
            model.floorIntercept(start, Math.max(leastIntercept, ParameterSpace.MARGIN));
            if (likelihood.value(start) > height - RIDGE_DEPTH) {
                searchRidge(start, means + end.along(), incumbent);
            }
        }
        if (model.kinked(best.point())) {
            scanMean(shocks);
        }
        return best;
    }

    /** First ascends to the ridge's crest, since a free step from beside it would leap over a maximum at the end. */
    private void searchRidge(double[] start, int along, double[] incumbent) {
        Maximum profileMaximum = new NewtonAscent(
                        likelihood, localSearch.fixing(start, along, along + 1), PROFILE_TOLERANCE)
                .maximise(start, cannotWin(RISE_ALONG_RIDGE));
        if (profileMaximum != null) {
            double nearHome = Math.abs(start[along] - incumbent[along]) / 4;
            keepIfHigher(localSearch.maximise(
                    profileMaximum.point(),
                    (target, value, gain) -> cannotWin(SURPRISE).givesUp(target, value, gain)
                            || (value + gain < height + MultistartSearch.WORTHWHILE
                                    && Math.abs(target[along] - incumbent[along]) < nearHome)));
        }
    }

    /** Takes the mean's parameters in turn, until none leads higher. */
    private void scanMean(Shocks shocks) {
        height = likelihood.value(best.point());
        int fruitless = 0;
        for (int scans = 0; fruitless < means && scans < MOST_SCANS_EACH * means; scans++) {
            KinkScan scan = new KinkScan(
                    likelihood, shocks, model.kinkPower(best.point()), best.point(), height, scans % means);
            fruitless = leadsHigher(scan) ? 0 : fruitless + 1;
        }
    }

    private boolean leadsHigher(KinkScan scan) {
        for (double[] start : scan.starts()) {
            Maximum profileMaximum = localSearch.maximiseWithMeanFixed(start, cannotWin(RISE_ALONG_MEAN));
            if (profileMaximum != null
                    && keepIfHigher(localSearch.maximise(profileMaximum.point(), (target, value, gain) -> false))) {
                return true;
            }
        }
        return false;
    }

    private EarlyStop cannotWin(double furtherRise) {
        return (target, value, gain) -> value + KnownMaxima.GAIN_SAFETY_FACTOR * gain + furtherRise < height;
    }

    private boolean keepIfHigher(@Nullable Maximum peak) {
        if (peak == null || peak.value() <= height + MultistartSearch.WORTHWHILE) {
            return false;
        }
        MultistartSearch.Result reached = localSearch.resultAt(peak);
        // An ascent's last step is taken on trust, which a kink can betray.
        double value = likelihood.value(peak.point());
        boolean higher = value > height + MultistartSearch.WORTHWHILE;
        if (higher) {
            best = reached;
            height = value;
        }
        return higher;
    }
}
