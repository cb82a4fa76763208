package org.barcast.volatility;

import org.barcast.series.ReturnSeries;
import org.barcast.series.VolatilityFilter;
import org.barcast.volatility.estimation.ModelStructure;

/**
 * Carries a fitted process on from its window.
 *
 * @param scale one standardised return, in the caller's units
 */
record ProcessFilter(
        ModelStructure model,
        double scale,
        VarianceForecaster forecaster,
        VarianceForecaster.Draws draws,
        SamplePath path)
        implements VolatilityFilter {
    ProcessFilter copy() {
        return new ProcessFilter(model, scale, forecaster, draws, path.copy());
    }

    @Override
    public void update(ReturnSeries series, int index) {
        path.observe(series.returns()[index] / scale);
    }

    @Override
    public double next(long nextTime) {
        return inCallersUnits(path.variance());
    }

    @Override
    public void forecast(long nextTime, double[] variance) {
        forecaster.forecast(path, draws, variance);
        for (int h = 0; h < variance.length; h++) {
            variance[h] = inCallersUnits(variance[h]);
        }
    }

    private double inCallersUnits(double standardised) {
        double variance = standardised * (scale * scale);
        if (!(variance > 0 && variance < Double.POSITIVE_INFINITY)) {
            throw model.failure("has no finite variance forecast for these returns");
        }
        return variance;
    }
}
