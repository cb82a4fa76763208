package org.barcast.adaptive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.barcast.engine.Engine;
import org.barcast.files.PriceFile;
import org.barcast.files.ReadOptions;
import org.barcast.protocol.Request;
import org.barcast.result.PriceResult;
import org.barcast.result.Score;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.NaiveSpec;
import org.barcast.spec.PriceSpec;
import org.barcast.spec.Refit;
import org.barcast.spec.VolatilitySpec;
import org.barcast.testing.Coverage;
import org.barcast.testing.RealData;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Fits once on real bars, holds the parameters and scores the bars that follow. Prints the tables of docs/auto.md. */
class OutOfSampleTest {
    private static final int FIT = 5000;
    private static final int MOST_BARS = 7501;
    private static final VolatilitySpec AUTO = VolatilitySpec.of(VolatilitySpec.AUTO);
    private static final PriceSpec NAIVE = PriceSpec.of(new NaiveSpec());

    private final Engine engine = new Engine();

    @Test
    void autoBeatsGarchAndItsBandHolds() {
        JsonNode reference = RealData.reference("out-of-sample");
        double meanGain = 0;
        double meanRatio = 0;
        for (Map.Entry<String, JsonNode> entry : reference.properties()) {
            MarketData bars = newest(RealData.bars(entry.getKey()));
            double garch = entry.getValue().requiredAt("/qlike/garch").asDouble();
            Score score = score(bars, FIT, NAIVE, AUTO);
            double ratio = score.intervalScore()
                    / entry.getValue().get("intervalScoreConstant").asDouble();
            double seasonal = score(
                            bars, FIT, null, VolatilitySpec.of("figarch").withSeasonal(true))
                    .qlike();
            print(
                    "| %s | %.3f | %.3f | %.1f%% | %.3f |",
                    entry.getKey(), garch - score.qlike(), garch - seasonal, 100 * score.coverage(), ratio);
            assertThat(score.bars()).isEqualTo(entry.getValue().get("bars").asInt());
            assertThat(garch - score.qlike()).as(entry.getKey()).isGreaterThanOrEqualTo(0.15);
            assertThat(seasonal)
                    .as(entry.getKey())
                    .isLessThan(entry.getValue().requiredAt("/qlike/figarch").asDouble());
            assertThat(score.coverage()).as(entry.getKey()).isBetween(0.94, 0.96);
            assertThat(score(bars, FIT, PriceSpec.of(ArimaSpec.defaults()), AUTO)
                            .coverage())
                    .as(entry.getKey())
                    .isBetween(0.94, 0.96);
            meanGain += (garch - score.qlike()) / reference.size();
            meanRatio += ratio / reference.size();
        }
        print("| Mean | %.3f | | | %.3f |", meanGain, meanRatio);
        assertThat(meanGain).isGreaterThanOrEqualTo(0.30);
        assertThat(meanRatio).isLessThanOrEqualTo(0.82);
    }

    @Test
    void onDailyClosesAloneAutoKeepsUpWithTheBestProcess() {
        assertThat(report("DEXUSAL", RealData.bars("DEXUSAL"), FIT)).isGreaterThanOrEqualTo(-0.01);
    }

    /** No constant of the method was chosen on these. */
    @ParameterizedTest
    @CsvSource({
        "bars/Nikkei225_H4, 2000",
        "layouts/binance_BTCUSDT_1h, 400",
        "layouts/mt5_saveas_utf16_EURUSDDaily, 1000",
        "layouts/investing_Nikkei225, 700",
        "layouts/yahoo_null_VIX, 300"
    })
    void autoKeepsUpOnOtherMarkets(String file, int fit) {
        MarketData bars = PriceFile.read(RealData.path("data/" + file + ".csv"), ReadOptions.DETECT)
                .data();
        assertThat(report(file, bars, fit)).isGreaterThanOrEqualTo(-0.01);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.8, 0.95, 0.99})
    void bandsHoldAtOtherLevelsAndHorizons(double level) {
        int[] steps = {1, 5, 24};
        double[] coverage = new double[steps.length];
        for (String name : RealData.BROKER_FILES) {
            MarketData bars = newest(RealData.bars(name));
            int from = bars.size() * 2 / 3;
            ForecastSettings settings = settings(NAIVE, AUTO).withLevel(level).withHorizon(24);
            PriceResult rows = engine.walkForward(new Request.WalkForward(bars, settings, from))
                    .price();
            for (int i = 0; i < steps.length; i++) {
                coverage[i] += Coverage.of(rows, bars.closes(), from, steps[i]) / RealData.BROKER_FILES.size();
            }
        }
        print(
                "| %.0f%% | %.1f%% | %.1f%% | %.1f%% |",
                100 * level, 100 * coverage[0], 100 * coverage[1], 100 * coverage[2]);
        assertThat(coverage).containsOnly(new double[] {level}, within(0.06 * Math.sqrt(level * (1 - level))));
    }

    /** Returns by how much the QLIKE of {@code auto} lies below the best of three processes. */
    private double report(String name, MarketData bars, int fit) {
        Score score = score(bars, fit, NAIVE, AUTO);
        double best = Stream.of("garch", "figarch", "harch")
                .mapToDouble(process ->
                        score(bars, fit, null, VolatilitySpec.of(process)).qlike())
                .min()
                .orElseThrow();
        print(
                "| %s | %d | %d | %.3f | %.1f%% |",
                name, fit, score.bars(), best - score.qlike(), 100 * score.coverage());
        return best - score.qlike();
    }

    private Score score(MarketData bars, int from, @Nullable PriceSpec price, VolatilitySpec volatility) {
        return engine.walkForward(new Request.WalkForward(bars, settings(price, volatility), from))
                .score();
    }

    private static ForecastSettings settings(@Nullable PriceSpec price, VolatilitySpec volatility) {
        return ForecastSettings.defaults()
                .withPrice(price)
                .withVolatility(volatility)
                .withRefit(Refit.NEVER);
    }

    private static MarketData newest(MarketData bars) {
        return bars.slice(Math.max(0, bars.size() - MOST_BARS), bars.size());
    }

    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
