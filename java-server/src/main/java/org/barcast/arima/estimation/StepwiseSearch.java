package org.barcast.arima.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.barcast.arima.likelihood.ArmaOrder;
import org.barcast.arima.likelihood.Roots;

/**
 * Chooses ARMA terms for returns on their {@link HuberRegression}. It leaves the random walk only if some order beats it by
 * BIC with one more penalty. Then there is a pattern, and the milder criterion of Hannan and Quinn (1979) says how many
 * terms describe it. The search moves from the best order so far to its neighbours, as Hyndman and Khandakar (2008) do.
 */
public final class StepwiseSearch {
    private final HuberRegression squares;
    private final OrderGrid grid;
    private final double bicPenalty;
    private final double hannanQuinnPenalty;
    private final Set<ArmaOrder> tried = new HashSet<>();
    private final ArmaEstimate randomWalk;

    private ArmaEstimate incumbent;
    private boolean patternShown;

    public StepwiseSearch(HuberRegression squares, OrderGrid grid) {
        this.squares = squares;
        this.grid = grid;
        bicPenalty = StrictMath.log(squares.count());
        hannanQuinnPenalty = 2 * StrictMath.log(bicPenalty);
        randomWalk = squares.fit(new ArmaOrder(0, 0, false), new double[0], 0);
        incumbent = randomWalk;
        tried.add(randomWalk.order());
    }

    /** Also starts from the terms of the hints, which are other fits. */
    public ArmaEstimate best(List<ArmaEstimate> hints) {
        // A term at a far lag shows in no neighbour of the random walk.
        consider(new ArmaOrder(Math.min(grid.maxP(), grid.maxTerms()), 0, false), randomWalk);
        // Nor does a slow pull, which from zero terms is a ridge of roots that cancel.
        ArmaOrder mixed = new ArmaOrder(1, 1, false);
        if (allows(mixed)) {
            offer(squares.fit(mixed, new double[] {0.8, -0.8}, randomWalk.mean()));
        }
        for (ArmaEstimate hint : hints) {
            offer(squares.fit(hint.order().withConstant(false), hint.terms(), randomWalk.mean()));
        }
        ArmaEstimate centre = randomWalk;
        exploreAround(centre);
        while (!incumbent.equals(centre)) {
            centre = incumbent;
            exploreAround(centre);
        }
        return patternShown ? incumbent : randomWalk;
    }

    /** The share of the weighted variance that a fit explains. */
    public double explained(ArmaEstimate estimate) {
        return -StrictMath.expm1((estimate.deviance() - randomWalk.deviance()) / squares.count());
    }

    private void exploreAround(ArmaEstimate centre) {
        List<ArmaOrder> neighbours = new ArrayList<>();
        for (int p = centre.order().p() - 1; p <= centre.order().p() + 1; p++) {
            for (int q = centre.order().q() - 1; q <= centre.order().q() + 1; q++) {
                neighbours.add(new ArmaOrder(p, q, false));
            }
        }
        neighbours.add(new ArmaOrder(centre.order().p() + 2, centre.order().q(), false));
        neighbours.sort(Comparator.comparingInt(ArmaOrder::terms));
        neighbours.forEach(order -> consider(order, centre));
    }

    private void consider(ArmaOrder order, ArmaEstimate from) {
        if (allows(order) && tried.add(order)) {
            double[] start = new double[order.terms()];
            System.arraycopy(Arrays.copyOf(from.ar(), order.p()), 0, start, 0, order.p());
            System.arraycopy(Arrays.copyOf(from.ma(), order.q()), 0, start, order.p(), order.q());
            boolean usable = Roots.beyond(ArmaEstimate.LEAST_ROOT, start, order);
            offer(squares.fit(order, usable ? start : new double[start.length], from.mean()));
        }
    }

    private void offer(ArmaEstimate estimate) {
        patternShown |= score(estimate, bicPenalty) + bicPenalty < randomWalk.deviance();
        incumbent = score(estimate, hannanQuinnPenalty) < score(incumbent, hannanQuinnPenalty) ? estimate : incumbent;
    }

    private boolean allows(ArmaOrder order) {
        return Math.min(order.p(), order.q()) >= 0
                && order.p() <= grid.maxP()
                && order.q() <= grid.maxQ()
                && order.terms() <= grid.maxTerms();
    }

    private static double score(ArmaEstimate estimate, double penalty) {
        return estimate.deviance() + penalty * estimate.order().terms();
    }
}
