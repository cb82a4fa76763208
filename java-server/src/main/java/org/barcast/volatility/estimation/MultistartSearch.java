package org.barcast.volatility.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.barcast.numerics.Vectors;
import org.barcast.numerics.optim.LinearConstraint;
import org.barcast.numerics.optim.NewtonAscent;
import org.barcast.numerics.optim.NewtonAscent.Peak;
import org.barcast.spec.Internal;
import org.barcast.volatility.process.Shocks;

/**
 * Finds the highest peak of a likelihood, which on real returns often has several. A cheap survey, with the mean held
 * at least squares and the process run roughly, climbs from each region that the process suggests. The exact
 * likelihood is then climbed from the peaks that could be the highest, and last come the {@link NeighbourhoodSearch}. For one thread.
 */
@Internal
public final class MultistartSearch {
    /** Peaks closer than this count as equal, and the first is kept, so that rounding never decides. */
    static final double TIE = 1e-4;

    /** A smaller rise is not worth a further climb. */
    static final double WORTHWHILE = 10 * TIE;

    /** The survey may misjudge the difference between two peaks by this much. */
    private static final double SURVEY_ERROR = 4;

    private static final double SURVEY_LAST_GAIN = 0.2;

    /** Shorter samples have more peaks of much the same height, and leave time to climb from every start. */
    private static final int LONG_SAMPLE = 2500;

    private final ModelStructure model;
    private final Shocks shocks;
    private final ProcessLikelihood likelihood;
    private final double[] leastSquares;

    /** The best point found. */
    public record Result(
            double[] point, SandwichCovariance covariance, boolean converged, List<LinearConstraint> limits) {}

    private record Start(double[] point, double value) {}

    public MultistartSearch(ModelStructure model, Shocks shocks, ProcessLikelihood likelihood, double[] leastSquares) {
        this.model = model;
        this.shocks = shocks;
        this.likelihood = likelihood;
        this.leastSquares = leastSquares;
    }

    public Result run(double leastIntercept) {
        LocalSearch climber = new LocalSearch(model, likelihood, model.limits(leastIntercept));
        KnownMaxima atlas = new KnownMaxima(0);
        Result result = null;
        for (Peak rough : survey(leastIntercept)) {
            double[] start = Arrays.copyOf(leastSquares, model.size());
            System.arraycopy(rough.point(), 0, start, leastSquares.length, rough.point().length);
            Peak peak = climber.climb(start, atlas::leadsNowhere);
            if (peak != null && peak.value() > atlas.highest() + TIE) {
                result = climber.resultAt(peak);
            }
            atlas.add(peak);
        }
        if (result == null) {
            throw model.failure("has no finite likelihood for these returns");
        }
        return new NeighbourhoodSearch(climber, result, atlas.highest()).highest(shocks, leastIntercept);
    }

    /** The peaks in contention, highest first, without the mean's parameters. */
    private List<Peak> survey(double leastIntercept) {
        shocks.moveTo(leastSquares);
        Shocks held = shocks.held();
        ModelStructure plain = model.withoutMean();
        ProcessLikelihood rough =
                new ProcessLikelihood(plain, held, model.process().roughlyOver(held));
        boolean thorough = held.length() < LONG_SAMPLE;
        double meanShock = Vectors.sum(held.sizes().values, 0, held.length()) / held.length();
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
        NewtonAscent ascent = new NewtonAscent(rough, plain.limits(leastIntercept), SURVEY_LAST_GAIN);
        KnownMaxima atlas = new KnownMaxima(SURVEY_ERROR);
        for (Start start : starts) {
            atlas.add(ascent.explore(
                    start.point, thorough ? atlas::leadsNowhere : atlas.keepingNear(start.point, plain.firstShape())));
        }
        return atlas.contenders();
    }
}
