package org.barcast.bench;

import static org.barcast.bench.Timing.figure;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barcast.engine.Engine;
import org.barcast.engine.Schedule;
import org.barcast.files.PriceFile;
import org.barcast.files.ReadOptions;
import org.barcast.protocol.BarcastClient;
import org.barcast.protocol.Request;
import org.barcast.protocol.Sockets;
import org.barcast.server.Server;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.NaiveSpec;
import org.barcast.spec.Names;
import org.barcast.spec.PriceSpec;
import org.barcast.spec.Refit;
import org.barcast.spec.VolatilitySpec;
import org.barcast.testing.RealData;
import org.barcast.testing.ServerProcess;
import org.barcast.testing.Tools;
import org.zeromq.ZContext;

/** The benchmarks behind {@code scripts/bench}. Every server is a real {@code barcast serve} with a 256 MB heap. */
public final class Bench {
    private enum Part {
        FIRST,
        FITS,
        ARCH,
        SEASONAL,
        RISK,
        REACH,
        FILTER,
        WALK,
        BURST,
        SCALE
    }

    /** How many times faster than a peer a model is meant to be; 0 where there is no target. */
    private record Race(Model model, Peers.Job peer, int target) {}

    private static final List<Race> RACES = List.of(
            new Race(Model.ARIMA, Peers.Job.R_STEPWISE, 15),
            new Race(Model.ARIMA, Peers.Job.R_EXHAUSTIVE, 1500),
            new Race(Model.ARIMA, Peers.Job.STATSFORECAST_ARIMA, 0),
            new Race(Model.SMOOTHING, Peers.Job.R_ETS, 50),
            new Race(Model.SMOOTHING, Peers.Job.STATSFORECAST_ETS, 0),
            new Race(Model.CHART, Peers.Job.R_STEPWISE, 0));
    private static final List<Race> ARCH_RACES = List.of(
            new Race(Model.GARCH, Peers.Job.ARCH_GARCH, 30),
            new Race(Model.HARCH, Peers.Job.ARCH_HARCH, 40),
            new Race(Model.FIGARCH, Peers.Job.ARCH_FIGARCH, 150),
            new Race(Model.EGARCH, Peers.Job.ARCH_EGARCH, 10),
            new Race(Model.APARCH, Peers.Job.ARCH_APARCH, 10),
            new Race(Model.EWMA, Peers.Job.ARCH_EWMA, 0));
    private static final int WALKED_BARS = 370_000;
    private static final int CHARTS = 100;
    private static final int ROUNDS = 7;
    private static final int REHEARSALS = 4;

    private final ZContext context;
    private final ServerProcess server;
    private final Caller caller;
    private final List<Market> markets;
    private final Peers peers;
    private final Map<Model, Timing> fits = new EnumMap<>(Model.class);
    private final Set<Model> rehearsed = EnumSet.noneOf(Model.class);

    private Bench(ZContext context, ServerProcess server, List<Market> markets) throws IOException {
        this.context = context;
        this.server = server;
        this.caller = new Caller(context, server.endpoint());
        this.markets = markets;
        this.peers = new Peers(markets);
    }

    public static void main(String[] arguments) throws IOException {
        List<Part> parts = Stream.of(Part.values())
                .filter(part -> List.of(arguments).contains(Names.option(part)))
                .toList();
        List<Path> files = Stream.of(arguments)
                .filter(word -> parts.stream().map(Names::option).noneMatch(word::equals))
                .map(Path::of)
                .toList();
        if (files.isEmpty() && System.getenv(RealData.SETTING) == null) {
            System.err.println("Name MetaTrader 5 bar exports of 5,000 bars or more, or set " + RealData.SETTING);
            System.exit(2);
        }
        Stream<MarketData> bars = files.isEmpty()
                ? RealData.BROKER_FILES.stream().map(RealData::bars)
                : files.stream().map(Bench::read);
        List<Market> markets = bars.map(Market::new).toList();
        System.out.printf(
                "Java %s, %d cores, %d files. Times are wall milliseconds, with CPU milliseconds in brackets.%n",
                Runtime.version(), Runtime.getRuntime().availableProcessors(), markets.size());
        try (ZContext context = Sockets.context();
                ServerProcess server = warmServer(List.of())) {
            Bench bench = new Bench(context, server, markets);
            for (Part part : parts.isEmpty() ? List.of(Part.values()) : parts) {
                bench.run(part);
            }
        }
    }

    private static MarketData read(Path file) {
        return PriceFile.read(file, ReadOptions.DETECT).data();
    }

    private static ServerProcess warmServer(List<String> launcher) {
        ServerProcess server = ServerProcess.start(launcher, List.of(), 0, List.of());
        try (BarcastClient client = BarcastClient.connect(server.endpoint())) {
            Tools.await("the warm-up", () -> {
                LockSupport.parkNanos(200_000_000);
                return client.ping().warm();
            });
        } catch (RuntimeException | AssertionError e) {
            server.close();
            throw e;
        }
        return server;
    }

    private void run(Part part) throws IOException {
        System.out.println();
        switch (part) {
            case FIRST -> firstRequest();
            case FITS -> races(RACES);
            case ARCH -> races(ARCH_RACES);
            case SEASONAL -> SeasonalRace.run(caller, server.handle());
            case RISK -> RiskBench.run(caller, server.handle());
            case REACH -> reach();
            case FILTER -> betweenRefits();
            case WALK -> walkForward();
            case BURST -> burst();
            case SCALE -> scaling();
        }
    }

    private void firstRequest() {
        try (Server rehearsal = Server.start(0);
                Caller warming = new Caller(context, rehearsal.endpoint().toString())) {
            // Only this JVM's own client code is warmed here.
            Request trivial = Request.Forecast.of(
                    markets.get(0).newest(), ForecastSettings.defaults().withPrice(PriceSpec.of(new NaiveSpec())));
            warming.time(ProcessHandle.current(), Collections.nCopies(3000, Caller.message(trivial)));
        }
        LockSupport.parkNanos(1_000_000_000);
        caller.send(Caller.message(new Request.Ping()));
        caller.receive();
        double[] ms = Stream.generate(
                        () -> caller.time(server.handle(), messages(Model.CHART, markets.get(0), Market.WINDOW, 1)))
                .limit(201)
                .mapToDouble(Timing::wallMs)
                .toArray();
        double later = median(Arrays.copyOfRange(ms, 101, 201));
        System.out.printf(
                "First request after the warm-up (%s): %s against %s later, %s times (target: at most 3)%n",
                Model.CHART.title, figure(ms[0]), figure(later), figure(ms[0] / later));
    }

    /** Real bars reach branches that the server's own warm-up does not, and Java then compiles those methods again. */
    private void rehearse(Stream<Model> models) {
        List<Model> cold = models.filter(rehearsed::add).toList();
        for (int round = 0; round < REHEARSALS; round++) {
            for (Model model : cold) {
                markets.forEach(market -> timeFits(model, market, Market.WINDOW, 150));
            }
        }
    }

    private void races(List<Race> races) {
        rehearse(races.stream().map(Race::model));
        System.out.println(
                "| Job | Barcast | Peer | Its time | Times faster | By CPU | Target |\n|---|---|---|---|---|---|---|");
        for (Race race : races) {
            Timing own = fits.computeIfAbsent(
                    race.model(),
                    model -> Timing.geometricMean(markets.stream()
                            .map(market -> timeFits(model, market, Market.WINDOW, 300))
                            .toList()));
            String result = peers.time(race.peer())
                    .map(peer -> peer + " | " + figure(peer.wallMs() / own.wallMs()) + " | "
                            + figure(peer.cpuMs() / own.cpuMs()))
                    .orElse("not timed | | ");
            System.out.println("| " + race.model().title + " | " + own + " | " + race.peer().title + " | " + result
                    + " | " + (race.target() == 0 ? "" : race.target()) + " |");
        }
        peers.takeExcuses().forEach(System.out::println);
    }

    /** The two kinds of request take turns, so that a busy moment slows both. */
    private void reach() {
        rehearse(Stream.of(Model.CHART, Model.REACH));
        double[] ratios = new double[ROUNDS * markets.size()];
        Arrays.setAll(ratios, i -> {
            Market market = markets.get(i % markets.size());
            return timeFits(Model.REACH, market, Market.WINDOW, 100).wallMs()
                    / timeFits(Model.CHART, market, Market.WINDOW, 100).wallMs();
        });
        System.out.printf(
                "%s: %s times the time without reach (target: at most 1.25)%n",
                Model.REACH.title, figure(median(ratios)));
    }

    /** A few untimed requests tell how many fill the time. */
    private Timing timeFits(Model model, Market market, int bars, int totalMs) {
        double each =
                caller.time(server.handle(), messages(model, market, bars, 5)).wallMs();
        return caller.time(server.handle(), messages(model, market, bars, (int) Math.max(5, totalMs / each)));
    }

    private void betweenRefits() throws IOException {
        ForecastSettings settings = Model.ARIMA
                .settings
                .withVolatility(VolatilitySpec.of("figarch"))
                .withRefit(Refit.DAY);
        int port = Tools.freePort();
        Process echo = Echo.start(port);
        try (Caller echoed = new Caller(context, "tcp://127.0.0.1:" + port)) {
            List<Timing> own = new ArrayList<>();
            List<Timing> bare = new ArrayList<>();
            for (int round = -2; round < 2; round++) {
                for (Market market : markets) {
                    List<List<byte[]>> day = lastBarsBetweenRefits(market, settings);
                    caller.time(server.handle(), day);
                    List<List<byte[]>> messages = IntStream.range(0, 1000)
                            .mapToObj(i -> day.get(i % day.size()))
                            .toList();
                    own.add(caller.time(server.handle(), messages));
                    bare.add(echoed.time(echo.toHandle(), messages));
                }
                if (round < 0) {
                    own.clear();
                    bare.clear();
                }
            }
            Timing barcast = Timing.geometricMean(own);
            Timing floor = Timing.geometricMean(bare);
            System.out.printf(
                    "A bar between daily refits, ARIMA and FIGARCH: %s against an echo's %s, %s times (target: at most 2)%n",
                    barcast, floor, figure(barcast.wallMs() / floor.wallMs()));
        } finally {
            echo.destroy();
        }
    }

    /** What a chart sends on each of the file's last 24 bars: the window, and the bars since the day began. */
    private static List<List<byte[]>> lastBarsBetweenRefits(Market market, ForecastSettings settings) {
        MarketData bars = market.bars().withRanges(null, null);
        return Schedule.of(new Request.WalkForward(bars, settings, bars.size() - 24)).stream()
                .flatMap(segment -> IntStream.range(segment.first(), segment.end())
                        .mapToObj(bar -> Caller.message(new Request.Forecast(
                                bars.slice(Math.max(0, segment.fitEnd() - Market.WINDOW), bar),
                                settings,
                                bars.times()[bar],
                                0))))
                .toList();
    }

    private void walkForward() {
        MarketData bars = Collections.min(markets, Comparator.comparingLong(Market::step))
                .repeatedTo(WALKED_BARS + 2 * Market.WINDOW)
                .bars();
        Request.WalkForward walk = new Request.WalkForward(
                bars, Model.CHART.settings.withHorizon(1).withRefit(Refit.DAY), 2 * Market.WINDOW);
        Timing own = caller.time(server.handle(), List.of(Caller.message(walk)));
        String peer = peers.time(Peers.Job.R_EXHAUSTIVE)
                .map(search -> figure(own.wallMs() / search.wallMs()) + " of one exhaustive R search (target: below 1)")
                .orElse("R is not installed");
        System.out.printf(
                "Walk-forward over %,d bars with %d daily refits (%s): %s, %s%n",
                WALKED_BARS, Schedule.of(walk).size(), Model.CHART.title, own, peer);
    }

    private void burst() {
        try (ServerProcess oneCore = warmServer(List.of("taskset", "-c", "0"))) {
            List<Timing> single = new ArrayList<>();
            List<Timing> all = new ArrayList<>();
            for (int round = 0; round < ROUNDS + 2; round++) {
                single.add(timeBurst(oneCore));
                all.add(timeBurst(server));
            }
            Timing one = Timing.geometricMean(single.subList(2, single.size()));
            Timing many = Timing.geometricMean(all.subList(2, all.size()));
            System.out.printf(
                    "%d different charts at once (%s): %s against %s on one core, %s times the throughput (target on two cores: 1.7)%n",
                    CHARTS, Model.CHART.title, many, one, figure(one.wallMs() / many.wallMs()));
        }
    }

    private Timing timeBurst(ServerProcess target) {
        List<Caller> charts = Stream.generate(() -> new Caller(context, target.endpoint()))
                .limit(CHARTS)
                .toList();
        charts.forEach(chart -> chart.send(Caller.message(new Request.Ping())));
        charts.forEach(Caller::receive);
        List<List<byte[]>> messages = IntStream.range(0, CHARTS)
                .mapToObj(i -> Caller.message(Model.CHART.request(markets.get(i % markets.size()), Market.WINDOW)))
                .toList();
        Timing timing = Timing.of(target.handle(), 1, () -> {
            IntStream.range(0, CHARTS).forEach(i -> charts.get(i).send(messages.get(i)));
            charts.forEach(Caller::receive);
        });
        charts.forEach(Caller::close);
        return timing;
    }

    private void scaling() {
        rehearse(Stream.of(Model.values()));
        System.out.println(
                "| Model | 5,000 bars | 50,000 bars | Times the time | Times the bytes allocated |\n|---|---|---|---|---|");
        List<Market> longer = markets.stream()
                .map(market -> market.repeatedTo(11 * Market.WINDOW))
                .toList();
        for (Model model : Model.values()) {
            Timing small = Timing.geometricMean(longer.stream()
                    .map(market -> timeFits(model, market, Market.WINDOW, 200))
                    .toList());
            Timing large = Timing.geometricMean(longer.stream()
                    .map(market -> timeFits(model, market, 10 * Market.WINDOW, 200))
                    .toList());
            double bytes = Timing.geometricMean(longer.stream()
                    .mapToDouble(market ->
                            allocated(model, market, 10 * Market.WINDOW) / allocated(model, market, Market.WINDOW)));
            System.out.println("| " + model.title + " | " + small + " | " + large + " | "
                    + figure(large.wallMs() / small.wallMs()) + " | " + figure(bytes) + " |");
        }
    }

    /** Bytes that one forecast allocates in this JVM, on all threads. The least of several, since only compiled code counts. */
    private static double allocated(Model model, Market market, int bars) {
        var threads = (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
        LongSupplier total = () -> Arrays.stream(threads.getThreadAllocatedBytes(threads.getAllThreadIds()))
                .sum();
        return Stream.generate(() -> model.request(market, bars))
                .limit(5)
                .mapToLong(request -> {
                    long before = total.getAsLong();
                    new Engine().forecast(request);
                    return total.getAsLong() - before;
                })
                .min()
                .orElseThrow();
    }

    private static List<List<byte[]>> messages(Model model, Market market, int bars, int count) {
        return Stream.generate(() -> Caller.message(model.request(market, bars)))
                .limit(count)
                .toList();
    }

    private static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }
}
