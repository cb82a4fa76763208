package org.barcast.band;

import java.util.ArrayList;
import java.util.List;
import org.barcast.series.PriceForecast;
import org.jspecify.annotations.Nullable;

/**
 * How many forecast deviations a band must span, at each horizon, to hold its level. Widths are learned for 1, 2, 4 and
 * so on bars and interpolated between, so that none depends on how far ahead a request looks. Immutable.
 */
public final class AdaptiveBand {
    private static final int FEWEST_STRETCHES = 5;

    /**
     * The band for one horizon.
     *
     * @param stretch null for one bar, and where the window is too short to learn from
     */
    private record Width(
            Adaptation adaptation, double atEnd, @Nullable Stretch stretch) {}

    /** Entry {@code k} is for {@code 2^k} bars ahead. */
    private final List<Width> widths = new ArrayList<>();

    private final Regime regime;
    private final double normal;

    /** The errors with which the next stretches start. */
    private final PastErrors newest;

    private AdaptiveBand(PastErrors window, double[] psi, double level) {
        normal = PriceForecast.normalDeviations(level);
        double[] all = window.sizes();
        regime = Regime.after(all);
        int first = regime.firstRelevant(all);
        PastErrors past = window.from(first);
        double[] sizes = first == 0 ? all : past.sizes();
        double start =
                first > 0 && regime.isNew() ? normal * regime.leastWidth() : Quantiles.ofSingleBars(sizes, level);
        Adaptation oneStep = Adaptation.ofSingleBars(start, level);
        widths.add(new Width(oneStep, oneStep.after(sizes), null));
        double farAhead = psi.length == 1 ? 0 : Quantiles.logistic(sizes, level, regime.breakSize());
        for (int bars = 2; bars <= psi.length; bars *= 2) {
            double prior = farAhead + (oneStep.start() - farAhead) / Math.sqrt(bars);
            widths.add(
                    past.count() < FEWEST_STRETCHES * bars
                            ? new Width(Adaptation.ofSingleBars(prior, level), prior, null)
                            : learn(past, bars, psi, level, prior));
        }
        newest = past.from(Math.max(0, past.count() - psi.length));
    }

    /** How many bars ahead a band must be calibrated to serve this horizon. */
    public static int span(int horizon) {
        return Integer.highestOneBit(2 * horizon - 1);
    }

    /** {@code psi} is the effect of one error on the price 0, 1, 2 and more bars later, for a whole {@link #span}. */
    public static AdaptiveBand calibrate(PastErrors window, double[] psi, double level) {
        return new AdaptiveBand(window, psi, level);
    }

    /** A new filter that stands at the end of the window. */
    public Filter filter() {
        return new Filter();
    }

    private static Width learn(PastErrors past, int bars, double[] psi, double level, double prior) {
        Stretch stretch = new Stretch(past, bars, psi);
        double[] sizes = stretch.sizes(past);
        double start = Quantiles.ofStretches(sizes, level, (double) past.count() / bars, prior);
        Adaptation adaptation = Adaptation.ofStretches(start, level, bars, stretch.stride());
        return new Width(adaptation, adaptation.after(sizes), stretch);
    }

    /** Carries the band over later bars. For one thread. */
    public final class Filter {
        private final Regime present = regime.copy();
        private final double[] tracked =
                widths.stream().mapToDouble(Width::atEnd).toArray();
        private PastErrors recent = newest;
        private int count = newest.count();

        private Filter() {}

        /** Takes in one more one-step error, with the variance that was forecast for it and the clock's part in that. */
        public void update(double error, double variance, double clockFactor) {
            double size = Math.abs(error) / Math.sqrt(variance);
            if (!Double.isFinite(size)) {
                return;
            }
            present.update(size);
            tracked[0] = widths.get(0).adaptation.next(tracked[0], size);
            recent = recent.with(count++, error, variance, clockFactor);
            for (int k = 1; k < tracked.length; k++) {
                Stretch stretch = widths.get(k).stretch;
                if (stretch != null && (count - newest.count()) % stretch.stride() == 0) {
                    tracked[k] = widths.get(k).adaptation.next(tracked[k], stretch.size(recent, count));
                }
            }
        }

        /** Half the width so many bars ahead, in deviations of the whole move up to that bar. */
        public double multiple(int bars) {
            int below = Integer.highestOneBit(bars);
            int k = Integer.numberOfTrailingZeros(below);
            double learned =
                    bars == below ? tracked[k] : tracked[k] + (tracked[k + 1] - tracked[k]) * (bars - below) / below;
            return Math.max(learned, normal * present.leastWidth());
        }
    }
}
