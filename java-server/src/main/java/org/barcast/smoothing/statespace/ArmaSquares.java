package org.barcast.smoothing.statespace;

import java.util.Arrays;
import org.barcast.numerics.Vectors;
import org.barcast.numerics.Work;
import org.barcast.smoothing.Parameterisation;

/**
 * The {@link ConcentratedSquares} of a model with no season and no fixed state, several times as fast as {@link StateSpaceSquares}. Such a
 * model is an ARMA of the moves d:
 *
 * <pre>
 * (1 + ma1 B + ma2 B^2) e = (1 - damping B) d      ma1 = level + slope - 1 - damping      ma2 = damping (1 - level)
 * </pre>
 *
 * The initial states only add multiples of the MA filter's impulse response, and of its differences, to the errors. All
 * derivatives are products of lags of a few filtered series.
 */
public final class ArmaSquares implements ConcentratedSquares {
    /** Zeros before each series, so that a lag is an offset. */
    private static final int PAD = 4;

    /** ma1, ma2 and the damping; the two impulses follow. */
    private static final int TERMS = 3;

    /** A smaller impulse response is taken to have died away. */
    private static final double FADED = 1e-18;

    private static final int BLOCK = 256;

    /** If the states explain all but this share of the squares, subtraction would lose too many digits. */
    private static final double LITTLE_LEFT = 1e-2;

    private final int bars;
    private final double[] values;
    private final double[] moves;
    private final double[] errors;
    private final double[] impulse;
    private final double[] impulseSteps;
    private final double[] filteredErrors;
    private final double[] filteredMoves;
    private final double[] adjoint;
    private Gains gains = new Gains(0, 0, 0, 0);
    private double ma1;
    private double ma2;

    /** How many values of the impulse response count. */
    private int impulseLength;

    /** The squares from the guessed states, and the multiples of the impulses that are still in {@link #errors}. */
    private double rawSquares;

    private double impulseShare;
    private double stepShare;

    /** A derivative of the errors: {@code sign} times a lag of a padded series, which is zero after {@code length} values. */
    private record Column(double sign, double[] series, int lag, int length) {}

    public ArmaSquares(StandardisedSeries series) {
        values = series.values();
        bars = values.length;
        moves = new double[PAD + bars];
        // The states absorb any guess of the moves before the series. A good one leaves them less to cancel.
        Arrays.fill(moves, 0, PAD + 1, values[bars - 1] / (bars - 1));
        for (int t = 1; t < bars; t++) {
            moves[PAD + t] = values[t] - values[t - 1];
        }
        errors = new double[PAD + bars];
        impulse = new double[PAD + bars];
        impulseSteps = new double[PAD + bars];
        filteredErrors = new double[PAD + bars];
        filteredMoves = new double[PAD + bars];
        adjoint = new double[PAD + bars];
    }

    public static boolean suits(EtsModel model) {
        return !model.seasonal()
                && model.fitsLevel()
                && model.fitsTrend() == model.trended()
                && (!model.trended() || model.weights(0, 0, 1, 0).phi() >= Parameterisation.LEAST_PHI);
    }

    @Override
    public double squares(Gains gains) {
        Work.checkpoint();
        this.gains = gains;
        ma1 = gains.level() + gains.slope() - 1 - gains.damping();
        ma2 = gains.damping() * (1 - gains.level());
        double unexplained = filter();
        if (unexplained > LITTLE_LEFT * rawSquares) {
            return unexplained;
        }
        removeImpulses();
        return Vectors.dot(errors, PAD, errors, PAD, bars);
    }

    @Override
    public double[] states() {
        removeImpulses();
        double[] states = new double[SEASON + 1];
        double first = values[0] - errors[PAD];
        double second = values[1] - errors[PAD + 1];
        if (trended()) {
            states[SLOPE] = (second - first - (gains.level() + gains.slope()) * errors[PAD]) / gains.damping();
        }
        states[LEVEL] = first - states[SLOPE];
        return states;
    }

    @Override
    public void differentiate(double[] gradient, double[][] hessian) {
        removeImpulses();
        filterForDerivatives();
        Column[] columns = {
            new Column(-1, filteredErrors, 1, bars),
            new Column(-1, filteredErrors, 2, trended() ? bars : 0),
            new Column(-1, filteredMoves, 0, trended() ? bars : 0),
            new Column(1, impulse, 0, impulseLength),
            new Column(1, impulseSteps, 0, impulseLength)
        };
        int size = trended() ? columns.length : columns.length - 1;
        double[] termGradient = new double[TERMS];
        double[][] curvature = new double[size][size];
        addProducts(columns, termGradient, curvature);
        eliminateImpulses(curvature);
        double[][] termsByGain = {{1, -gains.damping(), 0}, {1, 0, 0}, {-1, 1 - gains.level(), 1}};
        for (int g = 0; g < TERMS; g++) {
            for (int i = 0; i < TERMS; i++) {
                gradient[g] += termsByGain[g][i] * termGradient[i];
                for (int h = 0; h < TERMS; h++) {
                    for (int j = 0; j < TERMS; j++) {
                        hessian[g][h] += termsByGain[g][i] * curvature[i][j] * termsByGain[h][j];
                    }
                }
            }
        }
        hessian[Gains.LEVEL][Gains.DAMPING] -= termGradient[1];
        hessian[Gains.DAMPING][Gains.LEVEL] -= termGradient[1];
    }

    /** The first and second derivatives in the terms and the impulses. */
    private void addProducts(Column[] columns, double[] termGradient, double[][] curvature) {
        Column residuals = new Column(1, errors, 0, bars);
        Column effects = new Column(1, adjoint, 0, bars);
        for (int i = 0; i < curvature.length; i++) {
            if (i < TERMS) {
                termGradient[i] += product(residuals, columns[i], 0);
            }
            for (int j = i; j < curvature.length && columns[i].length > 0; j++) {
                // The MA term i also acts on derivative j, at lag i + 1; between two MA terms it works both ways alike.
                double secondOrder = i < 2 ? (j < 2 ? 2 : 1) * product(effects, columns[j], i + 1) : 0;
                curvature[i][j] += product(columns[i], columns[j], 0) - secondOrder;
                curvature[j][i] = curvature[i][j];
            }
        }
    }

    private static void eliminateImpulses(double[][] curvature) {
        for (int k = curvature.length - 1; k >= TERMS; k--) {
            for (int i = 0; i < k; i++) {
                for (int j = 0; j < k; j++) {
                    curvature[i][j] -= curvature[i][k] * curvature[k][j] / curvature[k][k];
                }
            }
        }
    }

    private static double product(Column one, Column other, int extraLag) {
        int count = Math.min(one.length, other.length);
        return one.sign
                * other.sign
                * Vectors.dot(one.series, PAD - one.lag, other.series, PAD - other.lag - extraLag, count);
    }

    private boolean trended() {
        return gains.damping() > 0;
    }

    /**
     * Filters the moves and an impulse, regresses the one on the other, and returns what is left of the squares. Each step
     * waits for the one before, so the sums come almost free.
     */
    private double filter() {
        double damping = gains.damping();
        double error = 0;
        double errorBefore = 0;
        double response = 0;
        double responseBefore = 0;
        double unitImpulse = 1;
        double squares = 0;
        double size = 0;
        double stepSize = 0;
        double crossProduct = 0;
        double stepCrossProduct = 0;
        int t = PAD;
        while (t < errors.length && (t == PAD || Math.abs(response) + Math.abs(responseBefore) > FADED)) {
            for (int end = Math.min(errors.length, t + BLOCK); t < end; t++) {
                double nextError = (moves[t] - damping * moves[t - 1] + TINY - ma2 * errorBefore) - ma1 * error;
                double nextResponse = (unitImpulse - ma2 * responseBefore) - ma1 * response;
                double step = nextResponse - response;
                errorBefore = error;
                error = nextError;
                responseBefore = response;
                response = nextResponse;
                unitImpulse = TINY;
                errors[t] = error;
                impulse[t] = response;
                impulseSteps[t] = step;
                squares += error * error;
                size += response * response;
                stepSize += step * step;
                crossProduct += response * error;
                stepCrossProduct += step * error;
            }
        }
        impulseLength = t - PAD;
        rawSquares = squares + filterRest();
        // Near a unit root the response is nearly its own lag, but far from its differences. Their product telescopes.
        double overlap = (stepSize + response * response) / 2;
        stepShare = trended()
                ? (stepCrossProduct - overlap * crossProduct / size) / (stepSize - overlap * overlap / size)
                : 0;
        impulseShare = (crossProduct - stepShare * overlap) / size;
        return rawSquares - impulseShare * crossProduct - stepShare * stepCrossProduct;
    }

    /** Goes on where the impulse has died away, two steps at once, and returns those errors' squares. */
    private double filterRest() {
        double damping = gains.damping();
        double byLast = ma1 * ma1 - ma2;
        double byBefore = ma1 * ma2;
        int t = PAD + impulseLength;
        double error = errors[t - 1];
        double errorBefore = errors[t - 2];
        double squares = 0;
        for (; t < errors.length - 1; t += 2) {
            double first = moves[t] - damping * moves[t - 1] + TINY;
            double second = moves[t + 1] - damping * moves[t] - ma1 * first;
            double between = (first - ma2 * errorBefore) - ma1 * error;
            error = (second + byBefore * errorBefore) + byLast * error;
            errorBefore = between;
            errors[t] = between;
            errors[t + 1] = error;
            squares += between * between + error * error;
        }
        if (t < errors.length) {
            errors[t] = (moves[t] - damping * moves[t - 1] - ma2 * errorBefore) - ma1 * error;
            squares += errors[t] * errors[t];
        }
        return squares;
    }

    /** Leaves the errors at the best initial states. Most callers want only their squares, so it is done on demand. */
    private void removeImpulses() {
        Vectors.addScaled(-impulseShare, impulse, PAD, errors, PAD, impulseLength);
        Vectors.addScaled(-stepShare, impulseSteps, PAD, errors, PAD, impulseLength);
        impulseShare = 0;
        stepShare = 0;
    }

    /** Passes the errors and the lagged moves through the MA filter, and the errors also backwards through it. */
    private void filterForDerivatives() {
        double error = 0;
        double errorBefore = 0;
        double move = 0;
        double moveBefore = 0;
        double effect = 0;
        double effectAfter = 0;
        for (int t = PAD; t < errors.length; t++) {
            int back = errors.length - 1 + PAD - t;
            double nextError = (errors[t] - ma2 * errorBefore) - ma1 * error;
            double nextMove = (moves[t - 1] + TINY - ma2 * moveBefore) - ma1 * move;
            double nextEffect = (errors[back] - ma2 * effectAfter) - ma1 * effect;
            filteredErrors[t] = nextError;
            filteredMoves[t] = nextMove;
            adjoint[back] = nextEffect;
            errorBefore = error;
            error = nextError;
            moveBefore = move;
            move = nextMove;
            effectAfter = effect;
            effect = nextEffect;
        }
    }
}
