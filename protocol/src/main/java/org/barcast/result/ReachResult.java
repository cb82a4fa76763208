package org.barcast.result;

/**
 * How far the price may go, in price units. With {@code n} probabilities, that of index {@code k} for step {@code h} stands
 * at {@code h * n + k}. The rows of a walk-forward run follow each other.
 *
 * @param trueRange for each step, the expected true range of that one bar
 * @param high the price that the highest high from now through the step stays at or below, with that probability
 * @param low the price that the lowest low stays at or above
 */
public record ReachResult(double[] trueRange, double[] high, double[] low) {}
