package org.barcast.volatility;

import java.util.Arrays;
import org.barcast.numerics.Vectors;
import org.barcast.numerics.Work;
import org.barcast.spec.ForecastMethod;
import org.barcast.volatility.estimation.ModelStructure;
import org.barcast.volatility.process.VarianceProcess;

/** Whether a fit can be trusted beyond its sample, which is standardised to a variance of one. */
record Stability(ModelStructure model, FittedPath fit) {
    private static final int REPLAYED_BARS = 2000;
    private static final double LARGEST_DRIFT = 2;

    /** A variance this many times another is of a different market. */
    private static final double FAR_OFF = 4;

    private static final int FAR_BARS = 200;
    private static final VarianceForecaster FEW_PATHS = new VarianceForecaster(ForecastMethod.SIMULATION, 12, 1);

    boolean holds() {
        return hasTheSamplesSize() && forgetsItsStart() && staysInRange();
    }

    /** Near two degrees of freedom, Student's t fits a sample's centre with a variance of many times the sample's. */
    private boolean hasTheSamplesSize() {
        double[] levels = fit.sample().levels();
        return Vectors.sumOfLogs(levels) / levels.length < Math.log(FAR_OFF);
    }

    /**
     * Plays the sample from another start, and a short one several times over. A recursion that has learnt a trend, or that
     * feeds on its own errors, then ends elsewhere.
     */
    private boolean forgetsItsStart() {
        double[] residuals = fit.sample().residuals();
        VarianceProcess.ProcessState state =
                model.process().stateAfter(model.processParams(fit.point()), VarianceProcess.Sample.empty(1));
        double last = state.level();
        for (int played = 0; played < REPLAYED_BARS; played += residuals.length) {
            Work.checkpoint();
            for (double residual : residuals) {
                last = state.level();
                state.observe(residual);
            }
        }
        return Math.abs(Math.log(last / fit.sample().levels()[residuals.length - 1])) < Math.log(LARGEST_DRIFT);
    }

    /** The far forecast must lie near the next bar's variance, near the sample's, or between them. */
    private boolean staysInRange() {
        if (model.process().hasAnalyticForecast()) {
            return true;
        }
        double[] variances = new double[FAR_BARS];
        FEW_PATHS.forecast(fit.end(), fit.density()::draw, variances);
        double far = Vectors.mean(Arrays.copyOfRange(variances, FAR_BARS / 2, FAR_BARS));
        return far < FAR_OFF * Math.max(variances[0], 1) && far > Math.min(variances[0], 1) / FAR_OFF;
    }
}
