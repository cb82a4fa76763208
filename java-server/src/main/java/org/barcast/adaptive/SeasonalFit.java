package org.barcast.adaptive;

import java.util.List;
import java.util.function.Supplier;
import org.barcast.result.VolatilitySummary;
import org.barcast.result.Warning;
import org.barcast.series.VolatilityFilter;
import org.barcast.series.VolatilityFit;

/** A fit of this package. It keeps of its window only the variances and clock factors, and the means to go on from its end. */
record SeasonalFit(
        VolatilitySummary summary,
        List<Warning> warnings,
        double[] variances,
        double[] factors,
        Supplier<VolatilityFilter> filters)
        implements VolatilityFit {
    SeasonalFit {
        warnings = List.copyOf(warnings);
    }

    @Override
    public double[] fitted() {
        return variances.clone();
    }

    @Override
    public double[] clockFactors() {
        return factors.clone();
    }

    @Override
    public VolatilityFilter filter() {
        return filters.get();
    }
}
