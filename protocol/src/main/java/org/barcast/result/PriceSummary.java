package org.barcast.result;

import java.util.List;
import org.barcast.spec.ArimaOrder;
import org.barcast.spec.Internal;
import org.barcast.spec.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * A fitted price model.
 *
 * @param specialCase the model's everyday name if it has one, such as "random walk with drift"
 * @param order null unless the model is ARIMA
 * @param seasonalOrder null unless it is seasonal ARIMA
 * @param period bars in the season of that order; else 1
 */
public record PriceSummary(
        String name,
        @Nullable String specialCase,
        @Nullable ArimaOrder order,
        boolean constant,
        List<Parameter> params,
        double sigma2,
        double sse,
        double logLikelihood,
        double aic,
        double aicc,
        double bic,
        boolean converged,
        @Nullable ArimaOrder seasonalOrder,
        int period) {
    @Internal
    public PriceSummary(
            String name,
            @Nullable String specialCase,
            @Nullable ArimaOrder order,
            boolean constant,
            List<Parameter> params,
            double sigma2,
            double sse,
            double logLikelihood,
            double aic,
            double aicc,
            double bic,
            boolean converged) {
        this(
                name,
                specialCase,
                order,
                constant,
                params,
                sigma2,
                sse,
                logLikelihood,
                aic,
                aicc,
                bic,
                converged,
                null,
                1);
    }
}
