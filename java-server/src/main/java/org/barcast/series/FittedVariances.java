package org.barcast.series;

import java.util.List;
import java.util.function.Supplier;
import org.barcast.result.VolatilitySummary;
import org.barcast.result.Warning;
import org.barcast.spec.Internal;
import org.jspecify.annotations.Nullable;

/** A fit that keeps of its window only the variances and any clock factors, and the means to go on from its end. */
@Internal
public record FittedVariances(
        VolatilitySummary summary,
        List<Warning> warnings,
        double[] variances,
        double @Nullable [] factors,
        Supplier<VolatilityFilter> filters)
        implements VolatilityFit {
    public FittedVariances {
        warnings = List.copyOf(warnings);
    }

    @Override
    public double[] fitted() {
        return variances.clone();
    }

    @Override
    public double[] clockFactors() {
        return factors == null ? VolatilityFit.super.clockFactors() : factors.clone();
    }

    @Override
    public VolatilityFilter filter() {
        return filters.get();
    }
}
