package org.barcast.arima;

import java.util.function.Predicate;
import org.barcast.arima.likelihood.DifferencedSeries;
import org.barcast.numerics.Vectors;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.Differencing;
import org.barcast.stationarity.DickeyFuller;
import org.barcast.stationarity.Kpss;

/** The rules that choose how often to difference a series. */
final class IntegrationOrder {
    /** Fewer values leave no degree of freedom for a constant and the variance. */
    static final int LEAST_LEFT = 4;

    private IntegrationOrder() {}

    /** For the test and a search after it. */
    static int minimumBars(ArimaSpec spec) {
        boolean regresses = spec.differencing() == Differencing.ADF && spec.maxD() > 0;
        return Math.max(LEAST_LEFT + 1, regresses ? DickeyFuller.minimumLength(spec.adfLags()) + spec.maxD() - 1 : 0);
    }

    static int choose(double[] series, ArimaSpec spec) {
        int most = Math.min(spec.maxD(), series.length - LEAST_LEFT);
        return switch (spec.differencing()) {
            case KPSS -> until(series, most, values -> Kpss.test(values).stationary());
            case ADF ->
                until(
                        series,
                        most,
                        values -> DickeyFuller.test(values, spec.adfLags()).stationary());
            case VARIANCE -> Math.min(most, byVariance(series));
        };
    }

    private static int until(double[] series, int most, Predicate<double[]> stationary) {
        double[] values = series;
        int d = 0;
        while (d < most && !stationary.test(values)) {
            values = Vectors.differences(values);
            d++;
        }
        return d;
    }

    private static int byVariance(double[] series) {
        double level = DifferencedSeries.of(series, 0).scale();
        double once = DifferencedSeries.of(series, 1).scale();
        double ratio = (once / level) * (once / level);
        if (ratio > 0.5) {
            return 0;
        }
        if (ratio < 0.1) {
            return 1;
        }
        double twice = DifferencedSeries.of(series, 2).scale();
        return (twice / once) * (twice / once) < 0.5 ? 2 : 1;
    }
}
