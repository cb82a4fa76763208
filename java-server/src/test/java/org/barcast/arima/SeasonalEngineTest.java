package org.barcast.arima;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.barcast.engine.Engine;
import org.barcast.protocol.Request;
import org.barcast.result.PriceResult;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.PriceSpec;
import org.barcast.spec.Refit;
import org.barcast.spec.Regressor;
import org.junit.jupiter.api.Test;

/** A season and regressors through the engine, over daily refits and a window that slides. */
class SeasonalEngineTest {
    private static final int BARS = 300;
    private static final int FROM = 250;
    private static final int HORIZON = 3;
    private static final List<Regressor> REGRESSORS = SeasonalSeries.regressors(BARS + HORIZON, 1);
    private static final MarketData DATA = new MarketData(
            SeasonalSeries.explained(SeasonalSeries.strongSeason(BARS, 6, 1), REGRESSORS),
            null,
            LongStream.range(0, BARS).map(bar -> 1_704_067_200 + 3600 * bar).toArray(),
            null,
            null);
    private static final ForecastSettings SETTINGS = ForecastSettings.defaults()
            .withPrice(PriceSpec.of(SeasonalSeries.search(6).withMaxP(1).withMaxQ(1)))
            .withWindow(200)
            .withRefit(Refit.DAY)
            .withHorizon(HORIZON);

    private final Engine engine = new Engine();

    @Test
    void eachRowIsTheSingleForecast() {
        PriceResult rows = walk(REGRESSORS);
        for (int bar = FROM; bar < BARS; bar++) {
            PriceResult single = single(bar, SETTINGS);
            int first = (bar - FROM) * HORIZON;
            assertThat(Arrays.copyOfRange(rows.mean(), first, first + HORIZON)).isEqualTo(single.mean());
            assertThat(Arrays.copyOfRange(rows.upper(), first, first + HORIZON)).isEqualTo(single.upper());
        }
    }

    @Test
    void aRegressorsValueChangesNoForecastOfAnEarlierBar() {
        int changedBar = 275;
        double[] noise = REGRESSORS.get(1).values().clone();
        noise[changedBar] += 1;
        double[] before = walk(REGRESSORS).mean();
        double[] after =
                walk(List.of(REGRESSORS.get(0), new Regressor("noise", noise))).mean();
        for (int i = 0; i < (changedBar - FROM + 1) * HORIZON; i++) {
            int bar = FROM + i / HORIZON + i % HORIZON;
            assertThat(after[i] != before[i]).as("value %d", i).isEqualTo(bar == changedBar);
        }
    }

    @Test
    void theEngineFitsItsWindowAsTheLibraryDoes() {
        List<Regressor> regressors = cut(BARS - 200, BARS + HORIZON);
        ArimaFit fit = AutoArima.of(SeasonalSeries.search(6).withMaxP(1).withMaxQ(1))
                .fit(Arrays.copyOfRange(DATA.values(), BARS - 200, BARS), regressors);
        assertThat(single(BARS, SETTINGS.withRefit(Refit.BAR)).mean())
                .isEqualTo(fit.forecast(HORIZON, 0.95, regressors).mean());
    }

    private PriceResult walk(List<Regressor> regressors) {
        return engine.walkForward(new Request.WalkForward(DATA.withRegressors(regressors), SETTINGS, FROM))
                .price();
    }

    private PriceResult single(int bar, ForecastSettings settings) {
        MarketData known = DATA.slice(0, bar).withRegressors(cut(0, bar + HORIZON));
        return engine.forecast(Request.Forecast.of(known, settings)).price();
    }

    private static List<Regressor> cut(int from, int to) {
        return REGRESSORS.stream().map(regressor -> regressor.slice(from, to)).toList();
    }
}
