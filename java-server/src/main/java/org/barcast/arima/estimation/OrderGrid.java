package org.barcast.arima.estimation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.barcast.arima.likelihood.ArmaOrder;
import org.barcast.spec.Internal;

/** The shapes among which a search chooses: every order within the maxima, with each of the constants. */
@Internal
public record OrderGrid(int maxP, int maxQ, int maxTerms, List<Boolean> constants) {
    /** Smallest first, which is how ties are broken. */
    public List<ArmaOrder> shapes() {
        List<ArmaOrder> shapes = new ArrayList<>();
        for (int terms = 0; terms <= maxTerms; terms++) {
            for (boolean constant : constants) {
                shapes.addAll(shapes(terms, constant));
            }
        }
        return shapes;
    }

    List<ArmaOrder> shapes(int terms, boolean constant) {
        return IntStream.rangeClosed(Math.max(0, terms - maxQ), Math.min(terms, maxP))
                .mapToObj(p -> new ArmaOrder(p, terms - p, constant))
                .toList();
    }
}
