package org.barcast.arima.seasonal;

import org.barcast.arima.likelihood.ArmaOrder;

/** The terms of a candidate for the differenced series. */
public record SarmaOrder(int p, int q, int seasonalP, int seasonalQ, boolean constant) {
    public int terms() {
        return p + q + seasonalP + seasonalQ;
    }

    /** The furthest bar back that a term reaches. */
    public int longestLag(int period) {
        return Math.max(p + seasonalP * period, q + seasonalQ * period);
    }

    ArmaOrder plain() {
        return new ArmaOrder(p, q, false);
    }

    ArmaOrder seasonal() {
        return new ArmaOrder(seasonalP, seasonalQ, false);
    }
}
