package org.barcast.diagnostics;

import org.barcast.numerics.Vectors;

/**
 * A least-squares line.
 *
 * @param spread the centred sum of squares of x
 */
record RegressionLine(double slope, double intercept, double spread) {
    /** Through as many points as {@code x} holds. */
    static RegressionLine through(double[] x, double[] y) {
        double meanX = Vectors.mean(x);
        double meanY = Vectors.sum(y, 0, x.length) / x.length;
        double spread = 0;
        double product = 0;
        for (int i = 0; i < x.length; i++) {
            spread += (x[i] - meanX) * (x[i] - meanX);
            product += (x[i] - meanX) * (y[i] - meanY);
        }
        return new RegressionLine(product / spread, meanY - product / spread * meanX, spread);
    }
}
