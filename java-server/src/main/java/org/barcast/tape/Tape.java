package org.barcast.tape;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.barcast.engine.Models;
import org.barcast.protocol.Reply;
import org.barcast.protocol.Request;
import org.barcast.protocol.ResultArray;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;

/**
 * Walk-forward forecasts for one chart.
 *
 * @param times opening time of the bar that each row forecasts
 * @param previousCloses close of the bar before it
 * @param columns the models' arrays in the order of {@link ResultArray}, each with {@code horizon} steps for every row
 */
public record Tape(
        String symbol,
        int periodSeconds,
        ForecastSettings settings,
        long[] times,
        double[] previousCloses,
        List<double[]> columns) {
    public static Tape of(String symbol, int periodSeconds, Request.WalkForward request, Reply.Forecast reply) {
        MarketData data = request.data();
        List<double[]> columns = arrays(request.settings()).stream()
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
                columns);
    }

    public int rows() {
        return times.length;
    }

    /** The version of the format in which it is written: the oldest that can hold it. */
    public int version() {
        return TapeLayout.oldestVersion(settings);
    }

    /** What the columns of a tape with these settings hold. */
    static List<ResultArray> arrays(ForecastSettings settings) {
        return Arrays.stream(ResultArray.values())
                .filter(array -> array.valuesPerRow(settings, false) > 0)
                .toList();
    }
}
