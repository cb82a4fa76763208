package org.barcast.smoothing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.barcast.smoothing.statespace.EtsModel;
import org.barcast.smoothing.statespace.Gains;
import org.barcast.smoothing.statespace.SmoothingWeights;

/** A coarse scan of the likelihood, which often has several maxima. */
final class GridSearch {
    static final double[] ALPHAS = {1, 0.8, 0.5, 0.25, 0.1, 0.03, 0.005, 0};

    private static final double[] SETTLED = {0};
    private static final double[] GAMMAS = {0, 0.01, 0.05, 0.25, 1};
    private static final double[] DELTAS = {0, 0.2, 0.8};

    /** Roughly even steps in the logarithm of the trend's lifetime. */
    private static final double[] PHIS = {1, 0.995, 0.97, 0.85, 0.5, 0.1};

    private GridSearch() {}

    /** The points that no neighbour beats, best first. */
    static List<Optimum> localMaxima(EtsModel model, EtsLikelihood likelihood, double[] freeAlphas) {
        double[] alphas = model.fitsAlpha() ? freeAlphas : SETTLED;
        double[] gammas = model.fitsGamma() ? GAMMAS : SETTLED;
        double[] phis = model.fitsPhi() ? PHIS : SETTLED;
        double[] deltas = model.fitsDelta() ? DELTAS : SETTLED;
        int[] sizes = {gammas.length, phis.length, deltas.length, alphas.length};
        List<Optimum> points = new ArrayList<>();
        // Where alpha is 0 or 1, many points are the same model.
        Map<Gains, Optimum> seen = new HashMap<>();
        for (double alpha : alphas) {
            for (double delta : deltas) {
                for (double phi : phis) {
                    for (double gamma : gammas) {
                        SmoothingWeights weights = model.weights(alpha, gamma, phi, delta);
                        points.add(seen.computeIfAbsent(
                                model.gains(weights), gains -> new Optimum(weights, likelihood.value(weights), false)));
                    }
                }
            }
        }
        return IntStream.range(0, points.size())
                .filter(index -> isLocalMaximum(points, sizes, index))
                .mapToObj(points::get)
                .distinct()
                .sorted(Comparator.comparingDouble(start -> -start.value()))
                .toList();
    }

    private static boolean isLocalMaximum(List<Optimum> points, int[] sizes, int index) {
        double value = points.get(index).value();
        int stride = 1;
        for (int size : sizes) {
            int place = index / stride % size;
            if ((place > 0 && points.get(index - stride).value() > value)
                    || (place < size - 1 && points.get(index + stride).value() > value)) {
                return false;
            }
            stride *= size;
        }
        return Double.isFinite(value);
    }
}
