package org.barcast.arima.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.barcast.arima.likelihood.ArmaOrder;
import org.barcast.arima.likelihood.Roots;
import org.barcast.spec.Internal;

/**
 * Chooses ARMA terms for returns on their {@link HuberRegression}. It leaves the random walk only if some order beats it by
 * BIC with one more penalty. Then there is a pattern, and the milder criterion of Hannan and Quinn (1979) says how many
 * terms describe it. The search moves from the best order so far to its neighbours, as Hyndman and Khandakar (2008) do.
 */
@Internal
public final class StepwiseSearch {
    private final HuberRegression squares;
    private final OrderGrid grid;
    private final double bicPenalty;
    private final double hannanQuinnPenalty;
    private final Set<ArmaOrder> tried = new HashSet<>();
    private final ArmaEstimate walk;

    private ArmaEstimate leader;
    private boolean patternShown;

    public StepwiseSearch(HuberRegression squares, OrderGrid grid) {
        this.squares = squares;
        this.grid = grid;
        bicPenalty = StrictMath.log(squares.count());
        hannanQuinnPenalty = 2 * StrictMath.log(bicPenalty);
        walk = squares.fit(new ArmaOrder(0, 0, false), new double[0], 0);
        leader = walk;
        tried.add(walk.shape());
    }

    /** @param hints other fits, whose terms are worth starting from */
    public ArmaEstimate best(List<ArmaEstimate> hints) {
        // A term at a far lag shows in no neighbour of the random walk.
        consider(new ArmaOrder(Math.min(grid.maxP(), grid.maxTerms()), 0, false), walk);
        // Nor does a slow pull, which from zero terms is a ridge of roots that cancel.
        ArmaOrder mixed = new ArmaOrder(1, 1, false);
        if (allows(mixed)) {
            offer(squares.fit(mixed, new double[] {0.8, -0.8}, walk.mean()));
        }
        for (ArmaEstimate hint : hints) {
            offer(squares.fit(hint.shape().withConstant(false), hint.terms(), walk.mean()));
        }
        ArmaEstimate centre = walk;
        exploreAround(centre);
        while (leader != centre) {
            centre = leader;
            exploreAround(centre);
        }
        return patternShown ? leader : walk;
    }

    /** The share of the weighted variance that a fit explains. */
    public double explained(ArmaEstimate estimate) {
        return -StrictMath.expm1((estimate.deviance() - walk.deviance()) / squares.count());
    }

    private void exploreAround(ArmaEstimate centre) {
        List<ArmaOrder> neighbours = new ArrayList<>();
        for (int p = centre.shape().p() - 1; p <= centre.shape().p() + 1; p++) {
            for (int q = centre.shape().q() - 1; q <= centre.shape().q() + 1; q++) {
                neighbours.add(new ArmaOrder(p, q, false));
            }
        }
        neighbours.add(new ArmaOrder(centre.shape().p() + 2, centre.shape().q(), false));
        neighbours.sort(Comparator.comparingInt(ArmaOrder::terms));
        neighbours.forEach(shape -> consider(shape, centre));
    }

    private void consider(ArmaOrder shape, ArmaEstimate from) {
        if (allows(shape) && tried.add(shape)) {
            double[] start = new double[shape.terms()];
            System.arraycopy(Arrays.copyOf(from.ar(), shape.p()), 0, start, 0, shape.p());
            System.arraycopy(Arrays.copyOf(from.ma(), shape.q()), 0, start, shape.p(), shape.q());
            boolean usable = Roots.beyond(ArmaEstimate.LEAST_ROOT, start, shape);
            offer(squares.fit(shape, usable ? start : new double[start.length], from.mean()));
        }
    }

    private void offer(ArmaEstimate estimate) {
        patternShown |= score(estimate, bicPenalty) + bicPenalty < walk.deviance();
        leader = score(estimate, hannanQuinnPenalty) < score(leader, hannanQuinnPenalty) ? estimate : leader;
    }

    private boolean allows(ArmaOrder shape) {
        return Math.min(shape.p(), shape.q()) >= 0
                && shape.p() <= grid.maxP()
                && shape.q() <= grid.maxQ()
                && shape.terms() <= grid.maxTerms();
    }

    private static double score(ArmaEstimate estimate, double penalty) {
        return estimate.deviance() + penalty * estimate.shape().terms();
    }
}
