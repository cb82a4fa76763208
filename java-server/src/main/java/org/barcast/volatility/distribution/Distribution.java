package org.barcast.volatility.distribution;

import java.util.random.RandomGenerator;
import org.barcast.spec.DistributionKind;
import org.barcast.volatility.process.ParameterSpace;

/** The law of {@code z = e / sigma}, which has mean 0 and variance 1, up to its shape parameters. */
public interface Distribution {
    static Distribution of(DistributionKind kind) {
        return switch (kind) {
            case NORMAL -> new Normal();
            case T -> new StudentT(false);
            case SKEWT -> new StudentT(true);
            case GED -> new GeneralisedError();
        };
    }

    /** Adds the shape parameters and their limits. */
    void declare(ParameterSpace space);

    /** Keeps a fit from shapes whose variance lies mostly in tails that no sample shows. */
    default void limitTails(ParameterSpace space) {}

    /** A shape from which to search. */
    double[] start();

    /** Whether the log density may come to a point at zero, where derivatives are no guide. */
    default boolean hasCusp() {
        return false;
    }

    Density at(double[] shape);

    /** The law at one shape. Immutable. */
    interface Density {
        /** The sum of the log densities. May spoil the array. */
        double logLikelihood(double[] z);

        void differentiate(double z, Derivatives out);

        double draw(RandomGenerator random);

        /** The mean of {@code z^2 [z < 0]}. */
        default double downsideShare() {
            return 0.5;
        }
    }

    /** Derivatives of the log density at one point. */
    final class Derivatives {
        public double byZ;
        public double byZz;
        public final double[] byShape;
        public final double[] byZAndShape;

        /** Summed over all points so far, in the upper triangle. */
        public final double[][] shapeHessian;

        public Derivatives(int shapes) {
            byShape = new double[shapes];
            byZAndShape = new double[shapes];
            shapeHessian = new double[shapes][shapes];
        }
    }
}
