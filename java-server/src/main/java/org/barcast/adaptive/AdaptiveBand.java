package org.barcast.adaptive;

import java.util.Arrays;
import org.barcast.spec.Internal;
import org.hipparchus.util.KthSelector;

/**
 * How many forecast deviations a band must span to hold its level. It starts from a quantile of the window's
 * standardised errors, then widens after each miss and narrows after each hit, by steps that cancel at the level asked
 * for: adaptive conformal inference (Gibbs and Candes, 2021) on the logarithm of the width. Immutable.
 */
@Internal
public final class AdaptiveBand {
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

    private AdaptiveBand(double[] sizes, double level) {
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

    /** Learns from one-step errors, oldest first, and the deviations that were forecast for them. */
    public static AdaptiveBand calibrate(double[] errors, double[] deviations, double level) {
        double[] sizes = new double[errors.length];
        int count = 0;
        for (int t = 0; t < errors.length; t++) {
            sizes[count] = Math.abs(errors[t] / deviations[t]);
            count += Double.isFinite(sizes[count]) ? 1 : 0;
        }
        return new AdaptiveBand(count == sizes.length ? sizes : Arrays.copyOf(sizes, count), level);
    }

    /** A new filter that stands at the end of the window. */
    public Filter filter() {
        return new Filter();
    }

    /** Carries the band over later bars. For one thread. */
    public final class Filter {
        private double current = multiple;

        private Filter() {}

        /** Takes in one more one-step error, and the deviation that was forecast for it. */
        public void update(double error, double deviation) {
            double size = Math.abs(error / deviation);
            current = Double.isFinite(size) ? adapt(current, size) : current;
        }

        /** Half the width, in deviations of the whole move up to a bar. One multiple serves the whole horizon. */
        public double multiple() {
            return current;
        }
    }

    private double adapt(double width, double size) {
        return size > width
                ? Math.min(width * afterMiss, quantile * REACH)
                : Math.max(width * afterHit, quantile / REACH);
    }

    /** Rises with the level, and stays above zero where most errors are zero. */
    private static double quantile(double[] sizes, double level) {
        int count = sizes.length;
        double ceiling = Magnitudes.ceiling(sizes);
        double sum = PRIOR_ERRORS * USUAL_SIZE;
        for (double size : sizes) {
            sum += Magnitudes.atMost(size, ceiling);
        }
        double modelled = sum / (count + PRIOR_ERRORS) * student(level);
        if (count < LEAST_ERRORS) {
            return modelled;
        }
        double seen = Math.min(level, 1 - TAIL_ERRORS / count);
        int rank = (int) Math.ceil(seen * (count + 1));
        double observed = new KthSelector().select(sizes.clone(), null, rank - 1);
        return Math.max(seen < level ? observed * student(level) / student(seen) : observed, modelled / 2);
    }

    /** The quantile of |t| with 4 degrees of freedom, whose mean is one, in closed form (Shaw, 2006). */
    private static double student(double level) {
        double angle = StrictMath.asin(level);
        double excess = 2 * StrictMath.sin(2 * angle / 3) * StrictMath.sin(angle / 3);
        return 2 * Math.sqrt(excess / Math.sqrt((1 - level) * (1 + level)));
    }
}
