package org.barcast.band;

import org.barcast.badbars.Winsorised;
import org.barcast.numerics.OrderStatistics;

/**
 * How many forecast deviations a band one bar ahead must span to hold its level. It starts from a quantile of the window's
 * standardised errors, then widens after each miss and narrows after each hit, by steps that cancel at the level asked
 * for: adaptive conformal inference (Gibbs and Candes, 2021) on the logarithm of the width. Immutable.
 */
final class OneStepWidth {
    /** A quantile is read off the errors only where this many lie beyond it; further out, a Student tail takes over. */
    private static final double TAIL_ERRORS = 5;

    private static final int LEAST_ERRORS = 20;

    /** Where errors are few or all zero, the deviations are trusted as much as this many errors of the usual size. */
    private static final double PRIOR_ERRORS = 3;

    private static final double USUAL_SIZE = 0.75;

    /** The standard deviation of one step in the logarithm of the width, and the largest step. */
    private static final double STEP = 0.003;

    private static final double LARGEST_STEP = 0.05;

    /** The width stays within this factor of the window's quantile. */
    private static final double REACH = 5;

    private final double quantile;
    private final double afterMiss;
    private final double afterHit;
    private final double multiple;

    /** Learns from the sizes of standardised errors, oldest first. */
    OneStepWidth(double[] sizes, double level) {
        quantile = quantile(sizes, level);
        double step = Math.min(STEP / Math.sqrt(level * (1 - level)), LARGEST_STEP);
        afterMiss = StrictMath.exp(step * level);
        afterHit = StrictMath.exp(-step * (1 - level));
        double tracked = quantile;
        for (double size : sizes) {
            tracked = adapt(tracked, size);
        }
        multiple = tracked;
    }

    /** The width that held the level over the whole window. */
    double quantile() {
        return quantile;
    }

    double atEnd() {
        return multiple;
    }

    /** The width after an error of this size. */
    double adapt(double width, double size) {
        return size > width
                ? Math.min(width * afterMiss, quantile * REACH)
                : Math.max(width * afterHit, quantile / REACH);
    }

    /** Rises with the level, and stays above zero where most errors are zero. */
    private static double quantile(double[] sizes, double level) {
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
