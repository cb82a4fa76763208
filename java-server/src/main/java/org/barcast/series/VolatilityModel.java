package org.barcast.series;

import org.barcast.spec.Internal;
import org.barcast.spec.MarketData;
import org.barcast.spec.TooFewBars;

/** A way to fit the variance of returns. */
public interface VolatilityModel {
    /** Fits all the bars, and leaves them unchanged. The same bars always give the same bits. */
    default VolatilityFit fit(MarketData bars) {
        try {
            return fit(ReturnSeries.of(bars));
        } catch (TooFewBars shortage) {
            throw shortage.restate(bars.closes() != null ? "closes" : "returns", bars.size(), "");
        }
    }

    @Internal
    VolatilityFit fit(ReturnSeries series);
}
