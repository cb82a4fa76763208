package org.barcast.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.barcast.protocol.Reply;
import org.barcast.protocol.Request;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.PriceSpec;
import org.barcast.spec.VolatilitySpec;
import org.barcast.testing.Coverage;
import org.barcast.testing.Panel;
import org.junit.jupiter.api.Test;

/** Walks the default models over 28 real series. Prints the table of docs/scores.md. */
class PanelTest {
    private static final int HORIZON = 24;

    private record Result(
            Panel.Series series, double relMae, double relMse, double farRelMse, double coverage, double farCoverage) {}

    private final Engine engine = new Engine();

    @Test
    void theDefaultForecastIsNoWorseThanTheLastCloseAndItsBandHolds() {
        List<Result> results = walk(ArimaSpec.defaults());
        print("Robust ARIMA", results);
        assertThat(mean(results, Result::relMae)).isLessThanOrEqualTo(1.0003);
        assertThat(mean(results, Result::relMse)).isLessThanOrEqualTo(1.0005);
        assertThat(results).hasSize(28).allSatisfy(result -> {
            double most = result.series.timeframe() == Panel.Timeframe.D1 ? 1.015 : 1.005;
            assertThat(Math.max(result.relMae, result.relMse)).isLessThanOrEqualTo(most);
            assertThat(result.farRelMse).isLessThanOrEqualTo(1.03);
        });
        assertThat(mean(results, Result::coverage)).isBetween(0.94, 0.96);
        assertThat(mean(results, Result::farCoverage)).isBetween(0.94, 0.96);
        if (Boolean.getBoolean("barcast.textbook")) {
            print("Textbook search", walk(ArimaSpec.defaults().withRobust(false)));
        }
    }

    private List<Result> walk(ArimaSpec model) {
        ForecastSettings settings = ForecastSettings.defaults()
                .withPrice(PriceSpec.of(model))
                .withVolatility(VolatilitySpec.of(VolatilitySpec.AUTO))
                .withHorizon(HORIZON);
        return Panel.all().stream()
                .map(series ->
                        walk(series, settings.withRefit(series.timeframe().refit())))
                .toList();
    }

    private Result walk(Panel.Series series, ForecastSettings settings) {
        int from = series.from();
        double[] closes = series.bars().closes();
        Reply.Forecast run = engine.walkForward(new Request.WalkForward(series.bars(), settings, from));
        double errors = 0;
        double moves = 0;
        for (int row = 0; row <= closes.length - from - HORIZON; row++) {
            double close = closes[from + row + HORIZON - 1];
            errors += Math.pow(close - run.price().mean()[(row + 1) * HORIZON - 1], 2);
            moves += Math.pow(close - closes[from + row - 1], 2);
        }
        return new Result(
                series,
                run.score().relMae(),
                run.score().relMse(),
                errors / moves,
                run.score().coverage(),
                Coverage.of(run.price(), closes, from, HORIZON));
    }

    private static double mean(List<Result> results, ToDoubleFunction<Result> score) {
        return results.stream().mapToDouble(score).average().orElseThrow();
    }

    private static void print(String model, List<Result> results) {
        System.out.println(String.format(
                Locale.ROOT,
                "| %s | %.4f | %.4f | %.4f | %.3f | %.1f%% | %.1f%% |",
                model,
                mean(results, Result::relMae),
                mean(results, Result::relMse),
                results.stream().mapToDouble(Result::relMse).max().orElseThrow(),
                results.stream().mapToDouble(Result::farRelMse).max().orElseThrow(),
                100 * mean(results, Result::coverage),
                100 * mean(results, Result::farCoverage)));
    }
}
