package org.barcast.smoothing.statespace;

import org.barcast.numerics.Work;

/** The recursion of {@link Gains} and its transpose. Both are linear, and cost the same for any period. */
final class StateRecursion {
    /** The errors of the last forward pass. */
    final double[] errors;

    /** The slope before each bar of the last forward pass. */
    final double[] slopes;

    /** From the last backward pass: the effect of a change in the level just after each bar. */
    final double[] levelAdjoint;

    final double[] slopeAdjoint;
    final double[] seasonAdjoint;
    final double[] zeros;

    StateRecursion(int bars) {
        errors = new double[bars];
        slopes = new double[bars];
        levelAdjoint = new double[bars];
        slopeAdjoint = new double[bars];
        seasonAdjoint = new double[bars];
        zeros = new double[bars];
    }

    void forward(Gains gains, double[] states, double[] values) {
        forward(gains, states, values, zeros, Gains.LEVEL);
    }

    /** Also adds {@code forcing[t]}, after bar t, to the state that the given gain updates. */
    void forward(Gains gains, double[] states, double[] values, double[] forcing, int gain) {
        Work.checkpoint();
        double toLevel = gain == Gains.LEVEL ? 1 : 0;
        double toSeason = gain == Gains.SEASON ? 1 : 0;
        double toSlope = 1 - toLevel - toSeason;
        double[] now = states.clone();
        double level = now[ConcentratedSquares.LEVEL];
        double slope = now[ConcentratedSquares.SLOPE];
        int slot = ConcentratedSquares.SEASON;
        for (int t = 0; t < errors.length; t++) {
            double push = forcing[t];
            double ahead = level + slope;
            double error = (values[t] - now[slot] + ConcentratedSquares.TINY) - ahead;
            errors[t] = error;
            slopes[t] = slope;
            level = (ahead + toLevel * push) + gains.level() * error;
            slope = (gains.damping() * slope + (toSlope * push + ConcentratedSquares.TINY)) + gains.slope() * error;
            if (now.length > ConcentratedSquares.SEASON + 1) {
                now[slot] += toSeason * push + gains.season() * error;
                slot = slot + 1 == now.length ? ConcentratedSquares.SEASON : slot + 1;
            }
        }
    }

    /** The gradient, in the initial states, of {@code errorWeights . errors + slopeWeights . slopes}. */
    double[] backward(Gains gains, int period, double[] errorWeights, double[] slopeWeights) {
        double[] adjoint = new double[ConcentratedSquares.SEASON + period];
        double level = 0;
        double slope = 0;
        int slot = ConcentratedSquares.SEASON + (errors.length - 1) % period;
        for (int t = errors.length - 1; t >= 0; t--) {
            double season = adjoint[slot];
            levelAdjoint[t] = level;
            slopeAdjoint[t] = slope;
            seasonAdjoint[t] = season;
            double error = (errorWeights[t] + gains.season() * season + ConcentratedSquares.TINY)
                    + gains.level() * level
                    + gains.slope() * slope;
            slope = (gains.damping() * slope + (slopeWeights[t] + ConcentratedSquares.TINY) + level) - error;
            level -= error;
            if (period > 1) {
                adjoint[slot] = season - error;
                slot = slot == ConcentratedSquares.SEASON ? adjoint.length - 1 : slot - 1;
            }
        }
        adjoint[ConcentratedSquares.LEVEL] = level;
        adjoint[ConcentratedSquares.SLOPE] = slope;
        return adjoint;
    }
}
