package org.barcast.arima.estimation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.barcast.arima.likelihood.ArmaOrder;

/** The orders among which a search chooses: every order within the maxima, with each of the constants. */
public record OrderGrid(int maxP, int maxQ, int maxTerms, List<Boolean> constants) {
    /** Smallest first, which is how ties are broken. */
    public List<ArmaOrder> orders() {
        List<ArmaOrder> orders = new ArrayList<>();
        for (int terms = 0; terms <= maxTerms; terms++) {
            for (boolean constant : constants) {
                orders.addAll(orders(terms, constant));
            }
        }
        return orders;
    }

    List<ArmaOrder> orders(int terms, boolean constant) {
        return IntStream.rangeClosed(Math.max(0, terms - maxQ), Math.min(terms, maxP))
                .mapToObj(p -> new ArmaOrder(p, terms - p, constant))
                .toList();
    }
}
