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
    private final EtsModel form;
    private final StandardisedSeries series;
    private final ConcentratedSquares surface;
    private final Parameterisation coordinates;
    private double[] point = {};
    private double squares;

    EtsLikelihood(EtsModel form, StandardisedSeries series, ConcentratedSquares surface) {
        this.form = form;
        this.series = series;
        this.surface = surface;
        coordinates = new Parameterisation(form);
    }

    Parameterisation coordinates() {
        return coordinates;
    }

    double value(SmoothingWeights weights) {
        return value(coordinates.point(weights));
    }

    @Override
    public double value(double[] point) {
        Gains gains = coordinates.gains(point);
        if (!gains.stable(form.period())) {
            return Double.NEGATIVE_INFINITY;
        }
        this.point = point;
        squares = surface.squares(gains);
        return Double.isFinite(squares) ? series.logLikelihood(squares) : Double.NEGATIVE_INFINITY;
    }

    @Override
    public void differentiate(double[] gradient, double[][] hessian) {
        double[] byGain = new double[Gains.COUNT];
        double[][] byGains = new double[Gains.COUNT][Gains.COUNT];
        surface.differentiate(byGain, byGains);
        double total = squares + series.negligible();
        double factor = -series.size() / total;
        for (int i = 0; i < Gains.COUNT; i++) {
            for (int j = 0; j < Gains.COUNT; j++) {
                byGains[i][j] = factor * (byGains[i][j] - 2 * byGain[i] * byGain[j] / total);
            }
        }
        Arrays.setAll(byGain, i -> factor * byGain[i]);
        coordinates.chain(point, byGain, byGains, gradient, hessian);
    }
}
