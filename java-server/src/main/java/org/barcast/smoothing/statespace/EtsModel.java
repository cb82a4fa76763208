package org.barcast.smoothing.statespace;

import java.util.Objects;
import org.barcast.spec.SmoothingParams;
import org.barcast.spec.Trend;
import org.jspecify.annotations.Nullable;

/** One model: its trend (never {@code AUTO}), its period, and what the caller has fixed. */
public record EtsModel(Trend trend, int period, SmoothingParams fixed) {
    public boolean trended() {
        return trend != Trend.NONE;
    }

    public boolean seasonal() {
        return period > 1;
    }

    public boolean hasGamma() {
        return trend == Trend.LINEAR || trend == Trend.DAMPED;
    }

    public boolean fitsAlpha() {
        return fixed.alpha() == null;
    }

    public boolean fitsGamma() {
        return hasGamma() && fixed.gamma() == null;
    }

    public boolean fitsPhi() {
        return trend == Trend.DAMPED && fixed.phi() == null;
    }

    public boolean fitsDelta() {
        return seasonal() && fixed.delta() == null;
    }

    boolean fitsLevel() {
        return fixed.level() == null;
    }

    boolean fitsTrend() {
        return trended() && fixed.trend() == null;
    }

    boolean fitsSeason() {
        return seasonal() && fixed.season() == null;
    }

    public int fittedWeights() {
        return one(fitsAlpha()) + one(fitsGamma()) + one(fitsPhi()) + one(fitsDelta());
    }

    /** Fitted indices add up to zero, so the last one is not free. */
    public int fittedStates() {
        return one(fitsLevel()) + one(fitsTrend()) + (fitsSeason() ? period - 1 : 0);
    }

    /** Enough for the AICc to exist, and to see each fitted index twice. */
    public int minimumBars() {
        return Math.max(fittedWeights() + fittedStates() + 3, fitsSeason() ? 2 * period : 0);
    }

    /** The first fixed parameter that this model does not have. */
    public @Nullable String foreignParameter() {
        if (fixed.gamma() != null && !hasGamma()) {
            return "gamma";
        }
        if (fixed.phi() != null && trend != Trend.DAMPED) {
            return "phi";
        }
        if (fixed.trend() != null && !trended()) {
            return "trend";
        }
        if (fixed.delta() != null && !seasonal()) {
            return "delta";
        }
        return fixed.season() != null && !seasonal() ? "season" : null;
    }

    /** The proposed weights, except where the caller or the model settles them. */
    public SmoothingWeights weights(double alpha, double gamma, double phi, double delta) {
        double undamped = trended() ? 1 : 0;
        return new SmoothingWeights(
                Objects.requireNonNullElse(fixed.alpha(), alpha),
                hasGamma() ? Objects.requireNonNullElse(fixed.gamma(), gamma) : 0,
                trend == Trend.DAMPED ? Objects.requireNonNullElse(fixed.phi(), phi) : undamped,
                seasonal() ? Objects.requireNonNullElse(fixed.delta(), delta) : 0);
    }

    /** Brown's double smoothing is Holt's method with tied weights (Gardner 1985). */
    public Gains gains(SmoothingWeights weights) {
        double alpha = weights.alpha();
        return trend == Trend.BROWN
                ? new Gains(alpha * (2 - alpha), alpha * alpha, 1, 0)
                : new Gains(
                        alpha, weights.phi() * alpha * weights.gamma(), weights.phi(), weights.delta() * (1 - alpha));
    }

    /** In the notation of Hyndman and others (2008): error, trend, season. */
    public String name() {
        if (trend == Trend.BROWN) {
            return "Brown";
        }
        String damping = trend == Trend.DAMPED ? "d" : "";
        return "ETS(A," + (trended() ? "A" + damping : "N") + (seasonal() ? ",A)[" + period + "]" : ",N)");
    }

    public String everydayName() {
        return switch (trend) {
            case BROWN -> "double smoothing";
            case LINEAR -> seasonal() ? "Holt-Winters" : "Holt";
            case DAMPED -> seasonal() ? "damped Holt-Winters" : "damped trend";
            case NONE, AUTO -> seasonal() ? "seasonal smoothing" : "simple smoothing";
        };
    }

    private static int one(boolean counted) {
        return counted ? 1 : 0;
    }
}
