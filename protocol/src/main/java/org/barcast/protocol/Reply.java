package org.barcast.protocol;

import java.util.List;
import org.barcast.result.Diagnosis;
import org.barcast.result.NewsResult;
import org.barcast.result.PriceResult;
import org.barcast.result.ReachResult;
import org.barcast.result.RiskResult;
import org.barcast.result.Score;
import org.barcast.result.Simulation;
import org.barcast.result.VolatilityResult;
import org.barcast.result.Warning;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;
import org.barcast.spec.Internal;
import org.jspecify.annotations.Nullable;

/** The answer to a {@link Request}. */
public sealed interface Reply {
    /**
     * Answers a forecast or a walk-forward run.
     *
     * @param score null for a forecast
     * @param reach null unless the settings name probabilities for it
     * @param news null unless the request has events
     */
    record Forecast(
            @Nullable PriceResult price,
            @Nullable VolatilityResult volatility,
            @Nullable Score score,
            List<Warning> warnings,
            @Nullable ReachResult reach,
            @Nullable NewsResult news)
            implements Reply {
        @Internal
        public Forecast(
                @Nullable PriceResult price,
                @Nullable VolatilityResult volatility,
                @Nullable Score score,
                List<Warning> warnings) {
            this(price, volatility, score, warnings, null, null);
        }
    }

    /**
     * Answers {@link Request.Portfolio}.
     *
     * @param planned the risk once the planned trades are made; null if there are none
     * @param correlation of the positions' symbols at present, whichever way they are held
     * @param bars how many bars the horizon has
     */
    record Portfolio(
            RiskResult risk, @Nullable RiskResult planned, double[][] correlation, int bars, List<Warning> warnings)
            implements Reply {}

    /** Answers {@link Request.Diagnose}. */
    @Internal
    record Diagnosed(Diagnosis diagnosis) implements Reply {}

    /** Answers {@link Request.Simulate}. */
    @Internal
    record Simulated(Simulation simulation) implements Reply {}

    /**
     * Answers {@link Request.Ping}.
     *
     * @param warm whether the server has finished warming up; it answers either way
     */
    record Pong(String version, boolean warm) implements Reply {}

    /** Answers {@link Request.Status}. */
    record Status(
            String version,
            long uptimeSeconds,
            Requests requests,
            Latency latencyMs,
            Cache cache,
            Queue queue,
            Connections connections,
            long heapBytes)
            implements Reply {
        /** Counts since the start; {@code failed} includes {@code busy} and {@code expired}. */
        public record Requests(long received, long succeeded, long failed, long busy, long expired) {}

        /** Milliseconds from a request's arrival to its reply. */
        public record Latency(double p50, double p90, double p99, double max) {}

        /** Fits found in the cache, fits computed, and fits held. */
        public record Cache(long hits, long misses, long entries) {}

        /** Requests that wait, and requests at work. */
        public record Queue(int depth, int running) {}

        /** Connections open, connections closed for a fault, and rebuilds of the socket by the watchdog. */
        public record Connections(int open, long dropped, long rebuilds) {}
    }

    /** Answers any request that failed. */
    @Internal
    record Failure(ErrorCode code, @Nullable String field, String message) implements Reply {
        public static Failure of(BarcastException cause) {
            return new Failure(cause.code(), cause.field(), cause.getMessage());
        }

        public BarcastException toException() {
            return new BarcastException(code, field, message);
        }
    }
}
