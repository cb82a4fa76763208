package org.barcast.arima.estimation;

import java.util.Comparator;
import java.util.List;
import org.barcast.arima.likelihood.ArmaOrder;
import org.barcast.spec.ArimaEstimator;
import org.barcast.spec.Criterion;

/** The information criterion of fits to {@code n} differenced values. Lower is better. */
public record InformationCriterion(Criterion criterion, ArimaEstimator estimator, int n) {
    double score(ArmaEstimate estimate) {
        return estimate.deviance() + penalty(estimate.order());
    }

    public double penalty(ArmaOrder order) {
        // The Adam recipe does not count its constant.
        return penalty(estimator == ArimaEstimator.ADAM ? order.terms() : order.coefficients());
    }

    /** For so many coefficients and the variance. */
    public double penalty(int coefficients) {
        double k = 1 + coefficients;
        return switch (criterion) {
            case AIC -> 2 * k;
            case AICC -> n > k + 1 ? 2 * k + 2 * k * (k + 1) / (n - k - 1) : Double.POSITIVE_INFINITY;
            case BIC -> k * StrictMath.log(n);
        };
    }

    ArmaEstimate bestOf(List<ArmaEstimate> fits) {
        return fits.stream().filter(ArmaEstimate::admissible).min(bestFirst()).orElseThrow();
    }

    public Comparator<ArmaEstimate> bestFirst() {
        return Comparator.comparingDouble(this::score);
    }
}
