package org.barcast.report;

import org.barcast.spec.MarketData;

/** How far the regressors reach beyond the last bar. A request must hold just as many values as it forecasts. */
public final class KnownAhead {
    private KnownAhead() {}

    /** Without regressors there is no end. */
    public static int bars(MarketData data) {
        return data.regressors().stream()
                .mapToInt(regressor -> regressor.values().length - data.size())
                .min()
                .orElse(Integer.MAX_VALUE);
    }

    /** With the regressors' values for this many bars ahead, and no more. */
    public static MarketData keep(MarketData data, int bars) {
        return data.withRegressors(data.regressors().stream()
                .map(regressor -> regressor.slice(0, data.size() + bars))
                .toList());
    }
}
