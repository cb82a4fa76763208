package org.barcast.volatility.estimation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.barcast.numerics.optim.NewtonAscent;
import org.barcast.numerics.optim.NewtonAscent.Peak;
import org.jspecify.annotations.Nullable;

/** What earlier climbs of one likelihood found, which tells when a later climb leads nowhere new. For one thread. */
final class KnownMaxima {
    /** A climb that heads for a point this little below a known peak, by that peak's curvature, would end on it. */
    private static final double SAME_PEAK = 2;

    /** A climb is given up if this many times the rise that its model promises would not bring it into contention. */
    static final double HOPE = 3;

    private final double margin;
    private final List<Peak> peaks = new ArrayList<>();
    private final List<Mark> trail = new ArrayList<>();
    private double highest = Double.NEGATIVE_INFINITY;

    /** A point to which a climb stepped, and a value that it had already reached. */
    private record Mark(double[] point, double value) {}

    /** Peaks within the margin of the highest are still of interest. */
    KnownMaxima(double margin) {
        this.margin = margin;
    }

    void add(@Nullable Peak peak) {
        if (peak != null) {
            peaks.add(peak);
            highest = Math.max(highest, peak.value());
        }
    }

    double highest() {
        return highest;
    }

    /** The peaks of interest, highest first. */
    List<Peak> contenders() {
        List<Peak> contenders = new ArrayList<>(peaks);
        contenders.removeIf(peak -> peak.value() < highest - margin);
        contenders.sort(Comparator.comparingDouble(peak -> -peak.value()));
        return contenders;
    }

    /** Whether a climb is hopeless, or is about to reach a known peak. */
    boolean leadsNowhere(double[] target, double value, double gain) {
        if (value + HOPE * gain + 1 < highest - margin) {
            return true;
        }
        for (Peak peak : peaks) {
            double drop = drop(peak, target);
            if (drop >= 0 && drop < SAME_PEAK && value + gain < peak.value() + drop + MultistartSearch.TIE) {
                return true;
            }
        }
        return false;
    }

    /**
     * Also gives up a climb that strays from its own region: one that comes nearer to a higher point of an earlier climb
     * than to its start. Distances are over the parameters from 1 up to {@code end}, which have no units.
     */
    NewtonAscent.Scout keepingNear(double[] start, int end) {
        List<Mark> earlier = List.copyOf(trail);
        return (target, value, gain) -> {
            double fromStart = squaredDistance(start, target, end);
            for (Mark mark : earlier) {
                if (mark.value > value + gain && squaredDistance(mark.point, target, end) < fromStart) {
                    return true;
                }
            }
            trail.add(new Mark(target, value));
            return leadsNowhere(target, value, gain);
        };
    }

    private static double drop(Peak peak, double[] point) {
        double drop = 0;
        for (int i = 0; i < point.length; i++) {
            for (int j = 0; j < point.length; j++) {
                drop -= (point[i] - peak.point()[i]) * peak.hessian()[i][j] * (point[j] - peak.point()[j]) / 2;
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
