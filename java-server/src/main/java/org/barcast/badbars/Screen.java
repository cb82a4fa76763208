package org.barcast.badbars;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.barcast.result.Warning;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;
import org.barcast.spec.Limits;
import org.barcast.spec.MarketData;
import org.jspecify.annotations.Nullable;

/**
 * Finds and mends bad bars, oldest first. What is usual is learned from a window at the start, and a bar is judged only
 * by the bars taken in so far. So the result is the same whether the later bars come at once or one by one, although a
 * new bar may show an earlier one to be bad. Clean bars pass through untouched. For one thread.
 */
public final class Screen {
    /** What the models ask of the closes. */
    public enum Demand {
        ANY_VALUES,
        /** Logarithms will be taken if the series is a price, and else not. */
        POSITIVE_IF_PRICES,
        POSITIVE
    }

    private static final int FEWEST_BARS = 10;

    /** With more closes than this at or below zero, the series is no price. */
    private static final double MOST_NOT_POSITIVE = 0.1;

    /** Nor is it if its usual move, as a logarithm, is larger than this. */
    private static final double WILDEST_PRICE = 0.5;

    /** Real prices spike too, so a high or low is doubted only this far from the close, as a logarithm. */
    private static final double WILDEST_WICK = 0.2;

    private final MendedBars bars;
    private final boolean positive;
    private final Yardstick yardstick;
    private final @Nullable Jumps jumps;
    private final @Nullable FrozenFeed frozen;
    private int position;

    private Screen(MarketData data, int window, Demand demand, int period) {
        bars = new MendedBars(data);
        double[] closes = data.values();
        int notPositive = notPositive(closes, 0, window);
        Yardstick ratios = Yardstick.of(closes, data.closes() == null ? 0 : window, true, period);
        boolean prices = ratios.usual() < WILDEST_PRICE && data.closes() != null;
        positive = switch (demand) {
            case ANY_VALUES -> false;
            case POSITIVE_IF_PRICES ->
                notPositive == 0 || (prices && isFew(notPositive, window) && closes[window - 1] > 0);
            case POSITIVE -> data.closes() != null;
        };
        boolean relative = positive || (prices && notPositive == 0);
        yardstick = relative || data.closes() == null ? ratios : Yardstick.of(closes, window, false, period);
        jumps = data.closes() == null || window < FEWEST_BARS ? null : new Jumps(bars, yardstick, window);
        frozen = positive ? new FrozenFeed(bars, window) : null;
        advanceTo(window);
    }

    /**
     * Screens the window of bars from {@code from} up to {@code to}, and stands ready for those up to {@code end}. In the
     * screen, bar {@code from} has the index 0.
     *
     * @param period bars in a season, whose peaks are no faults; 1 for none
     */
    public static Screen of(MarketData data, int from, int to, int end, Demand demand, int period) {
        double[] closes = data.closes();
        if (demand == Demand.POSITIVE && closes != null && !isFew(notPositive(closes, from, to), to - from)) {
            int first = from;
            while (closes[first] > 0) {
                first++;
            }
            throw refusal(first, closes[first], "Too many closes are like it to be bad bars. Use a price model alone");
        }
        return new Screen(from == 0 && end == data.size() ? data : data.slice(from, end), to - from, demand, period);
    }

    /** Screens all the bars. */
    public static Screen of(MarketData data, Demand demand, int period) {
        return of(data, 0, data.size(), data.size(), demand, period);
    }

    /** The finite values of any series, with its faults mended and told of. */
    public static double[] mend(double[] values, int period, Consumer<Warning> warnings) {
        if (values.length > Limits.BARS) {
            return values;
        }
        Screen screen = of(MarketData.ofCloses(values), Demand.ANY_VALUES, period);
        screen.warnings().forEach(warnings);
        return screen.bars().values();
    }

    /** Refuses to forecast from a newest close that was replaced: nothing yet shows that it is a bad bar. */
    public void requireUsableNewest(MarketData given) {
        int newest = given.size() - 1;
        if (positive && newest >= 0 && given.values()[newest] <= 0) {
            throw refusal(newest, given.values()[newest], "Wait for the next bar, or use a price model alone");
        }
    }

    /** Takes in the bars before {@code bar}, and gives the index of the oldest that this changed, or else a huge one. */
    public int advanceTo(int bar) {
        while (position < bar) {
            take(position++);
            position = jumps != null && jumps.isWatching() ? position : nextOfInterest(bar);
        }
        return bars.takeOldestChange();
    }

    /** The bars, mended so far as they were taken in. Their arrays may change with the next {@link #advanceTo}. */
    public MarketData bars() {
        return bars.data();
    }

    /** Whether every close taken in is now above zero. */
    public boolean isPositive() {
        return positive;
    }

    /** Whether this bar tells nothing of the variance. */
    public boolean isPassedOver(int bar) {
        return bars.passedOver().get(bar);
    }

    /** A copy of the set of such bars before {@code end}. */
    public BitSet passedOver(int end) {
        return bars.passedOver().get(0, end);
    }

    public List<Warning> warnings() {
        Optional<Warning> standing = jumps == null ? Optional.empty() : jumps.warning(position);
        return Stream.concat(bars.warnings(position).stream(), standing.stream())
                .toList();
    }

    /** Skips the bars in which {@link #take} would find nothing. Every request passes its whole window through here. */
    private int nextOfInterest(int end) {
        double[] closes = bars.data().values();
        double[] highs = Objects.requireNonNullElse(bars.data().highs(), closes);
        double[] lows = Objects.requireNonNullElse(bars.data().lows(), closes);
        int bar = position;
        while (bar < end
                && closes[bar] != closes[bar - 1]
                && yardstick.isSurelyNoJump(closes[bar], closes[bar - 1])
                && lows[bar] <= highs[bar]
                && highs[bar] < (1 + WILDEST_WICK / 2) * closes[bar]
                && lows[bar] > (1 - WILDEST_WICK / 2) * closes[bar]) {
            bar++;
        }
        return bar;
    }

    private void take(int bar) {
        if (positive && bars.close(bar) <= 0) {
            bars.replace(bar, bar > 0 ? bars.close(bar - 1) : firstPositive());
            bars.note(Fault.NOT_POSITIVE, bar);
            return;
        }
        if (bar > 0 && jumps != null) {
            jumps.take(bar);
        }
        mendRange(bar);
        if (bar > 0 && frozen != null) {
            frozen.take(bar);
        }
    }

    private void mendRange(int bar) {
        double[] highs = bars.data().highs();
        double[] lows = bars.data().lows();
        if (highs == null || lows == null) {
            return;
        }
        double close = bars.close(bar);
        boolean badHigh = isImpossible(highs[bar], bar);
        boolean badLow = isImpossible(lows[bar], bar);
        if (badHigh || badLow || highs[bar] < lows[bar]) {
            double one = badHigh ? close : highs[bar];
            double other = badLow ? close : lows[bar];
            bars.setRange(bar, Math.max(one, other), Math.min(one, other));
            bars.note(Fault.BAD_RANGE, bar);
        }
    }

    private boolean isImpossible(double extreme, int bar) {
        double close = bars.close(bar);
        if (extreme <= 0 || Math.abs(extreme - close) < WILDEST_WICK / 2 * close) {
            return extreme <= 0 && positive;
        }
        double before = bars.close(Math.max(0, bar - 1));
        double wick = Math.min(yardstick.distance(extreme, close), yardstick.distance(extreme, before));
        return jumps != null
                && wick > WILDEST_WICK
                && !yardstick.isJump(yardstick.distance(before, close))
                && jumps.standsOut(wick, bar);
    }

    private double firstPositive() {
        return Arrays.stream(bars.data().values())
                .filter(close -> close > 0)
                .findFirst()
                .orElse(1);
    }

    private static int notPositive(double[] closes, int from, int to) {
        int count = 0;
        for (int bar = from; bar < to; bar++) {
            count += closes[bar] > 0 ? 0 : 1;
        }
        return count;
    }

    private static boolean isFew(int notPositive, int window) {
        return notPositive <= MOST_NOT_POSITIVE * window;
    }

    private static BarcastException refusal(int bar, double close, String advice) {
        return new BarcastException(
                ErrorCode.BAD_VALUE,
                "closes",
                "closes[" + bar + "] is " + close + ", but returns and logarithms need prices above zero. " + advice);
    }
}
