package org.barcast.report;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.barcast.engine.Schedule;
import org.barcast.protocol.Request;
import org.barcast.result.ReachResult;
import org.barcast.scoring.AtrYardstick;
import org.barcast.scoring.BarRanges;
import org.barcast.scoring.DieboldMariano;
import org.barcast.scoring.ReachForecasts;
import org.barcast.scoring.TrueRangeForecasts;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.Refit;
import org.jspecify.annotations.Nullable;

/**
 * A walk-forward run's reach beside that of ATR(14), learned on the same windows.
 *
 * @param levels at 1, 4 and 12 bars, as far as the run's horizon and its bars go
 */
public record ReachBacktest(
        Request.WalkForward request, List<Levels> levels, TrueRangeForecasts trueRange, TrueRangeForecasts atr) {
    public static final List<Double> USUAL_PROBABILITIES = List.of(0.5, 0.75, 0.9, 0.95, 0.99);

    static final String ATR = "ATR(" + BarRanges.ATR_BARS + ")";

    private static final int HORIZON = 12;
    private static final List<Integer> SCORED_STEPS = List.of(1, 4, HORIZON);

    /** A row's levels take about a kilobyte. */
    private static final int MOST_ROWS = 100_000;

    /** Both forecasts for one number of bars. */
    public record Levels(ReachForecasts model, ReachForecasts atr) {
        public int bars() {
            return model.bars();
        }

        /** Below 1 the model is better. */
        public double relativeLoss() {
            return model.meanPinballLoss() / atr.meanPinballLoss();
        }

        @Nullable
        DieboldMariano test() {
            return model.against(atr);
        }
    }

    /** The run that scores the reach of these settings. A long test is cut short at the end that keeps its fits. */
    public static Request.WalkForward request(MarketData data, ForecastSettings settings, int from) {
        List<Double> probabilities = settings.reach().isEmpty()
                ? USUAL_PROBABILITIES
                : settings.reach().stream().distinct().sorted().toList();
        ForecastSettings reach = settings.withPrice(null).withHorizon(HORIZON).withReach(probabilities);
        return settings.refit() == Refit.NEVER
                ? new Request.WalkForward(data.slice(0, Math.min(data.size(), from + MOST_ROWS)), reach, from)
                : new Request.WalkForward(data, reach, Math.max(from, data.size() - MOST_ROWS));
    }

    public static ReachBacktest of(Request.WalkForward request, ReachResult reach) {
        BarRanges ranges = new BarRanges(request.data());
        ForecastSettings settings = request.settings();
        int from = request.from();
        int[] fitEnds = new int[ranges.size()];
        Schedule.of(request).forEach(fit -> Arrays.fill(fitEnds, fit.first(), fit.end(), fit.fitEnd()));
        AtrYardstick atr = new AtrYardstick(ranges, from, settings.window(), bar -> fitEnds[bar]);
        List<Levels> levels = SCORED_STEPS.stream()
                .filter(bars -> bars <= Math.min(settings.horizon(), ranges.size() - from))
                .map(bars -> new Levels(
                        ReachForecasts.of(ranges, from, bars, settings.reach(), reach),
                        atr.levels(settings.reach(), bars)))
                .toList();
        return new ReachBacktest(request, levels, TrueRangeForecasts.of(ranges, from, reach), atr.trueRanges());
    }

    /** The mean absolute error of the next true range, over that of ATR. */
    public double relativeRangeError() {
        return trueRange.meanAbsoluteError() / atr.meanAbsoluteError();
    }

    String modelName() {
        return Objects.requireNonNull(request.settings().volatility()).model();
    }

    List<Double> probabilities() {
        return request.settings().reach();
    }
}
