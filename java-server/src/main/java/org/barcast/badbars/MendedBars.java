package org.barcast.badbars;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.barcast.result.Warning;
import org.barcast.spec.MarketData;
import org.jspecify.annotations.Nullable;

/** Bars under repair, with a record of what was done to them. The caller's arrays are copied before the first change. */
final class MendedBars {
    private record Tally(int count, int newest) {}

    private final BitSet passedOver = new BitSet();
    private final Map<Fault, Tally> tallies = new EnumMap<>(Fault.class);
    private MarketData data;
    private boolean copied;
    private int oldestChange = Integer.MAX_VALUE;

    MendedBars(MarketData data) {
        this.data = data;
    }

    MarketData data() {
        return data;
    }

    double close(int bar) {
        return data.values()[bar];
    }

    BitSet passedOver() {
        return passedOver;
    }

    /** The oldest bar changed since the last call; {@link Integer#MAX_VALUE} if there is none. */
    int takeOldestChange() {
        int oldest = oldestChange;
        oldestChange = Integer.MAX_VALUE;
        return oldest;
    }

    /** Marks a bar as telling nothing of the variance. */
    void passOver(int bar) {
        passedOver.set(bar);
        oldestChange = Math.min(oldestChange, bar);
    }

    /** Passes over a bar, and puts one price in place of all of its own. */
    void replace(int bar, double price) {
        passOver(bar);
        setRange(bar, price, price);
        data.values()[bar] = price;
    }

    void setRange(int bar, double high, double low) {
        change(bar);
        double[] highs = data.highs();
        double[] lows = data.lows();
        if (highs != null && lows != null) {
            highs[bar] = high;
            lows[bar] = low;
        }
    }

    /** Multiplies the close by the factor, and the high and low if they were in the same unit as it. */
    void rescale(int bar, double factor) {
        change(bar);
        data.values()[bar] *= factor;
        alignRange(bar, factor);
    }

    /** Multiplies the high and the low by the factor, if that brings them nearer to the close. */
    void alignRange(int bar, double factor) {
        change(bar);
        align(data.highs(), bar, factor);
        align(data.lows(), bar, factor);
    }

    void note(Fault fault, int bar) {
        tallies.merge(fault, new Tally(1, bar), (before, now) -> new Tally(before.count + 1, bar));
    }

    /** One warning for each kind of fault, counting back from the bar before {@code end}. */
    List<Warning> warnings(int end) {
        return tallies.entrySet().stream()
                .map(entry -> entry.getKey().warning(entry.getValue().count, end - 1 - entry.getValue().newest))
                .toList();
    }

    private void align(double @Nullable [] prices, int bar, double factor) {
        if (prices != null) {
            double ratio = prices[bar] / close(bar);
            if (Math.abs(StrictMath.log(ratio * factor)) < Math.abs(StrictMath.log(ratio))) {
                prices[bar] *= factor;
            }
        }
    }

    private void change(int bar) {
        if (!copied) {
            data = data.slice(0, data.size());
            copied = true;
        }
        oldestChange = Math.min(oldestChange, bar);
    }
}
