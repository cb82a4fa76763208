package org.barcast.reach;

import java.util.Arrays;
import java.util.List;
import org.barcast.badbars.Winsorised;
import org.barcast.band.Regime;
import org.barcast.result.ReachResult;

/** Turns forecast variances into true ranges, and into levels that the highs and lows stay within. Immutable. */
public final class Reach {
    /** The mean range of a standard Brownian motion (Feller, 1951), which counts as so many bars of the window. */
    private static final double BROWNIAN_RANGE = Math.sqrt(8 / Math.PI);

    private static final double PRIOR_BARS = 3;

    /** The ratio of true range to deviation is an average over about this many bars. */
    private static final double RANGE_SPAN = 500;

    /** One bar counts for at most this many times that average, so that a single shock does not widen weeks of ranges. */
    private static final double LARGEST_RANGE = 3;

    /** The logarithm of a level goes no further, so that it stays finite and above zero. */
    private static final double FURTHEST = 100;

    private static final double PERCENT = 100;

    private final double[] brownian;
    private final Regime regime;
    private final ExcursionQuantiles quantiles;
    private final double rangeAtEnd;
    private final int barsAveraged;

    /** @param span the most bars ahead, as a power of two */
    public Reach(PastBars window, List<Double> probabilities, int span) {
        double[] wanted =
                probabilities.stream().mapToDouble(Double::doubleValue).toArray();
        brownian = Arrays.stream(wanted).map(ExcursionQuantiles::brownian).toArray();
        double[] sizes = window.returns().sizes();
        regime = Regime.after(sizes);
        int first = regime.firstRelevant(sizes);
        PastBars past = window.from(first);
        double squares = PRIOR_BARS;
        double range = BROWNIAN_RANGE;
        for (int t = 0; t < past.count(); t++) {
            double size = Winsorised.atMost(sizes[first + t], regime.breakSize());
            squares += size * size;
            range = average(
                    range, t, past.rises()[t] + past.falls()[t], past.returns().variances()[t]);
        }
        rangeAtEnd = range;
        barsAveraged = past.count();
        quantiles = new ExcursionQuantiles(past, wanted, span, Math.sqrt(squares / (past.count() + PRIOR_BARS)));
    }

    /** A new filter that stands at the end of the window. */
    public Filter filter() {
        return new Filter();
    }

    private static double average(double mean, int bars, double trueRange, double variance) {
        double ratio =
                Winsorised.atMost(trueRange / Math.sqrt(variance), LARGEST_RANGE * Math.max(mean, BROWNIAN_RANGE));
        return mean + (ratio - mean) / Math.min(PRIOR_BARS + bars + 1, RANGE_SPAN);
    }

    /** Carries the fit over later bars. For one thread. */
    public final class Filter {
        private final Regime present = regime.copy();
        private double range = rangeAtEnd;
        private int bars = barsAveraged;

        private Filter() {}

        /** Takes in one more bar, in percent, with the variance that was forecast for it. */
        public void update(double move, double trueRange, double variance) {
            present.update(Math.abs(move) / Math.sqrt(variance));
            range = average(range, bars++, trueRange, variance);
        }

        /** Writes one row, from the last close and the variance of each coming bar. */
        public void forecast(double close, double[] variances, ReachResult rows, int row) {
            int count = brownian.length;
            double least = present.leastWidth();
            double[] rises = new double[count];
            double[] falls = new double[count];
            double total = 0;
            for (int h = 0; h < variances.length; h++) {
                int step = row * variances.length + h;
                rows.trueRange()[step] =
                        close * Math.max(range, least * BROWNIAN_RANGE) * Math.sqrt(variances[h]) / PERCENT;
                total += variances[h];
                double deviation = Math.sqrt(total) / PERCENT;
                for (int i = 0; i < count; i++) {
                    double floor = least * brownian[i];
                    rises[i] = Math.max(rises[i], deviation * Math.max(floor, quantiles.rise(h + 1, i)));
                    falls[i] = Math.max(falls[i], deviation * Math.max(floor, quantiles.fall(h + 1, i)));
                    rows.high()[step * count + i] = close * Math.exp(Math.min(rises[i], FURTHEST));
                    rows.low()[step * count + i] = close / Math.exp(Math.min(falls[i], FURTHEST));
                }
            }
        }
    }
}
