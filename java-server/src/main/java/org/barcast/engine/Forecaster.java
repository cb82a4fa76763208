package org.barcast.engine;

import java.util.Objects;
import org.barcast.adaptive.AdaptiveBand;
import org.barcast.numerics.Vectors;
import org.barcast.numerics.Work;
import org.barcast.series.PriceFilter;
import org.barcast.series.ReturnSeries;
import org.barcast.series.VolatilityFilter;
import org.jspecify.annotations.Nullable;

/**
 * Carries one set of fits forward bar by bar. A single forecast and a walk-forward row both come from here, which is
 * why they agree to the bit.
 */
final class Forecaster {
    private final Job job;
    private final int fitEnd;
    private final @Nullable PriceFilter price;
    private final @Nullable VolatilityFilter variance;
    private final AdaptiveBand.@Nullable Filter band;
    private final double[] laterModelled;
    private final ReturnSeries laterReturns;
    private final double[] mean;
    private final double[] stdDev;
    private final double[] variances;
    private final double[] squaredWeightsReversed;
    private int position;

    /** Stands at the end of the fit, ready to take in the bars up to {@code end}. */
    Forecaster(Job job, Fits fits, int end) {
        this.job = job;
        fitEnd = fits.to();
        position = fitEnd;
        price = fits.price() == null ? null : fits.price().filter();
        variance = fits.variance() == null ? null : fits.variance().filter();
        band = fits.band() == null ? null : fits.band().filter();
        laterModelled = job.modelled(fitEnd, end);
        laterReturns = variance == null
                ? ReturnSeries.of()
                : ReturnSeries.of(job.data(), job.data().closes() == null ? fitEnd : fitEnd - 1, end);
        mean = new double[job.settings().horizon()];
        stdDev = new double[mean.length];
        variances = new double[mean.length];
        squaredWeightsReversed = new double[mean.length];
    }

    /** Takes in the bars before {@code bar}. */
    void advanceTo(int bar) {
        for (; position < bar; position++) {
            int later = position - fitEnd;
            if (later % 256 == 255) {
                Work.checkpoint();
            }
            if (band != null) {
                band.update(
                        laterModelled[later] - nextModelled(),
                        job.modelledDeviation(job.data().values()[position - 1], nextVariance()));
            }
            if (price != null) {
                price.update(laterModelled[later]);
            }
            if (variance != null) {
                variance.update(laterReturns, later);
            }
        }
    }

    /** The price model's forecast of the next bar that it has not taken in, on its own scale. */
    double nextModelled() {
        return Objects.requireNonNull(price).next();
    }

    /** The variance of that bar, which must be one of the job's. */
    double nextVariance() {
        long[] times = job.data().times();
        return Objects.requireNonNull(variance).next(times == null ? 0 : times[position]);
    }

    /** Writes the forecasts from here into one row. */
    void forecast(long nextTime, Rows rows, int row) {
        int offset = row * mean.length;
        if (price != null) {
            price.forecast(mean, stdDev);
        }
        if (variance != null) {
            forecastVariance(variance, job.data().times() == null ? 0 : nextTime, rows, offset);
        }
        if (band != null) {
            weighByVolatility();
        }
        double multiple = band == null ? job.normalDeviations() : band.multiple();
        for (int h = 0; price != null && h < mean.length; h++) {
            rows.mean()[offset + h] = job.toPrice(mean[h]);
            rows.rounded()[offset + h] = job.ticks().round(rows.mean()[offset + h]);
            rows.lower()[offset + h] = job.toPrice(mean[h] - multiple * stdDev[h]);
            rows.upper()[offset + h] = job.toPrice(mean[h] + multiple * stdDev[h]);
        }
    }

    private void forecastVariance(VolatilityFilter filter, long nextTime, Rows rows, int offset) {
        filter.forecast(nextTime, variances);
        System.arraycopy(variances, 0, rows.variance(), offset, variances.length);
        double[] closes = job.data().closes();
        double cumulative = 0;
        for (int h = 0; closes != null && h < variances.length; h++) {
            cumulative += variances[h];
            rows.priceStdDev()[offset + h] = closes[position - 1] * Math.sqrt(cumulative) / 100;
        }
    }

    /**
     * Replaces the price model's deviations with those under the forecast variances. An error h bars ahead is a sum of shocks
     * times psi weights (Box and Jenkins), and each squared weight shows as a step in the price model's own variance.
     */
    private void weighByVolatility() {
        int last = stdDev.length - 1;
        squaredWeightsReversed[last] = 1;
        for (int h = 1; h <= last; h++) {
            double now = stdDev[h] / stdDev[0];
            double before = stdDev[h - 1] / stdDev[0];
            squaredWeightsReversed[last - h] = stdDev[0] > 0 ? Math.max(0, now * now - before * before) : 1;
        }
        for (int h = 0; h <= last; h++) {
            stdDev[h] = job.modelledDeviation(
                    job.data().values()[position - 1],
                    Vectors.dot(variances, 0, squaredWeightsReversed, last - h, h + 1));
        }
    }
}
