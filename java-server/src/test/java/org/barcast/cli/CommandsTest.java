package org.barcast.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.barcast.engine.Engine;
import org.barcast.files.Formats;
import org.barcast.files.PriceFile;
import org.barcast.files.ReadOptions;
import org.barcast.protocol.Reply;
import org.barcast.protocol.ReplyCodec;
import org.barcast.protocol.Request;
import org.barcast.result.Diagnosis;
import org.barcast.result.PriceResult;
import org.barcast.series.SimulatedBars;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.DiagnoseSettings;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.PriceSpec;
import org.barcast.spec.Proxy;
import org.barcast.spec.Refit;
import org.barcast.spec.VolatilitySpec;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
    private static final MarketData BARS = SimulatedBars.hourly(600, 3);
    private static final ForecastSettings USUAL = ForecastSettings.defaults()
            .withTickSize(SimulatedBars.TICK)
            .withPrice(PriceSpec.of(ArimaSpec.defaults()))
            .withVolatility(VolatilitySpec.of("auto"));

    @TempDir
    Path folder;

    private Path file;

    @BeforeEach
    void export() throws IOException {
        file = CommandRun.export(BARS, folder.resolve("MADEUP_H1.csv"));
    }

    private static void assertIsReply(JsonNode printed, Reply reply) throws IOException {
        assertThat(((ObjectNode) printed).<ObjectNode>without("input"))
                .isEqualTo(new ObjectMapper()
                        .readTree(ReplyCodec.toJson(null, reply).toString()));
    }

    @Test
    void forecastPrintsTheEnginesReplyAndWhatWasRead() throws IOException {
        CommandRun run = CommandRun.of("forecast {} --json", file);
        assertThat(run.json().get("input").toString())
                .isEqualTo("{\"bars\":600,\"lastClose\":" + BARS.closes()[599] + ",\"tickSize\":1.0E-5}");
        assertIsReply(run.json(), new Engine().forecast(Request.Forecast.of(BARS, USUAL)));
        assertThat(run.err()).contains("Read 600 bars", "--next-time 2024-02-05T00:00");
    }

    @Test
    void forecastPassesOnEverySetting() throws IOException {
        ForecastSettings settings = USUAL.withHorizon(3)
                .withLevel(0.9)
                .withWindow(400)
                .withRefit(Refit.DAY)
                .withTickSize(0.0005);
        long monday = LocalDate.of(2024, 2, 5).toEpochDay() * 86_400;
        assertIsReply(
                CommandRun.of(
                                "forecast {} --json --horizon 3 --level 0.9 --window 400 --refit day --tick-size 0.0005 --history 4 --next-time 2024-02-05",
                                file)
                        .json(),
                new Engine().forecast(new Request.Forecast(BARS, settings, monday, 4)));
    }

    @Test
    void forecastShowsATraderTheRoundedPriceAndItsBand() {
        PriceResult price =
                new Engine().forecast(Request.Forecast.of(BARS, USUAL)).price();
        assertThat(CommandRun.of("forecast {}", file).words())
                .contains(
                        "Forecast for MADEUP_H1",
                        " 1 " + Formats.fixed(price.rounded()[0], 5),
                        Formats.fixed(price.lower()[0], 5) + " " + Formats.fixed(price.upper()[0], 5));
    }

    @Test
    void resavingsOfAnExportGiveTheSameForecast() throws IOException {
        String line = "forecast {} --json --price naive";
        String clean = Files.readString(file);
        List<String> newestFirst = new ArrayList<>(clean.lines().toList());
        Collections.reverse(newestFirst.subList(1, newestFirst.size()));
        String german = clean.replaceAll("(\\d{4})\\.(\\d\\d)\\.(\\d\\d)", "$3/$2/$1")
                .replace('.', ',')
                .replace('\t', ';');
        String american =
                clean.replaceAll("(\\d{4})\\.0?(\\d+)\\.0?(\\d+)", "$2/$3/$1").replace('\t', ',');
        String expected = CommandRun.of(line, file).succeeds().out();
        for (byte[] saved : List.of(
                clean.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16),
                ("Währung\n\n" + german).getBytes(ISO_8859_1),
                american.getBytes(UTF_8),
                String.join("\n", newestFirst).getBytes(UTF_8))) {
            assertThat(CommandRun.of(line, Files.write(file, saved)).succeeds().out())
                    .isEqualTo(expected);
        }
    }

    @Test
    void onlyTheDefaultVolatilityIsLeftOutOfAShortList() throws IOException {
        Path list = Files.writeString(file, "10\n12\n11\n13\n12\n14\n13\n15\n14\n16\n15\n17\n");
        CommandRun run = CommandRun.of("forecast {} --json", list);
        assertThat(run.json().has("price")).isTrue();
        assertThat(run.json().has("volatility")).isFalse();
        assertThat(run.err()).contains("Left out the volatility", "got 12");
        assertThat(CommandRun.of("forecast {} --volatility figarch", list).code())
                .isEqualTo(2);
    }

    @Test
    void diagnosePrintsTheEnginesReply() throws IOException {
        Diagnosis diagnosis =
                new Engine().diagnose(new Request.Diagnose(BARS, new DiagnoseSettings(Proxy.SQUARED, 12, 0.6, 500)));
        String line = "diagnose {} --proxy squared --partitions 12 --bandwidth 0.6 --window 500";
        assertIsReply(CommandRun.of(line + " --json", file).json(), new Reply.Diagnosed(diagnosis));
        assertThat(CommandRun.of(line, file).words())
                .contains(
                        "model: " + diagnosis.recommendation().model(),
                        "GPH d " + Formats.fixed(diagnosis.gph().d(), 3));
    }

    @Test
    void aSimulationReadsBackAsReturnsAndAsCloses() throws IOException {
        String line = "simulate " + SimulateCommand.EXAMPLE + " --bars 300 --seed 7";
        double[] returns = new ObjectMapper()
                .treeToValue(CommandRun.of(line + " --json").json().get("returns"), double[].class);
        CommandRun.of(line + " --csv {}", file).succeeds();
        assertThat(Files.readString(file)).isEqualTo(CommandRun.of(line).out());
        assertIsReply(
                CommandRun.of("forecast {} --json --returns --column return --volatility garch", file)
                        .json(),
                new Engine()
                        .forecast(Request.Forecast.of(
                                MarketData.ofReturns(returns),
                                ForecastSettings.defaults().withVolatility(VolatilitySpec.of("garch")))));
        double[] closes = PriceFile.read(file, ReadOptions.DETECT).data().closes();
        assertThat(100 * Math.log(closes[299] / closes[298])).isCloseTo(returns[299], within(1e-10));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            `` => Missing required subcommand
            forcast {} => Did you mean
            forecast => FILE
            forecast missing.csv => missing.csv: no such file
            forecast . => this is a folder
            forecast {} --horizn 3 => --horizon
            forecast {} --horizon many => --horizon
            forecast {} --horizon 0 => --horizon must be at least 1
            forecast {} --level 95 => --level must lie between 0 and 1
            forecast {} --tick-size NaN => --tick-size must be a finite number
            forecast {} --window 20 --volatility garch => --window
            forecast {} --price arma => --price must be one of arima
            forecast {} --volatility cgarch => figarch
            forecast {} --price arima,naive => takes one model
            forecast {} --price none --volatility none => nothing to forecast
            forecast {} --max-p 99 => --max-p must be at most 12
            forecast {} --trend damped => --trend is not an option of the price model arima
            forecast {} --order 1,x,1 => --order needs numbers
            forecast {} --order 1,1 => --order must be three numbers
            forecast {} --distribution t => --distribution
            forecast {} --volatility garch --lags 1,5 => --lags
            forecast {} --volatility garch --params alpha => name=value
            forecast {} --price smoothing --price-params alpha=2 => --price-params alpha must be from
            forecast {} --column Bid => column 6 "<CLOSE>"
            forecast {} --date-format sideways => --date-format must be
            forecast {} --date-format none --refit day => the file has no times
            forecast {} --next-time 2020-01-01 => --next-time must be later than the last bar
            forecast {} --refit never => --refit
            forecast {} --reach 0.5,95 => --reach must hold probabilities between 0 and 1, such as 0.95; got 95
            forecast {} --reach 0.9 --volatility none => --reach needs a volatility model
            forecast {} --touch 1.1 --volatility none => --touch needs a volatility model
            forecast {} --touch 1.1 --returns => --touch works on prices
            forecast {} --touch 0 => --touch must be a price above zero
            forecast {} --touch NaN => --touch must be a price above zero
            forecast {} --touch 1,1 => --touch
            backtest {} --reach 0.9 --volatility none => --reach needs a volatility model
            backtest {} --reach 0.9 --returns => --reach works on prices
            backtest {} --from 2030-01-01 => leaves no bars after it
            backtest {} --from soon => --from needs a time
            backtest {} --csv {} => would replace the price file
            backtest {} --report no/such/folder.html => does not exist
            diagnose {} --bandwidth 2 => --bandwidth must be from
            simulate => name a model
            simulate --volatility garch => --params
            """)
    void aMistakeGetsItsNameAndExitCodeTwo(String line, String message) {
        CommandRun run = CommandRun.of(line, file, file);
        assertThat(run.err()).contains("barcast: ", message).doesNotContain("Exception", "\tat ");
        assertThat(run.code()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
    }

    @Test
    void aFailureThatIsNoMistakeGetsExitCodeOne() throws IOException {
        StringWriter err = new StringWriter();
        Writer closed = Writer.nullWriter();
        closed.close();
        assertThat(Main.run(new PrintWriter(closed), new PrintWriter(err), "--version"))
                .isEqualTo(1);
        assertThat(Failures.report(new UncheckedIOException(new IOException("the disk is full")), new PrintWriter(err)))
                .isEqualTo(1);
        assertThat(err.toString())
                .contains("cut short", "barcast: the disk is full")
                .doesNotContain("\tat ");
    }
}
