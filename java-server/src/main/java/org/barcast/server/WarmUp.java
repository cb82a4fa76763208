package org.barcast.server;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.barcast.protocol.BarcastClient;
import org.barcast.series.SimulatedBars;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.PriceSpec;
import org.barcast.spec.Refit;
import org.barcast.spec.SmoothingSpec;
import org.barcast.spec.VolatilitySpec;
import org.jspecify.annotations.Nullable;

/**
 * Sends simulated bars through a second, private server, so that the JVM compiles the code they reach. The real server's
 * counters and cache stay untouched, and it answers meanwhile.
 *
 * <p>Compiling costs far more than the forecasts do, on a machine that is often shared with the terminal. So only a chart's
 * default request is repeated, and only until its inner loops are compiled; the rest is compiled as it is used.
 */
final class WarmUp {
    private static final int WINDOW = 5000;
    private static final int ROUNDS = 70;
    private static final int HORIZON = 12;
    private static final int RARE = 1000;
    private static final double JUMP = 0.01;
    private static final Duration LONGEST = Duration.ofSeconds(40);

    private WarmUp() {}

    static void run(@Nullable Token token, BooleanSupplier cancelled) {
        long end = System.nanoTime() + LONGEST.toNanos();
        try (Server server = Server.start(ServerOptions.of(Endpoint.loopback(0)).withToken(token));
                BarcastClient client = server.client(LONGEST)) {
            for (int round = 0; round < ROUNDS && System.nanoTime() - end < 0 && !cancelled.getAsBoolean(); round++) {
                round(client, round);
            }
        }
    }

    private static void round(BarcastClient client, int seed) {
        MarketData bars = roughen(SimulatedBars.hourly(WINDOW + seed % 3, seed), seed);
        ForecastSettings chart = ForecastSettings.defaults()
                .withTickSize(seed % 3 == 2 ? 0 : SimulatedBars.TICK)
                .withHorizon(seed % 2 == 0 ? 1 : HORIZON)
                .withPrice(PriceSpec.of(ArimaSpec.defaults()))
                .withVolatility(VolatilitySpec.of(VolatilitySpec.AUTO));
        client.forecast(bars, chart);
        if (seed == 0) {
            // Once is enough to load the other models' classes. Doing so early spares compiling shared code twice.
            client.forecast(bars, chart.withRefit(Refit.MONTH));
            client.forecast(bars, chart.withPrice(PriceSpec.of(SmoothingSpec.defaults())));
            for (String model : List.of("figarch", "harch", "garch")) {
                client.forecast(MarketData.ofCloses(bars.values()), chart.withVolatility(VolatilitySpec.of(model)));
            }
        }
    }

    /**
     * Adds jumps, flat bars and holidays. Java compiles only the branches that it has seen taken, and would throw that code
     * away at the first real bar of this kind.
     */
    private static MarketData roughen(MarketData bars, int seed) {
        Random random = new Random(seed);
        double[] closes = bars.values();
        double[] highs = Objects.requireNonNull(bars.highs());
        double[] lows = Objects.requireNonNull(bars.lows());
        long[] times = Objects.requireNonNull(bars.times());
        double level = 1;
        long daysOff = 0;
        for (int i = 1; i < closes.length; i++) {
            level *= random.nextInt(RARE) == 0 ? 1 + JUMP * random.nextGaussian() : 1;
            daysOff += random.nextInt(RARE) == 0 ? 1 : 0;
            boolean flat = random.nextInt(RARE) == 0;
            closes[i] = flat ? closes[i - 1] : onTick(level * closes[i]);
            highs[i] = flat ? closes[i] : onTick(level * highs[i]);
            lows[i] = flat ? closes[i] : onTick(level * lows[i]);
            times[i] += TimeUnit.DAYS.toSeconds(daysOff);
        }
        return MarketData.ofCloses(closes).withTimes(times).withRanges(highs, lows);
    }

    private static double onTick(double price) {
        return Math.rint(price / SimulatedBars.TICK) * SimulatedBars.TICK;
    }
}
