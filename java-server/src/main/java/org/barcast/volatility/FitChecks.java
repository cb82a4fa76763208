package org.barcast.volatility;

import java.util.List;
import java.util.StringJoiner;
import org.barcast.result.Estimate;
import org.barcast.result.Warning;
import org.barcast.volatility.estimation.ModelStructure;

/** Adds to {@code warnings} what the caller should know about a fitted process. */
record FitChecks(ModelStructure model, List<Warning> warnings) {
    static final int RELIABLE_RETURNS = 250;

    /** A fit fades if so many returns of the usual size bring its variance below this share of what it was. */
    private static final int FADING_BARS = 500;

    private static final double FADED = 0.25;

    void checkEstimates(List<Estimate> estimates, boolean converged, int returns) {
        if (!converged) {
            warn(Warning.Code.NOT_CONVERGED, "did not converge. Try a simpler model or more bars");
        }
        StringJoiner limited = new StringJoiner(", ");
        estimates.stream().filter(Estimate::onLimit).forEach(estimate -> limited.add(estimate.name()));
        if (limited.length() > 0) {
            warn(
                    Warning.Code.PARAMETER_ON_LIMIT,
                    "lies on a limit in " + limited
                            + ". The forecast stands, but standard errors and p-values mean little there");
        }
        if (returns < RELIABLE_RETURNS && model.hasMemory()) {
            warn(
                    Warning.Code.SHORT_HISTORY,
                    "is unreliable on " + returns + " returns. Send " + RELIABLE_RETURNS + " or more");
        }
    }

    void noteTighterLimits() {
        warn(
                Warning.Code.OTHER,
                "was fitted within tighter limits, because its likeliest parameters would let the variance explode or vanish. More bars may help");
    }

    /** A short window that happens to calm down can be fitted best by a decay that new shocks hardly feed. */
    void checkFading(SamplePath end) {
        if (end.varianceAfterUnitShocks(FADING_BARS) < FADED * Math.min(end.variance(), 1)) {
            warn(
                    Warning.Code.OTHER,
                    "fits a variance that fades even if the market stays as lively, so later forecasts will be too low. Use more bars, or the model auto");
        }
    }

    private void warn(Warning.Code code, String problem) {
        warnings.add(new Warning(code, model.process().name() + " " + problem));
    }
}
