package org.barcast.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.barcast.badbars.Screen;
import org.barcast.band.AdaptiveBand;
import org.barcast.news.NewsFilter;
import org.barcast.numerics.Vectors;
import org.barcast.numerics.Work;
import org.barcast.protocol.ResultArray;
import org.barcast.reach.Reach;
import org.barcast.result.NewsResult;
import org.barcast.result.Warning;
import org.barcast.series.PriceFilter;
import org.barcast.series.ReturnSeries;
import org.barcast.series.VolatilityFilter;
import org.barcast.spec.MarketData;
import org.barcast.spec.TooFewBars;
import org.jspecify.annotations.Nullable;

/**
 * Fits one window and carries its models forward bar by bar. A single forecast and a walk-forward row both come from
 * here, which is why they agree to the bit. When a new bar shows an earlier one to be bad, it starts again from the fit.
 */
final class Forecaster {
    /** The logarithm of a band's width goes no further, so that its ends stay finite and above zero. */
    private static final double WIDEST = 100;

    private static final Warning BELOW_ZERO = new Warning(
            Warning.Code.OTHER,
            "This model forecasts a price at or below zero. Use robust ARIMA or the transform log, which cannot");

    private static final Warning CLOSES_ALONE = new Warning(
            Warning.Code.NO_RANGES,
            "Without highs and lows, the reach is that of the closes, so a stop will be touched more often than it says. Send highs and lows");

    private static final Warning NEWS_UNUSED = new Warning(
            Warning.Code.NEWS_UNUSED,
            "A plain process knows no clock, so its variance takes no news. Use the volatility model auto, or seasonal");

    private final Job job;
    private final FitSource cache;
    private final Screen screen;

    /** The window's first bar, from which the screen counts. */
    private final int first;

    private final int fitEnd;
    private final double[] mean;
    private final double[] stdDev;
    private final double[] variances;
    private final double[] squaredWeightsReversed;
    private Fits fits;
    private @Nullable PriceFilter price;
    private @Nullable VolatilityFilter variance;
    private @Nullable NewsFilter news;
    private AdaptiveBand.@Nullable Filter band;
    private Reach.@Nullable Filter reach;
    private int position;
    private boolean belowZero;

    /**
     * Fits the window that ends before bar {@code fitEnd}, and stands at its end, ready for the bars up to {@code end}.
     *
     * @param known the bars before this one may help to mend the window
     */
    Forecaster(Job job, FitSource cache, int fitEnd, int known, int end) {
        this.job = job;
        this.cache = cache;
        this.fitEnd = fitEnd;
        first = Math.max(0, fitEnd - job.settings().window());
        screen = job.screen(first, fitEnd, end);
        screen.advanceTo(known - first);
        mean = new double[job.settings().horizon()];
        stdDev = new double[mean.length];
        variances = new double[mean.length];
        squaredWeightsReversed = new double[mean.length];
        fits = fit();
        rewind();
    }

    Fits fits() {
        return fits;
    }

    Screen screen() {
        return screen;
    }

    List<Warning> warnings() {
        return Stream.of(
                        screen.warnings().stream(),
                        fits.warnings(),
                        Stream.ofNullable(belowZero ? BELOW_ZERO : null),
                        Stream.ofNullable(reach != null && job.data().highs() == null ? CLOSES_ALONE : null),
                        Stream.ofNullable(news != null && !job.followsClock() ? NEWS_UNUSED : null))
                .flatMap(warnings -> warnings)
                .distinct()
                .toList();
    }

    /** Takes in the bars before {@code bar}. */
    void advanceTo(int bar) {
        int mended = screen.advanceTo(bar - first);
        if (mended < fitEnd - first) {
            fits = fit();
        }
        if (mended < position - first) {
            rewind();
        }
        for (; position < bar; position++) {
            if ((position - fitEnd) % 256 == 255) {
                Work.checkpoint();
            }
            take(position - first);
        }
    }

    /** The price model's forecast of the next bar that it has not taken in, on its own scale. */
    double nextModelled() {
        return Objects.requireNonNull(price).next();
    }

    /** The variance of that bar, which must be one of the job's. */
    double nextVariance() {
        return Objects.requireNonNull(variance).next(nextTime());
    }

    /** Writes the forecasts from here into one row. */
    void forecast(long nextTime, Rows rows, int row) {
        int offset = row * mean.length;
        if (variance != null) {
            forecastVariance(variance, job.data().times() == null ? 0 : nextTime, rows, offset);
        }
        if (news != null) {
            news.describe(nextTime, mean.length, ResultArray.news(rows.arrays(), List.of(), List.of()), row);
        }
        if (reach != null) {
            reach.forecast(lastClose(), variances, ResultArray.reach(rows.arrays()), row);
        }
        if (price != null) {
            forecastPrice(price, rows, offset);
        }
    }

    /** The events within the horizon from here. */
    List<NewsResult.Event> events(long nextTime) {
        return news == null ? List.of() : news.events(nextTime, mean.length);
    }

    private Fits fit() {
        try {
            return Fits.of(job, screen, fitEnd - first, cache);
        } catch (TooFewBars shortage) {
            throw job.restate(shortage, first, fitEnd);
        }
    }

    private void rewind() {
        position = fitEnd;
        price = fits.price() == null ? null : fits.price().filter(job.data().regressors(), fitEnd);
        variance = fits.variance() == null ? null : fits.variance().filter();
        if (variance != null && fits.news() != null && job.news() != null) {
            long last = Objects.requireNonNull(job.data().times())[fitEnd - 1];
            news = new NewsFilter(variance, fits.news(), job.news().releases(), last);
            variance = news;
        }
        band = fits.band() == null ? null : fits.band().filter();
        reach = fits.reach() == null ? null : fits.reach().filter();
        passOverIfBad(fitEnd - first - 1);
    }

    private void passOverIfBad(int bar) {
        long[] times = screen.bars().times();
        if (variance != null && times != null && screen.isPassedOver(bar)) {
            variance.passOver(times[bar]);
        }
    }

    private void take(int bar) {
        MarketData bars = screen.bars();
        double close = bars.values()[bar];
        passOverIfBad(bar);
        if (variance != null && !screen.isPassedOver(bar)) {
            double forecast = band == null && reach == null ? 0 : nextVariance();
            if (band != null) {
                band.update(
                        Calibration.error(close, job.toPrice(nextModelled())),
                        forecast,
                        variance.clockFactor(nextTime()));
            }
            ReturnSeries one = ReturnSeries.of(bars, bars.closes() == null ? bar : bar - 1, bar + 1);
            if (reach != null) {
                reach.update(one.returns()[0], one.trueRange(0), forecast);
            }
            variance.update(one, 0);
        }
        if (price != null) {
            price.update(job.modelled(close));
        }
    }

    private long nextTime() {
        long[] times = job.data().times();
        return times == null ? 0 : times[position];
    }

    private double lastClose() {
        return screen.bars().values()[position - first - 1];
    }

    private void forecastVariance(VolatilityFilter filter, long nextTime, Rows rows, int offset) {
        filter.forecast(nextTime, variances);
        System.arraycopy(variances, 0, rows.get(ResultArray.VARIANCE), offset, variances.length);
        double cumulative = 0;
        for (int h = 0; job.data().closes() != null && h < variances.length; h++) {
            cumulative += variances[h];
            rows.get(ResultArray.PRICE_STD_DEV)[offset + h] = lastClose() * Math.sqrt(cumulative) / Calibration.PERCENT;
        }
    }

    private void forecastPrice(PriceFilter filter, Rows rows, int offset) {
        filter.forecast(mean, stdDev);
        if (band != null) {
            weighByVolatility();
        }
        boolean notPositive = false;
        for (int h = 0; h < mean.length; h++) {
            double forecast = job.toPrice(mean[h]);
            notPositive |= forecast <= 0;
            rows.get(ResultArray.MEAN)[offset + h] = forecast;
            rows.get(ResultArray.ROUNDED)[offset + h] = job.ticks().round(forecast);
            if (band == null) {
                double width = job.normalDeviations() * stdDev[h];
                rows.get(ResultArray.LOWER)[offset + h] = job.toPrice(filter.shift(mean[h], -width));
                rows.get(ResultArray.UPPER)[offset + h] = job.toPrice(filter.shift(mean[h], width));
            } else {
                double centre = forecast > 0 ? forecast : lastClose();
                double factor = Math.exp(Math.min(WIDEST, band.multiple(h + 1) * stdDev[h]));
                rows.get(ResultArray.LOWER)[offset + h] = centre / factor;
                rows.get(ResultArray.UPPER)[offset + h] = centre * factor;
            }
        }
        belowZero = belowZero
                || (notPositive
                        && Arrays.stream(screen.bars().values(), 0, position - first)
                                .allMatch(close -> close > 0));
    }

    /**
     * Replaces the price model's deviations with those of the logarithm under the forecast variances. An error h bars ahead
     * is a sum of shocks times psi weights (Box and Jenkins), and each squared weight shows as a step in the price model's
     * own variance.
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
            stdDev[h] =
                    Math.sqrt(Vectors.dot(variances, 0, squaredWeightsReversed, last - h, h + 1)) / Calibration.PERCENT;
        }
    }
}
