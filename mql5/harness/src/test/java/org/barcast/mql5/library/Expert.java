package org.barcast.mql5.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barcast.cli.Main;
import org.barcast.engine.Engine;
import org.barcast.mql5.Bars;
import org.barcast.mql5.Program;
import org.barcast.mql5.Setup;
import org.barcast.mql5.Terminal;
import org.barcast.mql5.Timeframe;
import org.barcast.protocol.Reply;
import org.barcast.protocol.Request;
import org.barcast.result.PriceResult;
import org.barcast.result.ReachResult;
import org.barcast.result.VolatilityResult;
import org.barcast.series.SimulatedBars;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.PriceSpec;
import org.barcast.spec.VolatilitySpec;
import org.barcast.tape.Tape;
import org.barcast.tape.TapeFile;

/** The shipped Expert Advisor, and the numbers that it must show. */
public final class Expert {
    public static final Program PLAIN = Program.of("Experts/Barcast/Barcast.mq5");
    /** With the one line that the manual tells a user to add. */
    public static final Program WITH_WINSOCK = Program.ofText(
            "BarcastWinsock", "#include <Barcast/Winsock.mqh>\n#include <../Experts/Barcast/Barcast.mq5>\n");

    static final int INIT_FAILED = 1;
    static final int INIT_AGENT_NOT_SUITABLE = 32_768;
    private static final int QUICK_WINDOW = 300;
    /** Its default inputs, on a symbol with five digits. */
    public static final ForecastSettings DEFAULTS = ForecastSettings.defaults()
            .withPrice(PriceSpec.of(ArimaSpec.defaults()))
            .withVolatility(VolatilitySpec.of(VolatilitySpec.AUTO))
            .withTickSize(0.00001)
            .withHorizon(12);
    /** What {@link #quick} sets. */
    public static final ForecastSettings QUICK =
            DEFAULTS.withWindow(QUICK_WINDOW).withHorizon(2);

    /** The probabilities that it asks for besides. */
    static final List<Double> REACH = List.of(0.25, 0.5, 0.75, 0.9, 0.95, 0.99);

    public static final MarketData SIMULATED = SimulatedBars.hourly(460, 11);
    public static final Bars CHART = Bars.of("EURUSD", Timeframe.H1, SIMULATED);
    public static final int FIRST_BAR = 400;
    /** The first bar after a weekend that has a whole window before it. */
    static final int MONDAY = IntStream.range(QUICK_WINDOW + 10, CHART.count())
            .filter(bar -> CHART.times()[bar] - CHART.times()[bar - 1] > 86_400)
            .findFirst()
            .orElseThrow();

    /** {@link #REACH} as a user types it. */
    static final String REACH_INPUT = "0.25,0.5,0.75,0.9,0.95,0.99";

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("yyyy.MM.dd HH:mm");
    private static final Pattern LINE = Pattern.compile(
            "Forecast (.{16}) step \\d+: mean (\\S+) rounded (\\S+) lower (\\S+) upper (\\S+) variance (\\S+) priceStdDev (\\S+)");

    /** One step of one bar's forecast. Records compare doubles by their bits. */
    public record Step(
            String bar, double mean, double rounded, double lower, double upper, double variance, double priceStdDev) {
        static Step parse(String bar, IntFunction<String> numbers) {
            double[] values = IntStream.range(0, 6)
                    .mapToObj(numbers)
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            return new Step(bar, values[0], values[1], values[2], values[3], values[4], values[5]);
        }
    }

    private Expert() {}

    /** On simulated bars with a short window. */
    public static Setup quick(Program program) {
        return program.on(CHART)
                .startAt(FIRST_BAR)
                .input("InpWindow", QUICK_WINDOW)
                .input("InpHorizon", 2);
    }

    public static String time(long seconds) {
        return LocalDateTime.ofEpochSecond(seconds, 0, ZoneOffset.UTC).format(TIME);
    }

    /** Lets a live chart's timer run until it shows the forecast of the current bar. */
    static Terminal awaitForecast(Terminal terminal, Bars chart) {
        String heading = "Bar of " + time(chart.times()[terminal.bar()]);
        return terminal.await(() -> terminal.comment().contains(heading));
    }

    /** Lets it run until it shows a failure, and gives that text. */
    static String awaitFailure(Terminal terminal) {
        return terminal.await(() -> terminal.comment().contains("NO FORECAST")).comment();
    }

    public static List<Step> journal(List<String> prints) {
        return prints.stream()
                .map(LINE::matcher)
                .filter(Matcher::matches)
                .map(line -> Step.parse(line.group(1), i -> line.group(2 + i)))
                .toList();
    }

    /** The journal's reach, in the order of {@link #reach(Reply.Forecast)}. */
    static double[] reach(List<String> prints) {
        return Stream.of("trueRange", "high", "low")
                .map(name -> Pattern.compile(" " + name + " (\\S+)"))
                .flatMap(value -> prints.stream()
                        .filter(line -> line.startsWith("Reach "))
                        .flatMap(line -> value.matcher(line).results()))
                .mapToDouble(found -> Double.parseDouble(found.group(1)))
                .toArray();
    }

    static double[] reach(Reply.Forecast run) {
        ReachResult reach = Objects.requireNonNull(run.reach());
        return Stream.of(reach.trueRange(), reach.high(), reach.low())
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    /** The engine's walk-forward rows for the bars from {@code from} up to {@code to}. */
    public static List<Step> expected(MarketData data, ForecastSettings settings, int from, int to) {
        return steps(
                data,
                settings,
                from,
                new Engine().walkForward(new Request.WalkForward(data.slice(0, to), settings, from)));
    }

    static List<Step> steps(MarketData data, ForecastSettings settings, int from, Reply.Forecast run) {
        PriceResult price = Objects.requireNonNull(run.price());
        VolatilityResult volatility = Objects.requireNonNull(run.volatility());
        long[] times = Objects.requireNonNull(data.times());
        double[] deviations = Objects.requireNonNull(volatility.priceStdDev());
        return IntStream.range(0, price.mean().length)
                .mapToObj(i -> new Step(
                        time(times[from + i / settings.horizon()]),
                        price.mean()[i],
                        price.rounded()[i],
                        price.lower()[i],
                        price.upper()[i],
                        volatility.variance()[i],
                        deviations[i]))
                .toList();
    }

    /** Runs the command line, which must succeed. */
    static void command(String... arguments) {
        StringWriter output = new StringWriter();
        assertThat(Main.run(new PrintWriter(output), new PrintWriter(output), arguments))
                .as("%s", output)
                .isZero();
    }

    public static byte[] bytes(Tape tape) {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try {
            TapeFile.write(tape, file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file.toByteArray();
    }
}
