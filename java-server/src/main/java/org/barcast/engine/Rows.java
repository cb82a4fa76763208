package org.barcast.engine;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.barcast.protocol.Reply;
import org.barcast.protocol.ResultArray;
import org.barcast.result.NewsResult;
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
            long values = (long) rows * array.valuesPerRow(job.settings(), job.news() != null);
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

    /** The reply to a forecast. */
    Reply.Forecast forecast(Fits fits, History history, List<NewsResult.Event> events, List<Warning> warnings) {
        return reply(fits, history, fits.news() == null ? null : ResultArray.news(arrays, events, List.of()), warnings);
    }

    /** The reply to a walk-forward run, as yet without its score. */
    Reply.Forecast walkForward(Fits newest, List<Warning> warnings) {
        NewsResult news = newest.news() == null
                ? null
                : ResultArray.news(arrays, List.of(), newest.news().kinds());
        return reply(newest, new History(null, null), news, warnings);
    }

    private Reply.Forecast reply(Fits fits, History history, @Nullable NewsResult news, List<Warning> warnings) {
        arrays.values().forEach(Rows::requireFinite);
        ResidualChecks checks = fits.checks();
        return new Reply.Forecast(
                fits.price() == null
                        ? null
                        : ResultArray.price(fits.price().summary(), arrays, history.prices(), checks.price()),
                fits.variance() == null
                        ? null
                        : ResultArray.volatility(
                                fits.variance().summary(),
                                arrays,
                                history.variances(),
                                checks.volatility(),
                                checks.archLm()),
                null,
                warnings,
                fits.reach() == null ? null : ResultArray.reach(arrays),
                news);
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
