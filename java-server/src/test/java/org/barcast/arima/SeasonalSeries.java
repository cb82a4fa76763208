package org.barcast.arima;

import java.util.Arrays;
import java.util.List;
import org.barcast.spec.ArimaOrder;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.Regressor;

/** Seeded series with a season or with regressors, and short ways to name their models. */
public final class SeasonalSeries {
    private SeasonalSeries() {}

    /** ARIMA(1,0,0)(1,0,0) with terms of 0.5 and 0.6, about a level of 50. */
    public static double[] seasonalAutoregression(int count, int period, long seed) {
        int burnIn = 10 * period;
        double[] path = Simulated.arima(Simulated.terms(0.5), 0, Simulated.NONE, 0, burnIn + count, seed);
        for (int t = period; t < path.length; t++) {
            path[t] += 0.6 * path[t - period];
        }
        return Arrays.stream(path).skip(burnIn).map(value -> value + 50).toArray();
    }

    /** The same with a wave that never changes, which calls for a seasonal difference. */
    static double[] strongSeason(int count, int period, long seed) {
        double[] values = seasonalAutoregression(count, period, seed);
        Arrays.setAll(values, t -> values[t] + 6 * StrictMath.cos(2 * Math.PI * t / period));
        return values;
    }

    /** A random walk named {@code walk} and white noise named {@code noise}. */
    static List<Regressor> regressors(int count, long seed) {
        return List.of(
                new Regressor("walk", Simulated.arima(Simulated.NONE, 1, Simulated.NONE, 0, count, seed + 1000)),
                new Regressor("noise", Simulated.arima(Simulated.NONE, 0, Simulated.NONE, 0, count, seed + 2000)));
    }

    /** The errors plus half the first regressor, less the second. */
    static double[] explained(double[] errors, List<Regressor> regressors) {
        double[] values = new double[errors.length];
        Arrays.setAll(
                values,
                t -> errors[t]
                        + 0.5 * regressors.get(0).values()[t]
                        - regressors.get(1).values()[t]);
        return values;
    }

    static ArimaSpec search(int period) {
        return ArimaSpec.defaults().withPeriod(period);
    }

    /** From p, d, q, P, D and Q. */
    static ArimaSpec fixed(int period, int... orders) {
        ArimaSpec spec = search(period).withOrder(new ArimaOrder(orders[0], orders[1], orders[2]));
        return period == 1 ? spec : spec.withSeasonalOrder(new ArimaOrder(orders[3], orders[4], orders[5]));
    }
}
