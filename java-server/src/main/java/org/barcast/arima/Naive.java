package org.barcast.arima;

import java.util.Arrays;
import java.util.List;
import org.barcast.result.PriceSummary;
import org.barcast.series.PriceFit;
import org.barcast.series.PriceModel;
import org.barcast.spec.Internal;

/** Forecasts the last close: the random walk, against which every other model is scored. */
@Internal
public final class Naive implements PriceModel {
    private static final int MINIMUM_BARS = 2;

    @Override
    public PriceFit fit(double[] closes) {
        DegenerateSeries.require(closes, "The naive model", MINIMUM_BARS);
        boolean constant = Arrays.stream(closes).allMatch(close -> close == closes[0]);
        ArimaFit walk =
                DegenerateSeries.randomWalk(closes, false, constant ? List.of(DegenerateSeries.CONSTANT) : List.of());
        PriceSummary of = walk.summary();
        return walk.describedBy(new PriceSummary(
                "Naive",
                of.specialCase(),
                null,
                false,
                of.params(),
                of.sigma2(),
                of.sse(),
                of.logLikelihood(),
                of.aic(),
                of.aicc(),
                of.bic(),
                true));
    }
}
