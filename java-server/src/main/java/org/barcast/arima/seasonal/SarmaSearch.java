package org.barcast.arima.seasonal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.barcast.arima.estimation.ArmaEstimate;
import org.barcast.arima.estimation.InformationCriterion;
import org.barcast.arima.estimation.OrderGrid;

/**
 * Chooses the order with the best criterion. The plain and the seasonal terms hardly depend on each other, so it does not
 * fit every pair of orders. It takes the best optimum that it has not yet looked around, and descends from that one's
 * neighbours, and from the best of all plain orders for the series less that one's season and regression. When no optimum
 * near the best is left, the leaders are finished on the exact likelihood.
 */
public final class SarmaSearch {
    /** How far behind the best an optimum may score and still be looked around. */
    private static final double NEAR = Double.parseDouble(System.getProperty("near", "4"));
    /** The most descents times bars, and the fewest and most descents whatever the length. */
    private static final int WORK = Integer.getInteger("work", 200_000);

    private static final int FEWEST_DESCENTS = 60;
    private static final int MOST_DESCENTS = Integer.getInteger("most", 500);
    private static final int DESCENTS_PER_ORDER = Integer.getInteger("per", 3);
    private static final int PLAIN_STARTS = Integer.getInteger("plain", 8);
    /** Seasonal terms that differ by less leave much the same series for the plain terms. */
    private static final double SAME_SEASON = 0.15;

    private static final double SAME_OPTIMUM = 0.02;
    private static final double START_ROOT = 1.02;
    private static final List<Double> COMMON_ROOTS = List.of(0.85, -0.7);
    /** How much more than any finished fit so far an unfinished one might gain over its factored score. */
    private static final double MARGIN = Double.parseDouble(System.getProperty("margin", "1"));
    /** Fixed, so that which fits get finished does not depend on the number of threads. */
    private static final int BATCH = 2;

    private final Design design;
    private final SarmaGrid grid;
    private final InformationCriterion criterion;
    private final Descents descents;
    private final boolean searchesPlain;
    private final Comparator<SarmaEstimate> bestFirst = Comparator.comparingDouble(this::score);
    private final List<SarmaEstimate> optima = new ArrayList<>();
    private final List<SarmaEstimate> unexplored = new ArrayList<>();
    private final List<Sarma> swept = new ArrayList<>();
    private final Map<SarmaOrder, Integer> tries = new HashMap<>();
    private int descentsLeft;

    private SarmaSearch(Design design, SarmaGrid grid, InformationCriterion criterion) {
        this.design = design;
        this.grid = grid;
        this.criterion = criterion;
        searchesPlain = grid.smallest().plain().terms() == 0;
        descents = new Descents(design, searchesPlain);
        descentsLeft = Math.max(FEWEST_DESCENTS, Math.min(MOST_DESCENTS, WORK / design.size()));
    }

    /** If the grid leaves the plain order open, the result is admissible. */
    public static SarmaEstimate best(Design design, SarmaGrid grid, InformationCriterion criterion) {
        SarmaSearch search = new SarmaSearch(design, grid, criterion);
        search.explore();
        return search.finish();
    }

    private void explore() {
        SarmaEstimate pilot = descend(pilots()).stream().min(bestFirst).orElseThrow();
        sweepPlainOrders(pilot, 0);
        SarmaEstimate leader = optima.get(0);
        descend(seasonalOrders(leader.model()));
        while (descentsLeft > 0 && !unexplored.isEmpty() && gap(unexplored.get(0)) < NEAR) {
            SarmaEstimate centre = unexplored.remove(0);
            sweepPlainOrders(centre, gap(centre));
            descend(neighbours(centre.model()));
        }
    }

    /** White noise, which is always admissible, and small models that take in most of any series. */
    private List<Sarma> pilots() {
        SarmaOrder least = grid.smallest();
        SarmaOrder most = grid.largest();
        List<Sarma> pilots = new ArrayList<>();
        for (boolean constant : grid.constants()) {
            pilots.add(Sarma.zero(new SarmaOrder(least.p(), least.q(), 0, 0, constant)));
        }
        for (int[] plain : new int[][] {{2, 0}, {1, 1}}) {
            pilots.add(Sarma.zero(new SarmaOrder(
                    Math.max(least.p(), Math.min(plain[0], most.p())),
                    Math.max(least.q(), Math.min(plain[1], most.q())),
                    Math.min(1, most.seasonalP()),
                    Math.min(1, most.seasonalQ()),
                    grid.constants().get(0))));
        }
        return pilots;
    }

    private List<Sarma> seasonalOrders(Sarma centre) {
        SarmaOrder order = centre.order();
        List<Sarma> starts = new ArrayList<>();
        for (int p = 0; p <= grid.largest().seasonalP(); p++) {
            for (int q = 0; q <= grid.largest().seasonalQ(); q++) {
                SarmaOrder other = new SarmaOrder(order.p(), order.q(), p, q, order.constant());
                if (!other.equals(order)) {
                    starts.add(centre.resized(other).withRootsBeyond(START_ROOT));
                }
            }
        }
        return starts;
    }

    private List<Sarma> neighbours(Sarma centre) {
        SarmaOrder at = centre.order();
        List<SarmaOrder> orders = new ArrayList<>();
        orders.add(new SarmaOrder(at.p(), at.q(), at.seasonalP(), at.seasonalQ(), !at.constant()));
        for (int[] step : new int[][] {{-1, 0}, {0, -1}, {1, 0}, {0, 1}, {-1, 1}, {1, -1}, {-1, -1}}) {
            orders.add(
                    new SarmaOrder(at.p(), at.q(), at.seasonalP() + step[0], at.seasonalQ() + step[1], at.constant()));
            orders.add(
                    new SarmaOrder(at.p() + step[0], at.q() + step[1], at.seasonalP(), at.seasonalQ(), at.constant()));
        }
        List<Sarma> starts = new ArrayList<>();
        orders.stream()
                .filter(grid::contains)
                .forEach(order -> starts.add(centre.resized(order).withRootsBeyond(START_ROOT)));
        COMMON_ROOTS.forEach(root -> starts.add(centre.withCommonSeasonalFactor(root)));
        starts.removeIf(start -> tries.getOrDefault(start.order(), 0) >= DESCENTS_PER_ORDER);
        return starts;
    }

    /** Descends from those plain optima for the centre's season that promise to come near the best. */
    private void sweepPlainOrders(SarmaEstimate centre, double gap) {
        if (swept.stream().anyMatch(other -> hasSameSeason(other, centre.model()))) {
            return;
        }
        swept.add(centre.model());
        SarmaOrder most = grid.largest();
        int maxTerms = Math.min(
                most.plain().terms(),
                grid.maxTerms() - centre.order().seasonal().terms());
        List<SarmaEstimate> promises = new ArrayList<>();
        for (ArmaEstimate plain :
                descents.plainOptima(centre, new OrderGrid(most.p(), most.q(), maxTerms, List.of(false)))) {
            Sarma model = centre.model().withPlain(plain.order(), plain.terms());
            if (grid.contains(model.order())) {
                promises.add(new SarmaEstimate(model, centre.corrections(), plain.deviance(), false, new double[0]));
            }
        }
        promises.sort(bestFirst);
        descend(promises.stream()
                .filter(promise -> gap + score(promise) - score(promises.get(0)) < NEAR)
                .limit(PLAIN_STARTS)
                .map(SarmaEstimate::model)
                .toList());
    }

    private boolean hasSameSeason(Sarma one, Sarma other) {
        double[] first = one.resized(grid.largest()).seasonalTerms();
        double[] second = other.resized(grid.largest()).seasonalTerms();
        return one.order().constant() == other.order().constant()
                && IntStream.range(0, first.length).allMatch(i -> Math.abs(first[i] - second[i]) < SAME_SEASON);
    }

    /** Descends from the starts that lie in the grid, notes the new optima, and returns every end. */
    private List<SarmaEstimate> descend(List<Sarma> starts) {
        List<SarmaEstimate> ends = descents.explore(
                starts.stream().filter(start -> grid.contains(start.order())).toList());
        descentsLeft -= ends.size();
        for (SarmaEstimate end : ends) {
            tries.merge(end.order(), 1, Integer::sum);
            if (isEligible(end) && optima.stream().noneMatch(known -> isSame(known, end))) {
                optima.add(end);
                unexplored.add(end);
            }
        }
        optima.sort(bestFirst);
        unexplored.sort(bestFirst);
        return ends;
    }

    private SarmaEstimate finish() {
        List<SarmaEstimate> leaders = new ArrayList<>();
        double best = Double.POSITIVE_INFINITY;
        double gain = Double.NEGATIVE_INFINITY;
        int most = Math.max(BATCH, descents.exactIterations(grid.largest()) / 2);
        for (int next = 0; next < optima.size(); next += BATCH) {
            if (!leaders.isEmpty() && (next >= most || score(optima.get(next)) - gain - MARGIN > best)) {
                break;
            }
            List<SarmaEstimate> batch = optima.subList(next, Math.min(optima.size(), next + BATCH));
            List<SarmaEstimate> finished = descents.finish(batch);
            for (int i = 0; i < batch.size(); i++) {
                if (isEligible(finished.get(i))) {
                    leaders.add(finished.get(i));
                    best = Math.min(best, score(finished.get(i)));
                    gain = Math.max(
                            gain, batch.get(i).deviance() - finished.get(i).deviance());
                }
            }
        }
        SarmaEstimate leader = leaders.stream().min(bestFirst).orElseThrow();
        SarmaEstimate polished = descents.polish(leader);
        return isEligible(polished) ? polished : leader;
    }

    private boolean isEligible(SarmaEstimate estimate) {
        return searchesPlain ? estimate.admissible() : Double.isFinite(estimate.deviance());
    }

    private static boolean isSame(SarmaEstimate one, SarmaEstimate other) {
        return one.order().equals(other.order()) && Math.abs(one.deviance() - other.deviance()) < SAME_OPTIMUM;
    }

    private double gap(SarmaEstimate estimate) {
        return score(estimate) - score(optima.get(0));
    }

    private double score(SarmaEstimate estimate) {
        return estimate.deviance() + criterion.penalty(design.coefficients(estimate.order()));
    }
}
