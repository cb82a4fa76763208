package org.barcast.numerics.convolution;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.barcast.numerics.ArrayPool;
import org.barcast.numerics.RunningSums;
import org.barcast.numerics.Vectors;

/**
 * Replaces the tap weights by their means over runs that grow with the lag, so that a thousand taps cost about as much
 * as twenty. The total weight is kept.
 */
final class PiecewiseConstantConvolver implements Convolver {
    private static final double GROWTH = 1.4;

    private final int length;
    private final int taps;
    private final ArrayPool pool;

    /** The count of taps up to the end of each run. */
    private final int[] ends;

    private double[] weights = {};

    PiecewiseConstantConvolver(int length, int taps, ArrayPool pool) {
        this.length = length;
        this.taps = taps;
        this.pool = pool;
        IntStream shorter =
                IntStream.iterate(1, end -> end < taps, end -> Math.max(end + 1, (int) (end * GROWTH + 0.5)));
        ends = IntStream.concat(shorter, IntStream.of(taps)).toArray();
    }

    @Override
    public Series newSeries() {
        return new Cumulated();
    }

    @Override
    public void weigh(double[] weights) {
        this.weights = weights;
    }

    private final class Cumulated implements Series {
        private final RunningSums sums = new RunningSums(length, taps, pool);

        @Override
        public void load(double[] values, double before) {
            sums.load(values, before);
        }

        @Override
        public void convolve(double constant, double[] tapWeights, double[] out) {
            double[] drops = new double[ends.length];
            double later = 0;
            for (int run = ends.length - 1; run >= 0; run--) {
                int start = run == 0 ? 0 : ends[run - 1];
                double mean = Vectors.sum(tapWeights, start, ends[run] - start) / (ends[run] - start);
                drops[run] = mean - later;
                later = mean;
            }
            sums.combine(constant, drops, ends, out);
        }

        @Override
        public void correlate(double[] out) {
            double[] totals = sums.weightedWindows(weights, ends);
            for (int run = 0, start = 0; run < ends.length; start = ends[run++]) {
                double total = totals[run] - (run == 0 ? 0 : totals[run - 1]);
                Arrays.fill(out, start, ends[run], total / (ends[run] - start));
            }
        }
    }
}
