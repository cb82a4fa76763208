package org.barcast.numerics.optim;

import java.util.Arrays;
import org.barcast.numerics.SmallMatrices;

/** A linear constraint on a point x: the sum of {@code weights[i] * x[i]} is at most {@code bound}. */
public record LinearConstraint(double[] weights, double bound) {
    /** Rounding leaves a point that lies on a constraint this close to it. */
    private static final double ACTIVE_TOLERANCE = 1e-13;

    /** Keeps one coordinate at or above a value. */
    public static LinearConstraint atLeast(int size, int coordinate, double least) {
        double[] weights = new double[size];
        weights[coordinate] = -1;
        return new LinearConstraint(weights, -least);
    }

    /** The constraint with the same edge that allows the other side. */
    public LinearConstraint reversed() {
        return new LinearConstraint(
                Arrays.stream(weights).map(weight -> -weight).toArray(), -bound);
    }

    /** How far the point is inside; negative if it is outside. */
    public double slack(double[] point) {
        return bound - dot(point);
    }

    public boolean isActive(double[] point) {
        return slack(point) <= ACTIVE_TOLERANCE * (1 + Math.abs(bound));
    }

    double dot(double[] direction) {
        return SmallMatrices.dot(weights, direction);
    }

    /** If this constraint binds one coordinate alone and the point touches it, clears away the rounding. */
    void snap(double[] point) {
        if (!isActive(point)) {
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
        point[sole] = bound == 0 ? 0 : bound / weights[sole];
    }
}
