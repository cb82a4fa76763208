package org.barcast.mql5.charts;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.barcast.engine.Engine;
import org.barcast.mql5.Bars;
import org.barcast.mql5.ChartObject;
import org.barcast.mql5.Mode;
import org.barcast.mql5.Program;
import org.barcast.mql5.Setup;
import org.barcast.mql5.Terminal;
import org.barcast.mql5.Timeframe;
import org.barcast.mql5.library.TestServer;
import org.barcast.protocol.Reply;
import org.barcast.protocol.Request;
import org.barcast.result.PriceResult;
import org.barcast.series.SimulatedBars;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.PriceSpec;
import org.barcast.spec.VolatilitySpec;
import org.barcast.testing.Project;

/** What the tests of the indicators share: the programs, and what the engine says that they must show. */
final class Charts {
    static final double EMPTY = Double.MAX_VALUE;
    static final Program PRICE = Program.of("Indicators/Barcast/PriceForecast.mq5");
    static final Program VOLATILITY = Program.of("Indicators/Barcast/VolatilityForecast.mq5");
    static final Program ATR = Program.of("Indicators/Barcast/AtrForecast.mq5");
    static final Program DAY_RANGE = Program.of("Indicators/Barcast/DayRange.mq5");
    static final int PRICE_ERROR = 6;
    static final int VOLATILITY_ERROR = 5;
    static final int ATR_ERROR = 3;
    static final int DAY_RANGE_ERROR = 6;

    static final MarketData DATA = SimulatedBars.hourly(420, 11);
    static final Bars CHART = Bars.of("EURUSD", Timeframe.H1, DATA);
    static final int START = 380;
    static final int WINDOW = 200;
    static final int PAST = 30;
    static final ForecastSettings ONLY_VOLATILITY = ForecastSettings.defaults()
            .withVolatility(VolatilitySpec.of("auto"))
            .withHorizon(12)
            .withWindow(WINDOW);
    static final ForecastSettings WITH_PRICE =
            ONLY_VOLATILITY.withPrice(PriceSpec.of(ArimaSpec.defaults())).withTickSize(SimulatedBars.TICK);

    private static final Engine ENGINE = new Engine();

    private Charts() {}

    /** An indicator with a short window and past, on this test's server. */
    static Setup setup(Program indicator, TestServer server, Bars chart) {
        return server.serve(indicator.on(chart))
                .startAt(START)
                .input("InpWindow", WINDOW)
                .input("InpPastBars", PAST);
    }

    /** What the script MakeTape records of five bars of the chart. */
    static byte[] tape(TestServer server, int first, Map<String, ?> inputs) throws IOException {
        Setup script = server.serve(Program.of("Scripts/Barcast/MakeTape.mq5").on(CHART))
                .startAt(first + 4)
                .input("InpFrom", DATA.times()[first]);
        inputs.forEach(script::input);
        try (Terminal maker = script.start()) {
            return Files.readAllBytes(maker.files().resolve("Barcast.tape"));
        }
    }

    /** On a remote agent, which can reach no server. */
    static Setup onTape(Setup indicator, byte[] tape) {
        return indicator.mode(Mode.REMOTE_AGENT).file("Barcast.tape", tape).input("InpRoute", "BARCAST_ROUTE_TAPE");
    }

    /** A single forecast of one bar, from nothing but the bars before it. */
    static Reply.Forecast forecast(MarketData data, ForecastSettings settings, int bar) {
        return ENGINE.forecast(new Request.Forecast(data.slice(0, bar), settings, data.times()[bar], 0));
    }

    /** A buffer that has values on the bars from {@code first} to {@code last}, and ends there. */
    static double[] buffer(int first, int last, IntToDoubleFunction value) {
        return IntStream.rangeClosed(0, last)
                .mapToDouble(bar -> bar < first ? EMPTY : value.applyAsDouble(bar))
                .toArray();
    }

    static double newest(Terminal terminal, int buffer) {
        double[] values = terminal.buffer(buffer);
        return values[values.length - 1];
    }

    /** Waits for the forming bar's forecast and all of the past. The progress follows the error's buffer. */
    static Terminal settle(Terminal terminal, int errorBuffer) {
        return terminal.await(() -> newest(terminal, 0) != EMPTY && newest(terminal, errorBuffer + 1) == 1);
    }

    /** The words in the window's corner. */
    static String notice(Terminal terminal) {
        return terminal.objects().values().stream().map(ChartObject::text).collect(Collectors.joining(" "));
    }

    /** Step h of the forecast stands h bars after the forming one, and nothing else is drawn. */
    static void assertAhead(Terminal terminal, int plot, double[] steps) {
        double[] buffer = terminal.buffer(terminal.plot(plot).firstBuffer());
        int first = buffer.length - 1 - terminal.plot(plot).shift();
        assertThat(Arrays.copyOfRange(buffer, first, buffer.length)).isEqualTo(steps);
        assertThat(Arrays.copyOf(buffer, first)).containsOnly(EMPTY);
    }

    /** Every drawn buffer of the price indicator, bit for bit. */
    static void assertPrices(Terminal terminal, int first, IntFunction<Reply.Forecast> expected) {
        int now = terminal.bar();
        List<PriceResult> rows = IntStream.rangeClosed(first, now)
                .mapToObj(bar -> expected.apply(bar).price())
                .toList();
        List<Function<PriceResult, double[]>> lines =
                List.of(PriceResult::mean, PriceResult::lower, PriceResult::upper);
        for (int plot = 0; plot < lines.size(); plot++) {
            Function<PriceResult, double[]> line = lines.get(plot);
            assertThat(terminal.plot(plot).shift()).isZero();
            assertThat(terminal.buffer(plot))
                    .isEqualTo(buffer(first, now, bar -> line.apply(rows.get(bar - first))[0]));
            assertAhead(terminal, plot + lines.size(), line.apply(rows.get(now - first)));
        }
    }

    static String read(String path) {
        try {
            return Files.readString(Project.path(path));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
