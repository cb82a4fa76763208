package org.barcast.smoothing;

import java.util.Arrays;
import org.barcast.numerics.optim.NewtonAscent;
import org.barcast.smoothing.statespace.ConcentratedSquares;
import org.barcast.smoothing.statespace.EtsModel;
import org.barcast.smoothing.statespace.Gains;
import org.barcast.smoothing.statespace.SmoothingWeights;
import org.barcast.smoothing.statespace.StandardisedSeries;

/** A {@link ConcentratedSquares} as a log-likelihood of the free weights. An unstable model has none. */
final class EtsLikelihood implements NewtonAscent.Objective {
    private final EtsModel model;
    private final StandardisedSeries series;
    private final ConcentratedSquares concentrated;
    private final Parameterisation parameterisation;
    private double[] point = {};
    private double squares;

    EtsLikelihood(EtsModel model, StandardisedSeries series, ConcentratedSquares concentrated) {
        this.model = model;
        this.series = series;
        this.concentrated = concentrated;
        parameterisation = new Parameterisation(model);
    }

    Parameterisation parameterisation() {
        return parameterisation;
    }

    double value(SmoothingWeights weights) {
        return value(parameterisation.point(weights));
    }

    @Override
    public double value(double[] point) {
        Gains gains = parameterisation.gains(point);
        if (!gains.stable(model.period())) {
            return Double.NEGATIVE_INFINITY;
        }
        this.point = point;
        squares = concentrated.squares(gains);
        return Double.isFinite(squares) ? series.logLikelihood(squares) : Double.NEGATIVE_INFINITY;
    }

    @Override
    public void differentiate(double[] gradient, double[][] hessian) {
        double[] byGain = new double[Gains.COUNT];
        double[][] byGains = new double[Gains.COUNT][Gains.COUNT];
        concentrated.differentiate(byGain, byGains);
        double total = squares + series.negligible();
        double factor = -series.size() / total;
        for (int i = 0; i < Gains.COUNT; i++) {
            for (int j = 0; j < Gains.COUNT; j++) {
                byGains[i][j] = factor * (byGains[i][j] - 2 * byGain[i] * byGain[j] / total);
            }
        }
        Arrays.setAll(byGain, i -> factor * byGain[i]);
        parameterisation.chainRule(point, byGain, byGains, gradient, hessian);
    }
}
