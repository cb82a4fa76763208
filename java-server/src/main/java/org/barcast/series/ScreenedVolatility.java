package org.barcast.series;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.barcast.badbars.Screen;
import org.barcast.result.VolatilitySummary;
import org.barcast.result.Warning;
import org.barcast.spec.Internal;
import org.barcast.spec.TooFewBars;

/**
 * A fit to the bars that a {@link Screen} did not pass over, with a value in {@link #fitted} for all of them.
 *
 * @param omitted the indices of the returns that the inner fit never saw
 * @param faults the screen's warnings, if they belong to the fit
 */
@Internal
public record ScreenedVolatility(VolatilityFit inner, BitSet omitted, List<Warning> faults) implements VolatilityFit {
    /** Fits the screen's first {@code count} bars. */
    public static VolatilityFit fit(VolatilityModel model, Screen screen, int count, List<Warning> faults) {
        ReturnSeries all = ReturnSeries.of(screen.bars(), 0, count);
        BitSet omitted = omitted(screen, count);
        if (omitted.isEmpty() && faults.isEmpty()) {
            return model.fit(all);
        }
        try {
            return new ScreenedVolatility(model.fit(all.without(omitted)), omitted, faults);
        } catch (TooFewBars withoutThem) {
            return new ScreenedVolatility(model.fit(all), new BitSet(), faults);
        }
    }

    /** The returns of the screen's first {@code count} bars, less those passed over if that leaves {@code fewest}. */
    public static ReturnSeries returns(Screen screen, int count, int fewest) {
        ReturnSeries all = ReturnSeries.of(screen.bars(), 0, count);
        BitSet omitted = omitted(screen, count);
        return omitted.isEmpty() || all.size() - omitted.cardinality() < fewest ? all : all.without(omitted);
    }

    private static BitSet omitted(Screen screen, int count) {
        return screen.passedOver(count).get(1, Math.max(1, count));
    }

    @Override
    public VolatilitySummary summary() {
        return inner.summary();
    }

    @Override
    public List<Warning> warnings() {
        return Stream.concat(faults.stream(), inner.warnings().stream()).toList();
    }

    @Override
    public double[] fitted() {
        return filled(inner.fitted());
    }

    @Override
    public double[] clockFactors() {
        return filled(inner.clockFactors());
    }

    @Override
    public VolatilityFilter filter() {
        return inner.filter();
    }

    /** An omitted bar gets the value of the bar before it. */
    private double[] filled(double[] values) {
        double[] all = new double[values.length + omitted.cardinality()];
        int next = 0;
        for (int t = 0; t < all.length; t++) {
            all[t] = omitted.get(t) ? values[Math.max(0, next - 1)] : values[next++];
        }
        return all;
    }
}
