package org.barcast.portfolio;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.barcast.badbars.Screen;
import org.barcast.band.PastErrors;
import org.barcast.series.ReturnSeries;

/**
 * One symbol's percent log returns, oldest first, with the variances that were forecast for them.
 *
 * @param times the opening time of the bar in which each one ends
 */
public record SymbolReturns(long[] times, PastErrors past) {
    /** Those of the screen's bars from {@code from} on, one for each variance, without the bars that it passed over. */
    public static SymbolReturns of(Screen screen, int from, double[] variances, double[] clockFactors) {
        ReturnSeries series = ReturnSeries.of(screen.bars(), from - 1, from + variances.length);
        long[] times = Objects.requireNonNull(series.times());
        if (screen.passedOver(from + variances.length).nextSetBit(from) < 0) {
            return new SymbolReturns(times, new PastErrors(series.returns(), variances, clockFactors));
        }
        int[] kept = IntStream.range(0, variances.length)
                .filter(t -> !screen.isPassedOver(from + t))
                .toArray();
        return new SymbolReturns(
                Arrays.stream(kept).mapToLong(t -> times[t]).toArray(),
                new PastErrors(pick(series.returns(), kept), pick(variances, kept), pick(clockFactors, kept)));
    }

    int count() {
        return times.length;
    }

    private static double[] pick(double[] values, int[] indices) {
        return Arrays.stream(indices).mapToDouble(t -> values[t]).toArray();
    }
}
