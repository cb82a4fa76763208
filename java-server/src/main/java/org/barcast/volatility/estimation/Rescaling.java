package org.barcast.volatility.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.barcast.numerics.optim.LinearConstraint;
import org.barcast.result.Estimate;
import org.hipparchus.special.Erf;

/** Carries parameters between the caller's units and those of the returns divided by {@code scale}. */
public record Rescaling(ModelStructure model, double scale) {
    /** The factor by which a parameter grows with the returns. */
    public double unit(int param) {
        if (param == intercept()) {
            double[] zeros = new double[model.size()];
            return rescaledIntercept(zeros, 1) - rescaledIntercept(zeros, 0);
        }
        return param == 0 ? scale : 1;
    }

    public double[] standardised(double[] params) {
        double[] point = new double[params.length];
        Arrays.setAll(point, i -> params[i] / unit(i));
        point[intercept()] -= shift(params);
        return point;
    }

    /** With standard errors by the delta method. */
    public List<Estimate> estimates(MultistartSearch.Result result) {
        double[] gradient = new double[model.size()];
        for (int i = 0; i < gradient.length; i++) {
            double[] moved = result.point().clone();
            moved[i]++;
            gradient[i] = shift(moved) - shift(result.point());
        }
        return estimates(result.point(), result.covariance().stdErrors(intercept(), gradient), result.constraints());
    }

    /** An error that is not positive is reported as unknown. */
    public List<Estimate> estimates(double[] point, double[] errors, List<LinearConstraint> constraints) {
        List<Estimate> estimates = new ArrayList<>();
        for (int i = 0; i < point.length; i++) {
            int param = i;
            double value = i == intercept() ? point[i] + shift(point) : point[i];
            double unit = unit(i);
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

    /** What the other parameters add to the intercept before its unit applies: zero unless it is a logarithm's. */
    private double shift(double[] point) {
        return rescaledIntercept(point, 0) / unit(intercept());
    }

    private double rescaledIntercept(double[] point, double intercept) {
        double[] params = model.processParams(point);
        params[0] = intercept;
        return model.process().rescaledIntercept(params, scale);
    }

    private int intercept() {
        return model.mean().size();
    }
}
