package org.barcast.smoothing;

import java.util.stream.IntStream;
import org.barcast.smoothing.statespace.EtsModel;
import org.barcast.smoothing.statespace.SmoothingWeights;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.PowellOptimizer;
import org.jspecify.annotations.Nullable;

/**
 * Powell's (1964) search without derivatives, with alpha and gamma in [0.05, 0.95] and phi in [0.05, 1]. The method
 * knows no limits, so it moves an angle for each weight, whose sine spans the weight's range.
 */
final class PowellSearch {
    private static final double[] LEAST = {0.05, 0.05, 0.05, 0};
    private static final double[] MOST = {0.95, 0.95, 1, 1};

    /** The sine swings this far past each limit and is cut off there, so that a weight can rest exactly on one. */
    private static final double OVERSHOOT = 1.001;

    private static final double[] START_ANGLES = {-Math.PI / 2, -0.6, 0.6};
    private static final int MOST_VALUES = 5_000;
    private static final double LAST_GAIN = 1e-7;
    private static final double LEAST_RELATIVE_GAIN = 1e-15;
    private static final double LAST_LINE_GAIN = 1e-8;

    /** Stands for minus infinity, which a line search cannot interpolate. */
    private static final double WORST = -1e12;

    private final EtsModel model;
    private final EtsLikelihood likelihood;
    private final int[] free;
    private double[] bestAngles = {};
    private double bestValue = WORST;

    PowellSearch(EtsModel model, EtsLikelihood likelihood) {
        this.model = model;
        this.likelihood = likelihood;
        boolean[] fits = {model.fitsAlpha(), model.fitsGamma(), model.fitsPhi(), model.fitsDelta()};
        free = IntStream.range(0, fits.length).filter(i -> fits[i]).toArray();
    }

    /** The weights within the limits that lie nearest to a random walk's. */
    static SmoothingWeights nearestRandomWalk(EtsModel model) {
        return model.weights(MOST[0], LEAST[1], MOST[2], LEAST[3]);
    }

    @Nullable
    Optimum run() {
        scan(new double[free.length], 0);
        if (bestValue == WORST) {
            return null;
        }
        boolean converged = true;
        try {
            // Asked to maximise, the library stops after one sweep.
            new PowellOptimizer(LEAST_RELATIVE_GAIN, LAST_GAIN, LEAST_RELATIVE_GAIN, LAST_LINE_GAIN)
                    .optimize(
                            new MaxEval(MOST_VALUES),
                            new ObjectiveFunction(angles -> -value(angles)),
                            GoalType.MINIMIZE,
                            new InitialGuess(bestAngles));
        } catch (MathIllegalStateException e) {
            converged = false;
        }
        return new Optimum(weights(bestAngles), bestValue, converged);
    }

    private void scan(double[] angles, int axis) {
        if (axis == angles.length) {
            value(angles);
            return;
        }
        for (double angle : START_ANGLES) {
            angles[axis] = angle;
            scan(angles, axis + 1);
        }
    }

    private double value(double[] angles) {
        double value = Math.max(likelihood.value(weights(angles)), WORST);
        if (value > bestValue) {
            bestValue = value;
            bestAngles = angles.clone();
        }
        return value;
    }

    private SmoothingWeights weights(double[] angles) {
        double[] all = new double[LEAST.length];
        for (int i = 0; i < free.length; i++) {
            double least = LEAST[free[i]];
            double most = MOST[free[i]];
            double share = (1 + OVERSHOOT * StrictMath.sin(angles[i])) / 2;
            all[free[i]] = Math.max(least, Math.min(most, least + share * (most - least)));
        }
        return model.weights(all[0], all[1], all[2], all[3]);
    }
}
