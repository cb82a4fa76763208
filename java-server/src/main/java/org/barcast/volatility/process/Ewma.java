package org.barcast.volatility.process;

import java.util.List;
import java.util.Optional;
import org.barcast.numerics.Recurrence;

/**
 * The exponentially weighted moving average of RiskMetrics (J.P. Morgan and Reuters, 1996):
 *
 * <pre>v[t] = lam v[t-1] + (1 - lam) e[t-1]^2</pre>
 *
 * @param tight whether a fit must keep to a memory of 10 to 100 bars
 */
record Ewma(boolean tight) implements RecursiveProcess {
    /** Keeps a long flat stretch from rounding the variance to zero. */
    private static final double TRACE = 1e-100;

    @Override
    public String family() {
        return "EWMA";
    }

    @Override
    public boolean hasIntercept() {
        return false;
    }

    @Override
    public boolean hasAnalyticForecast() {
        return true;
    }

    @Override
    public void declare(ParameterSpace space) {
        space.add("lam", 0, 1);
    }

    @Override
    public void limitSearch(ParameterSpace space) {
        if (tight) {
            space.keepWithin("lam", 0.9, 0.99);
        }
    }

    @Override
    public Optional<VarianceProcess> withTighterLimits() {
        return Optional.of(new Ewma(true));
    }

    @Override
    public List<List<double[]>> starts(double shock) {
        List<double[]> quick = List.of(new double[] {0.9}, new double[] {0.96});
        List<double[]> slow = List.of(new double[] {0.99});
        return tight ? List.of(quick, slow) : List.of(quick, slow, List.of(new double[] {0.998}, new double[] {1}));
    }

    @Override
    public double[] initialState(double[] params, double backcast) {
        return new double[] {backcast};
    }

    @Override
    public void update(double[] params, double[] state, double residual) {
        state[0] = params[0] * state[0] + (1 - params[0]) * residual * residual;
    }

    @Override
    public Recursion recursion(Shocks shocks) {
        return new EwmaRecursion(shocks, shocks.newSeries(shocks.meanSize() + 1), shocks.newSeries());
    }

    private record EwmaRecursion(Shocks shocks, double[][] columns, double[] scratch) implements Recursion {
        @Override
        public void levels(double[] params, double[] levels) {
            levels[0] = Math.max(shocks.magnitudes().presample, LEAST_BACKCAST);
            Recurrence.firstOrder(TRACE, 1 - params[0], shocks.magnitudes().values, params[0], levels);
        }

        @Override
        public double[][] jacobian(double[] params, double[] levels) {
            int means = shocks.meanSize();
            for (int m = 0; m < means; m++) {
                columns[m][0] = shocks.derivative(m).presample;
                Recurrence.firstOrder(0, 1 - params[0], shocks.derivative(m).values, params[0], columns[m]);
            }
            double[] squares = shocks.magnitudes().values;
            for (int t = 0; t < levels.length; t++) {
                scratch[t] = levels[t] - squares[t];
            }
            columns[means][0] = 0;
            Recurrence.firstOrder(0, 1, scratch, params[0], columns[means]);
            return columns;
        }

        @Override
        public void addHessian(double[] params, double[][] jacobian, double[] weights, double[][] hessian) {
            int means = shocks.meanSize();
            double[] adjoint = scratch;
            Recurrence.backward(params, weights, adjoint);
            hessian[means][means] += 2 * new PresampledSeries(jacobian[means], 0).dotLagged(adjoint, 1);
            for (int m = 0; m < means; m++) {
                PresampledSeries slope = shocks.derivative(m);
                hessian[m][means] += new PresampledSeries(jacobian[m], slope.presample).dotLagged(adjoint, 1)
                        - slope.dotLagged(adjoint, 1);
                for (int other = m; other < means; other++) {
                    PresampledSeries curvature = shocks.secondDerivative(m, other);
                    hessian[m][other] += (1 - params[0]) * curvature.dotLagged(adjoint, 1)
                            + params[0] * curvature.presample * adjoint[0];
                }
            }
        }
    }
}
