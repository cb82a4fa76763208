package org.barcast.volatility.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.barcast.numerics.RunningSums;
import org.barcast.numerics.Vectors;
import org.barcast.spec.Aggregation;
import org.barcast.spec.BarcastException;
import org.barcast.volatility.process.ParameterSpace.Term;

/**
 * Heterogeneous ARCH: {@code s = omega + sum alpha_L term_L} over the lags L. A term is the mean of the last L squared
 * residuals or, as in Mueller and others (1997), the square of the sum of the last L residuals, over L. Either way a bar
 * before the sample counts as the backcast.
 */
record Harch(List<Integer> lags, Aggregation aggregation) implements VarianceProcess {
    Harch {
        if (lags.isEmpty()) {
            throw BarcastException.badValue("volatility.lags", "must hold at least one lag, like [1,5,22]");
        }
    }

    @Override
    public String family() {
        return "HARCH";
    }

    @Override
    public String name() {
        return lags.stream().map(String::valueOf).collect(Collectors.joining(",", "HARCH(", ")"))
                + (aggregation == Aggregation.RETURNS ? " of returns" : "");
    }

    @Override
    public int minimumReturns() {
        return Math.max(50, longest() + 1);
    }

    @Override
    public void declare(ParameterSpace space) {
        space.addIntercept("omega");
        List<Term> alphas =
                lags.stream().map(lag -> new Term(1, "alpha[" + lag + "]")).toList();
        alphas.forEach(alpha -> space.add(alpha.name(), 0, Double.POSITIVE_INFINITY));
        space.atMost(1, alphas);
    }

    @Override
    public List<List<double[]>> starts(double shock) {
        List<double[]> group = new ArrayList<>();
        for (double total : new double[] {0.2, 0.55, 0.85}) {
            double[] params = new double[1 + lags.size()];
            Arrays.fill(params, total / lags.size());
            params[0] = 1 - total * shock;
            group.add(params);
        }
        return List.of(group);
    }

    @Override
    public Recursion recursion(Shocks shocks) {
        return aggregation == Aggregation.SQUARES ? new SquaresRecursion(shocks) : new ReturnsRecursion(shocks);
    }

    @Override
    public ProcessState stateAfter(double[] params, Sample sample) {
        if (aggregation == Aggregation.RETURNS) {
            double[] none = new double[Math.min(sample.residuals().length, longest())];
            return new SummedReturns(
                    params,
                    new LagBuffer(longest(), sample.residuals(), 0),
                    new LagBuffer(longest(), none, sample.backcast()));
        }
        double[] weights = new double[longest()];
        for (int i = 0; i < lags.size(); i++) {
            int lag = lags.get(i);
            for (int back = 0; back < lag; back++) {
                weights[back] += params[1 + i] / lag;
            }
        }
        return new ArchInfinityState(params[0], weights, power(), sample);
    }

    private int longest() {
        return lags.get(lags.size() - 1);
    }

    /** The level is linear in omega and the alphas: the terms are its Jacobian, and only the mean's parameters curve it. */
    private abstract class HarchRecursion implements Recursion {
        final Shocks shocks;
        final int means;
        final int[] windows = lags.stream().mapToInt(Integer::intValue).toArray();
        final double[][] jacobian;
        final RunningSums sums;
        final RunningSums[] derivativeSums;
        private int version = -1;

        HarchRecursion(Shocks shocks) {
            this.shocks = shocks;
            means = shocks.meanSize();
            jacobian = shocks.newSeries(means + 1 + windows.length);
            Arrays.fill(jacobian[means], 1);
            sums = new RunningSums(shocks.length(), longest(), shocks.pool());
            derivativeSums = new RunningSums[means];
            Arrays.setAll(derivativeSums, m -> new RunningSums(shocks.length(), longest(), shocks.pool()));
        }

        abstract void fillTerms();

        double[] term(int i) {
            return jacobian[means + 1 + i];
        }

        @Override
        public void levels(double[] params, double[] levels) {
            if (version != shocks.version()) {
                version = shocks.version();
                fillTerms();
            }
            Arrays.fill(levels, params[0]);
            for (int i = 0; i < windows.length; i++) {
                Vectors.addScaled(params[1 + i], term(i), 0, levels, 0, levels.length);
            }
        }
    }

    private final class SquaresRecursion extends HarchRecursion {
        SquaresRecursion(Shocks shocks) {
            super(shocks);
        }

        @Override
        void fillTerms() {
            sums.load(shocks.magnitudes().values, shocks.magnitudes().presample);
            for (int i = 0; i < windows.length; i++) {
                sums.window(1.0 / windows[i], windows[i], term(i));
            }
        }

        @Override
        public double[][] jacobian(double[] params, double[] levels) {
            for (int m = 0; m < means; m++) {
                derivativeSums[m].load(shocks.derivative(m).values, shocks.derivative(m).presample);
                derivativeSums[m].combine(0, perBar(params), windows, jacobian[m]);
            }
            return jacobian;
        }

        @Override
        public void addHessian(double[] params, double[][] jacobian, double[] weights, double[][] hessian) {
            for (int m = 0; m < means; m++) {
                double[] totals = derivativeSums[m].weightedWindows(weights, windows);
                for (int i = 0; i < windows.length; i++) {
                    hessian[m][means + 1 + i] += totals[i] / windows[i];
                }
                for (int other = m; other < means; other++) {
                    // The terms are already filled, so their sums are free for this.
                    PresampledSeries secondDerivative = shocks.secondDerivative(m, other);
                    sums.load(secondDerivative.values, secondDerivative.presample);
                    hessian[m][other] += Vectors.dot(perBar(params), sums.weightedWindows(weights, windows));
                }
            }
        }

        private double[] perBar(double[] params) {
            double[] factors = new double[windows.length];
            Arrays.setAll(factors, i -> params[1 + i] / windows[i]);
            return factors;
        }
    }

    private final class ReturnsRecursion extends HarchRecursion {
        private final double[] work;
        private final double[] factor;

        ReturnsRecursion(Shocks shocks) {
            super(shocks);
            work = shocks.newSeries();
            factor = shocks.newSeries();
            for (int m = 0; m < means; m++) {
                derivativeSums[m].load(shocks.residualDerivative(m), 0);
            }
        }

        @Override
        void fillTerms() {
            sums.load(shocks.residuals(), 0);
            for (int i = 0; i < windows.length; i++) {
                product(windows[i], 1, sums, sums, shocks.magnitudes().presample, term(i));
            }
        }

        @Override
        public double[][] jacobian(double[] params, double[] levels) {
            for (int m = 0; m < means; m++) {
                Arrays.fill(jacobian[m], 0);
                for (int i = 0; i < windows.length; i++) {
                    Vectors.addScaled(params[1 + i], termDerivative(windows[i], m), 0, jacobian[m], 0, levels.length);
                }
            }
            return jacobian;
        }

        @Override
        public void addHessian(double[] params, double[][] jacobian, double[] weights, double[][] hessian) {
            for (int m = 0; m < means; m++) {
                for (int i = 0; i < windows.length; i++) {
                    hessian[m][means + 1 + i] += Vectors.dot(weights, termDerivative(windows[i], m));
                }
                for (int other = m; other < means; other++) {
                    double presample = shocks.secondDerivative(m, other).presample;
                    for (int i = 0; i < windows.length; i++) {
                        product(windows[i], 2, derivativeSums[m], derivativeSums[other], presample, work);
                        hessian[m][other] += params[1 + i] * Vectors.dot(weights, work);
                    }
                }
            }
        }

        private double[] termDerivative(int lag, int m) {
            product(lag, 2, sums, derivativeSums[m], shocks.derivative(m).presample, work);
            return work;
        }

        /** A term or a derivative of it: a multiple of the product of two sums, plus the bars before the sample. */
        private void product(
                int lag, double multiple, RunningSums first, RunningSums second, double presample, double[] out) {
            first.window(multiple, lag, factor);
            second.window(1.0 / lag, lag, out);
            for (int t = 0; t < out.length; t++) {
                out[t] *= factor[t];
            }
            for (int t = 0; t < Math.min(lag, out.length); t++) {
                out[t] += presample * (lag - t) / lag;
            }
        }
    }

    /** A residual that is not known adds nothing to a sum, and its variance to the sum's expected square. */
    private final class SummedReturns implements ProcessState {
        private final double[] params;
        private final LagBuffer known;
        private final LagBuffer unknownVariances;

        SummedReturns(double[] params, LagBuffer known, LagBuffer unknownVariances) {
            this.params = params;
            this.known = known;
            this.unknownVariances = unknownVariances;
        }

        @Override
        public double level() {
            double level = 0;
            for (int i = 0; i < lags.size(); i++) {
                int lag = lags.get(i);
                double sum = known.sumOfNewest(lag);
                level += params[1 + i] * (sum * sum + unknownVariances.sumOfNewest(lag)) / lag;
            }
            return params[0] + Math.max(level, 0);
        }

        @Override
        public void observe(double residual) {
            known.add(residual);
            unknownVariances.add(0);
        }

        @Override
        public void expect(double variance) {
            known.add(0);
            unknownVariances.add(variance);
        }

        @Override
        public ProcessState copy() {
            return new SummedReturns(params, known.copy(), unknownVariances.copy());
        }
    }
}
