package org.barcast.series;

import org.barcast.badbars.Screen;
import org.barcast.spec.BarcastException;
import org.barcast.spec.Internal;
import org.barcast.spec.MarketData;
import org.barcast.spec.TooFewBars;

/** A way to fit the variance of returns. */
public interface VolatilityModel {
    /** Fits all the bars, and leaves them unchanged. The same bars always give the same bits. */
    default VolatilityFit fit(MarketData bars) {
        if (bars.events() != null) {
            throw BarcastException.badValue(
                    "eventTimes", "are not read by a model's own fit. Forecast with the Engine, or leave them out");
        }
        try {
            Screen screen = Screen.of(bars, Screen.Demand.POSITIVE, 1);
            screen.requireUsableNewest(bars);
            return ScreenedVolatility.fit(this, screen, bars.size(), screen.warnings());
        } catch (TooFewBars shortage) {
            throw shortage.restate(bars.closes() != null ? "closes" : "returns", bars.size(), "");
        }
    }

    @Internal
    VolatilityFit fit(ReturnSeries series);
}
