package org.barcast.smoothing;

import org.barcast.smoothing.statespace.SmoothingWeights;

/** Weights with their value under a {@link EtsLikelihood}. */
record Optimum(SmoothingWeights weights, double value, boolean converged) {}
