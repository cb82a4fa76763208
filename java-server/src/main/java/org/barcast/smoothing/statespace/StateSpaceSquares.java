package org.barcast.smoothing.statespace;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.barcast.numerics.Vectors;
import org.barcast.spec.SmoothingParams;
import org.jspecify.annotations.Nullable;

/** The {@link ConcentratedSquares} of any model, from the recursion itself. Exact derivatives come from its transpose. */
public final class StateSpaceSquares implements ConcentratedSquares {
    /** The states are solved to this share of one bar's squared error. */
    private static final double STATE_TOLERANCE = 1e-8;

    private static final double CURVATURE_TOLERANCE = 1e-8;

    /** A solution that lowers the sum by more than this factor is repeated, to remove its own rounding. */
    private static final double LARGE_FALL = 1e-2;

    private static final int MOST_ROUNDS = 4;

    private final EtsModel model;
    private final StandardisedSeries series;
    private final StateRecursion base;
    private final StateRecursion scratch;
    private final double[] fixedStates;
    private final double fixedTrend;
    private double[] states;
    private @Nullable InitialStateSolver equations;
    private Gains gains = new Gains(0, 0, 0, 0);

    public StateSpaceSquares(EtsModel model, StandardisedSeries series) {
        this.model = model;
        this.series = series;
        base = new StateRecursion(series.size());
        scratch = new StateRecursion(series.size());
        SmoothingParams fixed = model.fixed();
        fixedStates = new double[SEASON + model.period()];
        fixedStates[LEVEL] =
                (Objects.requireNonNullElse(fixed.level(), series.origin()) - series.origin()) / series.unit();
        fixedTrend = Objects.requireNonNullElse(fixed.trend(), 0.0) / series.unit();
        List<Double> season = Objects.requireNonNullElse(fixed.season(), List.of());
        for (int i = 0; i < season.size(); i++) {
            fixedStates[SEASON + i] = season.get(i) / series.unit();
        }
        states = fixedStates.clone();
    }

    /** Starts from the states of the call before, which are seldom far off. */
    @Override
    public double squares(Gains gains) {
        this.gains = gains;
        if (!model.fitsTrend() || gains.damping() == 0) {
            states[SLOPE] = gains.damping() * fixedTrend;
        }
        equations = new InitialStateSolver(model, gains, scratch);
        double squares = run();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double before = squares;
            double[] gradient = base.backward(gains, model.period(), base.errors, base.zeros);
            double[] excess = equations.solve(gradient, STATE_TOLERANCE * squares / series.size());
            Vectors.addScaled(-1, excess, 0, states, 0, states.length);
            squares = run();
            if (!(squares < LARGE_FALL * before)) {
                break;
            }
        }
        if (!Double.isFinite(squares)) {
            states = fixedStates.clone();
        }
        return squares;
    }

    @Override
    public double[] states() {
        return states.clone();
    }

    /** The curvature at fixed states, less what the states win back by moving: a Schur complement. */
    @Override
    public void differentiate(double[] gradient, double[][] hessian) {
        double[] stateGradient = base.backward(gains, model.period(), base.errors, base.zeros);
        double[][] adjoints = {base.levelAdjoint, base.slopeAdjoint, base.slopeAdjoint, base.seasonAdjoint};
        boolean[] varies = {true, model.trended(), model.fitsPhi(), model.seasonal()};
        int[] varied =
                IntStream.range(0, Gains.COUNT).filter(gain -> varies[gain]).toArray();
        double[][] tangents = new double[Gains.COUNT][];
        double[][] mixed = new double[Gains.COUNT][];
        double[][] secondOrder = new double[Gains.COUNT][Gains.COUNT];
        for (int i : varied) {
            boolean damping = i == Gains.DAMPING;
            double[] start = new double[states.length];
            start[SLOPE] = damping ? fixedTrend : 0;
            gradient[i] = Vectors.dot(adjoints[i], driver(base, i)) + start[SLOPE] * stateGradient[SLOPE];
            scratch.forward(gains, start, base.zeros, driver(base, i), i);
            tangents[i] = scratch.errors.clone();
            for (int j : varied) {
                secondOrder[i][j] = Vectors.dot(adjoints[j], driver(scratch, j));
            }
            Vectors.addScaled(damping ? 0 : 1, adjoints[i], 0, scratch.errors, 0, series.size());
            mixed[i] = scratch.backward(gains, model.period(), scratch.errors, damping ? adjoints[i] : base.zeros);
        }
        for (int i : varied) {
            double tolerance = CURVATURE_TOLERANCE * Vectors.dot(tangents[i], tangents[i]);
            double[] response = Objects.requireNonNull(equations).solve(mixed[i], tolerance);
            for (int j : varied) {
                double entry = Vectors.dot(tangents[i], tangents[j])
                        + secondOrder[i][j]
                        + secondOrder[j][i]
                        - Vectors.dot(response, mixed[j]);
                hessian[i][j] += entry / 2;
                hessian[j][i] += entry / 2;
            }
        }
    }

    /** The series that a gain multiplies. */
    private static double[] driver(StateRecursion recursion, int gain) {
        return gain == Gains.DAMPING ? recursion.slopes : recursion.errors;
    }

    private double run() {
        base.forward(gains, states, series.values());
        return Vectors.dot(base.errors, base.errors);
    }
}
