package org.barcast.portfolio;

import java.util.Arrays;
import org.barcast.badbars.Winsorised;
import org.barcast.band.PastErrors;
import org.barcast.band.Regime;
import org.barcast.numerics.Vectors;

/**
 * How large one symbol's returns have been, in its forecast variances. That is near 1, unless the model was fitted
 * across a break: the calm before it then gets a scale of its own, so that it does not shrink today's risk. Immutable.
 */
final class SymbolScale {
    /** The model's own variance counts as so many returns. */
    private static final double PRIOR_RETURNS = 3;

    private final Regime regime;
    private final int firstRelevant;
    private final double beforeBreak;
    private final double relevant;

    SymbolScale(PastErrors window) {
        double[] sizes = window.sizes();
        regime = Regime.after(sizes);
        firstRelevant = regime.firstRelevant(sizes);
        beforeBreak = meanSquare(sizes, 0, firstRelevant);
        relevant = meanSquare(sizes, firstRelevant, sizes.length);
    }

    /** The window with its variances scaled, its clock factors turned into usual variances, and any break cut down. */
    SymbolReturns applyTo(SymbolReturns window) {
        PastErrors past = window.past();
        int count = window.count();
        double[] variances = new double[count];
        double[] returns = new double[count];
        double[] usual = new double[count];
        double level = 0;
        for (int t = 0; t < count; t++) {
            double largest = regime.breakSize() * Math.sqrt(past.variances()[t]);
            returns[t] = Math.max(-largest, Math.min(largest, past.errors()[t]));
            variances[t] = past.variances()[t] * (t < firstRelevant ? beforeBreak : relevant);
            level += variances[t] / past.clockFactors()[t] / count;
        }
        Vectors.addScaled(level, past.clockFactors(), 0, usual, 0, count);
        return new SymbolReturns(window.times(), new PastErrors(returns, variances, usual));
    }

    /** The factor on the variances to come, once these later bars have followed the window. */
    double after(PastErrors later) {
        Regime present = regime.copy();
        Arrays.stream(later.sizes()).forEach(present::update);
        return Math.max(relevant, present.leastWidth() * present.leastWidth());
    }

    private double meanSquare(double[] sizes, int from, int to) {
        double sum = PRIOR_RETURNS;
        for (int t = from; t < to; t++) {
            double size = Winsorised.atMost(sizes[t], regime.breakSize());
            sum += size * size;
        }
        return sum / (PRIOR_RETURNS + to - from);
    }
}
