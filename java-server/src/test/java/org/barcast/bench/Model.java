package org.barcast.bench;

import java.util.List;
import org.barcast.protocol.Request;
import org.barcast.report.ReachBacktest;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.PriceSpec;
import org.barcast.spec.SmoothingSpec;
import org.barcast.spec.VolatilitySpec;

/** The models that are timed, each with the bars that a chart would send for it. */
enum Model {
    ARIMA("AutoARIMA, every order", PriceSpec.of(ArimaSpec.defaults()), null),
    SMOOTHING("Automatic smoothing", PriceSpec.of(SmoothingSpec.defaults()), null),
    FIGARCH("FIGARCH", null, "figarch"),
    GARCH("GARCH(1,1)", null, "garch"),
    HARCH("HARCH", null, "harch"),
    GJR("GJR", null, "gjr"),
    TARCH("TARCH", null, "tarch"),
    EGARCH("EGARCH(1,1,1)", null, "egarch"),
    APARCH("APARCH(1,1,1)", null, "aparch"),
    EWMA("EWMA", null, "ewma"),
    AUTO("Volatility `auto`", null, VolatilitySpec.AUTO),
    CHART("ARIMA, `auto` and bands", PriceSpec.of(ArimaSpec.defaults()), VolatilitySpec.AUTO),
    REACH("ARIMA, `auto`, bands and reach", PriceSpec.of(ArimaSpec.defaults()), VolatilitySpec.AUTO);

    final String title;
    final ForecastSettings settings;

    Model(String title, PriceSpec price, String volatility) {
        this.title = title;
        this.settings = ForecastSettings.defaults()
                .withHorizon(12)
                .withPrice(price)
                .withVolatility(volatility == null ? null : VolatilitySpec.of(volatility));
    }

    Request.Forecast request(Market market, int bars) {
        MarketData window = market.nextWindow(bars);
        return Request.Forecast.of(
                this == AUTO || this == CHART || this == REACH ? window : MarketData.ofCloses(window.values()),
                settings.withWindow(bars).withReach(this == REACH ? ReachBacktest.USUAL_PROBABILITIES : List.of()));
    }
}
