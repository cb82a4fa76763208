package org.barcast.arima;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;
import static org.barcast.arima.SeasonalSeries.fixed;
import static org.barcast.arima.SeasonalSeries.search;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.barcast.result.Warning;
import org.barcast.spec.ArimaEstimator;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.BarcastException;
import org.barcast.spec.OrderSearch;
import org.barcast.spec.Regressor;
import org.barcast.spec.TooFewBars;
import org.junit.jupiter.api.Test;

/** Regressors, seasons and options that cannot be fitted, and those that only seem so. */
class SeasonalPitfallsTest {
    private static final int BARS = 96;
    private static final double[] CLOSES = SeasonalSeries.strongSeason(BARS, 4, 1);
    private static final Regressor WALK = SeasonalSeries.regressors(BARS, 1).get(0);
    private static final Regressor TREND = regressor("trend", t -> 0.1 * t);
    private static final Regressor FIRST_QUARTER = regressor("first", t -> t % 4 == 0 ? 1 : 0);

    @Test
    void aConstantRegressorIsNamed() {
        refused(search(1), "regressors.flat is constant over the 96 bars", WALK, regressor("flat", t -> 0.1));
        refused(fixed(1, 0, 1, 1), "regressors.zero is constant", regressor("zero", t -> 0));
    }

    @Test
    void aCollinearRegressorIsNamedWithTheOthers() {
        Regressor mix = regressor("mix", t -> 3 + 2 * WALK.values()[t] - TREND.values()[t]);
        refused(search(1), "regressors.mix is collinear with walk, trend and a constant", WALK, TREND, mix);
    }

    @Test
    void soIsOneThatFixedDifferencesRemove() {
        refused(
                fixed(4, 0, 0, 0, 0, 1, 1),
                "first is constant over the 96 bars fitted, once the model has",
                FIRST_QUARTER);
        refused(fixed(1, 0, 1, 1).withConstant(true), "regressors.trend is constant", TREND);
        Regressor tilted = regressor("tilted", t -> WALK.values()[t] + t);
        refused(fixed(1, 0, 2, 1), "tilted is collinear with walk over the 96 bars fitted, once", WALK, tilted);
    }

    @Test
    void aTrendMayStandInForTheDrift() {
        ArimaFit drift = Simulated.fit(Simulated.order(1, 1, 0, true), CLOSES);
        assertThat(fit(fixed(1, 1, 1, 0), TREND).summary().logLikelihood())
                .isCloseTo(drift.summary().logLikelihood(), within(1e-6));
    }

    @Test
    void aSearchTakesNoDifferenceThatWouldRemoveARegressor() {
        assertThat(fit(search(4), WALK).summary().seasonalOrder().d()).isOne();
        assertThat(fit(search(4), FIRST_QUARTER).summary().seasonalOrder().d()).isZero();
    }

    @Test
    void shortMissingAndMisnamedRegressorsAreNamed() {
        refused(search(1), "regressors.walk must have a value for each of the 96 closes", WALK.slice(0, 95));
        refused(search(1), "regressors.walk is given twice", WALK, WALK);
        refused(
                search(1),
                "regressors.ma5 has the name of one of the model's own",
                new Regressor("ma5", WALK.values()));
        ArimaFit fit = fit(fixed(1, 1, 0, 0), new Regressor("ma5", WALK.values()));
        String needed = "regressors.ma5 must have a value for each of the 96 closes and the 3 bars ahead; got ";
        refused(() -> fit.forecast(3, 0.95), needed + 0);
        refused(() -> fit.forecast(3, 0.95, List.of(new Regressor("ma5", new double[98]))), needed + 98);
    }

    @Test
    void aSeasonTooLongForTheWindowIsNamed() {
        refused(search(60), "AutoARIMA with a season of 60 bars (period) needs at least 120 bars; got 96");
        refused(fixed(40, 0, 1, 1, 0, 1, 2), "(0,1,2)[40] with a season of 40 bars (period) needs at least 122 bars");
        for (int period : new int[] {1, 12}) {
            assertThatExceptionOfType(TooFewBars.class).isThrownBy(() -> Simulated.fit(search(period), new double[0]));
        }
    }

    @Test
    void optionsThatDoNotGoWithThemAreNamed() {
        refused(search(4).withEstimator(ArimaEstimator.CSS), "price.estimator must be ml with a period");
        refused(search(1).withSearch(OrderSearch.CORRELOGRAM), "price.search must be grid with regressors", WALK);
        refused(search(1).withRobust(true), "price.robust cannot be true with regressors", WALK);
        refused(fixed(4, 0, 1, 1, 0, 1, 1).withConstant(true), "price.constant must be false when d and D");
        refused(fixed(1440, 0, 0, 0, 3, 0, 0), "reaches 4320 bars back, over the limit of 3000");
    }

    @Test
    void anExactSeasonIsContinuedWithAWarning() {
        double[] values =
                IntStream.range(0, 40).mapToDouble(t -> t % 4 + 0.25 * t).toArray();
        ArimaFit fit = Simulated.fit(search(4), values);
        assertThat(Simulated.codes(fit)).containsExactly(Warning.Code.DEGENERATE_SERIES);
        assertThat(fit.forecast(3, 0.95).upper()).containsExactly(new double[] {10, 11.25, 12.5}, within(1e-9));
    }

    @Test
    void theCloseAsItsOwnRegressorIsToldOf() {
        assertThat(fit(search(1), new Regressor("close", CLOSES)).warnings())
                .singleElement()
                .satisfies(warning -> assertThat(warning.message()).contains("explain the series exactly"));
    }

    private static Regressor regressor(String name, IntToDoubleFunction values) {
        return new Regressor(name, IntStream.range(0, BARS).mapToDouble(values).toArray());
    }

    private static ArimaFit fit(ArimaSpec spec, Regressor... regressors) {
        return AutoArima.of(spec).fit(CLOSES, List.of(regressors));
    }

    private static void refused(ArimaSpec spec, String message, Regressor... regressors) {
        refused(() -> fit(spec, regressors), message);
    }

    private static void refused(ThrowingCallable call, String message) {
        assertThatExceptionOfType(BarcastException.class).isThrownBy(call).withMessageContaining(message);
    }
}
