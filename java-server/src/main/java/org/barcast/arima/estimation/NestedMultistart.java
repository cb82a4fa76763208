package org.barcast.arima.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.barcast.arima.likelihood.ArmaOrder;
import org.barcast.arima.likelihood.Deviance;
import org.barcast.arima.likelihood.WhittleLikelihood;
import org.barcast.numerics.Work;

/**
 * Finds local optima of every shape in a grid, from the smallest orders up. Each order starts from its best nested
 * neighbour, from white noise, and from smaller fits times a common factor at one of the {@link CommonFactors}. Orders with
 * equally many terms need nothing of each other, so they share the threads.
 */
final class NestedMultistart {
    /** A little under {@link ArmaEstimate#LEAST_ROOT}, since a descent may come back and a screen's roots are not exact. */
    static final double WALL = 1.005;

    static final double SAME_OPTIMUM = 0.02;

    private static final DevianceMinimiser.Goal GOAL = new DevianceMinimiser.Goal(2e-3, 100, WALL);
    private static final DevianceMinimiser.Goal STAY = new DevianceMinimiser.Goal(0, 0, 0);
    /** Orders of up to this many terms get more starts: their descents are short, and the larger orders build on them. */
    private static final int SMALL = 6;
    /** The gap in deviance that one more term can often close. */
    private static final double CLOSE = 3;

    private static final int RUNNERS_UP = 3;
    private static final double STEP_BACK = 1.1;

    private final OrderGrid grid;
    private final int n;
    private final boolean stepsBack;
    private final CommonFactors resonances;
    /** By p and q, the admissible optima, best first; failing any, a nested fit. */
    private final ArmaEstimate[][][] ranked;

    private NestedMultistart(OrderGrid grid, int n, CommonFactors resonances, boolean stepsBack) {
        this.grid = grid;
        this.n = n;
        this.stepsBack = stepsBack;
        this.resonances = resonances;
        ranked = new ArmaEstimate[grid.maxP() + 1][grid.maxQ() + 1][];
    }

    /** With {@code stepsBack}, a shape whose descents all hit the wall gets another: a step may have leapt an optimum. */
    static List<ArmaEstimate> optima(
            OrderGrid grid, int n, CommonFactors resonances, DeviancePool workspaces, boolean stepsBack) {
        NestedMultistart climb = new NestedMultistart(grid, n, resonances, stepsBack);
        List<ArmaEstimate> optima = new ArrayList<>();
        for (int terms = 0; terms <= grid.maxTerms(); terms++) {
            workspaces
                    .map(grid.shapes(terms, grid.constants().get(0)), climb::optimaOf)
                    .forEach(optima::addAll);
        }
        return optima;
    }

    /** The optima of the shape, and of its twin with the other constant if the grid has one. */
    private List<ArmaEstimate> optimaOf(ArmaOrder shape, Deviance deviance) {
        ArmaOrder twin = shape.withConstant(!shape.constant());
        boolean hasTwin = grid.constants().size() > 1;
        List<ArmaEstimate> optima = new ArrayList<>();
        List<ArmaEstimate> twins = new ArrayList<>();
        List<double[]> starts = starts(shape);
        List<ArmaEstimate> ends = new ArrayList<>();
        for (double[] start : starts) {
            Work.checkpoint();
            ArmaEstimate found = DevianceMinimiser.from(start, n, shape, deviance, GOAL);
            ends.add(found);
            if (addIfNew(found, optima) && hasTwin) {
                addIfNew(DevianceMinimiser.resume(found, twin, deviance, GOAL), twins);
            }
            // On a short series, estimating the constant can alone draw an MA root to the unit circle.
            if (hasTwin && n < WhittleLikelihood.SHORTEST && !found.admissible()) {
                addIfNew(DevianceMinimiser.from(start, n, twin, deviance, GOAL), twins);
            }
        }
        ArmaEstimate[] admissible = optima.stream()
                .filter(ArmaEstimate::admissible)
                .sorted(ArmaEstimate.LIKELIEST_FIRST)
                .toArray(ArmaEstimate[]::new);
        ranked[shape.p()][shape.q()] = admissible.length > 0
                ? admissible
                : new ArmaEstimate[] {DevianceMinimiser.from(starts.get(0), n, shape, deviance, STAY)};
        if (stepsBack && optima.isEmpty() && shape.q() > 0) {
            ArmaEstimate found = DevianceMinimiser.from(ends.get(0).offTheCircle(STEP_BACK), n, shape, deviance, GOAL);
            if (addIfNew(found, optima) && hasTwin) {
                addIfNew(DevianceMinimiser.resume(found, twin, deviance, GOAL), twins);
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
        return found.rootsBeyond(WALL) && optima.add(found);
    }

    /** The first is always a nested fit, or white noise where there is none. */
    private List<double[]> starts(ArmaOrder shape) {
        int p = shape.p();
        int q = shape.q();
        List<double[]> starts = new ArrayList<>();
        int count = shape.terms() <= SMALL ? 2 : 1;
        nested(shape).forEach(fit -> starts.add(times(fit, new double[] {1}, shape)));
        if (starts.isEmpty() || (p > 0 && q > 0)) {
            starts.add(new double[shape.terms()]);
        }
        if (p > 0 && q > 0) {
            ArmaEstimate fit = ranked[p - 1][q - 1][0];
            resonances.singlesFor(fit, count).forEach(factor -> starts.add(times(fit, factor, shape)));
        }
        if (p > 1 && q > 1) {
            ArmaEstimate fit = ranked[p - 2][q - 2][0];
            int pairs = fit.shape().terms() == 0 ? CommonFactors.PAIRS : count;
            resonances.pairsFor(fit, pairs).forEach(factor -> starts.add(times(fit, factor, shape)));
        }
        return starts;
    }

    /** The best fit with one term fewer. A small order also takes the other neighbour's best, and close runners-up. */
    private List<ArmaEstimate> nested(ArmaOrder shape) {
        List<ArmaEstimate> bests = new ArrayList<>();
        List<ArmaEstimate> others = new ArrayList<>();
        for (int fewerAr = 0; fewerAr <= 1; fewerAr++) {
            int p = shape.p() - fewerAr;
            int q = shape.q() - 1 + fewerAr;
            if (p >= 0 && q >= 0) {
                bests.add(ranked[p][q][0]);
                others.addAll(Arrays.asList(ranked[p][q]).subList(1, ranked[p][q].length));
            }
        }
        bests.sort(ArmaEstimate.LIKELIEST_FIRST);
        if (shape.terms() > SMALL) {
            return bests.subList(0, 1);
        }
        others.removeIf(other -> other.deviance() > bests.get(0).deviance() + CLOSE);
        others.stream().sorted(ArmaEstimate.LIKELIEST_FIRST).limit(RUNNERS_UP).forEach(bests::add);
        return bests;
    }

    /** The same model in a larger shape: both its polynomials times the factor, padded with zeros. */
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
