package org.barcast.engine;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.barcast.protocol.Reply;
import org.barcast.protocol.ResultArray;
import org.barcast.result.Warning;
import org.barcast.spec.BarcastException;
import org.barcast.spec.Checks;
import org.barcast.spec.ErrorCode;
import org.jspecify.annotations.Nullable;

/** The arrays of a reply, each with {@code horizon} steps for every row. It holds only those that the job asks for. */
record Rows(Map<ResultArray, double[]> arrays) {
    /** Far beyond the server's limit; it keeps a call in this process from overflowing an array's size. */
    private static final long MOST_VALUES = 100_000_000;

    static Rows allocate(Job job, int rows) {
        Map<ResultArray, double[]> arrays = new EnumMap<>(ResultArray.class);
        for (ResultArray array : ResultArray.values()) {
            long values = (long) rows * array.valuesPerRow(job.settings(), false);
            if (values > 0 && (job.data().closes() != null || !array.needsCloses())) {
                Checks.count("horizon times rows", values, 1, MOST_VALUES);
                arrays.put(array, new double[(int) values]);
            }
        }
        return new Rows(arrays);
    }

    double[] get(ResultArray array) {
        return array.from(arrays);
    }

    /** The reply without a score. {@code prices} and {@code variances} are the in-sample values, if any were asked for. */
    Reply.Forecast reply(
            Fits newest, double @Nullable [] prices, double @Nullable [] variances, List<Warning> warnings) {
        arrays.values().forEach(Rows::requireFinite);
        return new Reply.Forecast(
                newest.price() == null ? null : ResultArray.price(newest.price().summary(), arrays, prices, null),
                newest.variance() == null
                        ? null
                        : ResultArray.volatility(newest.variance().summary(), arrays, variances, null, null),
                null,
                warnings,
                newest.reach() == null ? null : ResultArray.reach(arrays),
                null);
    }

    private static void requireFinite(double[] values) {
        for (double value : values) {
            if (!Double.isFinite(value)) {
                throw new BarcastException(
                        ErrorCode.FIT_FAILED,
                        "The forecast overflows. Check the bars for absurd values, or try a shorter horizon or another model");
            }
        }
    }
}
