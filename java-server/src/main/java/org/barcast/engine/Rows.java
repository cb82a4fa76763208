package org.barcast.engine;

import org.barcast.result.PriceResult;
import org.barcast.result.VolatilityResult;
import org.barcast.spec.BarcastException;
import org.barcast.spec.Checks;
import org.barcast.spec.ErrorCode;
import org.jspecify.annotations.Nullable;

/** The arrays of a reply: {@code horizon} values for each row. Those of a model that was left out are empty. */
record Rows(double[] mean, double[] rounded, double[] lower, double[] upper, double[] variance, double[] priceStdDev) {
    /** Far beyond the server's limit; it keeps a call in this process from overflowing an array's size. */
    private static final long MOST_VALUES = 100_000_000;

    static Rows allocate(Job job, int rows) {
        long values = (long) rows * job.settings().horizon();
        Checks.count("horizon times rows", values, 1, MOST_VALUES);
        int prices = job.priceModel() == null ? 0 : (int) values;
        int variances = job.volatilityModel() == null ? 0 : (int) values;
        return new Rows(
                new double[prices],
                new double[prices],
                new double[prices],
                new double[prices],
                new double[variances],
                new double[job.data().closes() == null ? 0 : variances]);
    }

    @Nullable
    PriceResult price(Fits newest, double @Nullable [] fitted) {
        return newest.price() == null
                ? null
                : new PriceResult(
                        newest.price().summary(), finite(mean), rounded, finite(lower), finite(upper), fitted);
    }

    @Nullable
    VolatilityResult volatility(Fits newest, double @Nullable [] fitted) {
        return newest.variance() == null
                ? null
                : new VolatilityResult(
                        newest.variance().summary(),
                        finite(variance),
                        priceStdDev.length == 0 ? null : finite(priceStdDev),
                        fitted);
    }

    private static double[] finite(double[] values) {
        for (double value : values) {
            if (!Double.isFinite(value)) {
                throw new BarcastException(
                        ErrorCode.FIT_FAILED,
                        "The forecast overflows. Check the bars for absurd values, or try a shorter horizon or another model");
            }
        }
        return values;
    }
}
