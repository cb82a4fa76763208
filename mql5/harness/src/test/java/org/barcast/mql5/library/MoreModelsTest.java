package org.barcast.mql5.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.barcast.engine.Engine;
import org.barcast.mql5.Bars;
import org.barcast.mql5.Mode;
import org.barcast.mql5.Program;
import org.barcast.mql5.Setup;
import org.barcast.mql5.Terminal;
import org.barcast.mql5.charts.WithServer;
import org.barcast.protocol.Reply;
import org.barcast.protocol.Request;
import org.barcast.spec.ArimaOrder;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.PriceSpec;
import org.barcast.spec.Refit;
import org.barcast.spec.Regressor;
import org.barcast.spec.VolatilitySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Regressors, seasonal ARIMA, the newer variance processes and the residual tests, through the library. */
class MoreModelsTest extends WithServer {
    private static final ForecastSettings FIXED_ORDER = Expert.QUICK
            .withWindow(200)
            .withPrice(PriceSpec.of(
                    ArimaSpec.defaults().withOrder(new ArimaOrder(2, 1, 0)).withConstant(true)));

    private final Engine engine = new Engine();

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void regressorsAreCutToTheWindowWithTheBars(boolean asSeries) {
        Reply.Forecast expected =
                engine.forecast(new Request.Forecast(withRegressors(2), FIXED_ORDER, Driver.NEXT_TIME, 0));
        try (Terminal terminal = regression().input("InpAsSeries", asSeries).start()) {
            assertThat(terminal.flag("Forecast()")).isTrue();
            Driver.assertHolds(terminal, "ResultJson()", expected);
            assertThat(terminal.text("ResultJson()")).contains("high0", "high1");
            assertThat(Driver.awaitPoll(terminal).text("ResultJson()")).doesNotContain("high0");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void eachPieceOfAWalkForwardRunGetsItsOwnValues(int ahead) {
        Reply.Forecast expected = engine.walkForward(
                new Request.WalkForward(withRegressors(ahead), FIXED_ORDER.withRefit(Refit.DAY), 260));
        try (Terminal terminal = regression()
                .input("InpValuesAhead", ahead)
                .input("InpRows", 40)
                .input("InpRefit", "BARCAST_REFIT_DAY")
                .start()) {
            assertThat(terminal.flag("StartWalk()")).isTrue();
            assertThat(terminal.await(() -> terminal.flag(Driver.COLLECT)).numbers("Result.mean"))
                    .isEqualTo(Objects.requireNonNull(expected.price()).mean());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            InpValuesAhead | 1                       | each of the 300 bars and the 2 ahead; high0 has 301
            InpValuesAhead | 3                       | high0 has 303
            InpRegressors  | 9                       | at most 8 regressors; got 9
            InpPrice       | BARCAST_PRICE_ROBUST    | Regressors need the price model
            InpPrice       | BARCAST_PRICE_SMOOTHING | Regressors need the price model
            """)
    void refusesRegressorsThatCannotWork(String input, String value, String words) {
        try (Terminal terminal = regression()
                .input(input, value.matches("\\d") ? Integer.valueOf(value) : value)
                .start()) {
            assertThat(terminal.flag("Forecast()")).isFalse();
            Driver.assertFailure(terminal, "USAGE", words);
        }
    }

    @Test
    void aTapeTakesNoRegressorsAndIgnoresResidualTests() {
        try (Terminal terminal = TapeTest.onTape(Driver.setup(), TapeTest.FILE)
                .mode(Mode.TESTER)
                .input("InpPreset", "residuals")
                .input("InpRegressors", 1)
                .start()) {
            assertThat(terminal.flag(Driver.POLL)).isTrue();
            assertThat(terminal.flag("Forecast()")).isFalse();
            Driver.assertFailure(terminal, "USAGE", "needs a server");
        }
    }

    @Test
    void fitsASeasonalOrder() {
        ArimaSpec seasonal = ArimaSpec.defaults()
                .withOrder(new ArimaOrder(1, 1, 0))
                .withPeriod(4)
                .withSeasonalOrder(new ArimaOrder(0, 0, 1));
        assertForecasts(
                server.serve(Driver.setup()).input("InpPreset", "season"),
                Expert.QUICK.withPrice(PriceSpec.of(seasonal)),
                "seasonalOrder");
    }

    @ParameterizedTest
    @ValueSource(strings = {"EGARCH", "APARCH", "EWMA"})
    void fitsTheProcessAndTestsItsResiduals(String model) {
        assertForecasts(
                server.serve(Driver.setup())
                        .input("InpPreset", "residuals")
                        .input("InpVolatility", "BARCAST_VOLATILITY_" + model),
                Expert.QUICK.withVolatility(VolatilitySpec.of(model.toLowerCase(Locale.ROOT))),
                model);
    }

    @ParameterizedTest
    @CsvSource({
        "CONSTANT, 0, large moves still cluster, ''",
        "GARCH, 0, no clustering of large moves is left, no pattern is left",
        "GARCH, 0.2, no clustering of large moves is left, keep a pattern that the mean has missed"
    })
    void theScriptSaysWhatPatternAFitHasLeft(String model, double echo, String archLm, String ljungBox) {
        Random random = new Random(16);
        double[] closes = new double[3000];
        double price = 1;
        double variance = 0.2;
        double move = 0;
        for (int bar = 0; bar < closes.length; bar++) {
            double shock = Math.sqrt(variance) * random.nextGaussian();
            move = echo * move + shock;
            price *= Math.exp(move / 100);
            closes[bar] = price;
            variance = 0.01 + 0.1 * shock * shock + 0.85 * variance;
        }
        assertThat(server.serve(Program.of("Scripts/Barcast/FitVolatility.mq5").on(Bars.ofCloses(closes)))
                        .input("InpVolatility", "BARCAST_VOLATILITY_" + model)
                        .run())
                .anyMatch(line -> line.startsWith("Ljung-Box over 10 lags: ") && line.contains(ljungBox))
                .anyMatch(line -> line.startsWith("ARCH-LM over 10 lags: ") && line.contains(archLm));
    }

    private void assertForecasts(Setup setup, ForecastSettings settings, String word) {
        Reply.Forecast expected = engine.forecast(
                new Request.Forecast(Driver.OWN, settings.withResidualTests(true), Driver.NEXT_TIME, 0));
        try (Terminal terminal = setup.start()) {
            Driver.assertHolds(Driver.awaitPoll(terminal), "ResultJson()", expected);
            assertThat(terminal.text("ResultJson()")).contains(word, "ljungBox", "archLm");
        }
    }

    private Setup regression() {
        return server.serve(Driver.setup())
                .input("InpPreset", "order")
                .input("InpWindow", 200)
                .input("InpRegressors", 2);
    }

    private static MarketData withRegressors(int ahead) {
        List<Regressor> highs = IntStream.range(0, 2)
                .mapToObj(k -> new Regressor(
                        "high" + k,
                        Arrays.copyOfRange(
                                Expert.CHART.highs(), Expert.FIRST_BAR - 303 - k, Expert.FIRST_BAR - 3 - k + ahead)))
                .toList();
        return Driver.OWN.withRegressors(highs);
    }
}
