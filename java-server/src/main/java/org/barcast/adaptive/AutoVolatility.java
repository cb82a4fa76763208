package org.barcast.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.barcast.badbars.Outliers;
import org.barcast.numerics.Vectors;
import org.barcast.result.Warning;
import org.barcast.series.Clock;
import org.barcast.series.FittedVariances;
import org.barcast.series.ReturnSeries;
import org.barcast.series.VolatilityFit;
import org.barcast.series.VolatilityModel;
import org.barcast.spec.BarcastException;
import org.barcast.spec.Checks;
import org.barcast.spec.ErrorCode;
import org.barcast.spec.ProcessOptions;
import org.barcast.spec.VolatilitySpec;

/** The model {@code auto}: a {@link SeasonalProfile} of the clock times a {@link ComponentMix} of averages of the bars' sizes. */
public final class AutoVolatility implements VolatilityModel {
    static final String NAME = "Auto";
    public static final int LEAST_RETURNS = 20;
    private static final int RELIABLE_RETURNS = 100;
    private static final double MANY_ZEROS = 0.2;

    /** Beyond these typical sizes, squares would overflow or vanish. */
    private static final double SMALLEST = 1e-70;

    private static final double LARGEST = 1e70;

    /** A fit's clock, its variance for each bar of the window, and the clock's factor in that. */
    public record Survey(Clock clock, double[] variances, double[] clockFactors) {}

    /** Refuses every option by name. */
    public static AutoVolatility of(VolatilitySpec spec) {
        refuseOptions(spec);
        return new AutoVolatility();
    }

    @Override
    public VolatilityFit fit(ReturnSeries series) {
        AutoEstimation estimation = estimate(series);
        AutoFilter end = estimation.filterAtEnd();
        return new FittedVariances(
                estimation.summary(),
                warnings(series.returns(), estimation.converged()),
                estimation.fitted(),
                estimation.clockFactors(),
                end::copy);
    }

    public static Survey survey(ReturnSeries series) {
        AutoEstimation estimation = estimate(series);
        return new Survey(estimation.profile(), estimation.fitted(), estimation.clockFactors());
    }

    private static AutoEstimation estimate(ReturnSeries series) {
        if (series.size() < LEAST_RETURNS) {
            throw BarcastException.tooFewBars(NAME, LEAST_RETURNS, series.size());
        }
        requireMeasurable(series.returns());
        return new AutoEstimation(series);
    }

    static void requireMeasurable(double[] returns) {
        double size = Math.sqrt(Vectors.dot(returns, returns));
        if (!(size < LARGEST) || (size < SMALLEST && Arrays.stream(returns).anyMatch(value -> value != 0))) {
            Checks.finite("returns", returns);
            throw new BarcastException(
                    ErrorCode.FIT_FAILED,
                    "volatility",
                    "The returns are too " + (size < 1 ? "small" : "large")
                            + " to square. Check the prices, or rescale the returns");
        }
    }

    private static void refuseOptions(VolatilitySpec spec) {
        VolatilitySpec usual = VolatilitySpec.of(VolatilitySpec.AUTO);
        ProcessOptions process = spec.process();
        refuse("p", process.p() != null);
        refuse("o", process.o() != null);
        refuse("q", process.q() != null);
        refuse("power", process.power() != null);
        refuse("truncation", process.truncation() != null);
        refuse("lags", process.lags() != null);
        refuse("aggregation", process.aggregation() != null);
        refuse("mean", spec.mean() != usual.mean());
        refuse("meanLags", !spec.meanLags().isEmpty());
        refuse("distribution", spec.distribution() != usual.distribution());
        refuse("backcast", spec.backcast() != usual.backcast());
        refuse("method", spec.method() != usual.method());
        refuse("paths", spec.paths() != usual.paths());
        refuse("seed", spec.seed() != usual.seed());
        refuse("seasonal", spec.seasonal());
        refuse("params", !spec.params().isEmpty());
    }

    private static void refuse(String option, boolean given) {
        if (given) {
            throw BarcastException.badValue(
                    "volatility." + option,
                    "does not apply to the model auto, which chooses for itself. Leave it out, or name a process such as figarch");
        }
    }

    private static List<Warning> warnings(double[] returns, boolean converged) {
        List<Warning> warnings = new ArrayList<>();
        if (Arrays.stream(returns).allMatch(value -> value == 0)) {
            warnings.add(new Warning(
                    Warning.Code.DEGENERATE_SERIES,
                    "The price never moves, so the variance is reported as nearly zero"));
        } else if (Arrays.stream(returns)
                .allMatch(value -> Math.abs(value - returns[0]) < 1e-9 * Math.abs(returns[0]))) {
            warnings.add(new Warning(
                    Warning.Code.DEGENERATE_SERIES,
                    "The returns never vary, so their square is reported as the variance"));
        } else {
            manyZeros(returns).ifPresent(warnings::add);
        }
        Outliers.uncut(returns).warning().ifPresent(warnings::add);
        if (returns.length < RELIABLE_RETURNS) {
            warnings.add(new Warning(
                    Warning.Code.SHORT_HISTORY,
                    NAME + " is rough on " + returns.length + " returns. Send " + RELIABLE_RETURNS + " or more"));
        }
        if (!converged) {
            warnings.add(new Warning(
                    Warning.Code.NOT_CONVERGED, NAME + " did not converge. Check the history for bad prices"));
        }
        return warnings;
    }

    /** The warning that every volatility model gives for returns of which many are zero. */
    public static Optional<Warning> manyZeros(double[] returns) {
        long zeros = Arrays.stream(returns).filter(value -> value == 0).count();
        String message = "% of the returns are zero, which makes the variance unreliable. Use longer bars";
        return zeros > MANY_ZEROS * returns.length
                ? Optional.of(new Warning(Warning.Code.MANY_ZERO_RETURNS, 100 * zeros / returns.length + message))
                : Optional.empty();
    }
}
