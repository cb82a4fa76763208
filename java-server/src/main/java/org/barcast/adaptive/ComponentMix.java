package org.barcast.adaptive;

/**
 * The fitted parameters of {@code auto} beside its profile. With the clock divided out, a bar's variance is {@code
 * longRun} times the sum over the {@link VarianceComponent}s of {@code share * scale * value}.
 *
 * @param shares never negative, and summing to one
 * @param scales bring each term's mean over the window to about one
 * @param longRun the level to which forecasts return, in the caller's units
 */
record ComponentMix(Units units, double[] shares, double[] scales, double longRun) {
    /**
     * The typical size and the typical absolute return, in the caller's units.
     *
     * @param ranges whether sizes are ranges
     */
    record Units(double size, double move, boolean ranges) {
        /** A random walk's mean squared range is {@code 4 ln 2} variances, and its mean range two mean moves (Parkinson). */
        private static final double RANGE_SHARE = 1 / Math.log(2);

        /** The variance that one bar suggests, whose size is given in typical sizes. */
        double varianceOf(double barSize) {
            return (ranges ? RANGE_SHARE : 1) * barSize * barSize * move * move;
        }
    }
}
