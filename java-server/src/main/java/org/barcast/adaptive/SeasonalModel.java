package org.barcast.adaptive;

import java.util.Arrays;
import org.barcast.numerics.OrderStatistics;
import org.barcast.numerics.Vectors;
import org.barcast.result.VolatilitySummary;
import org.barcast.series.FittedVariances;
import org.barcast.series.ReturnSeries;
import org.barcast.series.VolatilityFilter;
import org.barcast.series.VolatilityFit;
import org.barcast.series.VolatilityModel;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;
import org.barcast.spec.MeanKind;

/**
 * A plain process fitted to returns from which a {@link SeasonalProfile} of the clock has been divided out. The profile
 * averages one over the window, so the process's parameters stay near the size of those of the raw returns.
 */
public final class SeasonalModel implements VolatilityModel {
    private final VolatilityModel plain;
    private final int skipped;
    private final boolean zeroMean;

    /** {@code skipped} returns at the start are left out of the plain likelihood. */
    public SeasonalModel(VolatilityModel plain, MeanKind mean, int skipped) {
        this.skipped = skipped;
        this.plain = plain;
        this.zeroMean = mean == MeanKind.ZERO;
    }

    @Override
    public VolatilityFit fit(ReturnSeries series) {
        long[] times = series.times();
        if (times == null) {
            throw new BarcastException(
                    ErrorCode.MISSING_FIELD,
                    "times",
                    "times is missing; volatility.seasonal follows the clock, so send the bars' opening times");
        }
        int count = series.size();
        if (count == 0) {
            return plain.fit(series);
        }
        AutoVolatility.requireMeasurable(series.returns());
        // The clock scales the moves around the centre, not a drift. The median leaves zero returns at zero.
        double centre = zeroMean ? 0 : OrderStatistics.smallest(series.returns(), count / 2);
        double[] moves =
                Arrays.stream(series.returns()).map(value -> value - centre).toArray();
        SeasonalProfile profile = SeasonalProfileEstimator.estimate(new ReturnSeries(moves, times, null, null));
        SeasonalClock end = SeasonalClock.before(series, profile);
        double[] factors = new double[count];
        for (int t = 0; t < count; t++) {
            factors[t] = end.variance(times[t]);
            end.advanceTo(times[t]);
        }
        double scale = count / Vectors.sum(factors, 0, count);
        double[] adjusted = new double[count];
        for (int t = 0; t < count; t++) {
            factors[t] *= scale;
            adjusted[t] = adjust(series.returns()[t], centre, factors[t]);
        }
        VolatilityFit inner = plain.fit(ReturnSeries.of(adjusted));
        double[] fitted = inner.fitted();
        Arrays.setAll(fitted, t -> fitted[t] * factors[t]);
        return new FittedVariances(
                summary(inner.summary(), factors, profile.degreesOfFreedom()),
                inner.warnings(),
                fitted,
                factors,
                () -> new SeasonalFilter(inner.filter(), end.copy(), centre, scale));
    }

    private static double adjust(double value, double centre, double factor) {
        double share = 1 / Math.sqrt(factor);
        return share * value + (1 - share) * centre;
    }

    /** The likelihood is restated for the raw returns, so that it compares with a plain fit's. */
    private VolatilitySummary summary(VolatilitySummary inner, double[] factors, double degreesOfFreedom) {

        double logFactors = 0;
        for (int t = skipped; t < factors.length; t++) {
            logFactors += Math.log(factors[t]);
        }
        return new VolatilitySummary(
                "Seasonal " + inner.name(),
                inner.estimates(),
                inner.logLikelihood() - logFactors / 2,
                inner.aic() + logFactors + 2 * degreesOfFreedom,
                inner.bic() + logFactors + degreesOfFreedom * Math.log(factors.length - skipped),
                inner.converged());
    }

    private static final class SeasonalFilter implements VolatilityFilter {
        private final VolatilityFilter inner;
        private final SeasonalClock clock;
        private final double centre;
        private final double scale;
        private final ReturnSeries adjusted = ReturnSeries.of(new double[1]);

        SeasonalFilter(VolatilityFilter inner, SeasonalClock clock, double centre, double scale) {
            this.inner = inner;
            this.clock = clock;
            this.centre = centre;
            this.scale = scale;
        }

        @Override
        public void update(ReturnSeries series, int index) {
            long time = clock.timeOf(series, index);
            adjusted.returns()[0] = adjust(series.returns()[index], centre, clock.variance(time) * scale);
            inner.update(adjusted, 0);
            clock.advanceTo(time);
        }

        @Override
        public double next(long nextTime) {
            return inner.next(0) * scale * clock.variance(nextTime);
        }

        @Override
        public double clockFactor(long nextTime) {
            return scale * clock.variance(nextTime);
        }

        @Override
        public void forecast(long nextTime, double[] variance) {
            inner.forecast(0, variance);
            for (int h = 0; h < variance.length; h++) {
                variance[h] *= scale;
            }
            clock.applyTo(nextTime, variance);
        }
    }
}
