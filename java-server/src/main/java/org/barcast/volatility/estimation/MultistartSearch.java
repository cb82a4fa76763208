package org.barcast.volatility.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.barcast.numerics.Vectors;
import org.barcast.numerics.optim.LinearConstraint;
import org.barcast.numerics.optim.NewtonAscent;
import org.barcast.numerics.optim.NewtonAscent.Maximum;
import org.barcast.volatility.process.Shocks;

/**
 * Finds the highest maximum of a likelihood, which on real returns often has several. A coarse search, with the mean held
 * at least squares and the process run roughly, ascends from each region that the process suggests. The exact
 * likelihood is then maximised from those that could be the highest, and a {@link NeighbourhoodSearch} ends it. For one thread.
 */
public record MultistartSearch(
        ModelStructure model, Shocks shocks, ProcessLikelihood likelihood, double[] leastSquares) {
    /** Maxima closer than this count as equal, and the first is kept, so that rounding never decides. */
    static final double TIE = 1e-4;

    /** A smaller rise is not worth a further ascent. */
    static final double WORTHWHILE = 10 * TIE;

    /** The coarse search may misjudge the difference between two maxima by this much. */
    private static final double COARSE_ERROR = 4;

    private static final double COARSE_TOLERANCE = 0.2;

    /** Shorter samples have more maxima of much the same height, and leave time to search from every start. */
    private static final int LONG_SAMPLE = 2500;

    /** The best point found. */
    public record Result(
            double[] point, SandwichCovariance covariance, boolean converged, List<LinearConstraint> constraints) {}

    private record Start(double[] point, double value) {}

    public Result run(double leastIntercept) {
        LocalSearch localSearch = new LocalSearch(model, likelihood, model.constraints(leastIntercept));
        KnownMaxima known = new KnownMaxima(0);
        Result result = null;
        for (Maximum rough : coarseSearch(leastIntercept)) {
            double[] start = Arrays.copyOf(leastSquares, model.size());
            System.arraycopy(rough.point(), 0, start, leastSquares.length, rough.point().length);
            Maximum peak = localSearch.maximise(start, known::prunes);
            if (peak != null && peak.value() > known.highest() + TIE) {
                result = localSearch.resultAt(peak);
            }
            known.add(peak);
        }
        if (result == null) {
            throw model.failure("has no finite likelihood for these returns");
        }
        return new NeighbourhoodSearch(localSearch, result, known.highest()).highest(shocks, leastIntercept);
    }

    /** The maxima in contention, highest first, without the mean's parameters. */
    private List<Maximum> coarseSearch(double leastIntercept) {
        shocks.moveTo(leastSquares);
        Shocks held = shocks.withMeanFixed();
        ModelStructure plain = model.withoutMean();
        ProcessLikelihood rough =
                new ProcessLikelihood(plain, held, model.process().approximateRecursion(held));
        boolean thorough = held.length() < LONG_SAMPLE;
        double meanShock = Vectors.mean(held.magnitudes().values);
        Comparator<Start> highestFirst = Comparator.comparingDouble(start -> -start.value);
        List<Start> starts = new ArrayList<>();
        for (List<double[]> group : model.process().starts(meanShock)) {
            List<Start> valued = new ArrayList<>();
            for (double[] own : group) {
                double[] point = plain.start(new double[0], own);
                plain.floorIntercept(point, leastIntercept);
                valued.add(new Start(point, rough.value(point)));
            }
            starts.addAll(thorough ? valued : List.of(Collections.min(valued, highestFirst)));
        }
        starts.sort(highestFirst);
        NewtonAscent ascent = new NewtonAscent(rough, plain.constraints(leastIntercept), COARSE_TOLERANCE);
        KnownMaxima known = new KnownMaxima(COARSE_ERROR);
        for (Start start : starts) {
            known.add(ascent.maximise(
                    start.point,
                    thorough ? known::prunes : known.pruningOutsideBasin(start.point, plain.firstShape())));
        }
        return known.contenders();
    }
}
