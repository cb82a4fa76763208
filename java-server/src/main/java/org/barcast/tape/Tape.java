package org.barcast.tape;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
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
 * @param columns the models' arrays in the format's order, each with {@code horizon} steps for every row
 */
public record Tape(
        String symbol,
        int periodSeconds,
        ForecastSettings settings,
        long[] times,
        double[] previousCloses,
        List<double[]> columns) {
    /** The columns of version 1, which can gain none. */
    private static final Set<ResultArray> VERSION_1 = EnumSet.range(ResultArray.MEAN, ResultArray.PRICE_STD_DEV);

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

    /** What the columns of a tape with these settings hold. */
    static List<ResultArray> arrays(ForecastSettings settings) {
        return VERSION_1.stream()
                .filter(array -> array.valuesPerStep(settings) > 0)
                .toList();
    }
}
