package org.barcast.band;

/**
 * Widens a band after each miss and narrows it after each hit, by steps that cancel at the level asked for: adaptive
 * conformal inference (Gibbs and Candes, 2021) on the logarithm of the width.
 *
 * @param start the width that held the level over the whole window
 */
record Adaptation(double start, double least, double afterMiss, double afterHit) {
    /** The standard deviation of one step in the logarithm of the width, and the largest step. */
    private static final double STEP = 0.003;

    private static final double LARGEST_STEP = 0.05;

    /** The width stays within this factor of its start. */
    private static final double REACH = 5;

    /** A long calm says little about the next spike, so a band for several bars narrows only to this share of its start. */
    private static final double LEAST_FOR_STRETCHES = 0.9;

    static Adaptation ofSingleBars(double start, double level) {
        return of(start, start / REACH, level, 1);
    }

    /** Stretches that overlap miss in clusters, so the step for each bar between two of them shrinks with their length. */
    static Adaptation ofStretches(double start, double level, int bars, int stride) {
        return of(start, start * LEAST_FOR_STRETCHES, level, stride * Math.min(1, 2 / Math.sqrt(bars)));
    }

    private static Adaptation of(double start, double least, double level, double pace) {
        double step = pace * Math.min(STEP / Math.sqrt(level * (1 - level)), LARGEST_STEP);
        return new Adaptation(start, least, StrictMath.exp(step * level), StrictMath.exp(-step * (1 - level)));
    }

    /** The width after an error of this size. */
    double next(double width, double size) {
        return size > width ? Math.min(width * afterMiss, start * REACH) : Math.max(width * afterHit, least);
    }

    /** The width after all these errors, oldest first. */
    double after(double[] sizes) {
        double width = start;
        for (double size : sizes) {
            width = next(width, size);
        }
        return width;
    }
}
