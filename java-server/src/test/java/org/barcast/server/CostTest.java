package org.barcast.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.stream.LongStream;
import org.barcast.protocol.Envelope;
import org.barcast.protocol.Request;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.Limits;
import org.barcast.spec.MarketData;
import org.barcast.spec.PortfolioSettings;
import org.barcast.spec.Position;
import org.barcast.spec.PriceSpec;
import org.junit.jupiter.api.Test;

class CostTest {
    private static final int BARS = 20_000;
    private static final Position POSITION = Position.of(
            "any",
            1,
            MarketData.ofCloses(new double[BARS])
                    .withTimes(LongStream.range(0, BARS).toArray()));

    @Test
    void aUsualAccountIsAShortJobAndAHugeOneIsRefused() {
        assertThat(cost(20, 5000).isLong()).isFalse();
        assertThat(cost(Limits.POSITIONS, 5000).isLong()).isTrue();
        assertThatThrownBy(() -> cost(Limits.POSITIONS, BARS)).hasMessageContainingAll("1280000 bars", "Lower window");
    }

    @Test
    void aSeasonMakesArimaALongJobAndLowersItsLimit() {
        ForecastSettings plain = ForecastSettings.defaults().withPrice(PriceSpec.of(ArimaSpec.defaults()));
        ForecastSettings seasonal =
                plain.withPrice(PriceSpec.of(ArimaSpec.defaults().withPeriod(24)));
        MarketData bars = POSITION.data();
        assertThat(cost(Request.Forecast.of(bars, plain)).isLong()).isFalse();
        assertThat(cost(Request.Forecast.of(bars, seasonal)).isLong()).isTrue();
        assertThat(cost(new Request.WalkForward(bars, plain, 5000)).isLong()).isTrue();
        assertThatThrownBy(() -> cost(new Request.WalkForward(bars, seasonal, 5000)))
                .hasMessageContainingAll("for a season", "in pieces");
    }

    private static Cost cost(int positions, int window) {
        Request request = Request.Portfolio.of(
                Collections.nCopies(positions, POSITION),
                PortfolioSettings.defaults().withWindow(window));
        return cost(request);
    }

    private static Cost cost(Request request) {
        return Cost.of(Envelope.of("1", request), 0);
    }
}
