package org.barcast.arima;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Chooses ARMA terms for returns by BIC on their {@link WeightedSquares}, with one more penalty for leaving the random
 * walk. It moves from the best order so far to its neighbours, as Hyndman and Khandakar (2008) do.
 */
final class EvidenceSearch {
    private final WeightedSquares squares;
    private final Grid grid;
    private final double penalty;
    private final Set<Shape> tried = new HashSet<>();
    private final Estimate walk;

    /** The best by BIC alone. */
    private Estimate leader;

    EvidenceSearch(WeightedSquares squares, Grid grid) {
        this.squares = squares;
        this.grid = grid;
        penalty = StrictMath.log(squares.count());
        walk = squares.fit(new Shape(0, 0, false), new double[0], 0);
        leader = walk;
        tried.add(walk.shape());
    }

    /** @param hints other fits, whose terms are worth starting from */
    Estimate best(List<Estimate> hints) {
        // A term at a far lag shows in no neighbour of the random walk.
        consider(new Shape(Math.min(grid.maxP(), grid.maxTerms()), 0, false), walk);
        // Nor does a slow pull, which from zero terms is a ridge of roots that cancel.
        Shape mixed = new Shape(1, 1, false);
        if (allows(mixed)) {
            offer(squares.fit(mixed, new double[] {0.8, -0.8}, walk.mean()));
        }
        for (Estimate hint : hints) {
            offer(squares.fit(hint.shape().withConstant(false), hint.terms(), walk.mean()));
        }
        Estimate centre = walk;
        exploreAround(centre);
        while (leader != centre) {
            centre = leader;
            exploreAround(centre);
        }
        return bic(leader) + penalty < bic(walk) ? leader : walk;
    }

    /** The share of the weighted variance that a fit explains. */
    double explained(Estimate estimate) {
        return -StrictMath.expm1((estimate.deviance() - walk.deviance()) / squares.count());
    }

    private void exploreAround(Estimate centre) {
        List<Shape> neighbours = new ArrayList<>();
        for (int p = centre.shape().p() - 1; p <= centre.shape().p() + 1; p++) {
            for (int q = centre.shape().q() - 1; q <= centre.shape().q() + 1; q++) {
                neighbours.add(new Shape(p, q, false));
            }
        }
        neighbours.add(new Shape(centre.shape().p() + 2, centre.shape().q(), false));
        neighbours.sort(Comparator.comparingInt(Shape::terms));
        neighbours.forEach(shape -> consider(shape, centre));
    }

    private void consider(Shape shape, Estimate from) {
        if (allows(shape) && tried.add(shape)) {
            double[] start = new double[shape.terms()];
            System.arraycopy(Arrays.copyOf(from.ar(), shape.p()), 0, start, 0, shape.p());
            System.arraycopy(Arrays.copyOf(from.ma(), shape.q()), 0, start, shape.p(), shape.q());
            boolean usable = Roots.beyond(Estimate.LEAST_ROOT, start, shape);
            offer(squares.fit(shape, usable ? start : new double[start.length], from.mean()));
        }
    }

    private void offer(Estimate estimate) {
        leader = bic(estimate) < bic(leader) ? estimate : leader;
    }

    private boolean allows(Shape shape) {
        return Math.min(shape.p(), shape.q()) >= 0
                && shape.p() <= grid.maxP()
                && shape.q() <= grid.maxQ()
                && shape.terms() <= grid.maxTerms();
    }

    private double bic(Estimate estimate) {
        return estimate.deviance() + penalty * estimate.shape().terms();
    }
}
