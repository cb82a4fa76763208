package org.barcast.adaptive;

import java.util.Arrays;
import org.barcast.badbars.Winsorised;

/** The running averages behind the {@link VarianceComponent}s. Sizes and returns come in typical sizes, with the clock divided out. */
final class EwmaCascade {
    /** A bar counts for at most this many times the recent variance, so a bad price fades and a real crash still builds. */
    private static final double LARGEST_SHOCK = 40;

    private static final int FIRST_SQUARES = VarianceComponent.SQUARES_1.index();
    private static final int FIRST_SIZES = VarianceComponent.SIZES_3.index();
    private static final int TREND = VarianceComponent.FALLS.index();
    private static final int RECENT = VarianceComponent.SQUARES_10.index();
    private static final double[] GAINS =
            VarianceComponent.ALL.stream().mapToDouble(term -> term.gain).toArray();

    /** Brings the square of an average return, on one side of zero, to the scale of one squared return. */
    private static final double TREND_SCALE = 2 * (2 - VarianceComponent.FALLS.gain) / VarianceComponent.FALLS.gain;

    private static final int BACKCAST_BARS = 50;

    /** By the index of the term. Falls and rises share one average. */
    private final double[] state;

    private EwmaCascade(double[] state) {
        this.state = state;
    }

    /** Starts from the mean of the first sizes. */
    static EwmaCascade backcast(double[] sizes) {
        int bars = Math.min(sizes.length, BACKCAST_BARS);
        double size = 0;
        double square = 0;
        double[] first = Arrays.copyOf(sizes, bars);
        double ceiling = Math.sqrt(LARGEST_SHOCK) * Math.max(1, Winsorised.typical(first));
        for (double value : first) {
            double capped = Math.min(value, ceiling);
            size += capped / bars;
            square += capped * capped / bars;
        }
        double[] state = new double[TREND + 1];
        Arrays.fill(state, FIRST_SQUARES, FIRST_SIZES, square);
        Arrays.fill(state, FIRST_SIZES, TREND, size);
        return new EwmaCascade(state);
    }

    EwmaCascade copy() {
        return new EwmaCascade(state.clone());
    }

    void add(double size, double move) {
        double ceiling = LARGEST_SHOCK * (state[RECENT] > 1 ? state[RECENT] : 1);
        double capped = size * size > ceiling ? Math.sqrt(ceiling) : size;
        for (int k = FIRST_SQUARES; k < FIRST_SIZES; k++) {
            state[k] = (1 - GAINS[k]) * state[k] + GAINS[k] * capped * capped;
        }
        for (int k = FIRST_SIZES; k < TREND; k++) {
            state[k] = (1 - GAINS[k]) * state[k] + GAINS[k] * capped;
        }
        state[TREND] += GAINS[TREND]
                * ((move * move > ceiling ? Math.copySign(Math.sqrt(ceiling), move) : move) - state[TREND]);
    }

    /** Writes the value of each term. */
    void terms(double[] values) {
        values[VarianceComponent.CONSTANT.index()] = 1;
        for (int k = FIRST_SQUARES; k < FIRST_SIZES; k++) {
            values[k] = state[k];
        }
        for (int k = FIRST_SIZES; k < TREND; k++) {
            values[k] = state[k] * state[k];
        }
        double fall = Math.min(state[TREND], 0);
        double rise = state[TREND] - fall;
        values[VarianceComponent.FALLS.index()] = TREND_SCALE * fall * fall;
        values[VarianceComponent.RISES.index()] = TREND_SCALE * rise * rise;
    }
}
