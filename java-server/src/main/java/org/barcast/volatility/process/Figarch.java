package org.barcast.volatility.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.barcast.numerics.Vectors;
import org.barcast.numerics.convolution.Convolver;
import org.barcast.spec.BarcastException;
import org.barcast.volatility.process.ParameterSpace.Term;

/**
 * Fractionally integrated GARCH (Baillie, Bollerslev and Mikkelsen, 1996):
 *
 * <pre>s[t] = omega / (1 - beta) + sum over i &lt;= truncation of lambda_i x[t-i]</pre>
 *
 * where {@code lambda(L) = 1 - (1 - phi L) (1 - L)^d / (1 - beta L)}. The parameters are omega, phi (if p is 1), d and
 * beta (if q is 1), in that order.
 */
record Figarch(int p, int q, double power, int truncation) implements VarianceProcess {
    /**
     * Each holds d, then phi and beta as shares of their ranges. Real returns give maxima in four regions: little beta,
     * phi near its limit, and d near one with slow or with quick decay.
     */
    private static final double[][][] STARTS = {
        {{0.1, 0.5, 0.1}, {0.3, 0.2, 0.1}},
        {{0.15, 0.95, 0.85}, {0.5, 0.8, 0.9}},
        {{0.99, 0.2, 0.95}, {0.99, 0.2, 0.99}},
        {{0.95, 0.5, 0.25}},
    };

    /** A nearer point on the ridge lies under the same maximum. */
    private static final double LEAST_SHIFT = 0.05;

    Figarch {
        if (p > 1 || q > 1) {
            throw BarcastException.badValue(
                    p > 1 ? "volatility.p" : "volatility.q", "must be 0 or 1 for figarch; got " + (p > 1 ? p : q));
        }
    }

    @Override
    public String family() {
        return "FIGARCH";
    }

    @Override
    public String name() {
        return "FIGARCH(" + p + ",d," + q + ")" + Power.suffix(power, 2);
    }

    @Override
    public int minimumReturns() {
        return 100;
    }

    @Override
    public void declare(ParameterSpace space) {
        space.addIntercept("omega");
        if (p == 1) {
            space.add("phi", 0, Double.POSITIVE_INFINITY);
        }
        space.add("d", 0, 1 - ParameterSpace.MARGIN);
        if (p == 1) {
            space.atMost(1, List.of(new Term(2, "phi"), new Term(1, "d")));
        }
        if (q == 1) {
            space.add("beta", 0, Double.POSITIVE_INFINITY);
            space.keepBelow("beta", 1);
            List<Term> firstWeight = List.of(new Term(1, "phi"), new Term(1, "d"), new Term(-1, "beta"));
            space.atLeast(0, firstWeight.subList(1 - p, 3));
        }
    }

    @Override
    public List<List<double[]>> starts(double shock) {
        List<List<double[]>> groups = new ArrayList<>();
        FigarchWeights weights = new FigarchWeights(truncation);
        for (double[][] shapes : STARTS) {
            List<double[]> group = new ArrayList<>();
            for (double[] start : shapes) {
                double d = start[0];
                double phi = p * start[1] * (1 - d) / 2;
                double beta = q * start[2] * (d + phi);
                double total = Vectors.sum(weights.at(phi, d, beta), 0, truncation);
                double[] params = new double[2 + p + q];
                params[p] = phi;
                params[1 + p + q] = beta;
                params[1 + p] = d;
                // Where the weights alone would hold the level, quick decay still needs a floor between shocks.
                params[0] = (1 - beta) * Math.max(1 - total * shock, 0.05 + 0.4 * (1 - beta));
                group.add(params);
            }
            groups.add(group);
        }
        return groups;
    }

    /** Phi and beta nearly cancel, so the likelihood has a ridge along which both move alike. These are its two ends. */
    @Override
    public List<RidgeEnd> ridgeEnds(double[] params) {
        if (p == 0 || q == 0) {
            return List.of();
        }
        double phi = phi(params);
        double d = params[2];
        double beta = beta(params);
        return DoubleStream.of(-Math.min(phi, beta), (1 - d) / 2 - phi)
                .filter(shift -> Math.abs(shift) > LEAST_SHIFT)
                .mapToObj(shift ->
                        new double[] {params[0] * (1 - beta - shift) / (1 - beta), phi + shift, d, beta + shift})
                .map(end -> new RidgeEnd(end, 1))
                .toList();
    }

    @Override
    public Recursion recursion(Shocks shocks) {
        return new FigarchRecursion(shocks, Convolver.exact(shocks.length(), truncation, shocks.pool()));
    }

    @Override
    public Recursion approximateRecursion(Shocks shocks) {
        return new FigarchRecursion(shocks, Convolver.approximate(shocks.length(), truncation, shocks.pool()));
    }

    @Override
    public ProcessState stateAfter(double[] params, Sample sample) {
        double[] lambdas = new FigarchWeights(truncation).at(phi(params), params[1 + p], beta(params));
        return new ArchInfinityState(params[0] / (1 - beta(params)), lambdas, power, sample);
    }

    private double phi(double[] params) {
        return p == 1 ? params[1] : 0;
    }

    private double beta(double[] params) {
        return q == 1 ? params[2 + p] : 0;
    }

    /** Levels and slopes are convolutions. All second derivatives come from correlating the weights with the shocks. */
    private final class FigarchRecursion implements Recursion {
        private final Shocks shocks;
        private final int means;
        private final Convolver convolver;
        private final FigarchWeights lambdas = new FigarchWeights(truncation);

        /** Which of phi, d and beta each parameter after omega is. */
        private final int[] weightParams =
                Arrays.copyOfRange(new int[] {FigarchWeights.PHI, FigarchWeights.D, FigarchWeights.BETA}, 1 - p, 2 + q);

        private final Convolver.Series magnitudes;
        private final Convolver.Series[] shockJacobian;
        private final Convolver.Series secondDerivative;
        private final double[][] jacobian;
        private final double[] byLag = new double[truncation];
        private int version = -1;

        FigarchRecursion(Shocks shocks, Convolver convolver) {
            this.shocks = shocks;
            this.convolver = convolver;
            means = shocks.meanSize();
            magnitudes = convolver.newSeries();
            shockJacobian = new Convolver.Series[means];
            Arrays.setAll(shockJacobian, m -> convolver.newSeries());
            secondDerivative = convolver.newSeries();
            jacobian = shocks.newSeries(means + 2 + p + q);
        }

        @Override
        public void levels(double[] params, double[] levels) {
            if (version != shocks.version()) {
                version = shocks.version();
                load(shocks.magnitudes(), magnitudes);
            }
            magnitudes.convolve(
                    params[0] / (1 - beta(params)), lambdas.at(phi(params), params[1 + p], beta(params)), levels);
        }

        @Override
        public double[][] jacobian(double[] params, double[] levels) {
            for (int m = 0; m < means; m++) {
                load(shocks.derivative(m), shockJacobian[m]);
                shockJacobian[m].convolve(0, lambdas.values(), jacobian[m]);
            }
            double gain = 1 / (1 - beta(params));
            Arrays.fill(jacobian[means], gain);
            lambdas.differentiate();
            for (int i = 0; i < weightParams.length; i++) {
                double viaIntercept = weightParams[i] == FigarchWeights.BETA ? params[0] * gain * gain : 0;
                magnitudes.convolve(viaIntercept, lambdas.derivative(weightParams[i]), jacobian[means + 1 + i]);
            }
            return jacobian;
        }

        @Override
        public void addHessian(double[] params, double[][] jacobian, double[] weights, double[][] hessian) {
            convolver.weigh(weights);
            magnitudes.correlate(byLag);
            double[][] curvature = lambdas.hessian(byLag);
            for (int i = 0; i < weightParams.length; i++) {
                for (int j = i; j < weightParams.length; j++) {
                    hessian[means + 1 + i][means + 1 + j] += curvature[weightParams[i]][weightParams[j]];
                }
            }
            if (q == 1) {
                int beta = jacobian.length - 1;
                double gain = 1 / (1 - beta(params));
                double mixed = Vectors.sum(weights, 0, weights.length) * gain * gain;
                hessian[means][beta] += mixed;
                hessian[beta][beta] += 2 * params[0] * gain * mixed;
            }
            for (int m = 0; m < means; m++) {
                shockJacobian[m].correlate(byLag);
                for (int i = 0; i < weightParams.length; i++) {
                    hessian[m][means + 1 + i] += Vectors.dot(byLag, lambdas.derivative(weightParams[i]));
                }
                for (int other = m; other < means; other++) {
                    load(shocks.secondDerivative(m, other), secondDerivative);
                    secondDerivative.correlate(byLag);
                    hessian[m][other] += Vectors.dot(byLag, lambdas.values());
                }
            }
        }

        private void load(PresampledSeries signal, Convolver.Series target) {
            target.load(signal.values, signal.presample);
        }
    }
}
