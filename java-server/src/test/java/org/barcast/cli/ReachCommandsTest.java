package org.barcast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.barcast.engine.Engine;
import org.barcast.files.Formats;
import org.barcast.protocol.Request;
import org.barcast.result.ReachResult;
import org.barcast.series.SimulatedBars;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.Refit;
import org.barcast.spec.VolatilitySpec;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReachCommandsTest {
    private static final MarketData BARS = SimulatedBars.hourly(600, 3);
    private static final ForecastSettings AUTO =
            ForecastSettings.defaults().withTickSize(SimulatedBars.TICK).withVolatility(VolatilitySpec.of("auto"));
    private static final String BACKTEST = "backtest {} --price naive --volatility auto --refit week --from 400";
    private static final String USUAL_COLUMNS =
            "symbol,priceModel,volatilityModel,bar,time,step,previous,actual,mean,rounded,lower,upper,variance,priceStdDev";

    @TempDir
    Path folder;

    private Path file;

    @BeforeEach
    void export() throws IOException {
        file = CommandRun.export(BARS, folder.resolve("bars.csv"));
    }

    private Path closes(int count) throws IOException {
        return Files.write(
                folder.resolve("closes.txt"),
                Arrays.stream(BARS.closes(), 0, count)
                        .mapToObj(Double::toString)
                        .toList());
    }

    private static ReachResult reach(int horizon, Double... probabilities) {
        return new Engine()
                .forecast(Request.Forecast.of(BARS, AUTO.withHorizon(horizon).withReach(List.of(probabilities))))
                .reach();
    }

    @ParameterizedTest
    @CsvSource({"forecast {} --horizon 3", "'forecast {} --horizon 3 --reach 0.99,0.9,0.5,0.9'"})
    void forecastPrintsTheLevelsOfTheWholeHorizon(String line) {
        ReachResult reach = reach(3, 0.9);
        String low = Formats.fixed(reach.low()[2], 5);
        assertThat(CommandRun.of(line, file).words())
                .containsSubsequence("Reach within the next 3 bars", " 50% ", " 90% ", " 99% ")
                .contains(
                        " 90% " + low + " " + Formats.fixed(BARS.closes()[599] - reach.low()[2], 5) + " "
                                + Formats.fixed(reach.high()[2], 5),
                        "stay above " + low + " for all 3 bars 90% of the time",
                        "expected true range is " + Formats.fixed(reach.trueRange()[0], 5));
    }

    @Test
    void touchAddsItsChanceToTheReplyAndNothingElse() throws IOException {
        double price = reach(4, 0.8).low()[3];
        String line = "forecast {} --horizon 4";
        ObjectNode printed = (ObjectNode)
                CommandRun.of(line + " --json --touch " + price, file).json();
        JsonNode touch = printed.remove("touch");
        assertThat(touch.get("chance").asDouble()).isCloseTo(0.2, within(1e-5));
        assertThat(touch.get("price").asDouble()).isEqualTo(price);
        assertThat(touch.get("bars").asInt()).isEqualTo(4);
        assertThat(printed).isEqualTo(CommandRun.of(line + " --json", file).json());
        assertThat(CommandRun.of(line + " --touch " + price, file).words())
                .contains("falls to " + price + " within the next 4 bars is 20.0%.");
    }

    @Test
    void touchHasWordsForTheLastCloseAndForFarPrices() {
        assertThat(CommandRun.of("forecast {} --touch " + BARS.closes()[599], file)
                        .words())
                .contains("is the last close, so it is touched already");
        assertThat(CommandRun.of("forecast {} --touch 50", file).words())
                .contains("rises to 50 within the next bar is less than 0.1%");
    }

    @ParameterizedTest
    @CsvSource({
        "forecast {},--touch 1.1",
        "forecast {},--reach 0.9",
        "backtest {} --price naive --volatility garch --refit never,--reach 0.9"
    })
    void withoutHighsAndLowsReachMustBeAskedFor(String line, String flag) throws IOException {
        CommandRun plain = CommandRun.of(line, closes(600));
        assertThat(plain.words()).doesNotContain("Reach", "ATR");
        assertThat(plain.err()).doesNotContain("reach");
        CommandRun asked = CommandRun.of(line + " " + flag, closes(600));
        assertThat(asked.words()).contains("Reach");
        assertThat(asked.err()).containsOnlyOnce("the reach is that of the closes");
    }

    @ParameterizedTest
    @CsvSource({"forecast {} --touch 1.1", "forecast {} --reach 0.9", "backtest {} --reach 0.9"})
    void reachThatWasAskedForIsNeverLeftOut(String line) throws IOException {
        CommandRun run = CommandRun.of(line, closes(12));
        assertThat(run.code()).isEqualTo(2);
        assertThat(run.err()).contains("needs at least");
    }

    @Test
    void theBacktestScoresTheEnginesOwnLevels() throws IOException {
        ReachResult reach = new Engine()
                .walkForward(new Request.WalkForward(
                        BARS, AUTO.withRefit(Refit.WEEK).withHorizon(12).withReach(List.of(0.75)), 400))
                .reach();
        int held = 0;
        for (int bar = 400; bar + 4 <= 600; bar++) {
            double highest = Arrays.stream(BARS.highs(), bar, bar + 4).max().orElseThrow();
            held += highest <= reach.high()[(bar - 400) * 12 + 3] ? 1 : 0;
        }
        JsonNode scores = CommandRun.of(BACKTEST + " --json", file).json().get("reach");
        JsonNode fourBars = scores.at("/levels/1");
        assertThat(fourBars.get("rows").asInt()).isEqualTo(197);
        assertThat(fourBars.at("/model/highCoverage/1").asDouble()).isCloseTo(held / 197.0, within(1e-12));
        assertThat(fourBars.get("againstAtr").asDouble())
                .isEqualTo(fourBars.at("/model/pinballLoss").asDouble()
                        / fourBars.at("/atr/pinballLoss").asDouble());
        assertThat(CommandRun.of(BACKTEST, file).words())
                .containsSubsequence(
                        "levels, 4 bars",
                        Formats.fixed(fourBars.get("againstAtr").asDouble(), 3),
                        "next true range",
                        Formats.fixed(scores.at("/trueRange/againstAtr").asDouble(), 3),
                        "Verdict",
                        "The reach of auto");
    }

    @Test
    void aShortTestScoresOnlyTheRunsOfBarsThatEnded() {
        assertThat(CommandRun.of(BACKTEST.replace("400", "-4"), file).words())
                .contains("levels, 4 bars")
                .doesNotContain("12 bars", "NaN");
    }

    @Test
    void aPriceThatNeverMovedGetsNoVerdictOnReach() throws IOException {
        assertThat(CommandRun.of(
                                "backtest {} --price none --reach 0.9 --refit never",
                                Files.writeString(file, "5\n".repeat(400)))
                        .words())
                .contains("its reach cannot be judged")
                .doesNotContain("NaN", "Infinity", "loses");
    }

    @Test
    void theCsvGainsColumnsOnlyWithReach() throws IOException {
        Path csv = folder.resolve("out.csv");
        CommandRun.of(BACKTEST + " --csv {}", file, csv).succeeds();
        assertThat(Files.readAllLines(csv).get(0)).isEqualTo(USUAL_COLUMNS);
        CommandRun.of(BACKTEST + " --csv {} --reach 0.9,0.5", file, csv).succeeds();
        ReachResult reach = new Engine()
                .walkForward(
                        new Request.WalkForward(BARS, AUTO.withRefit(Refit.WEEK).withReach(List.of(0.9, 0.5)), 400))
                .reach();
        List<String> lines = Files.readAllLines(csv);
        assertThat(lines.get(0)).isEqualTo(USUAL_COLUMNS + ",trueRange,high,low");
        assertThat(lines.get(2)).endsWith("," + Formats.exact(reach.low()[2]) + " " + Formats.exact(reach.low()[3]));
    }
}
