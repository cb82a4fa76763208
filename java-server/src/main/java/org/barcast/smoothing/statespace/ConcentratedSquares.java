package org.barcast.smoothing.statespace;

/** The sum of squared one-step errors as a function of the gains, with the free initial states at their best. For one thread. */
public interface ConcentratedSquares {
    /** Added in recursions that may die away, since arithmetic on subnormal numbers is very slow. */
    double TINY = 1e-100;

    /** Positions in a vector of states; the seasonal indices follow. */
    int LEVEL = 0;

    int SLOPE = 1;
    int SEASON = 2;

    double squares(Gains gains);

    /** The initial states behind the last {@link #squares}. */
    double[] states();

    /** Fills the derivatives of half the last {@link #squares}, in the order of {@link Gains}. Those the model lacks may be anything finite. */
    void differentiate(double[] gradient, double[][] hessian);
}
