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
 * Asymmetric power ARCH (Ding, Granger and Engle, 1993), with {@code s = sigma^delta}:
 *
 * <pre>s[t] = omega + sum alpha_i (|e[t-i]| - gamma_i e[t-i])^delta + sum beta_i s[t-i]</pre>
 *
 * with p alphas, o gammas, q betas and delta, in that order. Before the sample, the bracket and sigma are the root of the
 * backcast. The state holds the variance, the newest s, and then what past bars have already added to each later s.
 *
 * @param tight whether a fit must keep to parameters under which the variance has a floor and forgets its past
 */
record Aparch(int p, int o, int q, boolean tight) implements RecursiveProcess {
    /** Triples of the total alpha, the total beta and delta, from short memory to long. */
    private static final double[][][] STARTS = {
        {{0.2, 0.1, 1.2}, {0.25, 0.6, 1.2}, {0.12, 0.83, 1.2}},
        {{0.05, 0.94, 1.2}, {0.02, 0.98, 1.2}, {0.004, 0.994, 2}},
    };

    /** Nearer to 1, the derivatives by gamma grow without limit. */
    private static final double WIDEST_GAMMA = 0.9999;

    private static final double TIGHT_GAMMA = 0.5;

    /** The most that the mean of {@code (|z| - gamma z)^delta} can then be, with delta from 1 to 2. */
    private static final double TIGHT_SHOCK = 1 + TIGHT_GAMMA * TIGHT_GAMMA;

    private static final double TIGHT_PERSISTENCE = 0.98;

    /** The least s, where the sample's is one. */
    private static final double TIGHT_FLOOR = 0.1;

    Aparch {
        if (p == 0) {
            throw BarcastException.badValue(
                    "volatility.p", "must be at least 1 for aparch. For no shocks at all, use the model constant");
        }
        if (o > p) {
            throw BarcastException.badValue(
                    "volatility.o",
                    "must be at most p for aparch, since each gamma tilts an alpha. Raise p or lower o");
        }
    }

    @Override
    public String family() {
        return "APARCH";
    }

    @Override
    public String name() {
        return family() + Orders.label(p, o, q);
    }

    @Override
    public double kinkPower(double[] params) {
        return delta(params);
    }

    @Override
    public double rescaledIntercept(double[] params, double scale) {
        return params[0] * Math.pow(scale, delta(params));
    }

    @Override
    public double[] constantLevel() {
        double[] params = new double[2 + p + o + q];
        params[0] = 1;
        params[params.length - 1] = 2;
        return params;
    }

    @Override
    public void declare(ParameterSpace space) {
        space.addIntercept("omega");
        Orders.names("alpha", p).forEach(alpha -> space.add(alpha, 0, POSITIVE_INFINITY));
        Orders.names("gamma", o).forEach(gamma -> space.addOpen(gamma, -1, 1));
        Orders.names("beta", q).forEach(beta -> space.add(beta, 0, POSITIVE_INFINITY));
        space.add("delta", 0.05, 4);
        space.atMost(1, persistence(1));
    }

    @Override
    public void limitSearch(ParameterSpace space) {
        double widest = tight ? TIGHT_GAMMA : WIDEST_GAMMA;
        Orders.names("gamma", o).forEach(gamma -> space.keepWithin(gamma, -widest, widest));
        if (tight) {
            // With no shocks at all, s settles at omega / (1 - sum beta).
            List<Term> calm = new ArrayList<>(Orders.terms(TIGHT_FLOOR, "beta", q));
            calm.add(new Term(1, "omega"));
            space.atLeast(TIGHT_FLOOR, calm);
            space.keepWithin("delta", 1, 2);
            space.atMost(TIGHT_PERSISTENCE, persistence(TIGHT_SHOCK));
        }
    }

    private List<Term> persistence(double onAlphas) {
        List<Term> terms = new ArrayList<>(Orders.terms(onAlphas, "alpha", p));
        terms.addAll(Orders.terms(1, "beta", q));
        return terms;
    }

    @Override
    public Optional<VarianceProcess> withTighterLimits() {
        return Optional.of(new Aparch(p, o, q, true));
    }

    @Override
    public List<List<double[]>> starts(double shock) {
        List<List<double[]>> groups = new ArrayList<>();
        if (q == 0) {
            groups.add(List.of(start(0.1, 0, 0, 1.2), start(0.4, 0, 0, 1.2), start(0.2, 0, 0, 2)));
        }
        for (int betaLag = 1; betaLag <= q; betaLag++) {
            for (double[][] triples : STARTS) {
                List<double[]> group = new ArrayList<>();
                for (double[] triple : triples) {
                    group.add(start(triple[0], triple[1], betaLag, triple[2]));
                }
                groups.add(group);
            }
        }
        return groups;
    }

    private double[] start(double alpha, double wantedBeta, int betaLag, double delta) {
        double beta = tight ? Math.min(wantedBeta, TIGHT_PERSISTENCE - TIGHT_SHOCK * alpha) : wantedBeta;
        // The mean of |z|^delta on real returns.
        double usualShock = delta < 2 ? 0.73 : 1;
        double[] params = new double[2 + p + o + q];
        params[0] = 1 - beta - alpha * usualShock;
        Arrays.fill(params, 1, 1 + p, alpha / p);
        params[p + o + betaLag] += beta;
        params[params.length - 1] = delta;
        return params;
    }

    @Override
    public double[] initialState(double[] params, double backcast) {
        double before = Math.pow(backcast, delta(params) / 2);
        double[] state = new double[2 + Math.max(p, q)];
        for (int lag = state.length - 2; lag >= 1; lag--) {
            state[lag] = state[lag + 1] + (alpha(params, lag) + beta(params, lag)) * before;
        }
        complete(params, state);
        return state;
    }

    @Override
    public void update(double[] params, double[] state, double residual) {
        double s = state[1];
        for (int lag = 1; lag < state.length - 1; lag++) {
            double shock =
                    lag <= p ? Exponential.power(Math.abs(residual) - gamma(params, lag) * residual, delta(params)) : 0;
            state[lag] = state[lag + 1] + beta(params, lag) * s + alpha(params, lag) * shock;
        }
        complete(params, state);
    }

    /** Given parameters may lie just below zero. */
    private static void complete(double[] params, double[] state) {
        state[1] = params[0] + Math.max(state[1], 0);
        state[0] = Exponential.power(state[1], 2 / delta(params));
    }

    @Override
    public void setVariance(double[] params, double[] state, double variance) {
        state[0] = variance;
        state[1] = Math.pow(variance, delta(params) / 2);
    }

    @Override
    public Recursion recursion(Shocks shocks) {
        return new AparchRecursion(this, shocks);
    }

    double alpha(double[] params, int lag) {
        return lag <= p ? params[lag] : 0;
    }

    double gamma(double[] params, int lag) {
        return lag <= o ? params[p + lag] : 0;
    }

    double[] betas(double[] params) {
        return Arrays.copyOfRange(params, 1 + p + o, 1 + p + o + q);
    }

    static double delta(double[] params) {
        return params[params.length - 1];
    }

    private double beta(double[] params, int lag) {
        return lag <= q ? params[p + o + lag] : 0;
    }
}
