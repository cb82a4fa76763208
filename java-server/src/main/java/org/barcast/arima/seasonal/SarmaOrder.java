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

    /** Of each kind of term, in the order of {@link Sarma#terms}. */
    int[] counts() {
        return new int[] {p, q, seasonalP, seasonalQ};
    }

    SarmaOrder withSeasonal(int arTerms, int maTerms) {
        return new SarmaOrder(p, q, arTerms, maTerms, constant);
    }

    ArmaOrder plain() {
        return new ArmaOrder(p, q, false);
    }

    ArmaOrder seasonal() {
        return new ArmaOrder(seasonalP, seasonalQ, false);
    }
}
