package org.barcast.smoothing.statespace;

import org.barcast.spec.Internal;

/** The smoothing weights as users know them. One that the model lacks is zero, except that an undamped trend has phi 1. */
@Internal
public record SmoothingWeights(double alpha, double gamma, double phi, double delta) {}
