package org.barcast.smoothing;

import org.barcast.smoothing.statespace.EtsModel;
import org.barcast.smoothing.statespace.SmoothingWeights;
import org.barcast.smoothing.statespace.StandardisedSeries;

/**
 * One model as fitted to a standardised series.
 *
 * @param states the initial ones, laid out as in {@code ConcentratedSquares}
 * @param estimated how many weights and states the data had to settle
 */
record EtsEstimate(
        EtsModel model, SmoothingWeights weights, double[] states, double squares, int estimated, boolean converged) {
    /** The error variance counts as a parameter too. */
    int parameters() {
        return estimated + 1;
    }

    double aiccPenalty(int bars) {
        return 2.0 * parameters() * bars / (bars - parameters() - 1);
    }

    double aicc(StandardisedSeries series) {
        return aiccPenalty(series.size()) - 2 * series.logLikelihood(squares);
    }
}
