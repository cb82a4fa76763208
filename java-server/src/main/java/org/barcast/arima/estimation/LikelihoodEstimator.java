package org.barcast.arima.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.barcast.arima.likelihood.ArmaOrder;
import org.barcast.arima.likelihood.ConditionalSumOfSquares;
import org.barcast.arima.likelihood.Deviance;
import org.barcast.arima.likelihood.DifferencedSeries;
import org.barcast.arima.likelihood.Roots;
import org.barcast.arima.likelihood.SampleSpectrum;
import org.barcast.arima.likelihood.WhittleLikelihood;
import org.barcast.stationarity.Correlogram;

/**
 * Minimises the exact or the conditional deviance. On a long series the {@link NestedMultistart} runs on the {@link WhittleLikelihood},
 * and its optima are finished on the data, best first, until no other can win.
 */
public final class LikelihoodEstimator implements ArmaEstimator {
    /** The ends of the series keep the Whittle roots a little further out than the exact ones, and seldom nearer. */
    private static final double LEAST_WHITTLE_ROOT = 1.009;
    /** How much more than any finished fit so far an unfinished one might gain over its Whittle score. */
    private static final double MARGIN = 1;
    /** Fixed, so that which fits get finished does not depend on the number of threads. */
    private static final int BATCH = 2;

    private static final DevianceMinimiser.StoppingRule FINISH =
            new DevianceMinimiser.StoppingRule(1e-3, 100, NestedMultistart.ROOT_BARRIER);
    private static final DevianceMinimiser.StoppingRule ROUGH = new DevianceMinimiser.StoppingRule(1e-3, 100, 0);
    private static final DevianceMinimiser.StoppingRule POLISH = new DevianceMinimiser.StoppingRule(1e-9, 500, 0);
    private static final int RESTARTS = 3;
    private static final List<Double> RESTART_ROOT_FACTORS = List.of(1.05, 1.25);
    /** A smaller fall in deviance does not displace a fit. */
    private static final double TIE = 1e-3;
    /**
     * Enough starts find cancelling unit roots in any noise, so these displace an admissible fit only by a fall that is
     * significant: the 95% point of chi-squared with one degree of freedom.
     */
    private static final double EVIDENCE = 3.84;

    private final DifferencedSeries series;
    private final int n;
    private final DeviancePool onData;

    public LikelihoodEstimator(DifferencedSeries series, Function<DifferencedSeries, Deviance> deviance) {
        this.series = series;
        n = series.size();
        onData = new DeviancePool(() -> deviance.apply(series));
    }

    @Override
    public ArmaEstimate fit(ArmaOrder order) {
        List<double[]> starts = new ArrayList<>();
        starts.add(new double[order.terms()]);
        if (order.p() > 0) {
            double[] deviations = series.about(series.plainMean(order.constant()));
            starts.add(
                    Arrays.copyOf(Correlogram.aboutZero(deviations, order.p()).yuleWalker(), order.terms()));
        }
        if (order.q() == 0) {
            return likeliest(starts, order);
        }
        if (order.terms() == 1) {
            return improvedByRestarts(likeliest(starts, order), List.of());
        }
        // Where R starts. Unlike the multistart's optima, it may lead to one on the unit circle.
        starts.add(DevianceMinimiser.from(starts.get(0), n, order, new ConditionalSumOfSquares(series), ROUGH)
                .terms());
        SampleSpectrum spectrum = new SampleSpectrum(series);
        DeviancePool whittle = whittle(spectrum);
        OrderGrid nested = new OrderGrid(order.p(), order.q(), order.terms(), List.of(order.constant()));
        double approximate = Double.POSITIVE_INFINITY;
        for (ArmaEstimate optimum : NestedMultistart.optima(nested, n, new CommonFactors(spectrum), whittle, false)) {
            if (optimum.order().equals(order)) {
                starts.add(optimum.terms());
                approximate = Math.min(approximate, optimum.deviance());
            }
        }
        ArmaEstimate found = likeliest(starts, order);
        return improvedByRestarts(
                found,
                latinHypercubeOptima(order, whittle, n < WhittleLikelihood.SHORTEST ? found.deviance() : approximate));
    }

    /** The distinct optima below a deviance to which the {@link LatinHypercubeStarts} lead. */
    private List<double[]> latinHypercubeOptima(ArmaOrder order, DeviancePool whittle, double toBeat) {
        List<ArmaEstimate> ends = whittle.map(
                LatinHypercubeStarts.of(order),
                (start, deviance) -> DevianceMinimiser.from(start, n, order, deviance, ROUGH));
        ends.sort(ArmaEstimate.LIKELIEST_FIRST);
        List<double[]> optima = new ArrayList<>();
        double last = Double.NEGATIVE_INFINITY;
        for (ArmaEstimate end : ends) {
            if (end.deviance() < toBeat - TIE && end.deviance() > last + NestedMultistart.SAME_OPTIMUM) {
                optima.add(end.terms());
                last = end.deviance();
            }
        }
        return optima;
    }

    /**
     * The fit, unless a descent from one of the starts ends plainly lower. Mirroring an MA root keeps the exact
     * likelihood, so its slope across the unit circle is zero, and a descent that lands there stays even on a maximum of
     * the deviance. Such a fit is started again from outside.
     */
    private ArmaEstimate improvedByRestarts(ArmaEstimate found, List<double[]> others) {
        List<double[]> starts = new ArrayList<>(others);
        if (!found.admissible()) {
            RESTART_ROOT_FACTORS.forEach(factor -> starts.add(found.withRootsScaled(factor)));
        }
        return onData.map(starts, (start, deviance) -> minimise(start, found.order(), deviance)).stream()
                .filter(other -> found.deviance() - other.deviance()
                        > (found.admissible() && !other.admissible() ? EVIDENCE : TIE))
                .min(ArmaEstimate.LIKELIEST_FIRST)
                .orElse(found);
    }

    private ArmaEstimate likeliest(List<double[]> starts, ArmaOrder order) {
        return Collections.min(
                onData.map(starts, (start, deviance) -> minimise(start, order, deviance)),
                ArmaEstimate.LIKELIEST_FIRST);
    }

    private ArmaEstimate minimise(double[] start, ArmaOrder order, Deviance deviance) {
        ArmaEstimate found = DevianceMinimiser.from(start, n, order, deviance, POLISH);
        for (int restart = 0; restart < RESTARTS && !found.converged(); restart++) {
            ArmaEstimate again =
                    DevianceMinimiser.from(Roots.invertible(found.terms(), order), n, order, deviance, POLISH);
            found = again.deviance() < found.deviance() ? again : found;
        }
        return new ArmaEstimate(
                order, Roots.invertible(found.terms(), order), found.mean(), found.deviance(), found.converged(), null);
    }

    @Override
    public ArmaEstimate best(OrderGrid grid, InformationCriterion criterion) {
        List<ArmaEstimate> optima = localOptima(grid);
        return polish(criterion.bestOf(n < WhittleLikelihood.SHORTEST ? optima : refineBest(optima, criterion)));
    }

    private List<ArmaEstimate> refineBest(List<ArmaEstimate> optima, InformationCriterion criterion) {
        optima.removeIf(optimum -> !optimum.rootsBeyond(LEAST_WHITTLE_ROOT));
        optima.sort(criterion.bestFirst());
        List<ArmaEstimate> leaders = new ArrayList<>();
        double best = Double.POSITIVE_INFINITY;
        double gain = 0;
        int next = 0;
        while (next < optima.size() && criterion.score(optima.get(next)) - gain - MARGIN < best) {
            List<ArmaEstimate> batch = optima.subList(next, Math.min(optima.size(), next + BATCH));
            List<ArmaEstimate> finished = onData.map(
                    batch,
                    (approximate, deviance) ->
                            DevianceMinimiser.resume(approximate, approximate.order(), deviance, FINISH));
            for (int i = 0; i < batch.size(); i++) {
                if (finished.get(i).admissible()) {
                    leaders.add(finished.get(i));
                    best = Math.min(best, criterion.score(finished.get(i)));
                    gain = Math.max(
                            gain, batch.get(i).deviance() - finished.get(i).deviance());
                }
            }
            next += batch.size();
        }
        return leaders;
    }

    private ArmaEstimate polish(ArmaEstimate leader) {
        ArmaEstimate polished = onData.map(
                        List.of(leader),
                        (start, deviance) -> DevianceMinimiser.resume(start, start.order(), deviance, POLISH))
                .get(0);
        return polished.admissible() ? polished : leader;
    }

    /** Of every order in the grid; on a long series, those of the Whittle likelihood. */
    public List<ArmaEstimate> localOptima(OrderGrid grid) {
        SampleSpectrum spectrum = new SampleSpectrum(series);
        // The Whittle likelihood has no value beyond the barrier, so its line searches step back by themselves.
        return NestedMultistart.optima(
                grid, n, new CommonFactors(spectrum), whittle(spectrum), n < WhittleLikelihood.SHORTEST);
    }

    private DeviancePool whittle(SampleSpectrum spectrum) {
        return n < WhittleLikelihood.SHORTEST ? onData : new DeviancePool(() -> new WhittleLikelihood(spectrum, n));
    }
}
