package org.barcast.arima.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.barcast.arima.likelihood.ArmaOrder;
import org.barcast.arima.likelihood.Deviance;
import org.barcast.arima.likelihood.WhittleLikelihood;
import org.barcast.numerics.Work;

/**
 * Finds local optima of every order in a grid, from the smallest orders up. Each order starts from its best nested
 * neighbour, from white noise, and from smaller fits times a common factor at one of the {@link CommonFactors}. Orders with
 * equally many terms need nothing of each other, so they share the threads.
 */
final class NestedMultistart {
    /** A little under {@link ArmaEstimate#LEAST_ROOT}, since a descent may come back and Whittle roots are not exact. */
    static final double ROOT_BARRIER = 1.005;

    static final double SAME_OPTIMUM = 0.02;

    private static final DevianceMinimiser.StoppingRule STOPPING =
            new DevianceMinimiser.StoppingRule(2e-3, 100, ROOT_BARRIER);
    private static final DevianceMinimiser.StoppingRule NO_STEPS = new DevianceMinimiser.StoppingRule(0, 0, 0);
    /** Orders of up to this many terms get more starts: their descents are short, and the larger orders build on them. */
    private static final int SMALL = 6;
    /** The gap in deviance that one more term can often close. */
    private static final double CLOSE = 3;

    private static final int RUNNERS_UP = 3;
    private static final double RESTART_ROOT_FACTOR = 1.1;

    private final OrderGrid grid;
    private final int n;
    private final boolean restarts;
    private final CommonFactors commonFactors;
    /** By p and q, the admissible optima, best first; failing any, a nested fit. */
    private final ArmaEstimate[][][] ranked;

    private NestedMultistart(OrderGrid grid, int n, CommonFactors commonFactors, boolean restarts) {
        this.grid = grid;
        this.n = n;
        this.restarts = restarts;
        this.commonFactors = commonFactors;
        ranked = new ArmaEstimate[grid.maxP() + 1][grid.maxQ() + 1][];
    }

    /** With {@code restarts}, an order whose descents all hit the barrier gets another: a step may have leapt an optimum. */
    static List<ArmaEstimate> optima(
            OrderGrid grid, int n, CommonFactors commonFactors, DeviancePool workspaces, boolean restarts) {
        NestedMultistart search = new NestedMultistart(grid, n, commonFactors, restarts);
        List<ArmaEstimate> optima = new ArrayList<>();
        for (int terms = 0; terms <= grid.maxTerms(); terms++) {
            workspaces
                    .map(grid.orders(terms, grid.constants().get(0)), search::optimaOf)
                    .forEach(optima::addAll);
        }
        return optima;
    }

    /** The optima of the order, and of its twin with the other constant if the grid has one. */
    private List<ArmaEstimate> optimaOf(ArmaOrder order, Deviance deviance) {
        ArmaOrder twin = order.withConstant(!order.constant());
        boolean hasTwin = grid.constants().size() > 1;
        List<ArmaEstimate> optima = new ArrayList<>();
        List<ArmaEstimate> twins = new ArrayList<>();
        List<double[]> starts = starts(order);
        List<ArmaEstimate> results = new ArrayList<>();
        for (double[] start : starts) {
            Work.checkpoint();
            ArmaEstimate found = DevianceMinimiser.from(start, n, order, deviance, STOPPING);
            results.add(found);
            if (addIfNew(found, optima) && hasTwin) {
                addIfNew(DevianceMinimiser.resume(found, twin, deviance, STOPPING), twins);
            }
            // On a short series, estimating the constant can alone draw an MA root to the unit circle.
            if (hasTwin && n < WhittleLikelihood.SHORTEST && !found.admissible()) {
                addIfNew(DevianceMinimiser.from(start, n, twin, deviance, STOPPING), twins);
            }
        }
        ArmaEstimate[] admissible = optima.stream()
                .filter(ArmaEstimate::admissible)
                .sorted(ArmaEstimate.LIKELIEST_FIRST)
                .toArray(ArmaEstimate[]::new);
        ranked[order.p()][order.q()] = admissible.length > 0
                ? admissible
                : new ArmaEstimate[] {DevianceMinimiser.from(starts.get(0), n, order, deviance, NO_STEPS)};
        if (restarts && optima.isEmpty() && order.q() > 0) {
            ArmaEstimate found = DevianceMinimiser.from(
                    results.get(0).withRootsScaled(RESTART_ROOT_FACTOR), n, order, deviance, STOPPING);
            if (addIfNew(found, optima) && hasTwin) {
                addIfNew(DevianceMinimiser.resume(found, twin, deviance, STOPPING), twins);
            }
        }
        optima.addAll(twins);
        return optima;
    }

    private static boolean addIfNew(ArmaEstimate found, List<ArmaEstimate> optima) {
        for (ArmaEstimate known : optima) {
            if (Math.abs(known.deviance() - found.deviance()) < SAME_OPTIMUM) {
                return false;
            }
        }
        return found.rootsBeyond(ROOT_BARRIER) && optima.add(found);
    }

    /** The first is always a nested fit, or white noise where there is none. */
    private List<double[]> starts(ArmaOrder order) {
        int p = order.p();
        int q = order.q();
        List<double[]> starts = new ArrayList<>();
        int count = order.terms() <= SMALL ? 2 : 1;
        nested(order).forEach(fit -> starts.add(times(fit, new double[] {1}, order)));
        if (starts.isEmpty() || (p > 0 && q > 0)) {
            starts.add(new double[order.terms()]);
        }
        if (p > 0 && q > 0) {
            ArmaEstimate fit = ranked[p - 1][q - 1][0];
            commonFactors.singlesFor(fit, count).forEach(factor -> starts.add(times(fit, factor, order)));
        }
        if (p > 1 && q > 1) {
            ArmaEstimate fit = ranked[p - 2][q - 2][0];
            int pairs = fit.order().terms() == 0 ? CommonFactors.PAIRS : count;
            commonFactors.pairsFor(fit, pairs).forEach(factor -> starts.add(times(fit, factor, order)));
        }
        return starts;
    }

    /** The best fit with one term fewer. A small order also takes the other neighbour's best, and close runners-up. */
    private List<ArmaEstimate> nested(ArmaOrder order) {
        List<ArmaEstimate> bests = new ArrayList<>();
        List<ArmaEstimate> others = new ArrayList<>();
        for (int fewerAr = 0; fewerAr <= 1; fewerAr++) {
            int p = order.p() - fewerAr;
            int q = order.q() - 1 + fewerAr;
            if (p >= 0 && q >= 0) {
                bests.add(ranked[p][q][0]);
                others.addAll(Arrays.asList(ranked[p][q]).subList(1, ranked[p][q].length));
            }
        }
        bests.sort(ArmaEstimate.LIKELIEST_FIRST);
        if (order.terms() > SMALL) {
            return bests.subList(0, 1);
        }
        others.removeIf(other -> other.deviance() > bests.get(0).deviance() + CLOSE);
        others.stream().sorted(ArmaEstimate.LIKELIEST_FIRST).limit(RUNNERS_UP).forEach(bests::add);
        return bests;
    }

    /** The same model in a larger order: both its polynomials times the factor, padded with zeros. */
    private static double[] times(ArmaEstimate fit, double[] factor, ArmaOrder larger) {
        double[] terms = new double[larger.terms()];
        convolve(fit.ar(), -1, factor, terms, 0);
        convolve(fit.ma(), 1, factor, terms, larger.p());
        return terms;
    }

    private static void convolve(double[] polynomial, double sign, double[] factor, double[] terms, int from) {
        for (int k = 0; k < factor.length; k++) {
            if (k > 0) {
                terms[from + k - 1] += sign * factor[k];
            }
            for (int i = 0; i < polynomial.length; i++) {
                terms[from + k + i] += polynomial[i] * factor[k];
            }
        }
    }
}
