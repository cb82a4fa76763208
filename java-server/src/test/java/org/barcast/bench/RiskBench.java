package org.barcast.bench;

import static org.barcast.bench.Timing.figure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.barcast.protocol.Request;
import org.barcast.series.SimulatedBars;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.PortfolioSettings;
import org.barcast.spec.Position;
import org.barcast.spec.Refit;

/** Times the risk of twenty symbols against a forecast of each, between refits. */
final class RiskBench {
    private static final int SYMBOLS = 20;
    private static final int HORIZON = 24;
    private static final int REHEARSALS = 6;
    private static final int ROUNDS = 6;
    private static final int ACCOUNTS_PER_ROUND = 60;

    private RiskBench() {}

    /** The bars are simulated, since no twenty files share their dates. The two kinds of request take turns. */
    static void run(Caller caller, ProcessHandle server) {
        // 42 weeks, and then half of one since the refit.
        List<Position> positions = IntStream.range(0, SYMBOLS)
                .mapToObj(i -> Position.of(
                        "symbol " + i,
                        i % 3 == 0 ? -50_000 : 80_000,
                        SimulatedBars.hourly(5100, i).slice(5040 - Market.WINDOW, 5100)))
                .toList();
        List<byte[]> account = Caller.message(Request.Portfolio.of(
                positions,
                PortfolioSettings.defaults()
                        .withHorizon(HORIZON)
                        .withLossLimit(2000.0)
                        .withRefit(Refit.WEEK)));
        ForecastSettings plain = Model.AUTO.settings.withHorizon(HORIZON).withRefit(Refit.WEEK);
        List<List<byte[]>> forecasts = positions.stream()
                .map(position -> Caller.message(Request.Forecast.of(position.data(), plain)))
                .toList();
        List<Timing> together = new ArrayList<>();
        List<Timing> apart = new ArrayList<>();
        for (int round = 0; round < REHEARSALS + ROUNDS; round++) {
            together.add(caller.time(server, Collections.nCopies(ACCOUNTS_PER_ROUND, account)));
            apart.add(Timing.of(
                    server,
                    ACCOUNTS_PER_ROUND,
                    () -> IntStream.range(0, ACCOUNTS_PER_ROUND)
                            .forEach(repeat -> forecasts.forEach(forecast -> {
                                caller.send(forecast);
                                caller.receive();
                            }))));
        }
        Timing risk = Timing.geometricMean(together.subList(REHEARSALS, together.size()));
        Timing twenty = Timing.geometricMean(apart.subList(REHEARSALS, apart.size()));
        System.out.printf(
                "The risk of %d symbols between refits: %s against %s for a forecast of each, %s times, by CPU %s (target: at most 2)%n",
                SYMBOLS, risk, twenty, figure(risk.wallMs() / twenty.wallMs()), figure(risk.cpuMs() / twenty.cpuMs()));
    }
}
