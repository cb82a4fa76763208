package org.barcast.smoothing.statespace;

/** The smoothing weights as users know them. One that the model lacks is zero, except that an undamped trend has phi 1. */
public record SmoothingWeights(double alpha, double gamma, double phi, double delta) {}
