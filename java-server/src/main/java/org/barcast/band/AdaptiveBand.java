package org.barcast.band;

import org.barcast.series.PriceForecast;
import org.barcast.spec.Internal;

/**
 * How many forecast deviations a band must span, at each horizon, to hold its level. Widths are learned for 1, 2, 4 and
 * so on bars and interpolated between, so that none depends on how far ahead a request looks. Immutable.
 */
@Internal
public final class AdaptiveBand {
    /** Further ahead than one bar, recent misses and hits move the width by no more than this factor. */
    private static final double MOST_ADAPTATION = 1.15;

    private final OneStepWidth oneStep;
    private final Regime regime;
    private final double normal;

    /** Entry {@code k} is for {@code 2^k} bars ahead. */
    private final double[] widths;

    private AdaptiveBand(PastErrors window, double[] psi, double level) {
        double[] sizes = window.sizes();
        regime = Regime.after(sizes);
        PastErrors past = window.from(regime.firstRelevant(sizes));
        oneStep = new OneStepWidth(past.sizes(), level);
        normal = PriceForecast.normalDeviations(level);
        widths = new double[Integer.numberOfTrailingZeros(psi.length) + 1];
        widths[0] = oneStep.quantile();
        MultiStepWidth multiStep = new MultiStepWidth(past, level, widths[0], regime.breakSize());
        for (int k = 1; k < widths.length; k++) {
            widths[k] = multiStep.over(1 << k, psi);
        }
    }

    /** How many bars ahead a band must be calibrated to serve this horizon. */
    public static int span(int horizon) {
        return Integer.highestOneBit(2 * horizon - 1);
    }

    /** @param psi the effect of one error on the price 0, 1, 2 and more bars later, for a whole {@link #span} */
    public static AdaptiveBand calibrate(PastErrors window, double[] psi, double level) {
        return new AdaptiveBand(window, psi, level);
    }

    /** A new filter that stands at the end of the window. */
    public Filter filter() {
        return new Filter();
    }

    /** Carries the band over later bars. For one thread. */
    public final class Filter {
        private final Regime present = regime.copy();
        private double tracked = oneStep.atEnd();

        private Filter() {}

        /** Takes in one more one-step error, and the deviation that was forecast for it. */
        public void update(double error, double deviation) {
            double size = Math.abs(error / deviation);
            if (Double.isFinite(size)) {
                tracked = oneStep.adapt(tracked, size);
                present.update(size);
            }
        }

        /** Half the width so many bars ahead, in deviations of the whole move up to that bar. */
        public double multiple(int bars) {
            return Math.max(bars == 1 ? tracked : learned(bars) * adaptation(), normal * present.leastWidth());
        }

        private double learned(int bars) {
            int below = Integer.highestOneBit(bars);
            int k = Integer.numberOfTrailingZeros(below);
            return bars == below ? widths[k] : widths[k] + (widths[k + 1] - widths[k]) * (bars - below) / below;
        }

        private double adaptation() {
            return Math.max(1 / MOST_ADAPTATION, Math.min(MOST_ADAPTATION, tracked / widths[0]));
        }
    }
}
