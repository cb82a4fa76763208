package org.barcast.engine;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.barcast.protocol.Request;
import org.barcast.result.PriceResult;
import org.barcast.result.VolatilityResult;
import org.barcast.scoring.OneStepForecasts;
import org.barcast.spec.Internal;
import org.jspecify.annotations.Nullable;

/** Lines up the one-step forecasts of a walk-forward run with what then happened. */
@Internal
public final class OneStep {
    private OneStep() {}

    public static OneStepForecasts of(
            Request.WalkForward request, @Nullable PriceResult price, @Nullable VolatilityResult volatility) {
        double[] values = scoredValues(request);
        int horizon = request.settings().horizon();
        double[] actual = Arrays.copyOfRange(values, request.from(), values.length);
        double[] variance = volatility == null ? null : firstOfEachRow(volatility.variance(), horizon);
        if (request.data().closes() == null) {
            return OneStepForecasts.ofReturns(actual, variance);
        }
        OneStepForecasts forecasts = OneStepForecasts.ofCloses(
                        Arrays.copyOfRange(values, request.from() - 1, values.length - 1), actual)
                .withVariance(variance);
        return price == null
                ? forecasts
                : forecasts
                        .withMean(firstOfEachRow(price.mean(), horizon))
                        .withBand(
                                firstOfEachRow(price.lower(), horizon),
                                firstOfEachRow(price.upper(), horizon),
                                request.settings().level());
    }

    /** A close that has no logarithm, where the models need one, is scored as the close before it. */
    private static double[] scoredValues(Request.WalkForward request) {
        double[] values = request.data().values().clone();
        boolean positive = request.data().closes() != null && Models.needsPositiveCloses(request.settings());
        for (int bar = 1; positive && bar < values.length; bar++) {
            values[bar] = values[bar] > 0 ? values[bar] : values[bar - 1];
        }
        return values;
    }

    private static double[] firstOfEachRow(double[] rows, int horizon) {
        return horizon == 1
                ? rows
                : IntStream.range(0, rows.length / horizon)
                        .mapToDouble(row -> rows[row * horizon])
                        .toArray();
    }
}
