package org.barcast.news;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;

/**
 * Which part of each phase of each moment falls into each bar, as a sparse matrix. A cell is one phase of one moment.
 *
 * @param bars for each entry, the index of the bar; likewise {@code cells}
 */
record Exposure(int[] bars, int[] cells, double[] parts) {
    /** Bounds the memory of a fit. A whole calendar of every importance needs a tenth of it. */
    private static final int MOST_ENTRIES = 1_000_000;

    static Exposure of(List<Releases.Moment> moments, long[] starts, long[] ends) {
        IntStream.Builder bars = IntStream.builder();
        IntStream.Builder cells = IntStream.builder();
        DoubleStream.Builder parts = DoubleStream.builder();
        int entries = 0;
        for (int m = 0; m < moments.size(); m++) {
            long time = moments.get(m).time();
            for (int bar = Releases.firstAt(ends, time + 1);
                    bar < ends.length && starts[bar] < time + Phase.REACH;
                    bar++) {
                for (int p = 0; p < Phase.COUNT; p++) {
                    double part = Phase.ALL.get(p).overlap(starts[bar] - time, ends[bar] - time);
                    if (part > 0) {
                        bars.add(bar);
                        cells.add(m * Phase.COUNT + p);
                        parts.add(part);
                        entries++;
                    }
                }
            }
            if (entries > MOST_ENTRIES) {
                throw new BarcastException(
                        ErrorCode.LIMIT_EXCEEDED,
                        "eventTimes",
                        "eventTimes: " + moments.size() + " different times are too many to learn from on these bars."
                                + " Send only the important events, or use a shorter window");
            }
        }
        return new Exposure(
                bars.build().toArray(), cells.build().toArray(), parts.build().toArray());
    }

    /** What the cells' variances add to each of so many bars. */
    double[] onBars(double[] ofCells, int count) {
        double[] sums = new double[count];
        for (int i = 0; i < parts.length; i++) {
            sums[bars[i]] += parts[i] * ofCells[cells[i]];
        }
        return sums;
    }

    /** The transpose: the bars' values summed into each of so many cells. */
    double[] onCells(double[] ofBars, int count) {
        double[] sums = new double[count];
        for (int i = 0; i < parts.length; i++) {
            sums[cells[i]] += parts[i] * ofBars[bars[i]];
        }
        return sums;
    }
}
