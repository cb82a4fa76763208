package org.barcast.smoothing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.barcast.result.PriceSummary;
import org.barcast.result.Warning;
import org.barcast.series.PriceFilter;
import org.barcast.series.PriceFit;
import org.barcast.smoothing.statespace.ConcentratedSquares;
import org.barcast.smoothing.statespace.EtsModel;
import org.barcast.smoothing.statespace.Gains;
import org.barcast.smoothing.statespace.SmoothingWeights;
import org.barcast.smoothing.statespace.StandardisedSeries;
import org.barcast.spec.BarcastException;
import org.barcast.spec.Parameter;
import org.barcast.spec.Trend;

/** A candidate in the caller's units. It is run again from the parameters it reports, so fixing those gives the same forecasts. */
final class SmoothingFit implements PriceFit {
    private final double[] fitted;
    private final EtsFilter end;
    private final double deviation;
    private final PriceSummary summary;
    private final List<Warning> warnings;

    SmoothingFit(EtsEstimate candidate, double[] closes, StandardisedSeries series, List<Warning> warnings) {
        this.warnings = List.copyOf(warnings);
        EtsModel model = candidate.model();
        Gains gains = model.gains(candidate.weights());
        double[] states = candidate.states();
        double unit = series.unit();
        double level = Objects.requireNonNullElse(
                model.fixed().level(), series.origin() + unit * flushed(states[ConcentratedSquares.LEVEL]));
        double trend = Objects.requireNonNullElse(
                model.fixed().trend(),
                model.trended() && gains.damping() > 0
                        ? unit * flushed(states[ConcentratedSquares.SLOPE]) / gains.damping()
                        : 0);
        List<Double> fixedSeason = model.fixed().season();
        double[] season = new double[model.period()];
        Arrays.setAll(
                season,
                i -> fixedSeason == null ? unit * flushed(states[ConcentratedSquares.SEASON + i]) : fixedSeason.get(i));
        end = new EtsFilter(gains, level, trend, season);
        fitted = new double[closes.length];
        double squares = 0;
        for (int t = 0; t < closes.length; t++) {
            fitted[t] = end.next();
            double error = (closes[t] - fitted[t]) / unit;
            squares += error * error;
            end.update(closes[t]);
        }
        double sse = squares * unit * unit;
        if (!Double.isFinite(sse)) {
            throw BarcastException.badValue("price.params", "give errors too large to add up. Leave them out");
        }
        int bars = closes.length;
        deviation = unit * Math.sqrt(squares / (bars - candidate.estimated()));
        double logLikelihood = series.logLikelihood(squares);
        summary = new PriceSummary(
                model.name(),
                model.everydayName(),
                null,
                false,
                parameters(candidate, level, trend, season),
                deviation * deviation,
                sse,
                logLikelihood,
                2 * candidate.parameters() - 2 * logLikelihood,
                candidate.aiccPenalty(bars) - 2 * logLikelihood,
                candidate.parameters() * StrictMath.log(bars) - 2 * logLikelihood,
                candidate.converged());
    }

    @Override
    public PriceSummary summary() {
        return summary;
    }

    @Override
    public List<Warning> warnings() {
        return warnings;
    }

    @Override
    public double[] fitted() {
        return fitted.clone();
    }

    @Override
    public PriceFilter filter() {
        return new EtsFilter(end, deviation);
    }

    /** Removes the trace of {@link ConcentratedSquares#TINY} from a state that is really zero. */
    private static double flushed(double state) {
        return Math.abs(state) < Math.sqrt(ConcentratedSquares.TINY) ? 0 : state;
    }

    private static List<Parameter> parameters(EtsEstimate candidate, double level, double trend, double[] season) {
        EtsModel model = candidate.model();
        SmoothingWeights weights = candidate.weights();
        List<Parameter> parameters = new ArrayList<>();
        parameters.add(new Parameter("alpha", weights.alpha()));
        if (model.hasGamma()) {
            parameters.add(new Parameter("gamma", weights.gamma()));
        }
        if (model.trend() == Trend.DAMPED) {
            parameters.add(new Parameter("phi", weights.phi()));
        }
        if (model.seasonal()) {
            parameters.add(new Parameter("delta", weights.delta()));
        }
        parameters.add(new Parameter("level", level));
        if (model.trended()) {
            parameters.add(new Parameter("trend", trend));
        }
        for (int i = 0; model.seasonal() && i < season.length; i++) {
            parameters.add(new Parameter("season" + (i + 1), season[i]));
        }
        return List.copyOf(parameters);
    }
}
