package org.barcast.arima;

import java.util.Arrays;
import org.barcast.arima.likelihood.ArmaOrder;
import org.barcast.arima.likelihood.StateCovariance;
import org.barcast.series.PriceFilter;
import org.barcast.spec.Internal;

/**
 * The Kalman filter of an ARIMA model in the caller's units, on the state of {@link StateCovariance}. Once the state is
 * known it stops updating the covariance, and a bar costs one multiplication for each term.
 */
@Internal
public final class ArimaFilter implements PriceFilter {
    /** An uncertainty of the state, relative to a shock's variance, that no longer moves a forecast. */
    private static final double STEADY_STATE_TOLERANCE = 1e-16;

    private final int d;
    private final int states;
    private final double mean;
    private final double[] ar;
    private final double[] gain;
    /** With a last entry of zero, as have the covariance's rows and columns. */
    private final double[] state;

    private final double[] covariance;
    private final double[] cross;
    private final double deviation;
    private boolean steadyState;
    private double last;
    private double lastChange;

    /** Stands after the first {@code d} values of the series. */
    public ArimaFilter(ArmaOrder order, double[] terms, double mean, int d, double[] series) {
        this.d = d;
        this.mean = mean;
        states = Math.max(order.p(), order.q());
        ar = new double[states];
        gain = new double[states];
        state = new double[states + 1];
        cross = new double[states + 1];
        covariance = new double[(states + 1) * (states + 1)];
        double[] stationary = new StateCovariance(states).solve(order, terms);
        for (int i = 0; i < states; i++) {
            ar[i] = i < order.p() ? terms[i] : 0;
            gain[i] = ar[i] + (i < order.q() ? terms[order.p() + i] : 0);
            System.arraycopy(stationary, i * states, covariance, i * (states + 1), states);
        }
        last = d > 0 ? series[d - 1] : 0;
        lastChange = d > 1 ? series[1] - series[0] : 0;
        deviation = 1;
    }

    private ArimaFilter(ArimaFilter other, double deviation) {
        this.deviation = deviation;
        d = other.d;
        states = other.states;
        mean = other.mean;
        ar = other.ar;
        gain = other.gain;
        state = other.state.clone();
        covariance = other.covariance.clone();
        cross = new double[states + 1];
        steadyState = other.steadyState;
        last = other.last;
        lastChange = other.lastChange;
    }

    /** An independent filter at the same bar, whose shocks have this standard deviation. */
    ArimaFilter copy(double shockDeviation) {
        return new ArimaFilter(this, shockDeviation);
    }

    /** The next error's variance over a shock's: above 1 while the state is uncertain. */
    public double varianceRatio() {
        return 1 + covariance[0];
    }

    @Override
    public double next() {
        return integrated(mean + state[0], last, lastChange);
    }

    @Override
    public void update(double close) {
        double change = close - last;
        double difference = d == 0 ? close : d == 1 ? change : change - lastChange;
        double expected = state[0];
        double error = difference - mean - expected;
        double[] weights = steadyState ? gain : updateCovariance();
        for (int i = 0; i < states; i++) {
            state[i] = ar[i] * expected + state[i + 1] + weights[i] * error;
        }
        last = close;
        lastChange = change;
    }

    /** Moves the covariance one bar on and returns the Kalman gain. */
    private double[] updateCovariance() {
        int stride = states + 1;
        double ratio = varianceRatio();
        // Given the new value, the state's error is the shifted old one less ma times the error of the first state.
        for (int i = 0; i < states; i++) {
            cross[i] = covariance[i + 1];
        }
        double first = covariance[0];
        double uncertainty = 0;
        for (int i = 0; i < states; i++) {
            double maI = gain[i] - ar[i];
            for (int j = 0; j < states; j++) {
                double maJ = gain[j] - ar[j];
                covariance[i * stride + j] = covariance[(i + 1) * stride + j + 1]
                        + (maI * maJ * first - (maI * cross[j] + maJ * cross[i]) - cross[i] * cross[j]) / ratio;
            }
            uncertainty += covariance[i * stride + i];
        }
        for (int i = 0; i < states; i++) {
            cross[i] = ar[i] + (gain[i] - ar[i] + cross[i]) / ratio;
        }
        if (uncertainty < STEADY_STATE_TOLERANCE) {
            steadyState = true;
            Arrays.fill(covariance, 0);
        }
        return cross;
    }

    @Override
    public void forecast(double[] means, double[] stdDev) {
        double[] path = state.clone();
        double level = last;
        double change = lastChange;
        for (int h = 0; h < means.length; h++) {
            double expected = path[0];
            means[h] = integrated(mean + expected, level, change);
            change += mean + expected;
            level = means[h];
            for (int i = 0; i < states; i++) {
                path[i] = ar[i] * expected + path[i + 1];
            }
        }
        fillDeviations(stdDev);
    }

    /** The squared psi weights, plus what the state's own uncertainty adds. */
    private void fillDeviations(double[] stdDev) {
        // Entry MARGIN + h is the effect of the first state on the value h bars on; state i has it i bars later.
        int margin = states + 1;
        double[] impulseResponse = new double[margin + stdDev.length];
        for (int h = 0; h < stdDev.length; h++) {
            impulseResponse[margin + h] = h == 0 ? 1 : 0;
            for (int i = 0; i < states; i++) {
                impulseResponse[margin + h] += ar[i] * impulseResponse[margin + h - 1 - i];
            }
        }
        for (int pass = 0; pass < d; pass++) {
            for (int t = margin; t < impulseResponse.length; t++) {
                impulseResponse[t] += impulseResponse[t - 1];
            }
        }
        double shocks = 0;
        for (int h = 0; h < stdDev.length; h++) {
            double psi = d == 2 ? h + 1 : d == 1 || h == 0 ? 1 : 0;
            for (int i = 0; i < states; i++) {
                psi += gain[i] * impulseResponse[margin + h - 1 - i];
            }
            shocks += psi * psi;
            stdDev[h] = deviation * Math.sqrt(shocks + (steadyState ? 0 : stateVariance(impulseResponse, margin + h)));
        }
    }

    private double stateVariance(double[] impulseResponse, int at) {
        double variance = 0;
        for (int i = 0; i < states; i++) {
            for (int j = 0; j < states; j++) {
                variance += impulseResponse[at - i] * covariance[i * (states + 1) + j] * impulseResponse[at - j];
            }
        }
        return Math.max(0, variance);
    }

    private double integrated(double difference, double level, double change) {
        return d == 0 ? difference : d == 1 ? level + difference : level + (change + difference);
    }
}
