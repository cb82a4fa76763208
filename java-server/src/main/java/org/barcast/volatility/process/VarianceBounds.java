package org.barcast.volatility.process;

import org.barcast.numerics.OrderStatistics;
import org.barcast.numerics.Vectors;

/**
 * The range in which a variance is believable. A recursion that is not linear in the squared residual can leave it: one
 * bar of 50 deviations multiplies EGARCH's variance by millions, and under Student's t the mean of its next variance is
 * infinite (Nelson, 1991). The range reaches from well below the lesser of the sample's and the recent variance to well
 * above the greater. For one thread.
 */
final class VarianceBounds {
    /** With {@link #DECAY}, this lets one huge bar raise the variance to about its own square. */
    private static final double ABOVE = 16;

    private static final double BELOW = 25;
    private static final double DECAY = 0.94;

    private final double low;
    private final double high;
    private final boolean followsMarket;
    private double recent;
    private double lastResidual;

    private VarianceBounds(double low, double high, boolean followsMarket, double recent) {
        this.low = low;
        this.high = high;
        this.followsMarket = followsMarket;
        this.recent = recent;
    }

    static VarianceBounds none() {
        return new VarianceBounds(0, Double.POSITIVE_INFINITY, false, 0);
    }

    /** The median level counts as usual too, since given parameters may describe a wilder market than the sample. */
    static VarianceBounds before(VarianceProcess.Sample sample) {
        double[] residuals = sample.residuals();
        double meanSquare = Vectors.dot(residuals, residuals) / residuals.length;
        double medianLevel = OrderStatistics.smallest(sample.levels(), residuals.length / 2);
        double first = sample.backcast() > RecursiveProcess.LEAST_BACKCAST ? sample.backcast() : meanSquare;
        return new VarianceBounds(meanSquare, Math.max(meanSquare, medianLevel), true, first);
    }

    /** A run of equal residuals is a market that stands still, and must not draw the range down to nothing. */
    void observe(double residual) {
        if (followsMarket && residual != lastResidual) {
            recent = DECAY * recent + (1 - DECAY) * residual * residual;
            lastResidual = residual;
        }
    }

    double limit(double variance) {
        if (variance > ABOVE * high && variance > ABOVE * recent) {
            return ABOVE * Math.max(high, recent);
        }
        return BELOW * variance < low && BELOW * variance < recent ? Math.min(low, recent) / BELOW : variance;
    }

    VarianceBounds copy() {
        VarianceBounds copy = new VarianceBounds(low, high, followsMarket, recent);
        copy.lastResidual = lastResidual;
        return copy;
    }

    /** For a random path, whose own residuals must not move the range. */
    VarianceBounds fixed() {
        return new VarianceBounds(low, high, false, recent);
    }
}
