package org.barcast.stationarity;

/**
 * Local regression with tricube weights over equally spaced values, as STL uses it.
 *
 * @param span how many neighbours a fit takes in; odd
 * @param linear whether it fits a line, or else a level
 */
record Loess(int span, boolean linear) {
    /** The fit is made at every tenth of a span, and joined by straight lines. */
    private static final int FITS_PER_SPAN = 10;

    double[] smooth(double[] values) {
        int n = values.length;
        int jump = (span + FITS_PER_SPAN - 1) / FITS_PER_SPAN;
        double[] smooth = new double[n];
        smooth[0] = at(values, 0);
        for (int from = 0; from < n - 1; from += jump) {
            int to = Math.min(from + jump, n - 1);
            smooth[to] = at(values, to);
            for (int t = from + 1; t < to; t++) {
                smooth[t] = smooth[from] + (smooth[to] - smooth[from]) * (t - from) / (to - from);
            }
        }
        return smooth;
    }

    /** The fit at a position, which may lie just outside the values. */
    double at(double[] values, int position) {
        int n = values.length;
        int first = Math.max(0, Math.min(position - span / 2, n - span));
        int last = Math.min(n, first + span) - 1;
        int radius = Math.max(position - first, last - position) + Math.max(0, span - n) / 2;
        double weights = 0;
        double offsets = 0;
        double squares = 0;
        double level = 0;
        double products = 0;
        for (int t = first; t <= last; t++) {
            double offset = t - position;
            double weight = cube(1 - cube(Math.abs(offset) / radius));
            weights += weight;
            offsets += weight * offset;
            squares += weight * offset * offset;
            level += weight * values[t];
            products += weight * offset * values[t];
        }
        double centre = offsets / weights;
        double spread = squares / weights - centre * centre;
        // Cleveland's program fits no slope to neighbours that lie within a thousandth of the series.
        boolean sloped = linear && Math.sqrt(spread) > 0.001 * (n - 1);
        return (level - (sloped ? centre * (products - centre * level) / spread : 0)) / weights;
    }

    private static double cube(double value) {
        return value * value * value;
    }
}
