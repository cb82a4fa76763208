package org.barcast.portfolio;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The upper half of a distribution of losses, as a table of quantiles. Between its entries, and past the last, the tail
 * is exponential, so values at risk, shortfalls and chances all come from one curve and agree. Immutable.
 */
final class LossTail {
    /** The chance of exceeding the first entry is a half, and it halves every so many entries. */
    private static final int ENTRIES_PER_HALVING = 3;

    private static final int ENTRIES = 16 * ENTRIES_PER_HALVING + 1;

    /** By how much the logarithm of that chance falls from one entry to the next. */
    private static final double STEP = StrictMath.log(2) / ENTRIES_PER_HALVING;

    private static final double[] CHANCES = chances();

    /** A quantile is read off a sample only where this many values lie beyond it. */
    private static final int TAIL_VALUES = 8;

    private final double[] quantiles = new double[ENTRIES];

    /** Raises each entry to the one before it, and to zero. */
    LossTail(IntToDoubleFunction entry) {
        for (int j = 0; j < ENTRIES; j++) {
            quantiles[j] = Math.max(j == 0 ? 0 : quantiles[j - 1], entry.applyAsDouble(j));
        }
    }

    /**
     * The tail of a sample, which goes on past its largest values with their mean excess.
     *
     * @param largest at least the larger half of the sample, and one more, in falling order
     * @param count how many values the whole sample has
     * @param overlap how many of them tell no more than one independent value does
     */
    static LossTail of(double[] largest, int count, double overlap) {
        int beyond = (int) Math.max(1, Math.min(TAIL_VALUES * overlap, count / 4.0));
        double threshold = (largest[beyond - 1] + largest[beyond]) / 2;
        double excess = Arrays.stream(largest, 0, beyond).sum() / beyond - threshold;
        return new LossTail(j -> {
            double exceeding = CHANCES[j] * count;
            if (exceeding <= beyond) {
                return threshold + excess * StrictMath.log(beyond / exceeding);
            }
            double rank = exceeding - 0.5;
            int above = (int) rank;
            return largest[above] + (rank - above) * (largest[above + 1] - largest[above]);
        });
    }

    static double chanceOfEntry(int j) {
        return CHANCES[j];
    }

    double entry(int j) {
        return quantiles[j];
    }

    /** Each quantile moved by this share of the way to the other's. */
    LossTail towards(LossTail other, double share) {
        return new LossTail(j -> quantiles[j] + share * (other.quantiles[j] - quantiles[j]));
    }

    LossTail times(double factor) {
        return new LossTail(j -> factor * quantiles[j]);
    }

    double valueAtRisk(double level) {
        double place = place(level);
        int j = Math.min((int) place, ENTRIES - 2);
        return quantiles[j] + (place - j) * rise(j);
    }

    /** The mean loss beyond the value at risk: that value, and the integral of the chance of each further loss. */
    double expectedShortfall(double level) {
        double chance = 1 - level;
        double further = 0;
        for (int j = Math.min((int) place(level), ENTRIES - 2); j < ENTRIES - 1; j++) {
            double after = j == ENTRIES - 2 ? 0 : CHANCES[j + 1];
            further += rise(j) / STEP * (Math.min(chance, CHANCES[j]) - after);
        }
        return valueAtRisk(level) + further / chance;
    }

    /** The chance of a loss of at least this size, but at most a half. */
    double chance(double loss) {
        if (loss <= quantiles[0]) {
            return CHANCES[0];
        }
        int j = 0;
        while (j < ENTRIES - 2 && quantiles[j + 1] < loss) {
            j++;
        }
        return rise(j) == 0 ? 0 : CHANCES[j] * StrictMath.exp(-STEP * (loss - quantiles[j]) / rise(j));
    }

    private double rise(int j) {
        return quantiles[j + 1] - quantiles[j];
    }

    private static double place(double level) {
        return StrictMath.log(CHANCES[0] / (1 - level)) / STEP;
    }

    private static double[] chances() {
        double[] chances = new double[ENTRIES];
        Arrays.setAll(chances, j -> StrictMath.exp(-STEP * j) / 2);
        return chances;
    }
}
