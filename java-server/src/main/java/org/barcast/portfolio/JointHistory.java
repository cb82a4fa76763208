package org.barcast.portfolio;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.barcast.band.PastErrors;
import org.barcast.numerics.Vectors;

/** The fit windows of an account's symbols, side by side. It holds for any exposures until a refit. Immutable. */
public final class JointHistory {
    /** Correlations and tails cannot be learned from fewer. */
    public static final int FEWEST_PERIODS = 100;

    /** Keeps a perfect hedge's variance above rounding error, as a share of what it would be without correlations. */
    private static final double LEAST_VARIANCE = 1e-9;

    private final List<SymbolScale> scales;
    private final AlignedReturns aligned;
    private final double[][] meanProducts;
    private final double[][] newestShocks;

    /** Each window must have a return. */
    public JointHistory(List<SymbolReturns> windows) {
        scales = windows.stream().map(window -> new SymbolScale(window.past())).toList();
        aligned = AlignedReturns.of(
                IntStream.range(0, windows.size())
                        .mapToObj(i -> scales.get(i).applyTo(windows.get(i)))
                        .toList(),
                windows.stream().mapToLong(window -> window.times()[0]).max().orElseThrow());
        meanProducts = Correlations.meanProducts(aligned.shocks(aligned.periods()));
        newestShocks = aligned.shocks(Correlations.RECENT_PERIODS);
    }

    /** How many bars the symbols have in common. */
    public int periods() {
        return aligned.periods();
    }

    /** The correlations once these bars of each symbol have followed the windows. */
    double[][] correlationsAfter(List<SymbolReturns> later) {
        double[][] since = AlignedReturns.of(later, Long.MIN_VALUE + 1).shocks(Correlations.RECENT_PERIODS);
        int added = since[0].length;
        int kept = Math.min(newestShocks[0].length, Correlations.RECENT_PERIODS - added);
        double[][] recent = new double[since.length][kept + added];
        for (int i = 0; i < recent.length; i++) {
            System.arraycopy(newestShocks[i], newestShocks[i].length - kept, recent[i], 0, kept);
            System.arraycopy(since[i], 0, recent[i], kept, added);
        }
        return Correlations.present(meanProducts, recent);
    }

    /** For each symbol, the factor on its variances to come. */
    double[] scalesAfter(List<SymbolReturns> later) {
        return IntStream.range(0, scales.size())
                .mapToDouble(i -> scales.get(i).after(later.get(i).past()))
                .toArray();
    }

    /**
     * The losses that these weights would have had in each period, with the variances that would have been forecast for
     * them: virtual historical simulation (Francq and Zakoian, 2020). A hedge that held shows no loss here, whatever the
     * symbols' separate models made of it. Some weight must not be zero.
     */
    PastErrors losses(double[] weights) {
        int count = periods();
        double[][] correlations = Correlations.normalised(meanProducts);
        double[] losses = new double[count];
        double[] usual = new double[count];
        double[] apart = new double[count];
        double[] variances = new double[count];
        double[] earlier = new double[count];
        for (int i = 0; i < weights.length; i++) {
            double weight = weights[i];
            Vectors.addScaled(-weight, aligned.returns()[i], 0, losses, 0, count);
            Vectors.addScaled(weight * weight, aligned.usualVariances()[i], 0, usual, 0, count);
            Arrays.fill(earlier, 0);
            for (int j = 0; j < i; j++) {
                Vectors.addScaled(2 * weights[j] * correlations[i][j], aligned.deviations()[j], 0, earlier, 0, count);
            }
            addSymbol(weight, aligned.deviations()[i], earlier, apart, variances);
        }
        for (int t = 0; t < count; t++) {
            variances[t] = Math.max(variances[t] + apart[t], LEAST_VARIANCE * apart[t]);
            usual[t] *= variances[t] / apart[t];
        }
        return new PastErrors(losses, variances, usual);
    }

    /** Adds one symbol's own variances, and its covariances with the symbols before it. */
    private static void addSymbol(
            double weight, double[] deviations, double[] earlier, double[] variances, double[] covariances) {
        for (int t = 0; t < deviations.length; t++) {
            double deviation = weight * deviations[t];
            variances[t] += deviation * deviation;
            covariances[t] += deviation * earlier[t];
        }
    }
}
