package org.barcast.volatility.estimation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.barcast.numerics.optim.NewtonAscent;
import org.barcast.numerics.optim.NewtonAscent.Maximum;
import org.jspecify.annotations.Nullable;

/** What earlier ascents of one likelihood found, which tells when a later ascent leads nowhere new. For one thread. */
final class KnownMaxima {
    /** An ascent that heads for a point this little below a known maximum, by that maximum's curvature, would end on it. */
    private static final double SAME_MAXIMUM = 2;

    /** An ascent is given up if this many times the rise that its model promises would not bring it into contention. */
    static final double GAIN_SAFETY_FACTOR = 3;

    private final double margin;
    private final List<Maximum> maxima = new ArrayList<>();
    private final List<Iterate> iterates = new ArrayList<>();
    private double highest = Double.NEGATIVE_INFINITY;

    /** A point to which an ascent stepped, and a value that it had already reached. */
    private record Iterate(double[] point, double value) {}

    /** Maxima within the margin of the highest are still of interest. */
    KnownMaxima(double margin) {
        this.margin = margin;
    }

    void add(@Nullable Maximum maximum) {
        if (maximum != null) {
            maxima.add(maximum);
            highest = Math.max(highest, maximum.value());
        }
    }

    double highest() {
        return highest;
    }

    /** The maxima of interest, highest first. */
    List<Maximum> contenders() {
        List<Maximum> contenders = new ArrayList<>(maxima);
        contenders.removeIf(maximum -> maximum.value() < highest - margin);
        contenders.sort(Comparator.comparingDouble(maximum -> -maximum.value()));
        return contenders;
    }

    /** Whether an ascent is hopeless, or is about to reach a known maximum. */
    boolean prunes(double[] target, double value, double gain) {
        if (value + GAIN_SAFETY_FACTOR * gain + 1 < highest - margin) {
            return true;
        }
        for (Maximum maximum : maxima) {
            double drop = drop(maximum, target);
            if (drop >= 0 && drop < SAME_MAXIMUM && value + gain < maximum.value() + drop + MultistartSearch.TIE) {
                return true;
            }
        }
        return false;
    }

    /**
     * Also gives up an ascent that strays from its own region: one that comes nearer to a higher point of an earlier ascent
     * than to its start. Distances are over the parameters from 1 up to {@code end}, which have no units.
     */
    NewtonAscent.EarlyStop pruningOutsideBasin(double[] start, int end) {
        List<Iterate> earlier = List.copyOf(iterates);
        return (target, value, gain) -> {
            double fromStart = squaredDistance(start, target, end);
            for (Iterate mark : earlier) {
                if (mark.value > value + gain && squaredDistance(mark.point, target, end) < fromStart) {
                    return true;
                }
            }
            iterates.add(new Iterate(target, value));
            return prunes(target, value, gain);
        };
    }

    private static double drop(Maximum maximum, double[] point) {
        double drop = 0;
        for (int i = 0; i < point.length; i++) {
            for (int j = 0; j < point.length; j++) {
                drop -= (point[i] - maximum.point()[i]) * maximum.hessian()[i][j] * (point[j] - maximum.point()[j]) / 2;
            }
        }
        return drop;
    }

    private static double squaredDistance(double[] a, double[] b, int end) {
        double sum = 0;
        for (int i = 1; i < end; i++) {
            sum += (a[i] - b[i]) * (a[i] - b[i]);
        }
        return sum;
    }
}
