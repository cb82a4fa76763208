package org.barcast.protocol;

import java.util.List;
import lombok.With;
import org.barcast.spec.BarcastException;
import org.barcast.spec.Checks;
import org.barcast.spec.DiagnoseSettings;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.Internal;
import org.barcast.spec.Limits;
import org.barcast.spec.MarketData;
import org.barcast.spec.PortfolioSettings;
import org.barcast.spec.Position;
import org.barcast.spec.VolatilitySpec;
import org.jspecify.annotations.Nullable;

/** One operation, ready for the engine or the wire. */
public sealed interface Request {
    /**
     * Forecasts the bars after the last one.
     *
     * @param nextTime opening time of the bar to forecast; null for the last time plus the usual step
     * @param history how many in-sample one-step values to return
     */
    record Forecast(
            MarketData data,
            ForecastSettings settings,
            @Nullable Long nextTime,
            int history) implements Request {
        public Forecast {
            Checks.count("history", history, 0, Limits.WINDOW);
        }

        public static Forecast of(MarketData data, ForecastSettings settings) {
            return new Forecast(data, settings, null, 0);
        }
    }

    /** Forecasts each bar from index {@code from} on, from the bars before it alone. */
    record WalkForward(MarketData data, ForecastSettings settings, int from) implements Request {
        public WalkForward {
            if (from < 1 || from >= data.size()) {
                throw BarcastException.badValue(
                        "from", "must be at least 1 and below the " + data.size() + " bars sent; got " + from);
            }
        }
    }

    /**
     * Asks what an account's positions may lose together.
     *
     * @param nextTime opening time of the first bar; null for {@code now}, or else the newest time plus the usual step
     * @param now a moment within that bar, before which nothing counts; null for the bar's opening
     * @param endTime the moment up to which the risk is counted, in place of the horizon
     */
    @With
    record Portfolio(
            List<Position> positions,
            PortfolioSettings settings,
            @Nullable Long nextTime,
            @Nullable Long now,
            @Nullable Long endTime)
            implements Request {
        @Internal
        public Portfolio {
            Checks.count("positions count", positions.size(), 1, Limits.POSITIONS);
            positions = List.copyOf(positions);
            if (endTime != null && settings.horizon() != 1) {
                throw BarcastException.badValue("endTime", "stands in place of horizon; send only one of them");
            }
            if (nextTime != null && now != null && now < nextTime) {
                throw BarcastException.badValue("now", "must not be before nextTime, " + nextTime + "; got " + now);
            }
        }

        public static Portfolio of(List<Position> positions, PortfolioSettings settings) {
            return new Portfolio(positions, settings, null, null, null);
        }
    }

    /** Tests a series for long memory and unit roots. */
    record Diagnose(MarketData data, DiagnoseSettings settings) implements Request {}

    /** Draws {@code bars} returns from a model whose parameters are all given, with the model's seed. */
    record Simulate(VolatilitySpec volatility, int bars) implements Request {
        public Simulate {
            Checks.count("bars", bars, 1, Limits.REPLY_VALUES);
        }
    }

    /** Asks whether the server is there. */
    @Internal
    record Ping() implements Request {}

    /** Asks for the server's counters. */
    @Internal
    record Status() implements Request {}
}
