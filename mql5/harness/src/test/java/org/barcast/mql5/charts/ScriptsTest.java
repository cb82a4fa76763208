package org.barcast.mql5.charts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.awt.Rectangle;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.barcast.cli.Main;
import org.barcast.engine.Engine;
import org.barcast.files.PriceFile;
import org.barcast.files.ReadOptions;
import org.barcast.mql5.Bars;
import org.barcast.mql5.Program;
import org.barcast.mql5.Setup;
import org.barcast.mql5.Terminal;
import org.barcast.mql5.Timeframe;
import org.barcast.protocol.Request;
import org.barcast.result.Diagnosis;
import org.barcast.result.VolatilityResult;
import org.barcast.series.SimulatedBars;
import org.barcast.spec.Aggregation;
import org.barcast.spec.Backcast;
import org.barcast.spec.DiagnoseSettings;
import org.barcast.spec.DistributionKind;
import org.barcast.spec.ForecastMethod;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.MeanKind;
import org.barcast.spec.Parameter;
import org.barcast.spec.ProcessOptions;
import org.barcast.spec.Proxy;
import org.barcast.spec.VolatilitySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ScriptsTest extends WithServer {
    private static final Program LONG_MEMORY = Program.of("Scripts/Barcast/LongMemory.mq5");
    private static final Program PERIODOGRAM = Program.of("Scripts/Barcast/Periodogram.mq5");
    private static final Program FIT = Program.of("Scripts/Barcast/FitVolatility.mq5");
    private static final Program EXPORT = Program.of("Scripts/Barcast/ExportHistory.mq5");
    private static final MarketData DATA = SimulatedBars.hourly(1201, 5);
    private static final MarketData CLOSED = DATA.slice(0, 1200);
    private static final Bars CHART = Bars.of("EURUSD", Timeframe.H1, DATA);
    private static final Engine ENGINE = new Engine();

    private static Diagnosis diagnose(MarketData data, DiagnoseSettings settings) {
        return ENGINE.diagnose(new Request.Diagnose(data, settings));
    }

    /** Closes whose returns come from a process with these parameters, and one more for the forming bar. */
    private static double[] simulated(String model, Map<String, Double> parameters) {
        VolatilitySpec spec = VolatilitySpec.of(model)
                .withParams(parameters.entrySet().stream()
                        .map(entry -> new Parameter(entry.getKey(), entry.getValue()))
                        .toList());
        double[] closes = ENGINE.simulate(new Request.Simulate(spec, 5001)).returns();
        for (int i = 0; i < closes.length; i++) {
            closes[i] = (i == 0 ? 100 : closes[i - 1]) * StrictMath.exp(closes[i] / 100);
        }
        return closes;
    }

    @Test
    void longMemoryGivesItsVerdictInWords() {
        double[] persistent =
                simulated("figarch", Map.of("mu", 0.0, "omega", 0.02, "phi", 0.1, "d", 0.35, "beta", 0.3));
        assertThat(String.join(
                        "\n",
                        server.serve(LONG_MEMORY.on(Bars.ofCloses(persistent))).run()))
                .contains(
                        "5000 bars",
                        "stretches persist",
                        "Verdict: the tests point to long memory",
                        "Recommended model: FIGARCH.");
        double[] noise = simulated("constant", Map.of("mu", 0.0, "sigma2", 0.1));
        assertThat(String.join(
                        "\n", server.serve(LONG_MEMORY.on(Bars.ofCloses(noise))).run()))
                .contains("random order", "Verdict: no evidence of long memory", "the closes wander");
    }

    @Test
    void longMemoryPrintsTheEnginesNumbersForTheChosenBarsAndOptions() {
        Diagnosis expected = diagnose(
                DATA.slice(300, 1000),
                DiagnoseSettings.defaults()
                        .withProxy(Proxy.SQUARED)
                        .withBandwidth(0.6)
                        .withPartitions(12));
        try (Terminal terminal = server.serve(
                        LONG_MEMORY.on(Bars.of("GBPUSD", Timeframe.M15, SimulatedBars.hourly(1201, 6))))
                .history(CHART)
                .input("InpSymbol", "EURUSD")
                .input("InpTimeframe", "PERIOD_H1")
                .input("InpEnd", DATA.times()[1000])
                .input("InpBars", 700)
                .input("InpProxy", "BARCAST_PROXY_SQUARED")
                .input("InpBandwidth", 0.6)
                .input("InpPartitions", 12)
                .start()) {
            assertThat(terminal.shownNumbers())
                    .contains(
                            expected.hurst().exponent(),
                            expected.hurst().pValue(),
                            expected.gph().d(),
                            expected.gph().stdError(),
                            expected.adf().statistic(),
                            expected.kpss().statistic());
            assertThat(terminal.prints()).first().asString().contains("squared returns of EURUSD H1, 700 bars");
            assertThat(terminal.prints())
                    .last()
                    .asString()
                    .endsWith(expected.recommendation().reason());
        }
    }

    @Test
    void longMemoryLeavesOutHurstOnAShortHistory() {
        assertThat(String.join(
                        "\n", server.serve(LONG_MEMORY.on(CHART)).startAt(120).run()))
                .contains("only 120 of the 5000 bars", "Hurst exponent needs at least", "Verdict")
                .doesNotContain("nan");
    }

    @Test
    void periodogramDrawsThePointsTheZoneAndTheLine() {
        Diagnosis.Periodogram expected =
                diagnose(CLOSED, DiagnoseSettings.defaults()).periodogram();
        double[] x = expected.logFrequency();
        double[] y = expected.logPower();
        double top = Math.ceil(Arrays.stream(y).max().orElseThrow());
        double bottom = Math.floor(Arrays.stream(y).min().orElseThrow());
        try (Terminal terminal = server.serve(PERIODOGRAM.on(CHART)).start()) {
            Rectangle xAxis = boxes(terminal, "x axis").get(0);
            Rectangle yAxis = boxes(terminal, "y axis").get(0);
            DoubleUnaryOperator column = value -> xAxis.x + xAxis.width * (value - x[0]) / (x[x.length - 1] - x[0]);
            DoubleUnaryOperator row = value -> yAxis.y + yAxis.height * (top - value) / (top - bottom);
            List<Rectangle> points = boxes(terminal, "power");
            for (int i = 0; i < x.length; i++) {
                Rectangle point = new Rectangle(
                        (int) Math.round(column.applyAsDouble(x[i])) - 1,
                        (int) Math.round(row.applyAsDouble(y[i])),
                        2,
                        1);
                assertThat(points).anyMatch(point::intersects);
            }
            double zoneEnd = column.applyAsDouble(x[expected.zone() - 1]);
            assertThat(boxes(terminal, "zone").get(0).getMaxX()).isCloseTo(zoneEnd, within(0.5));
            assertThat(boxes(terminal, "line"))
                    .hasSize((int) Math.round(zoneEnd - xAxis.x) / 3 + 1)
                    .allSatisfy(dot -> {
                        double at = x[0] + (x[x.length - 1] - x[0]) * (dot.x + 1 - xAxis.x) / xAxis.width;
                        assertThat(dot.y + 1.0)
                                .isCloseTo(
                                        row.applyAsDouble(expected.intercept() + expected.slope() * at), within(0.5));
                    });
            assertThat((double) boxes(terminal, "tick 20").get(0).x)
                    .isCloseTo(column.applyAsDouble(Math.log(2 * Math.PI / 20)), within(0.5));
            assertThat(terminal.shownNumbers()).contains(expected.slope());
            assertThat(terminal.objects().values())
                    .hasSizeLessThan(400)
                    .allSatisfy(object -> assertThat(object.text()).hasSizeLessThan(64));
            assertThat(terminal.reinit(Map.of("InpRemove", true)).objects()).isEmpty();
        }
    }

    @Test
    void periodogramCopesWithPricesThatNeverMove() {
        double[] flat = new double[300];
        Arrays.fill(flat, 1.25);
        assertThat(server.serve(PERIODOGRAM.on(Bars.ofCloses(flat))).run())
                .last()
                .asString()
                .contains("same size");
    }

    static Stream<Arguments> models() {
        return Stream.of(
                Arguments.of(Map.of(), VolatilitySpec.of("figarch")),
                Arguments.of(Map.of("InpVolatility", "BARCAST_VOLATILITY_AUTO"), VolatilitySpec.of("auto")),
                Arguments.of(
                        Map.of(
                                "InpP",
                                0,
                                "InpTruncation",
                                200,
                                "InpSeasonal",
                                true,
                                "InpBackcast",
                                "BARCAST_BACKCAST_SAMPLE"),
                        VolatilitySpec.of("figarch")
                                .withSeasonal(true)
                                .withBackcast(Backcast.SAMPLE)
                                .withProcess(ProcessOptions.defaults().withP(0).withTruncation(200))),
                Arguments.of(
                        Map.of(
                                "InpVolatility",
                                "BARCAST_VOLATILITY_HARCH",
                                "InpLags",
                                "1, 24",
                                "InpAggregation",
                                "BARCAST_AGGREGATION_RETURNS",
                                "InpMean",
                                "BARCAST_MEAN_AR",
                                "InpMeanLags",
                                "2",
                                "InpDistribution",
                                "BARCAST_DISTRIBUTION_T"),
                        VolatilitySpec.of("harch")
                                .withMean(MeanKind.AR)
                                .withMeanLags(List.of(2))
                                .withDistribution(DistributionKind.T)
                                .withProcess(ProcessOptions.defaults()
                                        .withLags(List.of(1, 24))
                                        .withAggregation(Aggregation.RETURNS))),
                Arguments.of(
                        Map.of(
                                "InpVolatility",
                                "BARCAST_VOLATILITY_GARCH",
                                "InpO",
                                1,
                                "InpQ",
                                2,
                                "InpPower",
                                1.5,
                                "InpMethod",
                                "BARCAST_METHOD_BOOTSTRAP",
                                "InpPaths",
                                50,
                                "InpSeed",
                                7),
                        VolatilitySpec.of("garch")
                                .withMethod(ForecastMethod.BOOTSTRAP)
                                .withPaths(50)
                                .withSeed(7)
                                .withProcess(ProcessOptions.defaults()
                                        .withO(1)
                                        .withQ(2)
                                        .withPower(1.5))));
    }

    @ParameterizedTest
    @MethodSource("models")
    void fitPrintsTheEnginesParametersWithPValues(Map<String, Object> inputs, VolatilitySpec model) {
        VolatilityResult expected = Charts.forecast(
                        DATA, ForecastSettings.defaults().withVolatility(model).withHorizon(12), 1200)
                .volatility();
        Setup setup = server.serve(FIT.on(CHART));
        inputs.forEach(setup::input);
        try (Terminal terminal = setup.start()) {
            assertThat(terminal.alerts()).isEmpty();
            assertThat(terminal.shownNumbers())
                    .containsSubsequence(expected.variance())
                    .contains(expected.summary().logLikelihood());
            assertThat(expected.summary().estimates()).isNotEmpty().allSatisfy(estimate -> {
                String line = terminal.prints().stream()
                        .filter(text -> text.startsWith(estimate.name() + " = "))
                        .findFirst()
                        .orElseThrow();
                assertThat(terminal.shownNumbers()).contains(estimate.value());
                assertThat(line.contains("on its limit")).isEqualTo(estimate.onLimit());
                if (estimate.pValue() != null) {
                    assertThat(terminal.shownNumbers()).contains(estimate.stdError());
                    assertThat(line)
                            .contains(
                                    estimate.pValue() < 0.001
                                            ? "p < 0.001"
                                            : String.format(Locale.ROOT, "p = %.3f", estimate.pValue()));
                }
            });
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            InpSymbol     | NOSUCH                  | knows no symbol NOSUCH
            InpEnd        | 86400                   | no closed bars of EURUSD H1
            InpBars       | 0                       | 1 or more
            InpBars       | 12                      | needs at least
            InpLags       | 1;5                     | whole numbers
            InpLags       | 1,5                     | lags
            InpVolatility | BARCAST_VOLATILITY_NONE | Choose a volatility model
            InpRoute      | BARCAST_ROUTE_TAPE      | holds no parameters
            """)
    void aWrongInputGetsAnAlert(String input, String value, String words) {
        try (Terminal terminal = server.serve(FIT.on(CHART))
                .input(input, value.matches("\\d+") ? Integer.valueOf(value) : value)
                .start()) {
            assertThat(terminal.alerts()).singleElement().asString().contains(words);
            assertThat(terminal.prints()).allMatch(line -> line.startsWith("Note: "));
        }
    }

    @Test
    void eachScriptSaysWhenTheServerIsDown() {
        server.stop();
        for (Program script : List.of(LONG_MEMORY, PERIODOGRAM, FIT)) {
            try (Terminal terminal = server.serve(script.on(CHART)).start()) {
                assertThat(terminal.alerts()).singleElement().asString().contains("barcast serve");
                assertThat(terminal.objects()).isEmpty();
            }
        }
    }

    @Test
    void theCommandLineReadsAnExport() throws IOException {
        try (Terminal terminal = EXPORT.on(Bars.of("BTC/USD", Timeframe.H1, DATA))
                .file("BTC_USD_H1.csv", new byte[500_000])
                .start()) {
            Path file = terminal.files().resolve("BTC_USD_H1.csv");
            assertThat(terminal.files().toFile().list()).containsExactly("BTC_USD_H1.csv");
            assertThat(PriceFile.read(file, ReadOptions.DETECT).data())
                    .usingRecursiveComparison()
                    .isEqualTo(CLOSED);
            StringWriter out = new StringWriter();
            assertThat(Main.run(
                            new PrintWriter(out, true),
                            new PrintWriter(new StringWriter()),
                            "forecast",
                            file.toString(),
                            "--json"))
                    .isZero();
            JsonNode input = new ObjectMapper().readTree(out.toString()).get("input");
            assertThat(input.get("bars").intValue()).isEqualTo(1200);
            assertThat(input.get("lastClose").doubleValue()).isEqualTo(DATA.closes()[1199]);
            assertThat(input.get("tickSize").doubleValue()).isEqualTo(SimulatedBars.TICK);
        }
    }

    /** Bar 599 is a Friday's last, and bar 1200 is forming. */
    @ParameterizedTest
    @CsvSource({
        "500, 0, 500",
        "500, 3599, 500",
        "599, 3599, 599",
        "599, 3600, 600",
        "599, 86400, 600",
        "1200, 9000000, 1200"
    })
    void theEndDateTakesTheBarsThatHadClosed(int bar, int secondsLater, int end) {
        try (Terminal terminal = EXPORT.on(CHART)
                .input("InpEnd", DATA.times()[bar] + secondsLater)
                .input("InpBars", 50)
                .input("InpFile", "part.csv")
                .input("InpCommon", true)
                .start()) {
            assertThat(PriceFile.read(terminal.commonFiles().resolve("part.csv"), ReadOptions.DETECT)
                            .data())
                    .usingRecursiveComparison()
                    .isEqualTo(DATA.slice(end - 50, end));
        }
    }

    @Test
    void anExportThatCannotBeWrittenLeavesNoFile() {
        try (Terminal terminal = EXPORT.on(CHART)
                .file("taken/other.txt", new byte[1])
                .input("InpFile", "taken")
                .start()) {
            assertThat(terminal.alerts()).singleElement().asString().contains("Cannot write", "taken");
            assertThat(terminal.files().toFile().list()).containsExactly("taken");
        }
    }

    private static List<Rectangle> boxes(Terminal terminal, String part) {
        return terminal.objects().values().stream()
                .filter(object -> object.name().matches("Barcast periodogram " + part + "( \\d+)?"))
                .map(box -> new Rectangle(
                        (int) box.integer("OBJPROP_XDISTANCE"),
                        (int) box.integer("OBJPROP_YDISTANCE"),
                        (int) box.integer("OBJPROP_XSIZE"),
                        (int) box.integer("OBJPROP_YSIZE")))
                .toList();
    }
}
