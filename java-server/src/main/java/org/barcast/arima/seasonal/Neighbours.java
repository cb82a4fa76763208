package org.barcast.arima.seasonal;

import java.util.ArrayList;
import java.util.List;

/** The starts around an optimum: a term more, less or in exchange, the other constant, and a common seasonal factor. */
final class Neighbours {
    /** A model to descend from, and the deviance or score at which that is expected to end. */
    record Start(Sarma model, double expected) {}

    /** What a new coefficient takes off the deviance if it is worth trying: as much as AIC charges for it. */
    private static final double HOPED_GAIN = 2;
    /** Wald's statistic overstates the loss of a term for which others can stand in, so only its root counts. */
    private static final double WALD_POWER = 0.5;

    /** A polynomial that loses a term may no longer be stable, so its roots are moved beyond this. */
    static final double START_ROOT = 1.02;

    private static final List<Double> COMMON_ROOTS = List.of(0.85, -0.7);
    private static final int[][] STEPS = {{-1, 0}, {0, -1}, {1, 0}, {0, 1}, {-1, 1}, {1, -1}, {-1, -1}};

    private Neighbours() {}

    /** With the deviance expected of each. */
    static List<Start> of(SarmaEstimate centre, SarmaGrid grid) {
        SarmaOrder at = centre.order();
        List<SarmaOrder> orders = new ArrayList<>();
        orders.add(new SarmaOrder(at.p(), at.q(), at.seasonalP(), at.seasonalQ(), !at.constant()));
        for (int[] step : STEPS) {
            orders.add(at.withSeasonal(at.seasonalP() + step[0], at.seasonalQ() + step[1]));
            orders.add(
                    new SarmaOrder(at.p() + step[0], at.q() + step[1], at.seasonalP(), at.seasonalQ(), at.constant()));
        }
        List<Start> starts = new ArrayList<>();
        orders.stream().filter(grid::contains).forEach(order -> starts.add(start(centre, order)));
        for (double root : COMMON_ROOTS) {
            Sarma model = centre.model().withCommonSeasonalFactor(root);
            if (grid.contains(model.order())) {
                starts.add(new Start(model, centre.deviance() - HOPED_GAIN));
            }
        }
        return starts;
    }

    private static Start start(SarmaEstimate centre, SarmaOrder order) {
        int[] before = centre.order().counts();
        int[] after = order.counts();
        double change = order.constant() && !centre.order().constant() ? -HOPED_GAIN : 0;
        int last = -1;
        for (int kind = 0; kind < before.length; kind++) {
            last += before[kind];
            if (after[kind] < before[kind]) {
                change += StrictMath.pow(waldStatistic(centre, last), WALD_POWER);
            } else if (after[kind] > before[kind]) {
                change -= HOPED_GAIN;
            }
        }
        Sarma model = centre.model().resized(order);
        boolean cut = order.terms() <= centre.order().terms()
                && order.constant() == centre.order().constant();
        return new Start(cut ? model.withRootsBeyond(START_ROOT) : model, centre.deviance() + change);
    }

    private static double waldStatistic(SarmaEstimate estimate, int term) {
        double[] terms = estimate.model().terms();
        return terms[term] * terms[term] / Math.abs(2 * estimate.inverseHessian()[term * terms.length + term]);
    }
}
