package org.barcast.arima.seasonal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barcast.arima.estimation.ArmaEstimate;
import org.barcast.arima.estimation.InformationCriterion;
import org.barcast.arima.estimation.OrderGrid;
import org.barcast.arima.likelihood.ArmaOrder;
import org.barcast.arima.seasonal.Neighbours.Start;

/**
 * Chooses the order with the best criterion. The plain and the seasonal terms hardly depend on each other, so it does not
 * fit every pair of orders. Each optimum proposes its {@link Neighbours}, and each distinct season proposes the best of all
 * plain orders for what it leaves of the series. The most promising start goes first, until none can come near the best or
 * the work is spent. The leaders are then finished on the exact likelihood.
 */
public final class SarmaSearch {
    /** How far behind the best score a start may be expected to end. */
    private static final double NEAR = 6;
    /** The most evaluations times bars. */
    private static final int WORK = 1_000_000;
    /** Up to this period, seasonal and plain terms can stand in for each other, so there are more optima to find. */
    private static final int SHORT_PERIOD = 12;

    private static final int SHORT_PERIOD_WORK = 6_000_000;
    /** Whatever the length, the neighbours get at least the first number of evaluations, and all at most the second. */
    private static final int FEWEST_EVALUATIONS = 250;

    private static final int MOST_EVALUATIONS = 10_000;
    /** A sweep of the plain orders counts as this many evaluations times bars, if the work allows enough of them. */
    private static final int SWEEP_WORK = 150_000;

    private static final int FEWEST_SWEEPS = 10;
    private static final int DESCENTS_PER_ORDER = 3;
    private static final int PLAIN_STARTS = 8;
    /** Seasonal terms that differ by less leave much the same series for the plain terms. */
    private static final double SAME_SEASON = 0.15;

    /** A start is not worth trying if its order has an optimum within this of what it expects. */
    private static final double KNOWN = 0.5;
    /** What the best plain order of a new season is hoped to gain. */
    private static final double SWEEP_GAIN = 1;
    /** Cancelling roots gain less than this by chance. */
    private static final double EVIDENCE = 20;
    /** On a long series it also takes a fall of 2% in the errors' variance. */
    private static final double EVIDENCE_PER_BAR = 0.02;

    private final Design design;
    private final SarmaGrid grid;
    private final InformationCriterion criterion;
    private final Descents descents;
    private final boolean searchesPlain;
    private final Comparator<SarmaEstimate> bestFirst = Comparator.comparingDouble(this::score);
    private final List<SarmaEstimate> optima = new ArrayList<>();
    private final List<SarmaEstimate> rejected = new ArrayList<>();
    private final PriorityQueue<Start> starts = new PriorityQueue<>(Comparator.comparingDouble(Start::expected));
    private final List<Sarma> sweptSeasons = new ArrayList<>();
    private final Set<ArmaOrder> sweptPlainOrders = new HashSet<>();
    private final Map<SarmaOrder, Integer> tries = new HashMap<>();

    private SarmaSearch(Design design, SarmaGrid grid, InformationCriterion criterion) {
        this.design = design;
        this.grid = grid;
        this.criterion = criterion;
        searchesPlain = grid.smallest().plain().terms() == 0;
        descents = new Descents(design, searchesPlain);
    }

    /** If the grid leaves the plain order open, the result is admissible unless every admissible fit is far worse. */
    public static SarmaEstimate best(Design design, SarmaGrid grid, InformationCriterion criterion) {
        SarmaSearch search = new SarmaSearch(design, grid, criterion);
        search.explore();
        return search.unlessFarWorse(new Finalists(search.descents, search::score, search::isEligible)
                .winner(search.optima, grid.largest()));
    }

    private void explore() {
        SarmaEstimate pilot = Collections.min(descend(pilots()), bestFirst);
        List<SarmaEstimate> seasons = new ArrayList<>(sweepSeasonalOrders(pilot));
        seasons.add(pilot);
        SarmaEstimate leader = Collections.min(seasons, bestFirst);
        descend(sweepPlainOrders(leader).stream().map(Start::model).toList());
        int work = design.period() > 1 && design.period() <= SHORT_PERIOD ? SHORT_PERIOD_WORK : WORK;
        int budget =
                Math.max(descents.evaluations() + FEWEST_EVALUATIONS, Math.min(MOST_EVALUATIONS, work / design.size()));
        int sweepCost = Math.min(budget / FEWEST_SWEEPS, SWEEP_WORK / design.size());
        while (descents.evaluations() + sweptSeasons.size() * sweepCost < budget) {
            sweepSeasonalOrders(optima.get(0));
            double limit = score(optima.get(0)) + NEAR;
            double next =
                    starts.isEmpty() ? limit : Math.min(limit, starts.element().expected());
            Optional<SarmaEstimate> unswept = optima.stream()
                    .takeWhile(optimum -> score(optimum) < next)
                    .filter(optimum -> sweptSeasons.stream().noneMatch(other -> hasSameSeason(other, optimum.model())))
                    .findFirst();
            if (unswept.isPresent()) {
                starts.addAll(sweepPlainOrders(unswept.get()));
            } else if (next < limit) {
                descend(nextBatch(limit));
            } else {
                return;
            }
        }
    }

    private List<Sarma> nextBatch(double limit) {
        List<Sarma> batch = new ArrayList<>();
        while (batch.size() < Descents.BATCH
                && !starts.isEmpty()
                && starts.element().expected() < limit) {
            Start start = starts.remove();
            SarmaOrder order = start.model().order();
            boolean known = optima.stream()
                    .anyMatch(optimum -> optimum.order().equals(order) && score(optimum) < start.expected() + KNOWN);
            if (!known
                    && tries.getOrDefault(order, 0) < DESCENTS_PER_ORDER
                    && batch.stream().map(Sarma::order).noneMatch(order::equals)) {
                batch.add(start.model());
            }
        }
        return batch;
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

    /** Descends from every other seasonal order with the centre's plain terms, once for each plain order. */
    private List<SarmaEstimate> sweepSeasonalOrders(SarmaEstimate centre) {
        SarmaOrder order = centre.order();
        if (!sweptPlainOrders.add(order.plain())) {
            return List.of();
        }
        List<Sarma> models = new ArrayList<>();
        for (int p = 0; p <= grid.largest().seasonalP(); p++) {
            for (int q = 0; q <= grid.largest().seasonalQ(); q++) {
                SarmaOrder other = order.withSeasonal(p, q);
                if (!other.equals(order)) {
                    models.add(centre.model().resized(other).withRootsBeyond(Neighbours.START_ROOT));
                }
            }
        }
        return descend(models);
    }

    /** The best plain optima for the centre's season and regression. The first is expected to beat the centre a little. */
    private List<Start> sweepPlainOrders(SarmaEstimate centre) {
        sweptSeasons.add(centre.model());
        SarmaOrder most = grid.largest();
        int maxTerms = Math.min(
                most.plain().terms(),
                grid.maxTerms() - centre.order().seasonal().terms());
        List<Start> plain = new ArrayList<>();
        for (ArmaEstimate optimum :
                descents.plainOptima(centre, new OrderGrid(most.p(), most.q(), maxTerms, List.of(false)))) {
            Sarma model = centre.model().withPlain(optimum.order(), optimum.terms());
            if (grid.contains(model.order()) && (model.admissible() || !searchesPlain)) {
                plain.add(new Start(model, optimum.deviance() + penalty(model.order())));
            }
        }
        plain.sort(Comparator.comparingDouble(Start::expected));
        return plain.stream()
                .limit(PLAIN_STARTS)
                .map(start -> new Start(
                        start.model(),
                        score(centre)
                                - SWEEP_GAIN
                                + start.expected()
                                - plain.get(0).expected()))
                .filter(start -> start.expected() < score(centre) + NEAR)
                .toList();
    }

    private boolean hasSameSeason(Sarma one, Sarma other) {
        double[] first = one.resized(grid.largest()).seasonalTerms();
        double[] second = other.resized(grid.largest()).seasonalTerms();
        return IntStream.range(0, first.length).allMatch(i -> Math.abs(first[i] - second[i]) < SAME_SEASON);
    }

    /** Descends from the starts that lie in the grid, notes the new optima, and returns every end. */
    private List<SarmaEstimate> descend(List<Sarma> models) {
        List<SarmaEstimate> ends = descents.explore(
                models.stream().filter(model -> grid.contains(model.order())).toList());
        for (SarmaEstimate end : ends) {
            tries.merge(end.order(), 1, Integer::sum);
            List<SarmaEstimate> kind = isEligible(end) ? optima : rejected;
            if (end.succeeded() && kind.stream().noneMatch(end::isSameOptimum)) {
                kind.add(end);
                proposeNeighbours(end);
            }
        }
        optima.sort(bestFirst);
        return ends;
    }

    /** A rejected fit proposes only smaller ones: with fewer terms its roots may move out. */
    private void proposeNeighbours(SarmaEstimate end) {
        for (Start start : Neighbours.of(end, grid)) {
            SarmaOrder order = start.model().order();
            if (isEligible(end) || order.plain().terms() < end.order().plain().terms()) {
                starts.add(new Start(start.model(), start.expected() + penalty(order)));
            }
        }
    }

    /** Where the tests chose the wrong differences, only a root near the unit circle can make up for it. */
    private SarmaEstimate unlessFarWorse(SarmaEstimate winner) {
        double toBeat = score(winner) - Math.max(EVIDENCE, EVIDENCE_PER_BAR * design.size());
        return Stream.concat(rejected.stream(), optima.stream())
                .min(bestFirst)
                .filter(end -> score(end) < toBeat)
                .map(end -> SarmaMultistart.from(design, end.model()))
                .filter(refit -> score(refit) < (isEligible(refit) ? score(winner) : toBeat))
                .orElse(winner);
    }

    private boolean isEligible(SarmaEstimate estimate) {
        return searchesPlain ? estimate.admissible() : estimate.succeeded();
    }

    private double score(SarmaEstimate estimate) {
        return estimate.deviance() + penalty(estimate.order());
    }

    private double penalty(SarmaOrder order) {
        return criterion.penalty(design.coefficients(order));
    }
}
