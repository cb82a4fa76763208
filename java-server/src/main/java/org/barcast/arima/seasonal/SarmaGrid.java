package org.barcast.arima.seasonal;

import java.util.List;

/** The orders among which a search chooses: all from the smallest to the largest, with each of the constants. */
public record SarmaGrid(SarmaOrder smallest, SarmaOrder largest, int maxTerms, List<Boolean> constants) {
    boolean contains(SarmaOrder order) {
        return isWithin(smallest, order)
                && isWithin(order, largest)
                && order.terms() <= maxTerms
                && constants.contains(order.constant());
    }

    private static boolean isWithin(SarmaOrder inner, SarmaOrder outer) {
        return inner.p() <= outer.p()
                && inner.q() <= outer.q()
                && inner.seasonalP() <= outer.seasonalP()
                && inner.seasonalQ() <= outer.seasonalQ();
    }
}
