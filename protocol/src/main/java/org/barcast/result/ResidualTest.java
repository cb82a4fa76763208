package org.barcast.result;

/**
 * A test of whether a fit left a pattern in its residuals. A small {@code pValue} says that it did.
 *
 * @param lags how many bars back it looks
 */
public record ResidualTest(double statistic, double pValue, int lags) {}
