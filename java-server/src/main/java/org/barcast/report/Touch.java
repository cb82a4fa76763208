package org.barcast.report;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.barcast.engine.Engine;
import org.barcast.protocol.Request;
import org.barcast.result.ReachResult;
import org.barcast.spec.Limits;

/** The chance that the highs or lows of the next {@code bars} bars get to a price. */
public record Touch(double price, int bars, double chance) {
    /** Log odds of about a million to one. A price beyond that level has a chance of 0. */
    private static final double LONGEST_ODDS = 14;

    /** Each narrows the odds fifteenfold, which leaves the chance within a millionth. */
    private static final int ROUNDS = 6;

    /**
     * Searches for the probability whose level is the price. A level rises with its probability and does not depend on
     * the others asked for, and the engine keeps its fits between rounds.
     */
    public static Touch of(Engine engine, Request.Forecast request, double price) {
        int bars = request.settings().horizon();
        double close = request.data().values()[request.data().size() - 1];
        if (price == close) {
            return new Touch(price, bars, 1);
        }
        int count = Limits.PROBABILITIES;
        double near = -LONGEST_ODDS;
        double width = 2 * LONGEST_ODDS;
        for (int round = 0; round < ROUNDS; round++) {
            double start = near;
            double step = width / (count - 1);
            ReachResult reach = reach(
                    engine,
                    request,
                    IntStream.range(0, count)
                            .mapToObj(k -> probability(start + k * step))
                            .toList());
            int passed = (int) IntStream.range((bars - 1) * count, bars * count)
                    .filter(level -> price > close ? reach.high()[level] < price : reach.low()[level] > price)
                    .count();
            if (round == 0 && (passed == 0 || passed == count)) {
                return new Touch(price, bars, passed == 0 ? 1 : 0);
            }
            near += (passed - 1) * step;
            width = step;
        }
        return new Touch(price, bars, 1 - probability(near + width / 2));
    }

    private static ReachResult reach(Engine engine, Request.Forecast request, List<Double> probabilities) {
        return Objects.requireNonNull(engine.forecast(new Request.Forecast(
                        request.data(), request.settings().withReach(probabilities), request.nextTime(), 0))
                .reach());
    }

    private static double probability(double logOdds) {
        return 1 / (1 + StrictMath.exp(-logOdds));
    }
}
