package org.barcast.volatility;

import java.util.List;
import org.barcast.result.VolatilitySummary;
import org.barcast.result.Warning;
import org.barcast.series.ReturnSeries;
import org.barcast.series.VolatilityFilter;
import org.barcast.series.VolatilityFit;
import org.barcast.volatility.estimation.ModelStructure;

/**
 * A fitted process, which keeps of its window only the variances and the state at the end.
 *
 * @param end only ever copied
 */
record ProcessFit(VolatilitySummary summary, List<Warning> warnings, double[] variances, Rules rules, SamplePath end)
        implements VolatilityFit {
    /**
     * How to go on from the window.
     *
     * @param scale one standardised return, in the caller's units
     */
    record Rules(ModelStructure model, double scale, VarianceForecaster forecaster, VarianceForecaster.Draws draws) {}

    @Override
    public double[] fitted() {
        return variances.clone();
    }

    @Override
    public VolatilityFilter filter() {
        return new Filter();
    }

    private final class Filter implements VolatilityFilter {
        private final SamplePath path = end.copy();

        @Override
        public void update(ReturnSeries series, int index) {
            path.observe(series.returns()[index] / rules.scale);
        }

        @Override
        public double next(long nextTime) {
            return inCallersUnits(path.variance());
        }

        @Override
        public void forecast(long nextTime, double[] variance) {
            rules.forecaster.forecast(path, rules.draws, variance);
            for (int h = 0; h < variance.length; h++) {
                variance[h] = inCallersUnits(variance[h]);
            }
        }

        private double inCallersUnits(double standardised) {
            double variance = standardised * (rules.scale * rules.scale);
            if (!(variance > 0 && variance < Double.POSITIVE_INFINITY)) {
                throw rules.model.failure("has no finite variance forecast for these returns");
            }
            return variance;
        }
    }
}
