package org.barcast.volatility.process;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.barcast.numerics.Recurrence;
import org.barcast.spec.BarcastException;
import org.barcast.volatility.process.ParameterSpace.Term;

/**
 * The GARCH family (Engle, 1982; Bollerslev, 1986; Glosten, Jagannathan and Runkle, 1993; Zakoian, 1994):
 *
 * <pre>s[t] = omega + sum alpha_i x[t-i] + sum gamma_i x[t-i] [e[t-i] &lt; 0] + sum beta_i s[t-i]</pre>
 *
 * with p alphas, o gammas and q betas, in that order. Before the sample a gamma weighs half the backcast.
 */
record Garch(int p, int o, int q, double power) implements VarianceProcess {
    /** Pairs of the total weight on shocks and the total on levels, from short memory to long. */
    private static final double[][][] STARTS = {
        {{0.2, 0.1}, {0.25, 0.6}, {0.1, 0.8}},
        {{0.05, 0.93}, {0.02, 0.97}, {0.004, 0.994}},
    };

    Garch {
        if (p == 0 && o == 0) {
            throw BarcastException.badValue(
                    "volatility.p", "must be at least 1 when o is 0. For no shocks at all, use the model constant");
        }
    }

    @Override
    public String family() {
        if (o > 0) {
            return power == 1 ? "TARCH" : "GJR-GARCH";
        }
        return (power == 1 ? "AV" : "") + (q == 0 ? "ARCH" : "GARCH");
    }

    @Override
    public String name() {
        return family() + Orders.label(p, o, q) + Power.suffix(power, power == 1 ? 1 : 2);
    }

    @Override
    public void declare(ParameterSpace space) {
        space.addIntercept("omega");
        List<Term> persistence = new ArrayList<>();
        for (int lag = 1; lag <= p; lag++) {
            space.add("alpha[" + lag + "]", 0, POSITIVE_INFINITY);
            persistence.add(new Term(1, "alpha[" + lag + "]"));
        }
        for (int lag = 1; lag <= o; lag++) {
            String gamma = "gamma[" + lag + "]";
            if (lag <= p) {
                space.addFree(gamma);
                space.atLeast(0, List.of(new Term(1, "alpha[" + lag + "]"), new Term(1, gamma)));
            } else {
                space.add(gamma, 0, POSITIVE_INFINITY);
            }
            persistence.add(new Term(0.5, gamma));
        }
        for (int lag = 1; lag <= q; lag++) {
            space.add("beta[" + lag + "]", 0, POSITIVE_INFINITY);
            persistence.add(new Term(1, "beta[" + lag + "]"));
        }
        space.atMost(1, persistence);
    }

    @Override
    public List<List<double[]>> starts(double shock) {
        List<List<double[]>> groups = new ArrayList<>();
        if (q == 0) {
            groups.add(List.of(start(0.1, 0, 0, shock), start(0.4, 0, 0, shock)));
        }
        // With several betas, the memory may settle on any one of them.
        for (int betaLag = 1; betaLag <= q; betaLag++) {
            for (double[][] pairs : STARTS) {
                List<double[]> group = new ArrayList<>();
                for (double[] pair : pairs) {
                    group.add(start(pair[0], pair[1], betaLag, shock));
                }
                groups.add(group);
            }
        }
        return groups;
    }

    private double[] start(double onShocks, double onLevels, int betaLag, double shock) {
        double[] params = new double[1 + p + o + q];
        params[0] = 1 - onLevels - onShocks * shock;
        Arrays.fill(params, 1, 1 + (p > 0 ? p : o), p > 0 ? onShocks / p : 2 * onShocks / o);
        params[p + o + betaLag] += onLevels;
        return params;
    }

    @Override
    public Recursion recursion(Shocks shocks) {
        return new GarchRecursion(shocks);
    }

    @Override
    public ProcessState stateAfter(double[] params, Sample sample) {
        double[] residuals = sample.residuals();
        double[] negativeShocks = Arrays.copyOfRange(residuals, Math.max(residuals.length - o, 0), residuals.length);
        Arrays.setAll(negativeShocks, t -> negativeShock(negativeShocks[t]));
        return new GarchState(
                new Coefficients(params[0], slice(params, 1, p), slice(params, 1 + p, o), betas(params)),
                sample.downsideShare(),
                LagBuffer.ofShocks(p, sample, power),
                new LagBuffer(o, negativeShocks, sample.backcast() / 2),
                new LagBuffer(q, sample.levels(), sample.backcast()));
    }

    private double negativeShock(double residual) {
        return residual < 0 ? Power.shock(residual, power) : 0;
    }

    private double[] betas(double[] params) {
        return slice(params, 1 + p + o, q);
    }

    private static double[] slice(double[] params, int from, int count) {
        return Arrays.copyOfRange(params, from, from + count);
    }

    /** Every derivative obeys the same feedback as the level. Curvature takes one backward run of it, the adjoint. */
    private final class GarchRecursion implements Recursion {
        private final Shocks shocks;
        private final int means;
        private final PresampledSeries negativeShocks;
        private final double[][] jacobian;
        private final double[] adjoint;

        GarchRecursion(Shocks shocks) {
            this.shocks = shocks;
            means = shocks.meanSize();
            negativeShocks = new PresampledSeries(o > 0 ? shocks.newSeries() : new double[0], 0);
            jacobian = shocks.newSeries(means + 1 + p + o + q);
            adjoint = shocks.newSeries();
        }

        @Override
        public void levels(double[] params, double[] levels) {
            respond(params, params[0], shocks.magnitudes(), levels);
        }

        @Override
        public double[][] jacobian(double[] params, double[] levels) {
            for (int m = 0; m < means; m++) {
                respond(params, 0, shocks.derivative(m), jacobian[m]);
            }
            double[] betas = betas(params);
            if (q == 1) {
                Recurrence.geometricSums(betas[0], jacobian[means]);
            } else {
                Arrays.fill(jacobian[means], 1);
                Recurrence.forward(betas, 0, jacobian[means]);
            }
            for (int i = 1; i <= p + o; i++) {
                feedBack(betas, input(i, shocks.magnitudes()), lag(i), jacobian[means + i]);
            }
            PresampledSeries pastLevels = new PresampledSeries(levels, shocks.magnitudes().presample);
            for (int lag = 1; lag <= q; lag++) {
                feedBack(betas, pastLevels, lag, jacobian[means + p + o + lag]);
            }
            return jacobian;
        }

        @Override
        public void addHessian(double[] params, double[][] jacobian, double[] weights, double[][] hessian) {
            Recurrence.backward(betas(params), weights, adjoint);
            for (int i = 0; i < jacobian.length; i++) {
                PresampledSeries slope =
                        new PresampledSeries(jacobian[i], i < means ? shocks.derivative(i).presample : 0);
                for (int lag = 1; lag <= q; lag++) {
                    int beta = means + p + o + lag;
                    hessian[Math.min(i, beta)][Math.max(i, beta)] +=
                            (i == beta ? 2 : 1) * slope.dotLagged(adjoint, lag);
                }
            }
            for (int m = 0; m < means; m++) {
                for (int i = 1; i <= p + o; i++) {
                    hessian[m][means + i] += input(i, shocks.derivative(m)).dotLagged(adjoint, lag(i));
                }
                for (int other = m; other < means; other++) {
                    hessian[m][other] += weightedResponse(params, shocks.secondDerivative(m, other));
                }
            }
        }

        /** Runs the recursion on the shocks, or on a derivative of them. */
        private void respond(double[] params, double constant, PresampledSeries signal, double[] out) {
            if (p == 1 && o == 0 && q == 1) {
                out[0] = constant + (params[1] + params[2]) * signal.presample;
                Recurrence.firstOrder(constant, params[1], signal.values, params[2], out);
                return;
            }
            Arrays.fill(out, constant);
            for (int i = 1; i <= p + o; i++) {
                input(i, signal).addLagged(params[i], lag(i), out);
            }
            Recurrence.forward(betas(params), signal.presample, out);
        }

        /** Runs the betas' feedback from zero on a lag of one signal. */
        private void feedBack(double[] betas, PresampledSeries signal, int lag, double[] out) {
            if (q == 1 && lag == 1) {
                out[0] = signal.presample;
                Recurrence.firstOrder(0, 1, signal.values, betas[0], out);
            } else {
                signal.lagInto(lag, out);
                Recurrence.forward(betas, 0, out);
            }
        }

        /** The weighted sum of what {@link #respond} would give with no constant. */
        private double weightedResponse(double[] params, PresampledSeries signal) {
            double sum = 0;
            for (int i = 1; i <= p + o; i++) {
                sum += params[i] * input(i, signal).dotLagged(adjoint, lag(i));
            }
            for (int lag = 1; lag <= q; lag++) {
                for (int t = 0; t < Math.min(lag, adjoint.length); t++) {
                    sum += params[p + o + lag] * signal.presample * adjoint[t];
                }
            }
            return sum;
        }

        private int lag(int param) {
            return param <= p ? param : param - p;
        }

        /** What an alpha or a gamma weighs. Ask in order: the first gamma prepares the input of the later ones. */
        private PresampledSeries input(int param, PresampledSeries signal) {
            if (param == p + 1) {
                double[] residuals = shocks.residuals();
                for (int t = 0; t < residuals.length; t++) {
                    // The sign bit as a factor: a branch on it would be mispredicted half the time.
                    negativeShocks.values[t] =
                            signal.values[t] * (int) (Double.doubleToRawLongBits(residuals[t]) >>> 63);
                }
                negativeShocks.presample = signal.presample / 2;
            }
            return param <= p ? signal : negativeShocks;
        }
    }

    private record Coefficients(double omega, double[] alphas, double[] gammas, double[] betas) {}

    private final class GarchState implements ProcessState {
        private final Coefficients weights;
        private final double downsideShare;
        private final LagBuffer shocks;
        private final LagBuffer negativeShocks;
        private final LagBuffer levels;
        private double level;

        GarchState(
                Coefficients weights,
                double downsideShare,
                LagBuffer shocks,
                LagBuffer negativeShocks,
                LagBuffer levels) {
            this.weights = weights;
            this.downsideShare = downsideShare;
            this.shocks = shocks;
            this.negativeShocks = negativeShocks;
            this.levels = levels;
            level = nextLevel();
        }

        @Override
        public double level() {
            return level;
        }

        @Override
        public void observe(double residual) {
            advance(Power.shock(residual, power), o > 0 ? negativeShock(residual) : 0);
        }

        @Override
        public void expect(double variance) {
            advance(variance, downsideShare * variance);
        }

        @Override
        public ProcessState copy() {
            return new GarchState(weights, downsideShare, shocks.copy(), negativeShocks.copy(), levels.copy());
        }

        private void advance(double shock, double fall) {
            shocks.add(shock);
            negativeShocks.add(fall);
            levels.add(level);
            level = nextLevel();
        }

        private double nextLevel() {
            double sum = shocks.weightedSum(weights.alphas)
                    + negativeShocks.weightedSum(weights.gammas)
                    + levels.weightedSum(weights.betas);
            return weights.omega + Math.max(sum, 0);
        }
    }
}
