package org.barcast.series;

import org.barcast.spec.ForecastSettings;
import org.barcast.spec.Internal;
import org.hipparchus.special.Erf;

/** Point forecasts and their band; index 0 is the next bar. */
public record PriceForecast(double[] mean, double[] lower, double[] upper) {
    static PriceForecast of(PriceFilter filter, int horizon, double level) {
        ForecastSettings checked =
                ForecastSettings.defaults().withHorizon(horizon).withLevel(level);
        double[] mean = new double[horizon];
        double[] stdDev = new double[horizon];
        filter.forecast(mean, stdDev);
        double deviations = normalDeviations(checked.level());
        double[] lower = new double[horizon];
        double[] upper = new double[horizon];
        for (int h = 0; h < horizon; h++) {
            lower[h] = filter.shift(mean[h], -deviations * stdDev[h]);
            upper[h] = filter.shift(mean[h], deviations * stdDev[h]);
        }
        return new PriceForecast(mean, lower, upper);
    }

    /** Half the width, in standard deviations, of the central normal interval with this coverage. */
    @Internal
    public static double normalDeviations(double level) {
        return Math.sqrt(2) * Erf.erfInv(level);
    }
}
