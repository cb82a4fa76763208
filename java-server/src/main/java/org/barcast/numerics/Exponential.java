package org.barcast.numerics;

import java.util.stream.IntStream;

/**
 * The exponential by a table and a short polynomial (Tang, 1989), for recursions in which each step waits for the last.
 * It answers in about half the time of {@link Math#exp}, with a relative error below {@code (4 + |x|) * 2.3e-16}.
 */
public final class Exponential {
    private static final int TABLE_BITS = 10;
    private static final int STEPS = 1 << TABLE_BITS;
    private static final double STEP = StrictMath.log(2) / STEPS;
    private static final double PER_STEP = 1 / STEP;
    private static final int MANTISSA_BITS = 52;

    /** Added to a double, this leaves the nearest integer in the lowest bits. */
    private static final double ROUNDER = 0x1.8p52;

    /** Within this, no result leaves the range of normal doubles. */
    private static final double WIDEST = 700;

    /** The bits of {@code 2^(i / STEPS)}, less what the index itself will add when it is shifted into the exponent. */
    private static final long[] POWERS = IntStream.range(0, STEPS)
            .mapToLong(i -> Double.doubleToRawLongBits(StrictMath.pow(2, (double) i / STEPS))
                    - ((long) i << (MANTISSA_BITS - TABLE_BITS)))
            .toArray();

    private Exponential() {}

    /** For a base of zero or more and a positive exponent. */
    public static double power(double base, double exponent) {
        return of(exponent * Math.log(base));
    }

    public static double of(double x) {
        if (!(Math.abs(x) < WIDEST)) {
            return Math.exp(x);
        }
        double steps = x * PER_STEP;
        double rounded = steps + ROUNDER;
        long whole = Double.doubleToRawLongBits(rounded);
        double rest = steps - (rounded - ROUNDER);
        double power =
                Double.longBitsToDouble(POWERS[(int) whole & (STEPS - 1)] + (whole << (MANTISSA_BITS - TABLE_BITS)));
        return power * ((1 + STEP * rest) + rest * rest * (STEP * STEP / 2 + STEP * STEP * STEP / 6 * rest));
    }
}
