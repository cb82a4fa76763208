package org.barcast.engine;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** In-sample one-step values of a request's newest bars: from the fit, then from the filter for any later bars. */
record History(double @Nullable [] prices, double @Nullable [] variances) {
    /** Advances the forecaster over the {@code later} bars after its fit. Gives fewer than {@code count} values if the window is shorter. */
    static History collect(Job job, Forecaster forecaster, int later, int count) {
        Fits fits = forecaster.fits();
        double[] prices = count == 0 || fits.price() == null
                ? null
                : extended(fits.price().fitted(), later);
        double[] variances = count == 0 || fits.variance() == null
                ? null
                : extended(fits.variance().fitted(), later);
        for (int left = Math.min(later, count); left > 0; left--) {
            forecaster.advanceTo(job.data().size() - left);
            if (prices != null) {
                prices[prices.length - left] = forecaster.nextModelled();
            }
            if (variances != null) {
                variances[variances.length - left] = forecaster.nextVariance();
            }
        }
        forecaster.advanceTo(job.data().size());
        return new History(
                prices == null ? null : newest(prices, count).map(job::toPrice).toArray(),
                variances == null ? null : newest(variances, count).toArray());
    }

    private static double[] extended(double[] values, int more) {
        return Arrays.copyOf(values, values.length + more);
    }

    private static DoubleStream newest(double[] values, int count) {
        return Arrays.stream(values, Math.max(0, values.length - count), values.length);
    }
}
