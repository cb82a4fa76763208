package org.barcast.arima.seasonal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * Finishes optima of the factored deviance on the exact one, best first, until no other can win.
 *
 * @param score lower is better
 * @param eligible which finished fits may win
 */
record Finalists(Descents descents, ToDoubleFunction<SarmaEstimate> score, Predicate<SarmaEstimate> eligible) {
    /** How much more than any finished fit so far an unfinished one might gain over its factored score. */
    private static final double MARGIN = 2;

    /**
     * @param optima best first
     * @param largest bounds their cost, and so how many are finished
     */
    SarmaEstimate winner(List<SarmaEstimate> optima, SarmaOrder largest) {
        List<SarmaEstimate> leaders = new ArrayList<>();
        double best = Double.POSITIVE_INFINITY;
        double gain = Double.NEGATIVE_INFINITY;
        int most = descents.exactIterations(largest) / Descents.BATCH;
        for (int next = 0; next < optima.size(); next += Descents.BATCH) {
            if (!leaders.isEmpty() && (next >= most || score.applyAsDouble(optima.get(next)) - gain - MARGIN > best)) {
                break;
            }
            List<SarmaEstimate> batch = optima.subList(next, Math.min(optima.size(), next + Descents.BATCH));
            List<SarmaEstimate> finished = descents.finish(batch);
            for (int i = 0; i < batch.size(); i++) {
                if (eligible.test(finished.get(i))) {
                    leaders.add(finished.get(i));
                    best = Math.min(best, score.applyAsDouble(finished.get(i)));
                    gain = Math.max(
                            gain, batch.get(i).deviance() - finished.get(i).deviance());
                }
            }
        }
        SarmaEstimate leader = Collections.min(leaders, Comparator.comparingDouble(score));
        SarmaEstimate polished = descents.polish(leader);
        return eligible.test(polished) ? polished : leader;
    }
}
