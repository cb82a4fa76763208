package org.barcast.series;

import java.util.Arrays;
import java.util.List;
import org.barcast.result.PriceSummary;
import org.barcast.result.Warning;
import org.barcast.spec.Internal;
import org.barcast.spec.Regressor;

/** A fitted price model. Immutable, so one fit can serve many threads. */
public interface PriceFit {
    PriceSummary summary();

    List<Warning> warnings();

    /** For each value of the fit window, its forecast from the values before it. The first ones may be the values themselves. */
    double[] fitted();

    /** A new filter that stands at the end of the fit window. Cheap: it does not pass over the window again. */
    @Internal
    PriceFilter filter();

    /** The same for a fit with regressors: the filter's first bar has the index {@code next} in their values. */
    @Internal
    default PriceFilter filter(List<Regressor> regressors, int next) {
        return filter();
    }

    /** The one-step errors of the {@code values} that were fitted, for tests of whether a pattern is left in them. */
    @Internal
    default double[] residuals(double[] values) {
        double[] errors = fitted();
        Arrays.setAll(errors, t -> values[t] - errors[t]);
        return errors;
    }

    /** Forecasts the bars after the fit window, with a normal band of the given coverage. */
    default PriceForecast forecast(int horizon, double level) {
        return PriceForecast.of(filter(), horizon, level);
    }
}
