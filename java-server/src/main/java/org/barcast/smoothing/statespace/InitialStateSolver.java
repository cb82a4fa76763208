package org.barcast.smoothing.statespace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.barcast.numerics.Vectors;

/**
 * The normal equations of the free initial states at given gains. Level and slope are eliminated directly. The seasonal
 * indices come from preconditioned conjugate gradients, which never form the matrix: a step is two passes over the
 * series, however long the period.
 */
final class InitialStateSolver {
    private static final int MOST_STEPS = 300;

    /** A column that elimination has shrunk by this much depends on the one before. */
    private static final double SINGULAR = 1e-13;

    /** A step that gains this share of what the earlier ones did is lost in their rounding. */
    private static final double ROUNDING = 1e-15;

    private final EtsModel model;
    private final Gains gains;
    private final StateRecursion recursion;
    private final List<StateChange> eliminated = new ArrayList<>();

    /** A change in the states, with its product with the normal matrix. */
    private record StateChange(double[] states, double[] image) {
        double curvature() {
            return Vectors.dot(states, image);
        }
    }

    InitialStateSolver(EtsModel model, Gains gains, StateRecursion recursion) {
        this.model = model;
        this.gains = gains;
        this.recursion = recursion;
        if (model.fitsLevel()) {
            eliminate(ConcentratedSquares.LEVEL);
        }
        if (model.fitsTrend() && gains.damping() > 0) {
            eliminate(ConcentratedSquares.SLOPE);
        }
    }

    /** Stops once a step lowers the sum of squares by less than the tolerance. */
    double[] solve(double[] right, double tolerance) {
        double[] solution = new double[right.length];
        double[] rest = right.clone();
        for (StateChange direction : eliminated) {
            advance(direction, solution, rest);
        }
        double[] search = new double[right.length];
        double previous = 1;
        double gained = 0;
        for (int step = 0; model.fitsSeason() && step < MOST_STEPS; step++) {
            double[] guess = precondition(rest);
            double size = Vectors.dot(guess, rest);
            add(size / previous, search, guess);
            search = guess;
            previous = size;
            double gain = size > 0 ? advance(conjugate(search), solution, rest) : 0;
            gained += gain;
            if (!(gain > tolerance + ROUNDING * gained)) {
                break;
            }
        }
        return solution;
    }

    private void eliminate(int state) {
        double[] unit = new double[ConcentratedSquares.SEASON + model.period()];
        unit[state] = 1;
        StateChange direction = conjugate(unit);
        if (direction.curvature() > SINGULAR * Vectors.dot(recursion.errors, recursion.errors)) {
            eliminated.add(direction);
        }
    }

    /** The given change, with the change in the eliminated states that best offsets it. */
    private StateChange conjugate(double[] change) {
        recursion.forward(gains, change, recursion.zeros);
        double[] image = recursion.backward(gains, model.period(), recursion.errors, recursion.zeros);
        double[] states = change.clone();
        for (StateChange earlier : eliminated) {
            double share = Vectors.dot(earlier.states, image) / earlier.curvature();
            add(-share, earlier.states, states);
            add(-share, earlier.image, image);
        }
        return new StateChange(states, image);
    }

    /** Moves to the best point along a direction, and returns the fall in the sum of squares. */
    private static double advance(StateChange direction, double[] solution, double[] rest) {
        double curvature = direction.curvature();
        if (!(curvature > 0)) {
            return 0;
        }
        double length = Vectors.dot(direction.states, rest) / curvature;
        add(length, direction.states, solution);
        add(-length, direction.image, rest);
        return length * length * curvature;
    }

    /**
     * While the indices stand still, their errors repeat each period and the matrix is nearly circulant. This applies that
     * matrix's inverse, up to a factor, and keeps the sum of the indices at zero.
     */
    private double[] precondition(double[] rest) {
        double[] pattern = Arrays.copyOfRange(rest, ConcentratedSquares.SEASON, rest.length);
        Vectors.centre(pattern);
        reverse(pattern);
        toValues(pattern);
        reverse(pattern);
        toValues(pattern);
        double[] guess = new double[rest.length];
        System.arraycopy(pattern, 0, guess, ConcentratedSquares.SEASON, pattern.length);
        return guess;
    }

    /** Replaces repeating errors with a mean of zero by the repeating values that cause them. */
    private void toValues(double[] pattern) {
        double slope = 0;
        double slopeSum = 0;
        double decaySum = 0;
        for (double error : pattern) {
            slopeSum += slope;
            decaySum = 1 + gains.damping() * decaySum;
            slope = gains.damping() * slope + gains.slope() * error + ConcentratedSquares.TINY;
        }
        // The slope repeats if it starts where its own mean is zero.
        slope = -slopeSum / decaySum;
        double level = 0;
        for (int i = 0; i < pattern.length; i++) {
            double error = pattern[i];
            pattern[i] = level + slope + error;
            level += slope + gains.level() * error;
            slope = gains.damping() * slope + gains.slope() * error + ConcentratedSquares.TINY;
        }
        Vectors.centre(pattern);
    }

    private static void reverse(double[] pattern) {
        for (int i = 0, j = pattern.length - 1; i < j; i++, j--) {
            double first = pattern[i];
            pattern[i] = pattern[j];
            pattern[j] = first;
        }
    }

    private static void add(double factor, double[] source, double[] target) {
        Vectors.addScaled(factor, source, 0, target, 0, target.length);
    }
}
