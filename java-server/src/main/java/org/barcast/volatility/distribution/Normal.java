package org.barcast.volatility.distribution;

import java.util.random.RandomGenerator;
import org.barcast.numerics.Vectors;
import org.barcast.volatility.process.ParameterSpace;

/** The standard normal law. */
public final class Normal implements Distribution, Distribution.Density {
    public static final double LOG_TWO_PI = Math.log(2 * Math.PI);

    @Override
    public void declare(ParameterSpace space) {
        // It has no shape.
    }

    @Override
    public double[] start() {
        return new double[0];
    }

    @Override
    public Density at(double[] shape) {
        return this;
    }

    @Override
    public double logLikelihood(double[] z) {
        return -(z.length * LOG_TWO_PI + Vectors.dot(z, z)) / 2;
    }

    @Override
    public void differentiate(double z, Derivatives out) {
        out.byZ = -z;
        out.byZz = -1;
    }

    @Override
    public double draw(RandomGenerator random) {
        return random.nextGaussian();
    }
}
