package org.barcast.mql5.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.barcast.files.PriceFile;
import org.barcast.files.ReadOptions;
import org.barcast.mql5.Bars;
import org.barcast.mql5.Mode;
import org.barcast.mql5.Program;
import org.barcast.mql5.Setup;
import org.barcast.mql5.Terminal;
import org.barcast.mql5.Timeframe;
import org.barcast.mql5.library.Expert;
import org.barcast.protocol.BarcastClient;
import org.barcast.protocol.Request;
import org.barcast.spec.MarketData;
import org.barcast.spec.Refit;
import org.barcast.tape.Tape;
import org.barcast.testing.Project;
import org.barcast.testing.RealData;
import org.barcast.testing.ServerProcess;

/** Prints how many bars a second each route serves to the shipped Expert Advisor, and then {@link MessageBench}. */
public final class RouteBench {
    /** Each in the place where it is the usual one. */
    private enum Route {
        SOCKET("Socket, live chart", Mode.LIVE),
        MAILBOX("Mailbox, tester", Mode.TESTER),
        WINSOCK("Winsock, tester", Mode.TESTER),
        TAPE("Tape, tester", Mode.TESTER);

        final String title;
        final Mode mode;

        Route(String title, Mode mode) {
            this.title = title;
            this.mode = mode;
        }
    }

    private static final String FORECAST_TIME = "(long)ExtForecast.time";
    private static final Program EXPERT =
            Expert.WITH_WINSOCK.probing(FORECAST_TIME).optimized();
    private static final int BARS = 300;
    private static final int ROUNDS_WITH_DAILY_REFITS = 5;
    private static final int TAPE_ROUNDS = 21;
    /** Far below the Expert Advisor's own timer, which would hide what the socket can do. */
    private static final long POLL_NANOS = 50_000;

    private final MarketData bars;
    private final Path common;
    private final int port;
    private int runs;

    private RouteBench(MarketData bars, Path common, int port) {
        this.bars = bars;
        this.common = common;
        this.port = port;
    }

    public static void main(String[] files) throws IOException {
        Stream<MarketData> candidates = files.length == 0 && System.getenv(RealData.SETTING) != null
                ? RealData.BROKER_FILES.stream().map(RealData::bars)
                : Stream.of(files)
                        .map(file -> PriceFile.read(Path.of(file), ReadOptions.DETECT)
                                .data());
        Optional<MarketData> bars =
                candidates.filter(RouteBench::fillsTheWindowInTheTester).findFirst();
        if (bars.isEmpty()) {
            System.err.println(
                    "Name a MetaTrader 5 export of hourly or shorter bars, 5,500 or more, or set " + RealData.SETTING);
            System.exit(2);
        }
        Path common = Files.createTempDirectory(Project.path("mql5/target"), "bench");
        try (ServerProcess server =
                ServerProcess.start(0, "--mailbox", common.resolve("Barcast").toString())) {
            new RouteBench(bars.orElseThrow(), common, server.port()).print();
        }
        MessageBench.print();
    }

    /** The tester's history starts with the year before the test. */
    private static boolean fillsTheWindowInTheTester(MarketData data) {
        long[] times = data.times();
        int first = data.size() - BARS;
        return times != null
                && first >= Expert.DEFAULTS.window()
                && year(times[first]) - year(times[first - Expert.DEFAULTS.window()]) <= 1;
    }

    private static int year(long time) {
        return LocalDateTime.ofEpochSecond(time, 0, ZoneOffset.UTC).getYear();
    }

    private void print() {
        // These two only warm the server.
        barsPerSecond(Route.WINSOCK, Refit.BAR);
        barsPerSecond(Route.MAILBOX, Refit.DAY);
        List<Map<Route, Double>> columns = List.of(column(Refit.BAR, 1), column(Refit.DAY, ROUNDS_WITH_DAILY_REFITS));
        System.out.println(
                "\n| Route | Bars a second, refit on every bar | Times the socket | Bars a second, daily refits | Times the socket |\n|---|---|---|---|---|");
        for (Route route : Route.values()) {
            System.out.println(columns.stream()
                    .map(speeds -> String.format(
                            Locale.ROOT,
                            "%,.0f | %,.1f",
                            speeds.get(route),
                            speeds.get(route) / speeds.get(Route.SOCKET)))
                    .collect(Collectors.joining(" | ", "| " + route.title + " | ", " |")));
        }
        System.out.println(
                "\nOver " + BARS + " bars, OnInit included. Target: the tape at least 100 times the socket.");
    }

    private Map<Route, Double> column(Refit refit, int rounds) {
        Map<Route, Double> speeds = new EnumMap<>(Route.class);
        for (Route route : Route.values()) {
            speeds.put(
                    route, route == Route.TAPE ? tapeSpeed(refit) : median(rounds, () -> barsPerSecond(route, refit)));
        }
        return speeds;
    }

    private double barsPerSecond(Route route, Refit refit) {
        Bars chart = unseenChart();
        return time(setup(route, refit, chart), route, chart);
    }

    private double tapeSpeed(Refit refit) {
        Bars chart = chart(bars);
        Request.WalkForward run = new Request.WalkForward(bars, Expert.DEFAULTS.withRefit(refit), bars.size() - BARS);
        try (BarcastClient client = BarcastClient.connect("tcp://127.0.0.1:" + port, null, Duration.ofMinutes(10))) {
            Tape tape = Tape.of(chart.symbol(), 3600, run, client.walkForward(bars, run.settings(), run.from()));
            Setup setup = setup(Route.TAPE, refit, chart).file("Barcast.tape", Expert.bytes(tape));
            return median(TAPE_ROUNDS, () -> time(setup, Route.TAPE, chart));
        }
    }

    /** Prices a little apart from those of every run before, so that the server's cache cannot answer. */
    private Bars unseenChart() {
        double factor = 1 + 1e-6 * ++runs;
        UnaryOperator<double[]> scaled =
                prices -> Arrays.stream(prices).map(price -> price * factor).toArray();
        Bars chart = chart(bars);
        return chart(new MarketData(
                scaled.apply(chart.closes()),
                null,
                chart.times(),
                scaled.apply(chart.highs()),
                scaled.apply(chart.lows())));
    }

    /** Named as hourly, whatever their step: the models read the bars' own times. */
    private static Bars chart(MarketData data) {
        return Bars.of("EURUSD", Timeframe.H1, data);
    }

    private Setup setup(Route route, Refit refit, Bars chart) {
        return EXPERT.on(chart)
                .startAt(chart.count() - BARS)
                .mode(route.mode)
                .allow("127.0.0.1")
                .allowDlls()
                .commonFiles(common)
                .input("InpPort", port)
                .input("InpRoute", "BARCAST_ROUTE_" + route)
                .input("InpRefit", "BARCAST_REFIT_" + refit);
    }

    private static double time(Setup setup, Route route, Bars chart) {
        try (Terminal terminal = setup.start()) {
            long start = System.nanoTime();
            terminal.reinit();
            while (terminal.hasNextBar()) {
                terminal.nextBars(route.mode == Mode.LIVE ? 1 : BARS);
                while (terminal.integer(FORECAST_TIME) != chart.times()[terminal.bar()]) {
                    requireNoTrouble(terminal);
                    LockSupport.parkNanos(POLL_NANOS);
                    terminal.timer();
                }
            }
            double seconds = (System.nanoTime() - start) / 1e9;
            requireNoTrouble(terminal);
            return BARS / seconds;
        }
    }

    /** The Expert Advisor prints only when a bar has no forecast. */
    static void requireNoTrouble(Terminal terminal) {
        if (!terminal.prints().isEmpty()) {
            throw new IllegalStateException(String.join("\n", terminal.prints()));
        }
    }

    private static double median(int count, DoubleSupplier measure) {
        return DoubleStream.generate(measure).limit(count).sorted().toArray()[count / 2];
    }
}
