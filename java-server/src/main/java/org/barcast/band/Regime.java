package org.barcast.band;

import java.util.Arrays;
import org.barcast.badbars.Winsorised;
import org.barcast.numerics.OrderStatistics;

/**
 * Watches for a break: an error many times larger than nearly all others. A variance model that was fitted across one
 * overstates the calm before it, so a width learned from that calm is far too narrow for what follows. For a while the
 * band therefore trusts the model's own variance, or the errors since the break if they are larger still.
 */
public final class Regime {
    /** A break is this many times the size that all but one error in a hundred stay within. */
    private static final double BREAK = 6;

    private static final int FEWEST_ERRORS = 20;
    private static final int YOUNG_BARS = 100;

    /** The errors since a break differ from those before it if they are this much larger. */
    private static final double DIFFERENT = 1.3;

    /** The mean size of a standard normal error, which counts as so many errors of the new regime. */
    private static final double NORMAL_SIZE = Math.sqrt(2 / Math.PI);

    private static final double PRIOR_ERRORS = 5;

    private final double breakSize;
    private int age = Integer.MAX_VALUE;
    private double sum;

    private Regime(double breakSize) {
        this.breakSize = breakSize;
    }

    /** Stands after the window whose standardised errors have these sizes. */
    public static Regime after(double[] sizes) {
        int count = sizes.length;
        double large = count < FEWEST_ERRORS ? 0 : OrderStatistics.smallest(sizes, count - 3 - count / 100);
        Regime regime = new Regime(large > 0 ? BREAK * large : Double.POSITIVE_INFINITY);
        Arrays.stream(sizes).forEach(regime::update);
        return regime;
    }

    public Regime copy() {
        Regime copy = new Regime(breakSize);
        copy.age = age;
        copy.sum = sum;
        return copy;
    }

    public double breakSize() {
        return breakSize;
    }

    public void update(double size) {
        if (size > breakSize) {
            age = 0;
            sum = 0;
        } else if (age < Integer.MAX_VALUE) {
            age++;
            sum += size;
        }
    }

    /** The first of the window's errors that still tells of the present. */
    public int firstRelevant(double[] sizes) {
        if (age >= sizes.length - FEWEST_ERRORS) {
            return 0;
        }
        int first = sizes.length - age;
        return meanSince() > DIFFERENT * Winsorised.typical(Arrays.copyOf(sizes, first - 1)) ? first : 0;
    }

    boolean isNew() {
        return age < YOUNG_BARS;
    }

    /** The least width, as a multiple of the model's own normal band; 0 once the regime is no longer new. */
    public double leastWidth() {
        return isNew() ? Math.max(1, meanSince() / NORMAL_SIZE) : 0;
    }

    private double meanSince() {
        return (PRIOR_ERRORS * NORMAL_SIZE + sum) / (PRIOR_ERRORS + age);
    }
}
