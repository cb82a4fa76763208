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
import org.barcast.spec.Internal;
import org.barcast.stationarity.Correlogram;

/**
 * Minimises the exact or the conditional deviance. On a long series the {@link NestedMultistart} runs on the {@link WhittleLikelihood},
 * and its optima are finished on the data, best first, until no other can win.
 */
@Internal
public final class LikelihoodEstimator implements ArmaEstimator {
    /** The ends of the series keep the screen's roots a little further out than the exact ones, and seldom nearer. */
    private static final double LEAST_SCREENED_ROOT = 1.009;
    /** How much more than any finished fit so far an unfinished one might gain over its screened score. */
    private static final double MARGIN = 1;
    /** Fixed, so that which fits get finished does not depend on the number of threads. */
    private static final int BATCH = 2;

    private static final DevianceMinimiser.Goal FINISH = new DevianceMinimiser.Goal(1e-3, 100, NestedMultistart.WALL);
    private static final DevianceMinimiser.Goal ROUGH = new DevianceMinimiser.Goal(1e-3, 100, 0);
    private static final DevianceMinimiser.Goal POLISH = new DevianceMinimiser.Goal(1e-9, 500, 0);
    private static final int RESTARTS = 3;
    private static final List<Double> STEPS_BACK = List.of(1.05, 1.25);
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
    public ArmaEstimate fit(ArmaOrder shape) {
        List<double[]> starts = new ArrayList<>();
        starts.add(new double[shape.terms()]);
        if (shape.p() > 0) {
            double[] deviations = series.about(series.plainMean(shape.constant()));
            starts.add(
                    Arrays.copyOf(Correlogram.aboutZero(deviations, shape.p()).yuleWalker(), shape.terms()));
        }
        if (shape.q() == 0) {
            return likeliest(starts, shape);
        }
        if (shape.terms() == 1) {
            return bettered(likeliest(starts, shape), List.of());
        }
        // Where R starts. Unlike the climb's optima, it may lead to one on the unit circle.
        starts.add(DevianceMinimiser.from(starts.get(0), n, shape, new ConditionalSumOfSquares(series), ROUGH)
                .terms());
        SampleSpectrum spectrum = new SampleSpectrum(series);
        DeviancePool screen = screen(spectrum);
        OrderGrid nested = new OrderGrid(shape.p(), shape.q(), shape.terms(), List.of(shape.constant()));
        double screened = Double.POSITIVE_INFINITY;
        for (ArmaEstimate optimum : NestedMultistart.optima(nested, n, new CommonFactors(spectrum), screen, false)) {
            if (optimum.shape().equals(shape)) {
                starts.add(optimum.terms());
                screened = Math.min(screened, optimum.deviance());
            }
        }
        ArmaEstimate found = likeliest(starts, shape);
        return bettered(
                found, scatteredOptima(shape, screen, n < WhittleLikelihood.SHORTEST ? found.deviance() : screened));
    }

    /** The distinct optima below a deviance to which the {@link LatinHypercubeStarts} lead. */
    private List<double[]> scatteredOptima(ArmaOrder shape, DeviancePool screen, double toBeat) {
        List<ArmaEstimate> ends = screen.map(
                LatinHypercubeStarts.of(shape),
                (start, deviance) -> DevianceMinimiser.from(start, n, shape, deviance, ROUGH));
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
     * likelihood, so its slope across the unit circle is zero, and a descent that lands there stays even on a crest of
     * the deviance. Such a fit is started again from outside.
     */
    private ArmaEstimate bettered(ArmaEstimate found, List<double[]> others) {
        List<double[]> starts = new ArrayList<>(others);
        if (!found.admissible()) {
            STEPS_BACK.forEach(factor -> starts.add(found.offTheCircle(factor)));
        }
        return onData.map(starts, (start, deviance) -> descend(start, found.shape(), deviance)).stream()
                .filter(other -> found.deviance() - other.deviance()
                        > (found.admissible() && !other.admissible() ? EVIDENCE : TIE))
                .min(ArmaEstimate.LIKELIEST_FIRST)
                .orElse(found);
    }

    private ArmaEstimate likeliest(List<double[]> starts, ArmaOrder shape) {
        return Collections.min(
                onData.map(starts, (start, deviance) -> descend(start, shape, deviance)), ArmaEstimate.LIKELIEST_FIRST);
    }

    private ArmaEstimate descend(double[] start, ArmaOrder shape, Deviance deviance) {
        ArmaEstimate found = DevianceMinimiser.from(start, n, shape, deviance, POLISH);
        for (int restart = 0; restart < RESTARTS && !found.converged(); restart++) {
            ArmaEstimate again =
                    DevianceMinimiser.from(Roots.invertible(found.terms(), shape), n, shape, deviance, POLISH);
            found = again.deviance() < found.deviance() ? again : found;
        }
        return new ArmaEstimate(
                shape, Roots.invertible(found.terms(), shape), found.mean(), found.deviance(), found.converged(), null);
    }

    @Override
    public ArmaEstimate best(OrderGrid grid, InformationCriterion scorer) {
        List<ArmaEstimate> optima = climb(grid);
        return polish(scorer.bestOf(n < WhittleLikelihood.SHORTEST ? optima : finishLeaders(optima, scorer)));
    }

    private List<ArmaEstimate> finishLeaders(List<ArmaEstimate> optima, InformationCriterion scorer) {
        optima.removeIf(optimum -> !optimum.rootsBeyond(LEAST_SCREENED_ROOT));
        optima.sort(scorer.bestFirst());
        List<ArmaEstimate> leaders = new ArrayList<>();
        double best = Double.POSITIVE_INFINITY;
        double gain = 0;
        int next = 0;
        while (next < optima.size() && scorer.score(optima.get(next)) - gain - MARGIN < best) {
            List<ArmaEstimate> batch = optima.subList(next, Math.min(optima.size(), next + BATCH));
            List<ArmaEstimate> finished = onData.map(
                    batch,
                    (screened, deviance) -> DevianceMinimiser.resume(screened, screened.shape(), deviance, FINISH));
            for (int i = 0; i < batch.size(); i++) {
                if (finished.get(i).admissible()) {
                    leaders.add(finished.get(i));
                    best = Math.min(best, scorer.score(finished.get(i)));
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
                        (start, deviance) -> DevianceMinimiser.resume(start, start.shape(), deviance, POLISH))
                .get(0);
        return polished.admissible() ? polished : leader;
    }

    private List<ArmaEstimate> climb(OrderGrid grid) {
        SampleSpectrum spectrum = new SampleSpectrum(series);
        // The screen has no value beyond the wall, so its line searches step back by themselves.
        return NestedMultistart.optima(
                grid, n, new CommonFactors(spectrum), screen(spectrum), n < WhittleLikelihood.SHORTEST);
    }

    private DeviancePool screen(SampleSpectrum spectrum) {
        return n < WhittleLikelihood.SHORTEST ? onData : new DeviancePool(() -> new WhittleLikelihood(spectrum, n));
    }
}
