package org.barcast.arima;

import org.barcast.arima.estimation.ArmaEstimate;
import org.barcast.series.PriceFilter;

/**
 * An ARMA model of log returns, which takes and gives prices. Its deviations are those of the logarithm. A return beyond
 * the limit moves the price but counts only up to the limit in the terms, so that they forecast no rebound from a break.
 */
final class RobustFilter implements PriceFilter {
    /** Only its changes matter: it adds up the limited returns from zero. */
    private final ArimaFilter logs;

    private final double limit;
    private double level;
    private double close;

    private RobustFilter(ArimaFilter logs, double limit, double level, double close) {
        this.logs = logs;
        this.limit = limit;
        this.level = level;
        this.close = close;
    }

    static RobustFilter at(double firstClose, ArmaEstimate estimate, double limit) {
        ArimaFilter logs = new ArimaFilter(estimate.order(), estimate.terms(), estimate.mean(), 1, new double[] {0});
        return new RobustFilter(logs, limit, 0, firstClose);
    }

    static double winsorised(double move, double limit) {
        return move > limit ? limit : move < -limit ? -limit : move;
    }

    /** An independent filter at the same bar, whose shocks have this standard deviation. */
    RobustFilter copy(double shockDeviation) {
        return new RobustFilter(logs.copy(shockDeviation), limit, level, close);
    }

    @Override
    public void update(double next) {
        update(next, Math.log(next / close));
    }

    void update(double next, double logReturn) {
        level += winsorised(logReturn, limit);
        logs.update(level);
        close = next;
    }

    double nextReturn() {
        return logs.next() - level;
    }

    @Override
    public double next() {
        return shift(close, nextReturn());
    }

    @Override
    public void forecast(double[] mean, double[] stdDev) {
        logs.forecast(mean, stdDev);
        for (int h = 0; h < mean.length; h++) {
            mean[h] = shift(close, mean[h] - level);
        }
    }

    @Override
    public double shift(double mean, double error) {
        return error == 0 ? mean : mean * Math.exp(error);
    }
}
