package org.barcast.band;

import java.util.Arrays;
import org.barcast.badbars.Winsorised;
import org.barcast.numerics.Vectors;
import org.barcast.numerics.Work;

/**
 * Measures the whole error over a run of bars, in the deviations that could be expected of it at its start. The model's
 * own forecast from every start would for some models take a simulation. In its place stands a power of the variance at
 * the start, fitted to the window's later variances by least squares on logarithms and scaled to be right on average.
 */
public final class Stretch {
    /** Stretches start this many times within the length of one. More overlap would add next to nothing. */
    private static final int OVERLAP = 8;

    private final int bars;
    private final double[] weights;
    private final double[] squaredWeights;
    private final double centre;
    private final double power;
    private final double scale;

    /** {@code psi} is the effect of one error on the price 0, 1, 2 and more bars later, for at least {@code bars} bars. */
    public Stretch(PastErrors past, int bars, double[] psi) {
        Work.checkpoint();
        this.bars = bars;
        weights = new double[bars];
        squaredWeights = new double[bars];
        Arrays.setAll(weights, i -> psi[bars - 1 - i]);
        Arrays.setAll(squaredWeights, i -> weights[i] * weights[i]);
        int count = past.count() / bars;
        double[] first = new double[count];
        double[] later = new double[count];
        for (int i = 0; i < count; i++) {
            int start = past.count() - (i + 1) * bars;
            first[i] = logLevel(past, start);
            later[i] = Math.log(Vectors.dot(past.variances(), start, squaredWeights, 0, bars) / clock(past, start));
        }
        centre = Vectors.sum(first, 0, count) / count;
        Arrays.setAll(first, i -> first[i] - centre);
        double spread = Vectors.dot(first, first);
        power = spread > 0 ? Math.max(0, Math.min(1, Vectors.dot(first, later) / spread)) : 0;
        Arrays.setAll(later, i -> Math.exp(later[i] - power * first[i]));
        scale = Winsorised.typical(later);
    }

    /** The bars from the end of one measured stretch to the end of the next. */
    int stride() {
        return Math.max(2, bars / OVERLAP);
    }

    /** The sizes of the window's stretches, oldest first; the last ends with the window. */
    double[] sizes(PastErrors past) {
        double[] sizes = new double[(past.count() - bars) / stride() + 1];
        Arrays.setAll(sizes, i -> size(past, past.count() - (sizes.length - 1 - i) * stride()));
        return sizes;
    }

    /** The size of the stretch that ends before the error {@code end}. */
    double size(PastErrors past, int end) {
        int start = end - bars;
        return Math.abs(Vectors.dot(past.errors(), start, weights, 0, bars)) / deviation(past, start);
    }

    /** The deviation that could be expected of the stretch that starts with this error. */
    public double deviation(PastErrors past, int start) {
        return Math.sqrt(scale * Math.exp(power * (logLevel(past, start) - centre)) * clock(past, start));
    }

    private double clock(PastErrors past, int start) {
        return Vectors.dot(past.clockFactors(), start, squaredWeights, 0, bars);
    }

    private static double logLevel(PastErrors past, int at) {
        return Math.log(past.variances()[at] / past.clockFactors()[at]);
    }
}
