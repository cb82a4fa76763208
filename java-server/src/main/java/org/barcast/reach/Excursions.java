package org.barcast.reach;

import java.util.function.IntToDoubleFunction;

/** How far the price rose and fell from the start of each run of bars. The runs double in length on request. */
final class Excursions {
    /** Each array holds one side's excursions, in forecast deviations. */
    record Sample(double[] rises, double[] falls) {}

    /** The log price before each bar, and the highest and lowest in the run that starts with it. */
    private final double[] starts;

    private final double[] highest;
    private final double[] lowest;
    private int bars = 1;

    Excursions(PastBars past) {
        starts = new double[past.count()];
        highest = new double[starts.length];
        lowest = new double[starts.length];
        double price = 0;
        for (int t = 0; t < starts.length; t++) {
            starts[t] = price;
            highest[t] = price + past.rises()[t];
            lowest[t] = price - past.falls()[t];
            price += past.returns().errors()[t];
        }
    }

    void doubleLength() {
        for (int t = 0; t + 2 * bars <= starts.length; t++) {
            highest[t] = Math.max(highest[t], highest[t + bars]);
            lowest[t] = Math.min(lowest[t], lowest[t + bars]);
        }
        bars *= 2;
    }

    /** Takes a run every {@code stride} bars, each over the deviation that was expected at its start. */
    Sample sample(int stride, IntToDoubleFunction deviationAt) {
        int count = starts.length < bars ? 0 : (starts.length - bars) / stride + 1;
        Sample sample = new Sample(new double[count], new double[count]);
        for (int i = 0; i < count; i++) {
            int start = starts.length - bars - i * stride;
            double deviation = deviationAt.applyAsDouble(start);
            sample.rises[i] = (highest[start] - starts[start]) / deviation;
            sample.falls[i] = (starts[start] - lowest[start]) / deviation;
        }
        return sample;
    }
}
