package org.barcast.arima.estimation;

import org.barcast.arima.likelihood.ArmaOrder;

/** One way to estimate the coefficients of a standardised series. */
public interface ArmaEstimator {
    /** The order's best fit, wherever its roots lie. */
    ArmaEstimate fit(ArmaOrder order);

    /** The grid's best admissible fit. There always is one, since white noise has no roots. */
    default ArmaEstimate best(OrderGrid grid, InformationCriterion criterion) {
        return criterion.bestOf(DeviancePool.inParallel(grid.orders(), this::fit));
    }
}
