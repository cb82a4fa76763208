package org.barcast.arima.seasonal;

/**
 * One fit of an order to a {@link Design}.
 *
 * @param corrections what {@link LeastSquares#coefficients} takes
 * @param deviance {@code -2 ln L}, less the part that all fits to the design share
 * @param inverseHessian what the optimiser learnt of the curvature, for a later one to start from
 */
public record SarmaEstimate(
        Sarma model, double[] corrections, double deviance, boolean converged, double[] inverseHessian) {
    private static final double SAME_OPTIMUM = 0.02;

    /** The ordinary regression, for a design that leaves nothing to estimate. */
    public static SarmaEstimate whiteNoise(Design design, boolean constant) {
        return new SarmaEstimate(
                Sarma.zero(new SarmaOrder(0, 0, 0, 0, constant)),
                new double[design.regression(constant).regressors()],
                0,
                true,
                new double[0]);
    }

    public SarmaOrder order() {
        return model.order();
    }

    SarmaEstimate asConverged() {
        return new SarmaEstimate(model, corrections, deviance, true, inverseHessian);
    }

    boolean isSameOptimum(SarmaEstimate other) {
        return order().equals(other.order()) && Math.abs(deviance - other.deviance) < SAME_OPTIMUM;
    }

    boolean succeeded() {
        return Double.isFinite(deviance);
    }

    boolean admissible() {
        return succeeded() && model.admissible();
    }
}
