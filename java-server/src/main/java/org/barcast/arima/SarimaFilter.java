package org.barcast.arima;

import java.util.Arrays;
import org.barcast.arima.seasonal.Differences;
import org.barcast.arima.seasonal.LagPolynomials;
import org.barcast.arima.seasonal.Sarma;
import org.barcast.arima.seasonal.SchurRecursion;
import org.barcast.numerics.Work;
import org.barcast.series.PriceFilter;

/**
 * The exact filter of a seasonal ARIMA model, in the caller's units. It starts before the first value, and forecasts once
 * it has seen as many as the differences use up. A bar costs time in proportion to the longest lag.
 */
final class SarimaFilter implements PriceFilter {
    private final double[] ar;
    private final double[] differences;
    private final double mean;
    private final double deviation;
    private final SchurRecursion recursion;
    /** Entry {@code i}: what the bars so far add to the difference {@code i} bars after the next. The last stays 0. */
    private final double[] armaState;
    /** Likewise what they add to the level, beyond its difference. */
    private final double[] levelState;

    private int unseenLags;

    /** @param mean of the differenced series */
    SarimaFilter(Sarma model, Differences differences, double mean) {
        double[] product = model.arPolynomial(differences.period());
        recursion = SchurRecursion.of(product, model.maPolynomial(differences.period()));
        armaState = new double[recursion.covariances().length];
        ar = Arrays.copyOf(product, armaState.length);
        this.differences = differences.polynomial();
        levelState = new double[this.differences.length];
        unseenLags = differences.lags();
        this.mean = mean;
        deviation = 1;
    }

    private SarimaFilter(SarimaFilter other, double deviation) {
        this.deviation = deviation;
        ar = other.ar;
        differences = other.differences;
        mean = other.mean;
        recursion = other.recursion.copy();
        armaState = other.armaState.clone();
        levelState = other.levelState.clone();
        unseenLags = other.unseenLags;
    }

    /** An independent filter at the same bar, whose shocks have this standard deviation. */
    SarimaFilter copy(double shockDeviation) {
        return new SarimaFilter(this, shockDeviation);
    }

    /** The next error's variance over a shock's: above 1 while the state is uncertain. */
    double varianceRatio() {
        return recursion.variance();
    }

    @Override
    public double next() {
        return levelState[0] + (mean + armaState[0]);
    }

    @Override
    public void update(double close) {
        if (unseenLags > 0) {
            unseenLags--;
        } else {
            double centred = close - levelState[0] - mean;
            double weight = (centred - armaState[0]) / recursion.variance();
            double[] covariances = recursion.covariances();
            for (int i = 1; i < armaState.length; i++) {
                armaState[i - 1] = armaState[i] - ar[i] * centred + covariances[i] * weight;
            }
            recursion.advance();
        }
        for (int i = 1; i < levelState.length; i++) {
            levelState[i - 1] = levelState[i] - differences[i] * close;
        }
    }

    @Override
    public void forecast(double[] means, double[] stdDev) {
        Work.checkpoint();
        double[] path = Arrays.copyOf(armaState, means.length);
        LagPolynomials.divide(path, ar);
        Arrays.setAll(means, h -> (h < levelState.length ? levelState[h] : 0) + (mean + path[h]));
        LagPolynomials.divide(means, differences);
        recursion.forecastVariances(ar, differences, stdDev);
        Arrays.setAll(stdDev, h -> deviation * Math.sqrt(stdDev[h]));
    }
}
