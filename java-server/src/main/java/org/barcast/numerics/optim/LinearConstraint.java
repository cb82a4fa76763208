package org.barcast.numerics.optim;

import java.util.Arrays;
import org.barcast.numerics.SmallMatrices;
import org.barcast.spec.Internal;

/** A linear limit on a point x: the sum of {@code weights[i] * x[i]} is at most {@code most}. */
@Internal
public record LinearConstraint(double[] weights, double most) {
    /** Rounding leaves a point that lies on a limit this close to it. */
    private static final double TOUCHING = 1e-13;

    /** Keeps one coordinate at or above a value. */
    public static LinearConstraint atLeast(int size, int coordinate, double least) {
        double[] weights = new double[size];
        weights[coordinate] = -1;
        return new LinearConstraint(weights, -least);
    }

    /** The limit with the same edge that allows the other side. */
    public LinearConstraint reversed() {
        return new LinearConstraint(
                Arrays.stream(weights).map(weight -> -weight).toArray(), -most);
    }

    /** How far the point is inside; negative if it is outside. */
    public double slack(double[] point) {
        return most - along(point);
    }

    public boolean touches(double[] point) {
        return slack(point) <= TOUCHING * (1 + Math.abs(most));
    }

    double along(double[] direction) {
        return SmallMatrices.dot(weights, direction);
    }

    /** If this limit binds one coordinate alone and the point touches it, clears away the rounding. */
    void snap(double[] point) {
        if (!touches(point)) {
            return;
        }
        int sole = -1;
        for (int i = 0; i < weights.length; i++) {
            if (weights[i] != 0) {
                if (sole >= 0) {
                    return;
                }
                sole = i;
            }
        }
        point[sole] = most == 0 ? 0 : most / weights[sole];
    }
}
