package org.barcast.band;

import org.barcast.badbars.Winsorised;
import org.barcast.numerics.OrderStatistics;

/** The widths from which bands start: quantiles of the sizes of standardised errors, helped out where errors are few. */
final class Quantiles {
    /** A quantile is read off the errors only where this many lie beyond it; further out, a Student tail takes over. */
    private static final double TAIL_ERRORS = 5;

    private static final int LEAST_ERRORS = 20;

    /** Where errors are few or all zero, the deviations are trusted as much as this many errors of the usual size. */
    private static final double PRIOR_ERRORS = 3;

    private static final double USUAL_SIZE = 0.75;

    /** The prior of a stretch's quantile counts as this many stretches beyond it. */
    private static final double PRIOR_MISSES = 15;

    private Quantiles() {}

    /** A window holds few long stretches that do not overlap, so their quantile is drawn towards a prior. */
    static double ofStretches(double[] sizes, double level, double disjoint, double prior) {
        int rank = (int) Math.min(sizes.length, Math.ceil(level * (sizes.length + 1)));
        double observed = OrderStatistics.smallest(sizes, rank - 1);
        double misses = Math.min(level, 1 - level) * disjoint;
        return Double.isFinite(observed) ? prior + (observed - prior) * misses / (misses + PRIOR_MISSES) : prior;
    }

    /**
     * The quantile of a logistic distribution as wide as these errors, none counting for more than the cap. Its tails lie
     * between the normal and those of single bars, as do those of a sum of bars.
     */
    static double logistic(double[] sizes, double level, double cap) {
        double squares = 1;
        for (double size : sizes) {
            double capped = Winsorised.atMost(size, cap);
            squares += capped * capped;
        }
        return Math.sqrt(3 * squares / (sizes.length + 1)) / Math.PI * StrictMath.log1p(2 * level / (1 - level));
    }

    /** Rises with the level, and stays above zero where most errors are zero. */
    static double ofSingleBars(double[] sizes, double level) {
        int count = sizes.length;
        double ceiling = Winsorised.ceiling(sizes);
        double sum = PRIOR_ERRORS * USUAL_SIZE;
        for (double size : sizes) {
            sum += Winsorised.atMost(size, ceiling);
        }
        double modelled = sum / (count + PRIOR_ERRORS) * student(level);
        if (count < LEAST_ERRORS) {
            return modelled;
        }
        double seen = Math.min(level, 1 - TAIL_ERRORS / count);
        int rank = (int) Math.ceil(seen * (count + 1));
        double observed = OrderStatistics.smallest(sizes, rank - 1);
        return Math.max(seen < level ? observed * student(level) / student(seen) : observed, modelled / 2);
    }

    /** The quantile of |t| with 4 degrees of freedom, whose mean is one, in closed form (Shaw, 2006). */
    private static double student(double level) {
        double angle = StrictMath.asin(level);
        double excess = 2 * StrictMath.sin(2 * angle / 3) * StrictMath.sin(angle / 3);
        return 2 * Math.sqrt(excess / Math.sqrt((1 - level) * (1 + level)));
    }
}
