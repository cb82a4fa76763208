package org.barcast.files;

import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Guards against reading a series backwards, or its opens for its closes, where no time or name rules that out. */
final class Direction {
    private static final int FEWEST_BARS = 5;

    private @Nullable Stamp previous;
    /** The steps back in time less those forward, among dates that are otherwise ignored. */
    private int backSteps;

    void see(Stamp stamp) {
        Stamp before = previous;
        if (before != null) {
            backSteps += Stream.of(DateOrder.YMD, DateOrder.DMY, DateOrder.MDY)
                    .filter(order -> stamp.time(order) != Stamp.INVALID && before.time(order) != Stamp.INVALID)
                    .map(order -> before.time(order) - stamp.time(order))
                    .min(Comparator.comparingLong(Math::abs))
                    .map(Long::signum)
                    .orElse(0);
        }
        previous = stamp;
    }

    /** Whether rows whose times are ignored run newest first. */
    boolean settle(
            Layout layout, double[] closes, @Nullable Ranges ranges, long @Nullable [] times, boolean timesIgnored) {
        PriceColumns prices = layout.prices();
        boolean timed = times != null || backSteps != 0;
        boolean falling = times != null ? times[0] > times[times.length - 1] : backSteps > 0;
        if (ranges == null || (timed && !prices.guessed()) || !isReversed(ranges.opens(), closes, falling)) {
            return times == null && falling;
        }
        String swapped = "the close before the open. If so, say --column " + (prices.open() + 1);
        if (timed) {
            throw Refusal.of("the bars seem to have " + swapped + "; if not, --column " + (prices.close() + 1));
        }
        if (!timesIgnored) {
            throw Refusal.of("the bars seem to run newest first without times. Say --date-format none to have them"
                    + " turned round" + (prices.guessed() ? ". Or they have " + swapped : ""));
        }
        return true;
    }

    /** A bar opens near the close before it. If instead it closes near the open before it, something is reversed. */
    private static boolean isReversed(double[] opens, double[] closes, boolean falling) {
        double evidence = IntStream.range(1, closes.length)
                .mapToDouble(i -> {
                    int earlier = falling ? i : i - 1;
                    int later = falling ? i - 1 : i;
                    return Math.abs(opens[later] - closes[earlier]) - 2 * Math.abs(closes[later] - opens[earlier]);
                })
                .filter(Double::isFinite)
                .sum();
        return closes.length >= FEWEST_BARS && evidence > 0;
    }
}
