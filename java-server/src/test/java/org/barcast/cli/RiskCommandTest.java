package org.barcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.barcast.engine.Engine;
import org.barcast.files.PriceFile;
import org.barcast.files.ReadOptions;
import org.barcast.protocol.Request;
import org.barcast.result.RiskResult;
import org.barcast.series.SimulatedBars;
import org.barcast.spec.MarketData;
import org.barcast.spec.PortfolioSettings;
import org.barcast.spec.Position;
import org.barcast.testing.Project;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine.Model.OptionSpec;

class RiskCommandTest {
    private static final String ACCOUNT = "risk GBPUSD_H1.csv=-135000 XAUUSD_H1.csv=90000 ";

    /** They end with a Friday. */
    private static final int BARS = 1200;

    @TempDir
    static Path folder;

    @BeforeAll
    static void writeFiles() throws IOException {
        MarketData gold = SimulatedBars.hourly(BARS, 2);
        CommandRun.export(SimulatedBars.hourly(BARS, 1), folder.resolve("GBPUSD_H1.csv"));
        CommandRun.export(gold, folder.resolve("XAUUSD_H1.csv"));
        CommandRun.export(gold.slice(0, 90), folder.resolve("old.csv"));
        long end = gold.times()[BARS - 1] + 3600;
        CommandRun.export(
                gold.withTimes(Arrays.stream(gold.times())
                        .map(time -> (time + end) / 2)
                        .toArray()),
                folder.resolve("M30.csv"));
        Files.writeString(folder.resolve("list.csv"), "1.5\n1.6\n1.7\n");
        Files.writeString(folder.resolve("calendar.csv"), """
                Barcast calendar,1
                covers,2024.01.01 00:00:00,2024.03.01 00:00:00
                time,kind,currency,importance,name
                2024.01.05 15:30:00,840030016,USD,3,Nonfarm Payrolls
                2024.02.02 15:30:00,840030016,USD,3,Nonfarm Payrolls
                """);
    }

    @Test
    void givesTheEnginesFiguresForTheMarketsReopening() throws IOException {
        JsonNode json = run(ACCOUNT + "--horizon 24 --levels 0.9 --loss-limit 900 --json")
                .json();
        List<Position> positions = List.of(position("GBPUSD_H1", -135_000), position("XAUUSD_H1", 90_000));
        long monday = positions.get(0).data().times()[BARS - 1] + 49 * 3600;
        RiskResult risk = new Engine()
                .portfolio(Request.Portfolio.of(
                                positions,
                                PortfolioSettings.defaults()
                                        .withHorizon(24)
                                        .withLevels(List.of(0.9))
                                        .withLossLimit(900.0))
                        .withNextTime(monday))
                .risk();

        assertThat(json.at("/valueAtRisk/0").asDouble()).isEqualTo(risk.valueAtRisk()[0]);
        assertThat(json.get("limitChance").asDouble()).isEqualTo(risk.limitChance());
        assertThat(json.at("/correlation/1/1").asDouble()).isEqualTo(1);
    }

    @Test
    void tellsTheRiskInWords() {
        assertThat(run(ACCOUNT + "--end-time 2024-03-12 --loss-limit 900").words())
                .contains(
                        "Risk until 2024-03-12 00:00",
                        "GBPUSD_H1 carries the most risk",
                        "touches 900.00",
                        "no guarantee");
        assertThat(run("risk XAUUSD_H1.csv=5 XAUUSD_H1.csv=-5").words()).contains("Nothing is at risk");
        assertThat(run("risk GBPUSD_H1.csv=5 M30.csv=5").succeeds().err()).contains("gathered into H1");
        assertThat(run(ACCOUNT + "--calendar calendar.csv").succeeds().err()).containsOnlyOnce("The calendar ends");
    }

    @Test
    void backtestsItselfOnTrialsThatDoNotOverlap() throws IOException {
        JsonNode json =
                run(ACCOUNT + "--backtest --horizon 2 --loss-limit 300 --json").json();

        assertThat(json.get("trials").asInt()).isEqualTo(BARS / 4);
        assertThat(json.at("/levels/0/breaches").asInt()).isBetween(6, 26);
        assertThat(json.at("/levels/0/kupiec/pValue").asDouble()).isBetween(0.01, 1.0);
        assertThat(json.at("/levels/0/christoffersen/pValue").asDouble()).isBetween(0.01, 1.0);
        double expected = json.at("/touches/expected").asDouble();
        double noise = 2 * Math.sqrt(expected);
        assertThat(json.at("/touches/atLeast").asDouble()).isBetween(1.0, expected);
        assertThat(json.at("/touches/atMost").asDouble()).isBetween(expected - noise, 2 * expected);
        assertThat(run(ACCOUNT + "--backtest --from 2024-03-08 --loss-limit 300")
                        .words())
                .contains("24 trials of 1 bar", "Christoffersen", "too few trials", "expected to be touched");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        risk GBPUSD_H1.csv                                  | FILE=EXPOSURE
        risk GBPUSD_H1.csv=1,000                            | without commas
        risk list.csv=1                                     | with their times
        risk GBPUSD_H1.csv=1 old.csv=1                      | barely overlap
        risk GBPUSD_H1.csv=1 old.csv=1 --backtest           | overlap for 90 bars
        risk GBPUSD_H1.csv=1 --levels 95                    | --levels must hold probabilities
        risk GBPUSD_H1.csv=1 --loss-limit -5                | positive
        risk GBPUSD_H1.csv=1 --from 2024-03-01              | --from needs --backtest
        risk GBPUSD_H1.csv=1 --backtest --from 2030-01-01   | --from must lie between 2024-01-11
        risk GBPUSD_H1.csv=1 --end-time 2024-01-01          | --end-time must be later than 2024-03-09 00:00
        risk GBPUSD_H1.csv=1 --next-time 2024-01-01         | --next-time must be later
        """)
    void aMistakeIsExplained(String line, String words) {
        CommandRun run = run(line);
        assertThat(run.code()).isEqualTo(2);
        assertThat(run.err()).contains(words);
    }

    @Test
    void theGuideHasEveryOptionAndItsExamplesRun() throws IOException {
        String guide = Files.readString(Project.path("docs/risk.md"));

        assertThat(guide.lines().filter(line -> line.startsWith("barcast risk ")))
                .isNotEmpty()
                .allSatisfy(line -> run(line.substring("barcast ".length())).succeeds());
        assertThat(Main.commandLine()
                        .getSubcommands()
                        .get("risk")
                        .getCommandSpec()
                        .options())
                .filteredOn(option ->
                        option.userObject() instanceof Field field && field.getDeclaringClass() == RiskCommand.class)
                .extracting(OptionSpec::longestName)
                .isNotEmpty()
                .allSatisfy(option -> assertThat(guide).containsPattern("`" + option + "[ `]"));
    }

    private static Position position(String name, double exposure) {
        return Position.of(
                name,
                exposure,
                PriceFile.read(folder.resolve(name + ".csv"), ReadOptions.DETECT)
                        .data());
    }

    private static CommandRun run(String line) {
        return CommandRun.of(Arrays.stream(line.split(" "))
                .map(word -> word.contains(".csv") ? folder.resolve(word).toString() : word)
                .toList());
    }
}
