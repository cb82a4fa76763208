package org.barcast.scoring;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.barcast.result.ReachResult;
import org.jspecify.annotations.Nullable;

/** The true range that was expected of each bar from {@code from} on, just before it, beside the one that came. */
public record TrueRangeForecasts(BarRanges ranges, int from, double[] expected) {
    public TrueRangeForecasts {
        if (expected.length != ranges.size() - from) {
            throw new IllegalArgumentException(
                    "expected " + (ranges.size() - from) + " values; got " + expected.length);
        }
    }

    /** The first steps of a walk-forward run that goes from bar {@code from} to the last. */
    public static TrueRangeForecasts of(BarRanges ranges, int from, ReachResult reach) {
        double[] expected = new double[ranges.size() - from];
        int horizon = reach.trueRange().length / expected.length;
        Arrays.setAll(expected, row -> reach.trueRange()[row * horizon]);
        return new TrueRangeForecasts(ranges, from, expected);
    }

    public double meanAbsoluteError() {
        return Arrays.stream(absoluteErrors()).sum() / expected.length;
    }

    public double meanExpected() {
        return Arrays.stream(expected).sum() / expected.length;
    }

    public double meanActual() {
        return IntStream.range(from, ranges.size())
                        .mapToDouble(ranges::trueRange)
                        .sum()
                / expected.length;
    }

    /** Tests the absolute errors. */
    public @Nullable DieboldMariano against(TrueRangeForecasts other) {
        return DieboldMariano.of(absoluteErrors(), other.absoluteErrors());
    }

    private double[] absoluteErrors() {
        double[] errors = new double[expected.length];
        Arrays.setAll(errors, row -> Math.abs(expected[row] - ranges.trueRange(from + row)));
        return errors;
    }
}
