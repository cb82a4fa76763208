package org.barcast.engine;

import java.util.Arrays;
import org.barcast.badbars.Screen;
import org.barcast.band.AdaptiveBand;
import org.barcast.band.PastErrors;
import org.barcast.reach.PastBars;
import org.barcast.reach.Reach;
import org.barcast.series.PriceFilter;
import org.barcast.series.PriceFit;
import org.barcast.series.ReturnSeries;
import org.barcast.series.VolatilityFit;

/** Learns the band and the reach from a window's fits. Both work in logarithms, which keeps them above zero. */
final class Calibration {
    /** Variances are in percent, squared. */
    static final double PERCENT = 100;

    private Calibration() {}

    static AdaptiveBand band(Job job, Screen screen, PriceFit price, VolatilityFit variance, int span) {
        double[] closes = screen.bars().values();
        double[] forecasts = price.fitted();
        double[] variances = variance.fitted();
        double[] clockFactors = variance.clockFactors();
        double[] errors = new double[variances.length];
        int count = 0;
        for (int t = 0; t < errors.length; t++) {
            errors[count] = error(closes[t + 1], job.toPrice(forecasts[t + 1]));
            variances[count] = variances[t];
            clockFactors[count] = clockFactors[t];
            count += Double.isFinite(errors[count]) && !screen.isPassedOver(t + 1) ? 1 : 0;
        }
        PastErrors past = new PastErrors(first(count, errors), first(count, variances), first(count, clockFactors));
        return AdaptiveBand.calibrate(
                past, psiWeights(price, span), job.settings().level());
    }

    static Reach reach(Job job, Screen screen, VolatilityFit variance, int span) {
        double[] variances = variance.fitted();
        double[] clockFactors = variance.clockFactors();
        ReturnSeries bars = ReturnSeries.of(screen.bars(), 0, variances.length + 1);
        double[] moves = bars.returns();
        double[] rises = new double[moves.length];
        double[] falls = new double[moves.length];
        int count = 0;
        for (int t = 0; t < moves.length; t++) {
            rises[count] = bars.rise(t);
            falls[count] = bars.fall(t);
            moves[count] = moves[t];
            variances[count] = variances[t];
            clockFactors[count] = clockFactors[t];
            count += screen.isPassedOver(t + 1) ? 0 : 1;
        }
        PastErrors returns = new PastErrors(first(count, moves), first(count, variances), first(count, clockFactors));
        return new Reach(
                new PastBars(returns, first(count, rises), first(count, falls)),
                job.settings().reach(),
                span);
    }

    private static double[] first(int count, double[] values) {
        return count == values.length ? values : Arrays.copyOf(values, count);
    }

    /** In percent; not finite if the forecast is not above zero. */
    static double error(double close, double forecast) {
        return PERCENT * Math.log(close / forecast);
    }

    /** How one error moves each later forecast (Box and Jenkins), found by making one. */
    private static double[] psiWeights(PriceFit price, int span) {
        double[] expected = new double[span];
        double[] surprised = new double[span];
        double[] deviations = new double[span];
        PriceFilter filter = price.filter();
        filter.forecast(expected, deviations);
        double value = filter.shift(expected[0], deviations[0]);
        filter.update(value);
        filter.forecast(surprised, deviations);
        double error = value - expected[0];
        double[] psi = new double[span];
        Arrays.setAll(psi, h -> h == 0 || error == 0 ? 1 : (surprised[h - 1] - expected[h]) / error);
        return psi;
    }
}
