package org.barcast.scoring;

import org.barcast.result.Score;
import org.jspecify.annotations.Nullable;

/** Averages the losses of one-step forecasts. */
public final class Scores {
    private Scores() {}

    public static Score of(OneStepForecasts forecasts) {
        Double mse = mean(forecasts.squaredErrors());
        Double mae = mean(forecasts.absoluteErrors());
        OneStepForecasts naive = forecasts.naive();
        return new Score(
                forecasts.bars(),
                mse,
                mae,
                ratio(mse, mean(naive.squaredErrors())),
                ratio(mae, mean(naive.absoluteErrors())),
                mean(forecasts.hits()),
                mean(forecasts.covered()),
                mean(forecasts.intervalScores()),
                mean(forecasts.qlikes()));
    }

    private static @Nullable Double mean(double @Nullable [] losses) {
        if (losses == null) {
            return null;
        }
        double sum = 0;
        for (double loss : losses) {
            sum += loss;
        }
        return ratio(sum, (double) losses.length);
    }

    private static @Nullable Double ratio(@Nullable Double top, @Nullable Double bottom) {
        if (top == null || bottom == null) {
            return null;
        }
        double ratio = top / bottom;
        return Double.isFinite(ratio) ? ratio : null;
    }
}
