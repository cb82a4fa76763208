package org.barcast.arima.likelihood;

/** {@code -2 ln L} of an order as a function of its AR and MA terms, at the best mean and variance. For one thread. */
public interface Deviance {
    /** Fills the gradient and returns the value, or infinity where the terms are not allowed. */
    double at(ArmaOrder order, double[] terms, double[] gradient);

    /** The mean that the last call of {@link #at} used. */
    double mean();
}
