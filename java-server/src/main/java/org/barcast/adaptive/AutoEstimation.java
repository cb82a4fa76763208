package org.barcast.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.barcast.badbars.Winsorised;
import org.barcast.numerics.Vectors;
import org.barcast.numerics.Work;
import org.barcast.numerics.optim.NewtonAscent;
import org.barcast.result.Estimate;
import org.barcast.result.VolatilitySummary;
import org.barcast.series.ReturnSeries;

/** One fit of {@code auto}: the profile first, then the shares of the terms, then the scale. */
final class AutoEstimation {
    /** The variance of returns that are all zero: far below any tick, but positive. */
    private static final double LEAST_VARIANCE = 1e-20;

    /** A term that was all but absent from the window is not blown up to the others' size. */
    private static final double LEAST_MEAN = 0.1;

    /** A fit flatters its own window, and QLIKE punishes too little variance most: this many bars' worth is added. */
    private static final double OPTIMISM = 10;

    private final ReturnSeries series;
    private final int count;
    private final SeasonalProfile profile;

    /** Each bar's variance relative to others at the same level. */
    private final double[] clockFactors;

    private final EwmaCascade start;
    private final EwmaCascade end;
    private final PostBreakFloor postBreakFloor = new PostBreakFloor();
    private final ComponentMix mix;
    private final NewtonAscent.Maximum maximum;
    private final double[] fitted;

    AutoEstimation(ReturnSeries series) {
        this.series = series;
        count = series.size();
        profile = SeasonalProfileEstimator.estimate(series);
        clockFactors = new double[count];
        double[] sizes = new double[count];
        double[] moves = new double[count];
        ComponentMix.Units units = standardise(series, profile, clockFactors, sizes, moves);
        start = EwmaCascade.backcast(sizes);
        end = start.copy();
        double[][] terms = run(end, sizes, moves);
        double[] scales = bringMeansToOne(terms);
        maximum = new ComponentLikelihood(terms, sizes).maximise();
        double total = Arrays.stream(maximum.point()).sum();
        double[] shares =
                Arrays.stream(maximum.point()).map(weight -> weight / total).toArray();
        fitted = new double[count];
        for (int k = 0; k < VarianceComponent.COUNT; k++) {
            Vectors.addScaled(shares[k], terms[k], 0, fitted, 0, count);
        }
        double[] standardised = new double[count];
        for (int t = 0; t < count; t++) {
            standardised[t] = Math.abs(moves[t]) / Math.sqrt(fitted[t]);
        }
        double meanSquare = Winsorised.meanSquare(standardised) * units.move() * units.move();
        mix = new ComponentMix(
                units, shares, scales, meanSquare > 0 ? meanSquare * (1 + OPTIMISM / count) : LEAST_VARIANCE);
        for (int t = 0; t < count; t++) {
            double level = mix.longRun() * fitted[t];
            fitted[t] = postBreakFloor.applyTo(level) * clockFactors[t];
            postBreakFloor.update(moves[t] * units.move(), units.varianceOf(sizes[t]), level);
        }
    }

    double[] fitted() {
        return fitted;
    }

    double[] clockFactors() {
        return clockFactors;
    }

    SeasonalProfile profile() {
        return profile;
    }

    boolean converged() {
        return maximum.converged();
    }

    /** Run over the window, it gives {@link #fitted}. */
    AutoFilter filterAtStart() {
        return new AutoFilter(mix, SeasonalClock.before(series, profile), start.copy(), new PostBreakFloor());
    }

    AutoFilter filterAtEnd() {
        long[] times = series.times();
        return new AutoFilter(
                mix,
                new SeasonalClock(profile, times == null ? 0 : times[count - 1]),
                end.copy(),
                postBreakFloor.copy());
    }

    VolatilitySummary summary() {
        List<Estimate> estimates = new ArrayList<>();
        estimates.add(new Estimate("longRun", mix.longRun(), null, null, false));
        double degreesOfFreedom = profile.degreesOfFreedom();
        for (VarianceComponent term : VarianceComponent.ALL) {
            boolean onLimit = maximum.point()[term.index()] <= ComponentLikelihood.least(term);
            estimates.add(new Estimate(term.parameterName(), mix.shares()[term.index()], null, null, onLimit));
            degreesOfFreedom += onLimit ? 0 : 1;
        }
        double deviance = count * Math.log(2 * Math.PI);
        for (int t = 0; t < count; t++) {
            deviance += Math.log(fitted[t]) + series.returns()[t] * series.returns()[t] / fitted[t];
        }
        String reads = series.times() == null
                ? mix.units().ranges() ? "(ranges)" : ""
                : mix.units().ranges() ? "(clock,ranges)" : "(clock)";
        return new VolatilitySummary(
                AutoVolatility.NAME + reads,
                List.copyOf(estimates),
                -deviance / 2,
                deviance + 2 * degreesOfFreedom,
                deviance + degreesOfFreedom * Math.log(count),
                converged());
    }

    /** Fills the three arrays: the sizes and the returns come with the clock divided out, in the units returned. */
    private static ComponentMix.Units standardise(
            ReturnSeries series, SeasonalProfile profile, double[] clockFactors, double[] sizes, double[] moves) {
        SeasonalClock clock = SeasonalClock.before(series, profile);
        for (int t = 0; t < sizes.length; t++) {
            long time = clock.timeOf(series, t);
            double session = clock.session(time);
            double gap = clock.gap(time);
            clockFactors[t] = session * session + gap;
            sizes[t] = BarRange.adjusted(series, t, session, gap);
            moves[t] = series.returns()[t] / Math.sqrt(clockFactors[t]);
            clock.advanceTo(time);
        }
        double size = unit(sizes);
        double move = unit(Winsorised.absolute(moves));
        Vectors.divide(sizes, size);
        Vectors.divide(moves, move);
        return new ComponentMix.Units(size, move, BarRange.hasRanges(series));
    }

    private static double unit(double[] sizes) {
        double typical = Winsorised.typical(sizes);
        return typical > 0 ? typical : Math.sqrt(LEAST_VARIANCE);
    }

    /** One column for each term, holding its value before each bar. */
    private static double[][] run(EwmaCascade averages, double[] sizes, double[] moves) {
        Work.checkpoint();
        double[][] columns = new double[VarianceComponent.COUNT][sizes.length];
        double[] row = new double[VarianceComponent.COUNT];
        for (int t = 0; t < sizes.length; t++) {
            averages.terms(row);
            for (int k = 0; k < row.length; k++) {
                columns[k][t] = row[k];
            }
            averages.add(sizes[t], moves[t]);
        }
        return columns;
    }

    /** Returns the factors that did it. */
    private static double[] bringMeansToOne(double[][] terms) {
        int count = terms[0].length;
        double meanSquare = Vectors.sum(terms[VarianceComponent.SQUARES_1.index()], 0, count) / count;
        double[] scales = new double[VarianceComponent.COUNT];
        scales[VarianceComponent.CONSTANT.index()] = 1;
        for (int k = VarianceComponent.SQUARES_1.index(); k < scales.length; k++) {
            double[] column = terms[k];
            double scale =
                    meanSquare > 0 ? 1 / Math.max(Vectors.sum(column, 0, count) / count, LEAST_MEAN * meanSquare) : 1;
            for (int t = 0; t < count; t++) {
                column[t] *= scale;
            }
            scales[k] = scale;
        }
        return scales;
    }
}
