package org.barcast.server;

import java.util.stream.Stream;
import org.barcast.engine.Models;
import org.barcast.engine.Schedule;
import org.barcast.protocol.Envelope;
import org.barcast.protocol.Request;
import org.barcast.protocol.ResultArray;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.Limits;
import org.barcast.spec.MarketData;

/**
 * What a request will take, estimated before any work is done.
 *
 * @param isLong whether it must keep out of the way of charts
 * @param bytes memory for its bars and its reply
 */
record Cost(boolean isLong, long bytes) {
    static final long MOST_FITTED_BARS = 100_000_000;
    static final long MOST_SIMULATED_STEPS = 500_000_000;

    private static final long SHORT_FITTED_BARS = 20_000;
    private static final long SHORT_SIMULATED_STEPS = 100_000;
    private static final long SHORT_MESSAGE_BYTES = 2 << 20;
    /** A value as a double, and as a frame or as text that is copied once. */
    private static final int BINARY_VALUE_BYTES = 16;

    /** A seasonal ARIMA fit counts as so many others. */
    private static final int SEASONAL_WEIGHT = 5;

    private static final int SHORT_PORTFOLIO_BARS = 128_000;

    /** A bar's screened copy, its fit, and its return and variances before and after they are aligned. */
    private static final int PORTFOLIO_BAR_BYTES = 112;

    /** How many arrays a reply is taken to have before its request is read. */
    private static final int UNREAD_ARRAYS = 9;

    private static final int TEXT_VALUE_BYTES = 48;

    /** For a request whose text is too long to read before a worker has it. */
    static Cost ofUnread(long messageBytes) {
        return new Cost(true, 2 * messageBytes + replyBytes(UNREAD_ARRAYS * (Limits.REPLY_VALUES / 4L), false));
    }

    /** Refuses a request that passes a limit on work. */
    static Cost of(Envelope envelope, long messageBytes) {
        Request request = envelope.request();
        if (request instanceof Request.Forecast forecast) {
            ForecastSettings settings = forecast.settings();
            boolean isLong = simulatedSteps(settings, 1) > SHORT_SIMULATED_STEPS
                    || fittedBars(settings, forecast.data()) > SHORT_FITTED_BARS
                    || messageBytes > SHORT_MESSAGE_BYTES;
            long values = valuesPerRow(settings, forecast.data()) + 2L * forecast.history();
            return new Cost(isLong, messageBytes + replyBytes(values, envelope.binary()));
        }
        if (request instanceof Request.Portfolio portfolio) {
            return of(portfolio, messageBytes);
        }
        if (request instanceof Request.WalkForward walk) {
            return new Cost(true, messageBytes + replyBytes(checkWalk(walk), envelope.binary()));
        }
        long values = request instanceof Request.Simulate simulate ? 2L * simulate.bars() : Limits.WINDOW;
        return new Cost(true, messageBytes + replyBytes(values, envelope.binary()));
    }

    /** Gives the count of values in the reply. */
    private static long checkWalk(Request.WalkForward walk) {
        ForecastSettings settings = walk.settings();
        long rows = (long) walk.data().size() - walk.from();
        limit("horizon", "rows times horizon", rows * settings.horizon(), Limits.REPLY_VALUES);
        limit(
                "reach",
                "rows times horizon times probabilities",
                rows * settings.horizon() * settings.reach().size(),
                Limits.REPLY_VALUES);
        limit(
                "from",
                "refits times window"
                        + (isSeasonalArima(settings) ? ", times " + SEASONAL_WEIGHT + " for a season," : ""),
                Schedule.of(walk).size() * fittedBars(settings, walk.data()),
                MOST_FITTED_BARS);
        simulatedSteps(settings, rows);
        return rows * valuesPerRow(settings, walk.data());
    }

    private static Cost of(Request.Portfolio portfolio, long messageBytes) {
        long bars = portfolio.positions().stream()
                .mapToLong(position ->
                        Math.min(portfolio.settings().window(), position.data().size()))
                .sum();
        if (bars > Limits.BARS) {
            throw new BarcastException(
                    ErrorCode.LIMIT_EXCEEDED,
                    "window",
                    "The positions' windows hold " + bars + " bars in all; the limit is " + Limits.BARS
                            + ". Lower window");
        }
        // Fits of auto are quick, and a trader who waits for an account's risk must not queue behind backtests.
        return new Cost(bars > SHORT_PORTFOLIO_BARS, messageBytes + bars * PORTFOLIO_BAR_BYTES);
    }

    private static long fittedBars(ForecastSettings settings, MarketData data) {
        return (long) Math.min(settings.window(), data.size()) * (isSeasonalArima(settings) ? SEASONAL_WEIGHT : 1);
    }

    private static boolean isSeasonalArima(ForecastSettings settings) {
        return settings.price() != null && settings.price().model() instanceof ArimaSpec arima && arima.period() > 1;
    }

    private static long valuesPerRow(ForecastSettings settings, MarketData data) {
        return Stream.of(ResultArray.values())
                .mapToLong(array -> array.valuesPerRow(settings, data.events() != null))
                .sum();
    }

    private static long simulatedSteps(ForecastSettings settings, long rows) {
        long steps = rows * Models.simulatedSteps(settings);
        limit("volatility.paths", "rows times paths times horizon", steps, MOST_SIMULATED_STEPS);
        return steps;
    }

    private static void limit(String field, String what, long value, long most) {
        if (value > most) {
            throw new BarcastException(
                    ErrorCode.LIMIT_EXCEEDED,
                    field,
                    field + ": " + what + " is " + value + ", over the limit of " + most
                            + " for one request. Send the job in pieces");
        }
    }

    private static long replyBytes(long values, boolean binary) {
        return values * (binary ? BINARY_VALUE_BYTES : TEXT_VALUE_BYTES);
    }
}
