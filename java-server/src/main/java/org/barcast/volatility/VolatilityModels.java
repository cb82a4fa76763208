package org.barcast.volatility;

import org.barcast.adaptive.AutoVolatility;
import org.barcast.adaptive.SeasonalModel;
import org.barcast.series.VolatilityModel;
import org.barcast.spec.VolatilitySpec;

/**
 * Finds the volatility model that settings name: {@code auto}, or a plain process with or without {@code seasonal}.
 *
 * <pre>{@code
 * VolatilityFit fit = VolatilityModels.of(VolatilitySpec.of("figarch")).fit(MarketData.ofCloses(closes));
 * double[] variance = fit.forecast(12);
 * }</pre>
 */
public final class VolatilityModels {
    private VolatilityModels() {}

    /** Refuses, by name, any option that does not apply to the model. */
    public static VolatilityModel of(VolatilitySpec spec) {
        if (spec.model().equals(VolatilitySpec.AUTO)) {
            return AutoVolatility.of(spec);
        }
        ProcessModel plain = ProcessModel.of(spec);
        return spec.seasonal() ? new SeasonalModel(plain, spec.mean(), plain.skippedReturns()) : plain;
    }
}
