package org.barcast.arima.likelihood;

/** The terms of a candidate for the differenced series. Its coefficient vector holds the AR terms, then the MA terms. */
public record ArmaOrder(int p, int q, boolean constant) {
    public int terms() {
        return p + q;
    }

    /** What is estimated besides the variance. */
    public int coefficients() {
        return p + q + (constant ? 1 : 0);
    }

    public ArmaOrder withConstant(boolean constant) {
        return new ArmaOrder(p, q, constant);
    }
}
