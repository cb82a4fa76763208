package org.barcast.volatility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.barcast.engine.Engine;
import org.barcast.protocol.Request;
import org.barcast.series.SimulatedBars;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.VolatilitySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The models as a Java program uses them. */
class VolatilityModelsTest {
    private static final MarketData BARS = SimulatedBars.hourly(700, 1);

    @ParameterizedTest
    @CsvSource({"auto,false", "garch,false", "figarch,true"})
    void forecastsWhatTheServerWould(String model, boolean seasonal) {
        VolatilitySpec spec = VolatilitySpec.of(model).withSeasonal(seasonal);
        ForecastSettings settings =
                ForecastSettings.defaults().withVolatility(spec).withHorizon(5);
        assertThat(VolatilityModels.of(spec).fit(BARS).forecast(5))
                .containsExactly(new Engine()
                        .forecast(Request.Forecast.of(BARS, settings))
                        .volatility()
                        .variance());
    }

    @Test
    void countsTheBarsThatItWasGivenAndNotTheirReturns() {
        assertThatThrownBy(
                        () -> VolatilityModels.of(VolatilitySpec.of("figarch")).fit(BARS.slice(0, 12)))
                .hasMessage("closes: FIGARCH needs at least 101 bars; got 12");
    }
}
