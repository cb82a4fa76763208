package org.barcast.volatility.distribution;

import static org.hipparchus.special.Gamma.digamma;
import static org.hipparchus.special.Gamma.logGamma;
import static org.hipparchus.special.Gamma.trigamma;

import java.util.random.RandomGenerator;
import org.barcast.volatility.process.ParameterSpace;

/**
 * The generalised error law (Nelson, 1991): Laplace's at {@code nu = 1}, normal at 2.
 *
 * <pre>f(z) = nu exp(-|z / w|^nu) / (2 w Gamma(1 / nu)),   w^2 = Gamma(1 / nu) / Gamma(3 / nu)</pre>
 */
final class GeneralisedError implements Distribution {
    @Override
    public void declare(ParameterSpace space) {
        space.add("nu", 1.01, 500);
    }

    @Override
    public double[] start() {
        return new double[] {1.3};
    }

    @Override
    public boolean hasCusp() {
        return true;
    }

    @Override
    public Density at(double[] shape) {
        return new GedDensity(shape[0]);
    }

    private static Jet logGammaOver(double numerator, double nu) {
        double x = numerator / nu;
        double digamma = digamma(x);
        return new Jet(logGamma(x), -digamma * x / nu, 0, (trigamma(x) * x + 2 * digamma) * x / (nu * nu), 0, 0);
    }

    private static final class GedDensity implements Density {
        private final double nu;
        private final Jet logWidth;
        private final Jet logConstant;

        GedDensity(double nu) {
            this.nu = nu;
            Jet logGamma = logGammaOver(1, nu);
            logWidth = logGamma.plus(-1, logGammaOver(3, nu)).times(new Jet(0.5, 0, 0, 0, 0, 0));
            logConstant = new Jet(Math.log(nu / 2), 1 / nu, 0, -1 / (nu * nu), 0, 0)
                    .plus(-1, logWidth)
                    .plus(-1, logGamma);
        }

        @Override
        public double logLikelihood(double[] z) {
            double sum = 0;
            for (double value : z) {
                sum += Math.exp(nu * (Math.log(Math.abs(value)) - logWidth.value()));
            }
            return z.length * logConstant.value() - sum;
        }

        @Override
        public void differentiate(double z, Derivatives out) {
            boolean atCusp = z * z == 0;
            double inverse = atCusp ? 0 : 1 / z;
            double log = atCusp ? 0 : Math.log(Math.abs(z)) - logWidth.value();
            double kernel = atCusp ? 0 : Math.exp(nu * log);
            double exponentSlope = log - nu * logWidth.n();
            double exponentCurvature = -2 * logWidth.n() - nu * logWidth.nn();
            out.byZ = -nu * kernel * inverse;
            out.byZz = (nu - 1) * out.byZ * inverse;
            out.byShape[0] = logConstant.n() - kernel * exponentSlope;
            out.byZAndShape[0] = -kernel * inverse * (1 + nu * exponentSlope);
            out.shapeHessian[0][0] += logConstant.nn() - kernel * (exponentSlope * exponentSlope + exponentCurvature);
        }

        /** By rejection from Laplace's law: {@code y - y^nu} never exceeds {@code 1 - 1 / nu}. */
        @Override
        public double draw(RandomGenerator random) {
            double size;
            do {
                size = random.nextExponential();
            } while (random.nextExponential() < Math.pow(size, nu) - size + 1 - 1 / nu);
            return (random.nextBoolean() ? size : -size) * Math.exp(logWidth.value());
        }
    }
}
