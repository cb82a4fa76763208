package org.barcast.tape;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.barcast.calendar.Span;
import org.barcast.calendar.SymbolCalendar;
import org.barcast.engine.Models;
import org.barcast.protocol.Reply;
import org.barcast.protocol.Request;
import org.barcast.protocol.ResultArray;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.jspecify.annotations.Nullable;

/**
 * Walk-forward forecasts for one chart.
 *
 * @param times opening time of the bar that each row forecasts
 * @param previousCloses close of the bar before it
 * @param columns the models' arrays in the order of {@link ResultArray}, with the rows one after another
 * @param news null if it was made without a calendar
 */
public record Tape(
        String symbol,
        int periodSeconds,
        ForecastSettings settings,
        long[] times,
        double[] previousCloses,
        List<double[]> columns,
        @Nullable TapeNews news) {
    public Tape(
            String symbol,
            int periodSeconds,
            ForecastSettings settings,
            long[] times,
            double[] previousCloses,
            List<double[]> columns) {
        this(symbol, periodSeconds, settings, times, previousCloses, columns, null);
    }

    public static Tape of(String symbol, int periodSeconds, Request.WalkForward request, Reply.Forecast reply) {
        return of(symbol, periodSeconds, request, reply, null);
    }

    /** The request's events are those of the {@code calendar}. */
    public static Tape of(
            String symbol,
            int periodSeconds,
            Request.WalkForward request,
            Reply.Forecast reply,
            @Nullable SymbolCalendar calendar) {
        MarketData data = request.data();
        List<double[]> columns = arrays(request.settings(), calendar != null).stream()
                .map(array -> Objects.requireNonNull(array.in(reply), "a tape needs closes"))
                .toList();
        long[] times = Arrays.copyOfRange(
                Objects.requireNonNull(data.times(), "a tape needs times"), request.from(), data.size());
        return new Tape(
                symbol,
                periodSeconds,
                Models.withoutDefaults(request.settings()),
                times,
                Arrays.copyOfRange(data.values(), request.from() - 1, data.size() - 1),
                columns,
                calendar == null
                        ? null
                        : TapeNews.of(calendar, Span.of(data, request.from()), Objects.requireNonNull(reply.news())));
    }

    public int rows() {
        return times.length;
    }

    /** The version of the format in which it is written: the oldest that can hold it. */
    public int version() {
        return TapeLayout.oldestVersion(settings, news != null);
    }

    /** What the columns of a tape with these settings hold. */
    static List<ResultArray> arrays(ForecastSettings settings, boolean news) {
        return Arrays.stream(ResultArray.values())
                .filter(array -> array.valuesPerRow(settings, news) > 0)
                .toList();
    }
}
