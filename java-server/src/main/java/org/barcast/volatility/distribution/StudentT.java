package org.barcast.volatility.distribution;

import static org.hipparchus.special.Gamma.digamma;
import static org.hipparchus.special.Gamma.logGamma;
import static org.hipparchus.special.Gamma.trigamma;

import java.util.random.RandomGenerator;
import org.barcast.numerics.Vectors;
import org.barcast.volatility.process.ParameterSpace;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * Hansen's (1994) skewed t, of which Student's t with unit variance is the case {@code lambda = 0}:
 *
 * <pre>
 * f(z) = b c (1 + y^2 / (nu - 2))^(-(nu + 1) / 2),   y = (b z + a) / (1 + lambda sign(b z + a))
 * c = Gamma((nu + 1) / 2) / (Gamma(nu / 2) sqrt(pi (nu - 2)))
 * a = 4 lambda c (nu - 2) / (nu - 1),   b^2 = 1 + 3 lambda^2 - a^2</pre>
 */
record StudentT(boolean skewed) implements Distribution {
    @Override
    public void declare(ParameterSpace space) {
        if (skewed) {
            space.add("eta", 2.05, 300);
            space.addOpen("lambda", -1, 1);
        } else {
            space.add("nu", 2.05, 500);
        }
    }

    @Override
    public void limitTails(ParameterSpace space) {
        space.keepWithin(skewed ? "eta" : "nu", 3, Double.POSITIVE_INFINITY);
        if (skewed) {
            space.keepWithin("lambda", -0.9, 0.9);
        }
    }

    @Override
    public double[] start() {
        return skewed ? new double[] {5, 0} : new double[] {5};
    }

    @Override
    public Density at(double[] shape) {
        return new StudentDensity(skewed, shape[0], skewed ? shape[1] : 0);
    }

    /** On one side of the mode, {@code y = scale z + shift}. */
    private record Side(Jet scale, Jet shift) {}

    private static final class StudentDensity implements Density {
        private final boolean skewed;
        private final double nu;
        private final double lambda;
        private final double c;
        private final double a;
        private final double b;
        private final Jet logConstant;

        /** Above the mode, then below. */
        private final Side[] sides = new Side[2];

        StudentDensity(boolean skewed, double nu, double lambda) {
            this.skewed = skewed;
            this.nu = nu;
            this.lambda = lambda;
            Jet logC = new Jet(
                    logGamma((nu + 1) / 2) - logGamma(nu / 2) - Math.log(Math.PI * (nu - 2)) / 2,
                    (digamma((nu + 1) / 2) - digamma(nu / 2) - 1 / (nu - 2)) / 2,
                    0,
                    (trigamma((nu + 1) / 2) - trigamma(nu / 2)) / 4 + 0.5 / ((nu - 2) * (nu - 2)),
                    0,
                    0);
            c = Math.exp(logC.value());
            double inverse = 1 / (nu - 1);
            Jet shift = new Jet(4 * lambda, 0, 4, 0, 0, 0)
                    .times(logC.compose(c, c, c))
                    .times(new Jet(1 - inverse, inverse * inverse, 0, -2 * inverse * inverse * inverse, 0, 0));
            Jet square = new Jet(1 + 3 * lambda * lambda, 0, 6 * lambda, 0, 0, 6).plus(-1, shift.times(shift));
            a = shift.value();
            b = Math.sqrt(square.value());
            Jet scale = square.compose(b, 0.5 / b, -0.25 / (b * b * b));
            logConstant = logC.plus(1, scale.compose(Math.log(b), 1 / b, -1 / (b * b)));
            for (int i = 0; i < 2; i++) {
                int sign = 1 - 2 * i;
                double k = 1 / (1 + sign * lambda);
                Jet stretch = new Jet(k, 0, -sign * k * k, 0, 0, 2 * k * k * k);
                sides[i] = new Side(scale.times(stretch), shift.times(stretch));
            }
        }

        @Override
        public double logLikelihood(double[] z) {
            if (skewed) {
                for (int t = 0; t < z.length; t++) {
                    Side side = side(z[t]);
                    z[t] = side.scale.value() * z[t] + side.shift.value();
                }
            }
            double spread = 1 / (nu - 2);
            for (int t = 0; t < z.length; t++) {
                z[t] = 1 + z[t] * z[t] * spread;
            }
            return z.length * logConstant.value() - (nu + 1) / 2 * Vectors.sumOfLogs(z);
        }

        @Override
        public void differentiate(double z, Derivatives out) {
            Side side = side(z);
            Jet scale = side.scale;
            Jet shift = side.shift;
            double y = scale.value() * z + shift.value();
            // The kernel -(nu + 1) / 2 ln(1 + y^2 / (nu - 2)), by y and by nu; then the chain rule through y.
            double spread = 1 / (nu - 2);
            double k = 1 / (nu - 2 + y * y);
            double share = y * y * k * spread;
            double byY = -(nu + 1) * y * k;
            double byYy = -(nu + 1) * k * (1 - 2 * y * y * k);
            double byYn = y * k * ((nu + 1) * k - 1);
            double byN = ((nu + 1) * share - Math.log(1 + y * y * spread)) / 2;
            double byNn = share * (1 - (nu + 1) / 2 * (k + spread));
            double yN = scale.n() * z + shift.n();
            out.byZ = byY * scale.value();
            out.byZz = byYy * scale.value() * scale.value();
            out.byShape[0] = logConstant.n() + byN + byY * yN;
            out.byZAndShape[0] = (byYn + byYy * yN) * scale.value() + byY * scale.n();
            double[][] curvature = out.shapeHessian;
            curvature[0][0] +=
                    logConstant.nn() + byNn + (2 * byYn + byYy * yN) * yN + byY * (scale.nn() * z + shift.nn());
            if (skewed) {
                double yL = scale.l() * z + shift.l();
                out.byShape[1] = logConstant.l() + byY * yL;
                out.byZAndShape[1] = byYy * yL * scale.value() + byY * scale.l();
                curvature[0][1] += logConstant.nl() + (byYn + byYy * yN) * yL + byY * (scale.nl() * z + shift.nl());
                curvature[1][1] += logConstant.ll() + byYy * yL * yL + byY * (scale.ll() * z + shift.ll());
            }
        }

        /** Bailey's (1994) polar method, then a side by its probability. */
        @Override
        public double draw(RandomGenerator random) {
            double u;
            double radius;
            do {
                u = random.nextDouble();
                double v = random.nextDouble();
                radius = u * u + v * v;
            } while (radius >= 1 || radius == 0);
            double size = u * Math.sqrt((nu - 2) * (Math.pow(radius, -2 / nu) - 1) / radius);
            double stretch = random.nextDouble() < (1 - lambda) / 2 ? lambda - 1 : lambda + 1;
            return (stretch * size - a) / b;
        }

        /** From the t's partial moments over the tail that lies wholly on one side of both zero and the mode. */
        @Override
        public double downsideShare() {
            if (lambda == 0) {
                return 0.5;
            }
            double stretch = 1 + Math.abs(lambda);
            double edge = -Math.abs(a) / stretch;
            double density = c * Math.pow(1 + edge * edge / (nu - 2), -(nu + 1) / 2);
            double mass = new TDistribution(nu).cumulativeProbability(edge * Math.sqrt(nu / (nu - 2)));
            double first = -(nu - 2 + edge * edge) / (nu - 1) * density;
            double second = edge * first + new TDistribution(nu - 2).cumulativeProbability(edge);
            double longTail = stretch * stretch * stretch * (second - 2 * edge * first + edge * edge * mass) / (b * b);
            return lambda < 0 ? longTail : 1 - longTail;
        }

        private Side side(double z) {
            return sides[(int) (Double.doubleToRawLongBits(b * z + a) >>> 63)];
        }
    }
}
