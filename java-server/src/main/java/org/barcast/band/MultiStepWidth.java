package org.barcast.band;

import org.barcast.badbars.Winsorised;
import org.barcast.numerics.OrderStatistics;
import org.barcast.numerics.Vectors;
import org.barcast.numerics.Work;

/**
 * How many forecast deviations a band must span several bars ahead: a quantile of the window's own errors over that many
 * bars. A window holds few long stretches, so the quantile is drawn towards that of the logistic distribution, which
 * lies between the normal and the fat tails of single bars.
 */
final class MultiStepWidth {
    /** The prior counts as this many stretches beyond the quantile. */
    private static final double PRIOR_MISSES = 5;

    /** Stretches start this many times within the length of one. More overlap would add next to nothing. */
    private static final int OVERLAP = 4;

    private static final int FEWEST_STRETCHES = 5;

    private final PastErrors past;
    private final double level;
    private final double oneStep;
    private final double logistic;

    /** @param breakSize no error counts as larger in the prior */
    MultiStepWidth(PastErrors past, double level, double oneStep, double breakSize) {
        this.past = past;
        this.level = level;
        this.oneStep = oneStep;
        double squares = 1;
        for (double size : past.sizes()) {
            double capped = Winsorised.atMost(size, breakSize);
            squares += capped * capped;
        }
        double deviation = Math.sqrt(squares / (past.count() + 1));
        logistic = deviation * Math.sqrt(3) / Math.PI * StrictMath.log1p(2 * level / (1 - level));
    }

    /** @param psi the effect of one error on the price 0, 1, 2 and more bars later; at least {@code bars} of them */
    double over(int bars, double[] psi) {
        double prior = logistic + (oneStep - logistic) / Math.sqrt(bars);
        if (past.count() < FEWEST_STRETCHES * bars) {
            return prior;
        }
        Work.checkpoint();
        double[] sizes = sizes(bars, psi);
        int rank = (int) Math.min(sizes.length, Math.ceil(level * (sizes.length + 1)));
        double observed = OrderStatistics.smallest(sizes, rank - 1);
        double misses = Math.min(level, 1 - level) * past.count() / bars;
        return Double.isFinite(observed) ? prior + (observed - prior) * misses / (misses + PRIOR_MISSES) : prior;
    }

    /** Each stretch's whole error, over the deviation that could be expected of it at its start. */
    private double[] sizes(int bars, double[] psi) {
        double[] weights = new double[bars];
        double[] squaredWeights = new double[bars];
        for (int i = 0; i < bars; i++) {
            weights[i] = psi[bars - 1 - i];
            squaredWeights[i] = weights[i] * weights[i];
        }
        int stride = Math.max(2, bars / OVERLAP);
        int count = (past.count() - bars) / stride + 1;
        double[] sizes = new double[count];
        double[] atStart = new double[count];
        double[] later = new double[count];
        for (int i = 0; i < count; i++) {
            int start = past.count() - bars - i * stride;
            double clock = Vectors.dot(past.clockFactors(), start, squaredWeights, 0, bars);
            sizes[i] = Math.abs(Vectors.dot(past.errors(), start, weights, 0, bars)) / Math.sqrt(clock);
            atStart[i] = past.variances()[start] / past.clockFactors()[start];
            later[i] = Vectors.dot(past.variances(), start, squaredWeights, 0, bars) / clock;
        }
        double[] expected = expected(atStart, later);
        for (int i = 0; i < count; i++) {
            sizes[i] /= Math.sqrt(expected[i]);
        }
        return sizes;
    }

    /**
     * Stands in for the model's own forecast from each start, which for some models would take a simulation: a power of
     * the variance at the start, by least squares on logarithms, scaled to be right on average.
     */
    private static double[] expected(double[] atStart, double[] later) {
        int count = atStart.length;
        double[] x = new double[count];
        double[] y = new double[count];
        for (int i = 0; i < count; i++) {
            x[i] = Math.log(atStart[i]);
            y[i] = Math.log(later[i]);
        }
        double mean = Vectors.sum(x, 0, count) / count;
        for (int i = 0; i < count; i++) {
            x[i] -= mean;
        }
        double spread = Vectors.dot(x, x);
        double power = spread > 0 ? Math.max(0, Math.min(1, Vectors.dot(x, y) / spread)) : 0;
        for (int i = 0; i < count; i++) {
            x[i] = Math.exp(power * x[i]);
            y[i] = later[i] / x[i];
        }
        double scale = Winsorised.typical(y);
        for (int i = 0; i < count; i++) {
            x[i] *= scale;
        }
        return x;
    }
}
