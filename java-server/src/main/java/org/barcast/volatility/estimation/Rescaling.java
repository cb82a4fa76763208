package org.barcast.volatility.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.barcast.numerics.optim.LinearConstraint;
import org.barcast.result.Estimate;
import org.hipparchus.special.Erf;

/** Carries parameters between the caller's units and those of the returns divided by {@code scale}. */
public record Rescaling(ModelStructure model, double scale) {
    /** For the delta method. The parameters that move the intercept have no units. */
    private static final double STEP = 1e-6;

    /** The factor by which a parameter of the mean grows with the returns. */
    public double meanUnit(int param) {
        return param == 0 ? scale : 1;
    }

    public double[] standardised(double[] params) {
        double[] point = new double[params.length];
        Arrays.setAll(point, i -> params[i] / unit(i, params) - shift(i, params));
        return point;
    }

    /** With standard errors by the delta method. */
    public List<Estimate> estimates(MultistartSearch.Result result) {
        double[] point = result.point();
        int first = model.mean().size();
        double[] gradient = new double[point.length];
        for (int i = first + 1; isIntercept(first) && i < point.length; i++) {
            double[] up = point.clone();
            double[] down = point.clone();
            up[i] += STEP;
            down[i] -= STEP;
            gradient[i] =
                    (intercept(up, point[first]) - intercept(down, point[first])) / (2 * STEP * unit(first, point));
        }
        return estimates(point, result.covariance().stdErrors(first, gradient), result.constraints());
    }

    /** An error that is not positive is reported as unknown. */
    public List<Estimate> estimates(double[] point, double[] errors, List<LinearConstraint> constraints) {
        List<Estimate> estimates = new ArrayList<>();
        for (int i = 0; i < point.length; i++) {
            int param = i;
            double value = isIntercept(i) ? point[i] + shift(i, point) : point[i];
            double unit = unit(i, point);
            boolean known = errors[i] > 0 && Double.isFinite(errors[i] * unit);
            estimates.add(new Estimate(
                    model.names().get(i),
                    value * unit,
                    known ? errors[i] * unit : null,
                    known ? Erf.erfc(Math.abs(value) / (errors[i] * Math.sqrt(2))) : null,
                    constraints.stream().anyMatch(limit -> limit.weights()[param] != 0 && limit.isActive(point))));
        }
        return estimates;
    }

    /** The factor by which a parameter grows with the returns. The intercept's may depend on the others. */
    private double unit(int param, double[] point) {
        if (isIntercept(param)) {
            return intercept(point, 1) - intercept(point, 0);
        }
        return param < model.mean().size() ? meanUnit(param) : 1;
    }

    /** What is added to a parameter before its unit applies: zero unless it is the intercept of a logarithm. */
    private double shift(int param, double[] point) {
        return isIntercept(param) ? intercept(point, 0) / unit(param, point) : 0;
    }

    /** In the caller's units, if this were its standardised value. */
    private double intercept(double[] point, double standardised) {
        double[] params = model.processParams(point);
        params[0] = standardised;
        return model.process().rescaledIntercept(params, scale);
    }

    private boolean isIntercept(int param) {
        return param == model.mean().size() && model.process().hasIntercept();
    }
}
