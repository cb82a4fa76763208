package org.barcast.adaptive;

/**
 * The fitted parameters of {@code auto} beside its profile. With the clock divided out, a bar's variance is {@code
 * longRun} times the sum over the {@link Term}s of {@code share * scale * value}.
 *
 * @param shares never negative, and summing to one
 * @param scales bring each term's mean over the window to about one
 * @param longRun the level to which forecasts return, in the caller's units
 */
record Mix(Units units, double[] shares, double[] scales, double longRun) {
    /** The variance that one bar of this size suggests. */
    double varianceOf(double size) {
        return longRun * scales[Term.SQUARES_1.index()] * size * size;
    }

    /**
     * The typical size and the typical absolute return, in the caller's units.
     *
     * @param ranges whether sizes are ranges
     */
    record Units(double size, double move, boolean ranges) {}
}
