package org.barcast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.barcast.files.Formats;
import org.barcast.series.SimulatedBars;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Regressors, seasons and residual tests on the command line. */
class ModelCommandsTest {
    private static final int BARS = 300;
    private static final int AHEAD = 3;

    @TempDir
    static Path folder;

    private static final double[] DRIVER =
            new Random(1).ints(BARS + AHEAD, -50, 50).asDoubleStream().toArray();
    private static Path file;

    /** The close is 500, plus twice the driver, plus a little noise. The ticks have a season of six bars. */
    @BeforeAll
    static void writeFile() throws IOException {
        Random random = new Random(2);
        long[] times = SimulatedBars.hourly(BARS + AHEAD, 1).times();
        StringBuilder text = new StringBuilder("Time,Close,Ticks,driver,next,flat\n");
        for (int bar = 0; bar < times.length; bar++) {
            text.append(Formats.time(times[bar]))
                    .append(
                            bar < BARS
                                    ? "," + Formats.fixed(500 + 2 * DRIVER[bar] + 0.1 * random.nextGaussian(), 2) + ","
                                            + (100 + 100 * (bar % 6) + random.nextInt(9))
                                    : ",,")
                    .append("," + DRIVER[bar] + "," + (bar < BARS ? DRIVER[bar + 1] : "") + ",1\n");
        }
        file = Files.writeString(folder.resolve("made.csv"), text);
    }

    @Test
    void forecastsABarForEachRowAhead() throws IOException {
        JsonNode mean = CommandRun.of("forecast {} --regressor driver --volatility none --json", file)
                .json()
                .at("/price/mean");
        assertThat(mean).hasSize(AHEAD);
        for (int step = 0; step < AHEAD; step++) {
            assertThat(mean.get(step).asDouble()).isCloseTo(500 + 2 * DRIVER[BARS + step], within(0.1));
        }
    }

    @Test
    void aSeriesThatIsNoPriceIsRegressedWithoutVolatility() throws IOException {
        CommandRun run = CommandRun.of("forecast {} --column next --regressor driver --json", file);
        assertThat(run.json().at("/price/mean")).hasSize(AHEAD);
        assertThat(run.err()).contains("Left out the volatility");
        assertThat(CommandRun.of("forecast {} --period 6 --order 0,0,0 --json", file)
                        .json()
                        .has("volatility"))
                .isFalse();
    }

    @Test
    void aLaggedColumnNeedsNoRowAhead() {
        assertThat(CommandRun.of("forecast {} --regressor next:1", file).words())
                .containsPattern("next_lag1 (2\\.00|1\\.99)")
                .contains("Regression with ARIMA")
                .doesNotContain("robust", "repeats it");
    }

    @Test
    void backtestWarnsOfLookingAheadOnlyWithoutALag() {
        String options = " --order 0,0,0 --volatility garch --from 250 --refit never";
        assertThat(CommandRun.of(
                                "backtest {} --regressor driver --report {}" + options,
                                file,
                                folder.resolve("report.html"))
                        .words())
                .contains("ARIMA beats the last close", "the test looked ahead");
        CommandRun lagged = CommandRun.of("backtest {} --regressor next:1 --horizon 4" + options, file);
        assertThat(lagged.words()).contains("ARIMA beats the last close").doesNotContain("looked ahead");
        assertThat(lagged.err()).contains("Left out 2 bars at the end");
    }

    @Test
    void forecastsTheSeasonOfAColumnOfVolumes() throws IOException {
        String options = " --column ticks --period 6 --order 0,0,0 --seasonal-order 0,1,1";
        JsonNode json =
                CommandRun.of("forecast {} --horizon 6 --json" + options, file).json();
        assertThat(json.has("volatility")).isFalse();
        for (int step = 0; step < 6; step++) {
            assertThat(json.at("/price/mean/" + step).asDouble()).isCloseTo(104 + 100 * step, within(3.0));
        }
        assertThat(CommandRun.of("backtest {} --from 250 --refit never" + options, file)
                        .words())
                .contains("ARIMA beats the last value")
                .doesNotContain("close", "profit");
    }

    @Test
    void residualTestsTellAMissedSeasonFromAFittedOne() throws IOException {
        String line = "forecast {} --column ticks --residual-tests --order 0,0,0";
        assertThat(CommandRun.of(line, file).words()).contains("Ljung-Box on the forecast model fails");
        assertThat(CommandRun.of(line + " --period 6 --seasonal-order 0,1,1", file)
                        .words())
                .contains("Ljung-Box on the forecast model passes");
        Path clustered = CommandRun.export(SimulatedBars.hourly(1500, 1), folder.resolve("clustered.csv"));
        line = "backtest {} --price none --volatility constant,auto --residual-tests --from -20 --refit never";
        assertThat(CommandRun.of(line, clustered).words())
                .contains("ARCH-LM on the constant model fails", "ARCH-LM on the auto model passes");
        assertThat(CommandRun.of(line + " --json", clustered)
                        .json()
                        .at("/runs/0/residuals/volatility/archLm/lags")
                        .asInt())
                .isEqualTo(10);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --regressor driver --horizon 5       | driver has values for 3 of the 5 bars ahead
            --regressor next                     | or lag the column, as in --regressor COLUMN:1
            --regressor flat                     | the regressor flat
            --regressor driver --price smoothing | --regressor works only with --price arima
            --regressor driver --returns         | cannot go with --returns
            --order 0,1,1 --seasonal-order 0,1,1 | --seasonal-order needs --period
            --period 6 --seasonal-order 0,1,1    | --seasonal-order goes with --order
            """)
    void namesWhatIsWrong(String options, String message) {
        CommandRun run = CommandRun.of("forecast {} " + options, file);
        assertThat(run.err()).contains(message);
        assertThat(run.code()).isEqualTo(2);
    }
}
