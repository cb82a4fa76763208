package org.barcast.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.barcast.bench.Timing.figure;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.barcast.arima.AutoArima;
import org.barcast.arima.SeasonalSeries;
import org.barcast.protocol.Request;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.PriceSpec;
import org.barcast.testing.Project;
import org.barcast.testing.RealData;

/** Races the seasonal ARIMA search on 2,000 hourly values against R's {@code auto.arima}. */
final class SeasonalRace {
    private record PeerResult(Timing timing, double aicc) {}

    private static final int BARS = 2000;
    private static final int PERIOD = 24;
    private static final int TARGET = 20;
    private static final int REQUESTS = 20;
    private static final int REHEARSALS = 4;
    private static final int TICK_VOLUME_COLUMN = 6;
    private static final ArimaSpec SEARCH = ArimaSpec.defaults().withPeriod(PERIOD);

    private SeasonalRace() {}

    static void run(Caller caller, ProcessHandle server) throws IOException {
        Map<String, double[]> series = series();
        for (int round = 1; round <= REHEARSALS; round++) {
            for (double[] values : series.values()) {
                caller.time(server, messages(values, round * REQUESTS));
            }
        }
        System.out.println(
                "| Seasonal search | Barcast | R `auto.arima` | Times faster | By CPU | Target | AICc less R's |");
        System.out.println("|---|---|---|---|---|---|---|");
        series.forEach((name, values) -> {
            Timing own = caller.time(server, messages(values, 0));
            double aicc = AutoArima.of(SEARCH).fit(values).summary().aicc();
            String result = timeR(values)
                    .map(peer -> String.join(
                            " | ",
                            peer.timing().toString(),
                            figure(peer.timing().wallMs() / own.wallMs()),
                            figure(peer.timing().cpuMs() / own.cpuMs()),
                            String.valueOf(TARGET),
                            String.format(Locale.ROOT, "%.1f", aicc - peer.aicc())))
                    .orElse("not installed | | | | ");
            System.out.println("| " + name + " | " + own + " | " + result + " |");
        });
    }

    private static Map<String, double[]> series() throws IOException {
        Map<String, double[]> series = new LinkedHashMap<>();
        series.put("Simulated", SeasonalSeries.seasonalAutoregression(BARS, PERIOD, 1));
        if (System.getenv(RealData.SETTING) != null) {
            for (String symbol : List.of("EURUSD", "GBPJPY", "BTCUSD")) {
                List<String> lines = Files.readAllLines(RealData.path("data/bars/" + symbol + "_H1.csv"));
                series.put(
                        symbol + " tick volume",
                        lines.subList(lines.size() - BARS, lines.size()).stream()
                                .mapToDouble(line -> Double.parseDouble(line.split("\t", -1)[TICK_VOLUME_COLUMN]))
                                .toArray());
            }
        }
        return series;
    }

    /** Each is scaled by a few billionths: the same work for the search, but other bits for the cache. */
    private static List<List<byte[]>> messages(double[] values, int first) {
        ForecastSettings settings =
                ForecastSettings.defaults().withPrice(PriceSpec.of(SEARCH)).withHorizon(12);
        return IntStream.range(first, first + REQUESTS)
                .mapToObj(i -> Arrays.stream(values)
                        .map(value -> value * (1 + i * 1e-9))
                        .toArray())
                .map(scaled -> Caller.message(Request.Forecast.of(MarketData.ofCloses(scaled), settings)))
                .toList();
    }

    /** Empty if R is not installed. */
    private static Optional<PeerResult> timeR(double[] values) {
        try {
            Process peer = new ProcessBuilder(
                            "Rscript", Project.path("scripts/peers/seasonal.R").toString(), String.valueOf(PERIOD))
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            try (Writer input = peer.outputWriter(UTF_8)) {
                for (double value : values) {
                    input.write(value + "\n");
                }
            }
            return peer.inputReader(UTF_8)
                    .lines()
                    .findFirst()
                    .map(line -> Arrays.stream(line.trim().split(" ", -1))
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .map(figures -> new PeerResult(new Timing(figures[0], figures[1]), figures[2]));
        } catch (IOException notInstalled) {
            return Optional.empty();
        }
    }
}
