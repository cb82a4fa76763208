package org.barcast.volatility.process;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.barcast.numerics.Exponential;
import org.barcast.spec.BarcastException;
import org.barcast.volatility.process.ParameterSpace.Term;

/**
 * Exponential GARCH (Nelson, 1991), with {@code z = e / sigma} and {@code h = ln sigma^2}:
 *
 * <pre>h[t] = omega + sum alpha_i (|z[t-i]| - sqrt(2 / pi)) + sum gamma_i z[t-i] + sum beta_i h[t-i]</pre>
 *
 * with p alphas, o gammas and q betas, in that order. Bars before the sample have no shock terms. The state holds the
 * variance, the newest h, and then what past bars have already added to each later h.
 *
 * @param tight whether a fit must keep to parameters under which the variance has a floor and forgets its past
 */
record Egarch(int p, int o, int q, boolean tight) implements RecursiveProcess {
    /** The mean of {@code |z|} for a normal z. */
    static final double MEAN_SIZE = Math.sqrt(2 / Math.PI);

    /** Pairs of the total alpha and the total beta, from short memory to long. */
    private static final double[][][] STARTS = {
        {{0.3, 0.3}, {0.35, 0.75}, {0.22, 0.93}},
        {{0.1, 0.98}, {0.04, 0.995}},
    };

    private static final double TIGHT_ALPHA = 0.6;
    private static final double TIGHT_BETA = 0.95;

    /** The logarithm of the least variance of a tight fit, as a share of the sample's. */
    private static final double TIGHT_FLOOR = Math.log(0.01);

    Egarch {
        if (p == 0 && o == 0) {
            throw BarcastException.badValue(
                    "volatility.p", "must be at least 1 when o is 0. For no shocks at all, use the model constant");
        }
    }

    @Override
    public String family() {
        return "EGARCH";
    }

    @Override
    public String name() {
        return family() + Orders.label(p, o, q);
    }

    @Override
    public double kinkPower(double[] params) {
        return 1;
    }

    @Override
    public double rescaledIntercept(double[] params, double scale) {
        return params[0] + (1 - persistence(params)) * 2 * Math.log(scale);
    }

    @Override
    public double unconditionalLevel(double[] params) {
        return persistence(params) < 1 ? Math.exp(params[0] / (1 - persistence(params))) : 1;
    }

    @Override
    public double[] constantLevel() {
        return new double[] {0};
    }

    @Override
    public void declare(ParameterSpace space) {
        space.addFree("omega");
        Orders.names("alpha", p).forEach(space::addFree);
        Orders.names("gamma", o).forEach(space::addFree);
        Orders.names("beta", q).forEach(beta -> space.add(beta, 0, POSITIVE_INFINITY));
        space.atMost(1, Orders.terms(1, "beta", q));
    }

    /**
     * Where large shocks lower the variance, a variance that is too low makes the next shock larger still. Such a
     * recursion can follow its own sample closely, and breaks down on any other.
     */
    @Override
    public void limitSearch(ParameterSpace space) {
        if (!tight) {
            space.atLeast(0, Orders.terms(1, "alpha", p));
            return;
        }
        for (int lag = 1; lag <= Math.max(p, o); lag++) {
            for (int sign : lag <= o ? new int[] {1, -1} : new int[] {1}) {
                List<Term> impact = new ArrayList<>();
                if (lag <= p) {
                    impact.add(new Term(1, Orders.name("alpha", lag)));
                }
                if (lag <= o) {
                    impact.add(new Term(sign, Orders.name("gamma", lag)));
                }
                space.atLeast(0, impact);
            }
        }
        space.atMost(TIGHT_ALPHA, Orders.terms(1, "alpha", p));
        space.atMost(TIGHT_BETA, Orders.terms(1, "beta", q));
        // With no shocks at all, h settles at (omega - sum alpha sqrt(2 / pi)) / (1 - sum beta).
        List<Term> calm = new ArrayList<>(List.of(new Term(1, "omega")));
        calm.addAll(Orders.terms(-MEAN_SIZE, "alpha", p));
        calm.addAll(Orders.terms(TIGHT_FLOOR, "beta", q));
        space.atLeast(TIGHT_FLOOR, calm);
    }

    @Override
    public Optional<VarianceProcess> withTighterLimits() {
        return Optional.of(new Egarch(p, o, q, true));
    }

    @Override
    public List<List<double[]>> starts(double shock) {
        List<List<double[]>> groups = new ArrayList<>();
        if (q == 0) {
            groups.add(List.of(start(0.05, 0, 0), start(0.3, 0, 0)));
        }
        for (int betaLag = 1; betaLag <= q; betaLag++) {
            for (double[][] pairs : STARTS) {
                List<double[]> group = new ArrayList<>();
                for (double[] pair : pairs) {
                    group.add(start(pair[0], tight ? Math.min(pair[1], TIGHT_BETA) : pair[1], betaLag));
                }
                groups.add(group);
            }
        }
        return groups;
    }

    /** Real returns have a mean size near 0.7 deviations, which the intercept makes up for. */
    private double[] start(double alpha, double beta, int betaLag) {
        double[] params = new double[1 + p + o + q];
        params[0] = p > 0 ? 0.08 * alpha : 0;
        Arrays.fill(params, 1, 1 + p, alpha / p);
        params[p + o + betaLag] += beta;
        return params;
    }

    @Override
    public double[] initialState(double[] params, double backcast) {
        double[] state = new double[2 + depth()];
        for (int lag = depth(); lag >= 1; lag--) {
            state[lag] = state[lag + 1] + beta(params, lag) * Math.log(backcast);
        }
        state[1] += params[0];
        state[0] = Exponential.of(state[1]);
        return state;
    }

    @Override
    public void update(double[] params, double[] state, double residual) {
        double z = residual / Math.sqrt(state[0]);
        double h = state[1];
        for (int lag = 1; lag < state.length - 1; lag++) {
            state[lag] = state[lag + 1]
                    + beta(params, lag) * h
                    + (alpha(params, lag) * (Math.abs(z) - MEAN_SIZE) + gamma(params, lag) * z);
        }
        state[1] += params[0];
        state[0] = Exponential.of(state[1]);
    }

    @Override
    public void setVariance(double[] params, double[] state, double variance) {
        state[0] = variance;
        state[1] = Math.log(variance);
    }

    @Override
    public Recursion recursion(Shocks shocks) {
        return new EgarchRecursion(this, shocks);
    }

    /** The longest lag. */
    int depth() {
        return Math.max(Math.max(p, o), q);
    }

    double alpha(double[] params, int lag) {
        return lag <= p ? params[lag] : 0;
    }

    double gamma(double[] params, int lag) {
        return lag <= o ? params[p + lag] : 0;
    }

    double beta(double[] params, int lag) {
        return lag <= q ? params[p + o + lag] : 0;
    }

    private double persistence(double[] params) {
        return Arrays.stream(params, 1 + p + o, 1 + p + o + q).sum();
    }
}
