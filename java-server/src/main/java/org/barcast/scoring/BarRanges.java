package org.barcast.scoring;

import java.util.Objects;
import org.barcast.spec.MarketData;

/** How far the bars went, in price units. Each distance starts from the close before, so a gap counts. */
public final class BarRanges {
    public static final int ATR_BARS = 14;

    private final double[] closes;
    private final double[] highs;
    private final double[] lows;

    /** Without highs and lows the closes stand for them. A price of zero or less is a feed's fault, and is no move. */
    public BarRanges(MarketData data) {
        double[] given = Objects.requireNonNull(data.closes(), "closes");
        closes = given.clone();
        highs = Objects.requireNonNullElse(data.highs(), given).clone();
        lows = Objects.requireNonNullElse(data.lows(), given).clone();
        for (int bar = 1; bar < closes.length; bar++) {
            if (closes[bar] <= 0) {
                closes[bar] = closes[bar - 1];
                highs[bar] = closes[bar];
            }
            lows[bar] = lows[bar] > 0 ? lows[bar] : closes[bar];
        }
    }

    public int size() {
        return closes.length;
    }

    double closeBefore(int bar) {
        return closes[bar - 1];
    }

    /** The highest price of so many bars from {@code first} on; at least the close before them. */
    double highest(int first, int bars) {
        double highest = closeBefore(first);
        for (int bar = first; bar < first + bars; bar++) {
            highest = Math.max(highest, highs[bar]);
        }
        return highest;
    }

    double lowest(int first, int bars) {
        double lowest = closeBefore(first);
        for (int bar = first; bar < first + bars; bar++) {
            lowest = Math.min(lowest, lows[bar]);
        }
        return lowest;
    }

    /** As Wilder (1978) defines it. The first bar has none. */
    double trueRange(int bar) {
        return highest(bar, 1) - lowest(bar, 1);
    }

    /** The plain mean of the 14 true ranges before {@code bar}, as MetaTrader's ATR is; of fewer near the start. */
    public double atrBefore(int bar) {
        int first = Math.max(1, bar - ATR_BARS);
        double sum = 0;
        for (int earlier = first; earlier < bar; earlier++) {
            sum += trueRange(earlier);
        }
        return sum / Math.max(1, bar - first);
    }
}
