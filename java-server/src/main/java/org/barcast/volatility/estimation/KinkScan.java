package org.barcast.volatility.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.barcast.numerics.Vectors;
import org.barcast.volatility.process.Shocks;

/**
 * Looks along one parameter of the mean for maxima that an ascent cannot see. The likelihood has a kink wherever a residual
 * is zero, so it is a parabola with ripples. Gaps between probes are split, likeliest first, while ripples of the size
 * seen so far could hide a higher point in one. For one thread.
 */
final class KinkScan {
    /** In standard errors of a least-squares coefficient. */
    private static final double[] FIRST_MOVES = {-1.2, -0.5, -0.15, 0.15, 0.5, 1.2};

    /** Wherever the likelihood has fallen by less than the depth, probes stand at most this far apart. */
    private static final double WIDEST_GAP = 0.35;

    private static final double USUAL_DEPTH = 1;

    /** Below power 1 the kinks are cusps, with deep valleys between them. */
    private static final double DEPTH_AMONG_CUSPS = 4;

    /** A lower maximum may be the higher once the other parameters have followed, the more so the further off it is. */
    private static final double GAIN_PER_SQUARED_MOVE = 0.5;

    private static final int MOST_STARTS = 6;

    /** How much larger than those seen an unseen ripple may be. */
    private static final double CAUTION = 2;

    private static final double NARROWEST_GAP = 1e-3;
    private static final int MOST_PROBES = 100;

    private final ProcessLikelihood likelihood;
    private final double[] maximum;
    private final int param;
    private final double height;
    private final double depth;
    private final double unit;

    /** The moves that make a residual zero. */
    private final double[] kinks;

    /** In order of their moves. */
    private final List<Probe> probes = new ArrayList<>();

    private record Probe(double move, double value) {
        double promise() {
            return value + GAIN_PER_SQUARED_MOVE * move * move;
        }
    }

    KinkScan(ProcessLikelihood likelihood, Shocks shocks, double power, double[] maximum, double height, int param) {
        this.likelihood = likelihood;
        this.maximum = maximum;
        this.param = param;
        this.height = height;
        depth = power < 1 ? DEPTH_AMONG_CUSPS : USUAL_DEPTH;
        shocks.moveTo(maximum);
        double[] jacobian = shocks.residualDerivative(param);
        double[] residuals = shocks.residuals();
        unit = 1 / Math.sqrt(Vectors.dot(jacobian, jacobian));
        kinks = new double[jacobian.length];
        Arrays.setAll(kinks, t -> -residuals[t] / (jacobian[t] * unit));
        probes.add(new Probe(0, height));
    }

    /** The points from which an ascent could end higher, likeliest first. */
    List<double[]> starts() {
        if (!Double.isFinite(unit)) {
            return List.of();
        }
        for (double move : FIRST_MOVES) {
            probe(move);
        }
        boolean open = true;
        while (open && probes.size() < MOST_PROBES && !higherFound()) {
            open = widen() || split();
        }
        return localMaxima().stream()
                .filter(local -> local.move != 0 && local.value > height - depth)
                .sorted(Comparator.comparingDouble(local -> -local.promise()))
                .limit(MOST_STARTS)
                .map(local -> moved(local.move))
                .toList();
    }

    /** The highest probe of each concave stretch. */
    private List<Probe> localMaxima() {
        List<Probe> localMaxima = new ArrayList<>();
        int from = 0;
        for (int i = 1; i <= probes.size(); i++) {
            if (i == probes.size() || (i < probes.size() - 1 && secondDifferenceAt(i) > 0)) {
                probes.subList(from, i).stream()
                        .max(Comparator.comparingDouble(Probe::value))
                        .ifPresent(localMaxima::add);
                from = i + 1;
            }
        }
        return localMaxima;
    }

    private boolean widen() {
        for (Probe end : List.of(probes.get(0), probes.get(probes.size() - 1))) {
            if (end.value > height - depth) {
                probe(end.move + Math.copySign(WIDEST_GAP, end.move));
                return true;
            }
        }
        return false;
    }

    private boolean split() {
        Probe first = probes.get(0);
        Probe last = probes.get(probes.size() - 1);
        double curvature = Math.max(0, -secondDifference(first, new Probe(0, height), last));
        double bestBound = height + MultistartSearch.WORTHWHILE;
        int gap = -1;
        for (int i = 0; i + 1 < probes.size(); i++) {
            Probe left = probes.get(i);
            Probe right = probes.get(i + 1);
            double width = right.move - left.move;
            double ripple = Math.max(ripple(i, curvature), ripple(i + 1, curvature));
            double bulge = curvature * width * width / 4 + CAUTION * ripple * width / 2;
            double upperBound = top(left.value, right.value, bulge) + (width > WIDEST_GAP + NARROWEST_GAP ? depth : 0);
            if (width > NARROWEST_GAP && upperBound > bestBound) {
                bestBound = upperBound;
                gap = i;
            }
        }
        if (gap >= 0) {
            probe(within(probes.get(gap).move, probes.get(gap + 1).move));
        }
        return gap >= 0;
    }

    /** Half the change of slope at a probe that the parabola does not explain. */
    private double ripple(int index, double curvature) {
        if (index == 0 || index == probes.size() - 1) {
            return 0;
        }
        return Math.abs(secondDifferenceAt(index) + curvature)
                * (probes.get(index + 1).move - probes.get(index - 1).move)
                / 2;
    }

    private double secondDifferenceAt(int index) {
        return secondDifference(probes.get(index - 1), probes.get(index), probes.get(index + 1));
    }

    /** The second divided difference: half the second derivative of the parabola through three probes. */
    private static double secondDifference(Probe left, Probe middle, Probe right) {
        double slopeBefore = (middle.value - left.value) / (middle.move - left.move);
        double slopeAfter = (right.value - middle.value) / (right.move - middle.move);
        return (slopeAfter - slopeBefore) / (right.move - left.move);
    }

    /** The top of an arch between two values that stands so far above their chord at its middle. */
    private static double top(double left, double right, double bulge) {
        double rise = Math.abs(right - left);
        return rise >= 4 * bulge ? Math.max(left, right) : (left + right) / 2 + bulge + rise * rise / (16 * bulge);
    }

    /** The kink nearest the middle of a gap, since a maximum may be a kink itself; failing any, the middle. */
    private double within(double from, double to) {
        double middle = (from + to) / 2;
        double nearest = middle;
        double distance = (to - from - NARROWEST_GAP) / 2;
        for (double kink : kinks) {
            if (Math.abs(kink - middle) < distance) {
                distance = Math.abs(kink - middle);
                nearest = kink;
            }
        }
        return nearest;
    }

    private void probe(double move) {
        probes.add(new Probe(move, likelihood.value(moved(move))));
        probes.sort(Comparator.comparingDouble(Probe::move));
    }

    private boolean higherFound() {
        return probes.stream().anyMatch(probe -> probe.value > height + MultistartSearch.WORTHWHILE);
    }

    private double[] moved(double move) {
        double[] point = maximum.clone();
        point[param] += move * unit;
        return point;
    }
}
