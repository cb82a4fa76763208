package org.barcast.arima;

import java.util.ArrayList;
import java.util.List;
import org.barcast.arima.estimation.ArmaEstimate;
import org.barcast.result.Warning;

/** What the user should know of how a textbook fit ended. */
final class FitWarnings {
    private static final Warning SMALL_ROOT = new Warning(
            Warning.Code.PARAMETER_ON_LIMIT,
            "The ARIMA fit has a root of modulus under " + ArmaEstimate.LEAST_ROOT
                    + ", so its score and far forecasts are unreliable. Try another d or a smaller order");

    private FitWarnings() {}

    /** A list that the caller may add to. The remedy is for a fit that did not converge. */
    static List<Warning> of(boolean converged, boolean admissible, String remedy) {
        List<Warning> warnings = new ArrayList<>();
        if (!converged) {
            warnings.add(new Warning(
                    Warning.Code.NOT_CONVERGED,
                    "The ARIMA fit did not converge; the forecast uses the best coefficients found. Try " + remedy));
        }
        if (!admissible) {
            warnings.add(SMALL_ROOT);
        }
        return warnings;
    }
}
