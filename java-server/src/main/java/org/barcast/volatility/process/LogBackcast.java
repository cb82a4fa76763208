package org.barcast.volatility.process;

/** The logarithm of the backcast of squared residuals, and its derivatives by the mean's parameters. */
record LogBackcast(Shocks shocks) {
    double value() {
        return Math.log(backcast());
    }

    double slope(int param) {
        return shocks.backcastMoves() ? shocks.derivative(param).presample / backcast() : 0;
    }

    /** Adds the weight times the second derivatives to the upper triangle. */
    void addCurvature(double weight, double[][] hessian) {
        for (int m = 0; shocks.backcastMoves() && m < shocks.meanSize(); m++) {
            for (int other = m; other < shocks.meanSize(); other++) {
                double second = shocks.secondDerivative(m, other).presample / backcast();
                hessian[m][other] += weight * (second - slope(m) * slope(other));
            }
        }
    }

    private double backcast() {
        return Math.max(shocks.magnitudes().presample, RecursiveProcess.LEAST_BACKCAST);
    }
}
