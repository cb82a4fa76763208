package org.barcast.badbars;

import java.util.Arrays;
import java.util.Optional;
import org.barcast.numerics.ArrayPool;
import org.barcast.numerics.Vectors;
import org.barcast.result.Warning;

/**
 * Finds returns so large that they would decide a fit alone. One that the market ignored afterwards is taken for a
 * bad price and cut down; one that it did not, or that is too recent to tell, may be a real crash and is kept.
 *
 * @param returns the caller's own array, unless some were cut
 */
public record Outliers(double[] returns, int found, int cut) {
    /** Sizes are in typical returns.  */
    private static final double HUGE = 100;

    private static final double LARGE = 8;

    /** Bars that must be ordinary after an outlier, and after the return that may undo it. */
    private static final int CALM_BARS = 10;

    /** Counts them and cuts none, for a model that caps every bar by itself. */
    public static Outliers uncut(double[] returns) {
        try (ArrayPool workspace = ArrayPool.open()) {
            return new Outliers(returns, in(returns, workspace).found, 0);
        }
    }

    public static Outliers in(double[] returns, ArrayPool workspace) {
        double[] sizes = workspace.take(returns.length);
        for (int t = 0; t < returns.length; t++) {
            sizes[t] = Math.abs(returns[t]);
        }
        double largest = 0;
        int moves = returns.length;
        for (double size : sizes) {
            if (size > largest) {
                largest = size;
            } else if (size == 0) {
                moves--;
            }
        }
        double sum = Vectors.sum(sizes, 0, sizes.length);
        double cap = LARGE * sum / moves;
        // A size above the cap is less than its square over the cap, which bounds the typical size without a pass.
        if (!(largest > HUGE * (sum - Vectors.dot(sizes, sizes) / cap) / moves)) {
            return new Outliers(returns, 0, 0);
        }
        double typical = typicalSize(sizes, cap);
        double[] tamed = returns.clone();
        int found = 0;
        int cut = 0;
        for (int t = 0; t < returns.length; t++) {
            if (Math.abs(returns[t]) > HUGE * typical) {
                found++;
                if (calm(returns, t + 2, typical)) {
                    tamed[t] = Math.copySign(LARGE * typical, returns[t]);
                    cut++;
                }
            }
        }
        boolean rare = found <= 2 + returns.length / 500;
        return rare ? new Outliers(tamed, found, cut) : new Outliers(returns, found, 0);
    }

    public Optional<Warning> warning() {
        if (found == 0) {
            return Optional.empty();
        }
        String what = found + " of the returns exceed " + (int) HUGE + " times the typical size. ";
        String effect = cut == 0
                ? "They may inflate the variance. "
                : cut + " of them, which the market then ignored, counted as " + (int) LARGE + " times that size. ";
        return Optional.of(new Warning(Warning.Code.OUTLIER, what + effect + "Check the history for bad prices"));
    }

    /** The mean of the sizes that are neither zero nor above the cap. */
    private static double typicalSize(double[] sizes, double cap) {
        double sum = 0;
        int count = 0;
        for (double size : sizes) {
            if (size <= cap) {
                sum += size;
                count += size > 0 ? 1 : 0;
            }
        }
        return sum / count;
    }

    private static boolean calm(double[] returns, int from, double typical) {
        if (from + CALM_BARS > returns.length) {
            return false;
        }
        return Arrays.stream(returns, from, from + CALM_BARS).map(Math::abs).sum() < CALM_BARS * LARGE * typical;
    }
}
