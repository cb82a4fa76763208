package org.barcast.portfolio;

import java.util.Arrays;
import org.barcast.band.PastErrors;
import org.barcast.band.Stretch;
import org.barcast.numerics.Vectors;
import org.barcast.series.PriceForecast;

/**
 * How an account's losses over a horizon are distributed, in the deviations expected at its start. It is learned from
 * the window's own stretches of that length, so it holds fat tails and the moves of volatility within the horizon. The
 * fewer they are, the more it leans on single bars and on the normal distribution.
 *
 * @param deviation of the losses in the same units: near 1, unless a hedge held better than its legs' models can tell
 */
record LossShape(LossTail tail, double deviation) {
    static final LossTail NORMAL =
            new LossTail(j -> j == 0 ? 0 : PriceForecast.normalDeviations(1 - 2 * LossTail.chanceOfEntry(j)));

    /** The normal distribution counts as this many single bars. */
    private static final double PRIOR_BARS = 40;

    /** What single bars suggest counts as this many stretches that do not overlap. */
    private static final double PRIOR_STRETCHES = 200;

    /** Gains and losses are pooled, which halves the noise, until a sample of about this size can tell them apart. */
    private static final double PRIOR_SYMMETRY = 1000;

    private static final int FEWEST_STRETCHES = 5;

    /** Stretches start this many times within the length of one. */
    private static final int OVERLAP = 4;

    static LossShape of(PastErrors past, int bars) {
        int count = past.errors().length;
        double[] single = new double[count];
        for (int t = 0; t < count; t++) {
            single[t] = past.errors()[t] / Math.sqrt(past.variances()[t]);
        }
        LossShape ofBars = ofSample(single, count);
        LossShape normal = new LossShape(NORMAL.times(ofBars.deviation), ofBars.deviation);
        LossShape oneBar = ofBars.towards(normal, PRIOR_BARS / (PRIOR_BARS + count));
        if (bars == 1) {
            return oneBar;
        }
        LossShape prior = oneBar.towards(normal, (1 - 1.0 / bars) / 2);
        double stretches = (double) count / bars;
        return stretches < FEWEST_STRETCHES
                ? prior
                : prior.towards(ofSample(stretches(past, bars), stretches), stretches / (stretches + PRIOR_STRETCHES));
    }

    private LossShape towards(LossShape other, double share) {
        return new LossShape(tail.towards(other.tail, share), deviation + share * (other.deviation - deviation));
    }

    private static double[] stretches(PastErrors past, int bars) {
        double[] walk = new double[bars];
        Arrays.fill(walk, 1);
        Stretch stretch = new Stretch(past, bars, walk);
        int stride = Math.max(Math.min(bars, OVERLAP), bars / OVERLAP);
        int last = past.errors().length - bars;
        double[] losses = new double[last / stride + 1];
        for (int i = 0; i < losses.length; i++) {
            int start = last - i * stride;
            losses[i] = Vectors.sum(past.errors(), start, bars) / stretch.deviation(past, start);
        }
        return losses;
    }

    /** Sorts the losses, of which so many are {@code independent}. */
    private static LossShape ofSample(double[] losses, double independent) {
        int count = losses.length;
        double deviation = Math.sqrt(Vectors.dot(losses, losses) / count);
        Arrays.sort(losses);
        double[] falling = new double[count];
        double[] sizes = new double[count + 1];
        int low = 0;
        int high = count - 1;
        for (int i = 0; i < count; i++) {
            falling[i] = losses[count - 1 - i];
            sizes[i] = -losses[low] > losses[high] ? -losses[low++] : losses[high--];
        }
        double overlap = count / independent;
        LossTail pooled = LossTail.of(sizes, 2 * count, overlap);
        return new LossShape(
                pooled.towards(LossTail.of(falling, count, overlap), independent / (independent + PRIOR_SYMMETRY)),
                deviation);
    }
}
