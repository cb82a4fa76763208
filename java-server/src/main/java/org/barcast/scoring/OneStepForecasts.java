package org.barcast.scoring;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Forecasts beside what happened: index {@code i} of every array is the same bar. Each loss has one value a bar, and is
 * null if a forecast that it needs is missing or if it is not finite on some bar. The arrays are shared, not copied.
 *
 * @param previous the close before the bar; null, like {@code actual}, if only returns are known
 * @param returns percent log returns, in place of the closes
 * @param level the coverage that the band claims
 * @param variance of the bar's percent log return
 */
public record OneStepForecasts(
        double @Nullable [] previous,
        double @Nullable [] actual,
        double @Nullable [] returns,
        double @Nullable [] mean,
        double @Nullable [] lower,
        double @Nullable [] upper,
        double level,
        double @Nullable [] variance) {
    public OneStepForecasts {
        int bars = Objects.requireNonNull(actual != null ? actual : returns, "closes or returns").length;
        for (double[] values : Arrays.asList(previous, returns, mean, lower, upper, variance)) {
            if (values != null && values.length != bars) {
                throw new IllegalArgumentException("expected " + bars + " values; got " + values.length);
            }
        }
    }

    /** Closes with no forecasts yet. */
    public static OneStepForecasts ofCloses(double[] previous, double[] actual) {
        return new OneStepForecasts(previous, actual, null, null, null, null, 0, null);
    }

    public static OneStepForecasts ofReturns(double[] returns, double @Nullable [] variance) {
        return new OneStepForecasts(null, null, returns, null, null, null, 0, variance);
    }

    public OneStepForecasts withMean(double @Nullable [] mean) {
        return new OneStepForecasts(previous, actual, returns, mean, lower, upper, level, variance);
    }

    public OneStepForecasts withBand(double @Nullable [] lower, double @Nullable [] upper, double level) {
        return new OneStepForecasts(previous, actual, returns, mean, lower, upper, level, variance);
    }

    public OneStepForecasts withVariance(double @Nullable [] variance) {
        return new OneStepForecasts(previous, actual, returns, mean, lower, upper, level, variance);
    }

    /** The same bars with the previous close as the only forecast. */
    public OneStepForecasts naive() {
        return new OneStepForecasts(previous, actual, returns, previous, null, null, level, null);
    }

    /** Only the bars whose index passes the test. */
    public OneStepForecasts select(IntPredicate wanted) {
        int[] kept = IntStream.range(0, bars()).filter(wanted).toArray();
        return new OneStepForecasts(
                pick(previous, kept),
                pick(actual, kept),
                pick(returns, kept),
                pick(mean, kept),
                pick(lower, kept),
                pick(upper, kept),
                level,
                pick(variance, kept));
    }

    public int bars() {
        return Objects.requireNonNull(actual != null ? actual : returns).length;
    }

    public double @Nullable [] squaredErrors() {
        double[] errors = absoluteErrors();
        return errors == null ? null : perBar(i -> errors[i] * errors[i]);
    }

    public double @Nullable [] absoluteErrors() {
        return actual == null || mean == null ? null : perBar(i -> Math.abs(actual[i] - mean[i]));
    }

    /** 1 where the forecast had the move's direction, else 0; only for the bars where both it and the price moved. */
    public double @Nullable [] hits() {
        if (previous == null || actual == null || mean == null) {
            return null;
        }
        double[] agreement = perBar(i -> Math.signum(mean[i] - previous[i]) * Math.signum(actual[i] - previous[i]));
        return agreement == null
                ? null
                : Arrays.stream(agreement)
                        .filter(sign -> sign != 0)
                        .map(sign -> Math.max(sign, 0))
                        .toArray();
    }

    /** 1 where the close lay inside the band or on its edge, else 0. */
    public double @Nullable [] covered() {
        return actual == null || lower == null || upper == null
                ? null
                : perBar(i -> actual[i] >= lower[i] && actual[i] <= upper[i] ? 1 : 0);
    }

    /** The interval score of Gneiting and Raftery (2007), on {@code 100 ln(price)}. */
    public double @Nullable [] intervalScores() {
        if (actual == null || lower == null || upper == null) {
            return null;
        }
        return perBar(i -> {
            double outside = Math.max(0, Math.max(percent(lower[i], actual[i]), percent(actual[i], upper[i])));
            return percent(upper[i], lower[i]) + 2 / (1 - level) * outside;
        });
    }

    /** {@code ln v + r^2 / v} (Patton 2011), with no mean taken from the return. */
    public double @Nullable [] qlikes() {
        double[] moves = percentReturns();
        return moves == null || variance == null
                ? null
                : perBar(i -> StrictMath.log(variance[i]) + moves[i] * moves[i] / variance[i]);
    }

    /** The returns that were given, or else those of the closes. */
    public double @Nullable [] percentReturns() {
        return previous == null || actual == null ? returns : perBar(i -> percent(actual[i], previous[i]));
    }

    private static double @Nullable [] pick(double @Nullable [] values, int[] indices) {
        return values == null
                ? null
                : IntStream.of(indices).mapToDouble(i -> values[i]).toArray();
    }

    private static double percent(double to, double from) {
        return to > 0 && from > 0 ? 100 * StrictMath.log(to / from) : Double.NaN;
    }

    private double @Nullable [] perBar(IntToDoubleFunction loss) {
        double[] values = new double[bars()];
        for (int i = 0; i < values.length; i++) {
            values[i] = loss.applyAsDouble(i);
            if (!Double.isFinite(values[i])) {
                return null;
            }
        }
        return values;
    }
}
