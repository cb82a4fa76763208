package org.barcast.arima;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.barcast.stationarity.Correlogram;

/**
 * Minimises the exact or the conditional deviance. On a long series the {@link Climb} runs on the {@link SpectralScreen},
 * and its optima are finished on the data, best first, until no other can win.
 */
final class LikelihoodEstimator implements Estimator {
    /** The ends of the series keep the screen's roots a little further out than the exact ones, and seldom nearer. */
    private static final double LEAST_SCREENED_ROOT = 1.009;
    /** How much more than any finished fit so far an unfinished one might gain over its screened score. */
    private static final double MARGIN = 1;
    /** Fixed, so that which fits get finished does not depend on the number of threads. */
    private static final int BATCH = 2;

    private static final Descent.Goal FINISH = new Descent.Goal(1e-3, 100, Climb.WALL);
    private static final Descent.Goal ROUGH = new Descent.Goal(1e-3, 100, 0);
    private static final Descent.Goal POLISH = new Descent.Goal(1e-9, 500, 0);
    private static final int RESTARTS = 3;
    private static final List<Double> STEPS_BACK = List.of(1.05, 1.25);
    /** A smaller fall in deviance does not displace a fit. */
    private static final double TIE = 1e-3;
    /**
     * Enough starts find cancelling unit roots in any noise, so these displace an admissible fit only by a fall that is
     * significant: the 95% point of chi-squared with one degree of freedom.
     */
    private static final double EVIDENCE = 3.84;

    private final Differenced series;
    private final int n;
    private final Workspaces onData;

    LikelihoodEstimator(Differenced series, Function<Differenced, Deviance> deviance) {
        this.series = series;
        n = series.size();
        onData = new Workspaces(() -> deviance.apply(series));
    }

    @Override
    public Estimate fit(Shape shape) {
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
        starts.add(Descent.from(starts.get(0), n, shape, new ConditionalSquares(series), ROUGH)
                .terms());
        Spectrum spectrum = new Spectrum(series);
        Workspaces screen = screen(spectrum);
        Grid nested = new Grid(shape.p(), shape.q(), shape.terms(), List.of(shape.constant()));
        double screened = Double.POSITIVE_INFINITY;
        for (Estimate optimum : Climb.optima(nested, n, new Resonances(spectrum), screen, false)) {
            if (optimum.shape().equals(shape)) {
                starts.add(optimum.terms());
                screened = Math.min(screened, optimum.deviance());
            }
        }
        Estimate found = likeliest(starts, shape);
        return bettered(
                found, scatteredOptima(shape, screen, n < SpectralScreen.SHORTEST ? found.deviance() : screened));
    }

    /** The distinct optima below a deviance to which the {@link ScatteredStarts} lead. */
    private List<double[]> scatteredOptima(Shape shape, Workspaces screen, double toBeat) {
        List<Estimate> ends = screen.map(
                ScatteredStarts.of(shape), (start, deviance) -> Descent.from(start, n, shape, deviance, ROUGH));
        ends.sort(Estimate.LIKELIEST_FIRST);
        List<double[]> optima = new ArrayList<>();
        double last = Double.NEGATIVE_INFINITY;
        for (Estimate end : ends) {
            if (end.deviance() < toBeat - TIE && end.deviance() > last + Climb.SAME_OPTIMUM) {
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
    private Estimate bettered(Estimate found, List<double[]> others) {
        List<double[]> starts = new ArrayList<>(others);
        if (!found.admissible()) {
            STEPS_BACK.forEach(factor -> starts.add(found.offTheCircle(factor)));
        }
        return onData.map(starts, (start, deviance) -> descend(start, found.shape(), deviance)).stream()
                .filter(other -> found.deviance() - other.deviance()
                        > (found.admissible() && !other.admissible() ? EVIDENCE : TIE))
                .min(Estimate.LIKELIEST_FIRST)
                .orElse(found);
    }

    private Estimate likeliest(List<double[]> starts, Shape shape) {
        return Collections.min(
                onData.map(starts, (start, deviance) -> descend(start, shape, deviance)), Estimate.LIKELIEST_FIRST);
    }

    private Estimate descend(double[] start, Shape shape, Deviance deviance) {
        Estimate found = Descent.from(start, n, shape, deviance, POLISH);
        for (int restart = 0; restart < RESTARTS && !found.converged(); restart++) {
            Estimate again = Descent.from(Roots.invertible(found.terms(), shape), n, shape, deviance, POLISH);
            found = again.deviance() < found.deviance() ? again : found;
        }
        return new Estimate(
                shape, Roots.invertible(found.terms(), shape), found.mean(), found.deviance(), found.converged(), null);
    }

    @Override
    public Estimate best(Grid grid, Scorer scorer) {
        List<Estimate> optima = climb(grid);
        return polish(scorer.bestOf(n < SpectralScreen.SHORTEST ? optima : finishLeaders(optima, scorer)));
    }

    private List<Estimate> finishLeaders(List<Estimate> optima, Scorer scorer) {
        optima.removeIf(optimum -> !optimum.rootsBeyond(LEAST_SCREENED_ROOT));
        optima.sort(scorer.bestFirst());
        List<Estimate> leaders = new ArrayList<>();
        double best = Double.POSITIVE_INFINITY;
        double gain = 0;
        int next = 0;
        while (next < optima.size() && scorer.score(optima.get(next)) - gain - MARGIN < best) {
            List<Estimate> batch = optima.subList(next, Math.min(optima.size(), next + BATCH));
            List<Estimate> finished = onData.map(
                    batch, (screened, deviance) -> Descent.resume(screened, screened.shape(), deviance, FINISH));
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

    private Estimate polish(Estimate leader) {
        Estimate polished = onData.map(
                        List.of(leader), (start, deviance) -> Descent.resume(start, start.shape(), deviance, POLISH))
                .get(0);
        return polished.admissible() ? polished : leader;
    }

    private List<Estimate> climb(Grid grid) {
        Spectrum spectrum = new Spectrum(series);
        // The screen has no value beyond the wall, so its line searches step back by themselves.
        return Climb.optima(grid, n, new Resonances(spectrum), screen(spectrum), n < SpectralScreen.SHORTEST);
    }

    private Workspaces screen(Spectrum spectrum) {
        return n < SpectralScreen.SHORTEST ? onData : new Workspaces(() -> new SpectralScreen(spectrum, n));
    }
}
