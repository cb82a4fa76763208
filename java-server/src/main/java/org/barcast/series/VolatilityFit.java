package org.barcast.series;

import java.util.Arrays;
import java.util.List;
import org.barcast.result.VolatilitySummary;
import org.barcast.result.Warning;
import org.barcast.spec.Checks;
import org.barcast.spec.Internal;
import org.barcast.spec.Limits;

/** A fitted volatility model. Immutable, so one fit can serve many threads. */
public interface VolatilityFit {
    VolatilitySummary summary();

    List<Warning> warnings();

    /** For each return of the fit window, its variance given the returns before it. Always positive. */
    double[] fitted();

    /** For the same returns, the factor of each variance that the bar's time decides. */
    @Internal
    default double[] clockFactors() {
        double[] factors = fitted();
        Arrays.fill(factors, 1);
        return factors;
    }

    /** A new filter that stands at the end of the fit window. Cheap: it does not pass over the window again. */
    @Internal
    VolatilityFilter filter();

    /** The variance of each of the next bars' percent returns, if the market keeps its usual hours. */
    default double[] forecast(int horizon) {
        return forecast(horizon, 0);
    }

    /** The same, given the opening time of the first of them. Only models that follow the clock read it. */
    default double[] forecast(int horizon, long nextTime) {
        Checks.count("horizon", horizon, 1, Limits.HORIZON);
        double[] variance = new double[horizon];
        filter().forecast(nextTime, variance);
        return variance;
    }
}
