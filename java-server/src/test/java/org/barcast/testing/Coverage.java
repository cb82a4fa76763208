package org.barcast.testing;

import java.util.stream.IntStream;
import org.barcast.result.PriceResult;

/** How well a walk-forward run's band held. */
public final class Coverage {
    private Coverage() {}

    /** The share of the rows whose close, so many bars ahead, lay inside the band. */
    public static double of(PriceResult rows, double[] closes, int from, int barsAhead) {
        int horizon = rows.mean().length / (closes.length - from);
        int step = barsAhead - 1;
        return IntStream.range(0, closes.length - from - step)
                .map(row -> {
                    double close = closes[from + row + step];
                    int at = row * horizon + step;
                    return close >= rows.lower()[at] && close <= rows.upper()[at] ? 1 : 0;
                })
                .average()
                .orElseThrow();
    }
}
