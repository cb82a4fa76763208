package org.barcast.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.barcast.engine.Engine;
import org.barcast.protocol.Reply;
import org.barcast.protocol.ReplyCodec;
import org.barcast.protocol.Request;
import org.barcast.result.ResidualTest;
import org.barcast.result.VolatilityResult;
import org.barcast.series.SimulatedBars;
import org.barcast.spec.ArimaOrder;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.Backcast;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.MeanKind;
import org.barcast.spec.PriceSpec;
import org.barcast.spec.VolatilitySpec;
import org.barcast.testing.Project;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The references are R's, from {@code residuals.R}. */
class ResidualTestsTest {
    private static final String RESOURCES = "java-server/src/test/resources/org/barcast/";
    private static final ForecastSettings TESTED = ForecastSettings.defaults().withResidualTests(true);

    private static double[] returns;
    private static JsonNode reference;

    @BeforeAll
    static void read() throws IOException {
        returns = Files.readAllLines(Project.path(RESOURCES + "volatility/returns.txt")).stream()
                .mapToDouble(Double::parseDouble)
                .toArray();
        reference = new ObjectMapper()
                .readTree(Project.path(RESOURCES + "diagnostics/residuals.json").toFile());
    }

    @Test
    void theStatisticsAreThoseOfR() {
        assertAgrees(ResidualTests.ljungBox(returns, 0), "returnsLjungBox", 1e-9);
        assertAgrees(ResidualTests.archLm(returns), "returnsArchLm", 1e-9);
    }

    @Test
    void soAreThoseOfAGarchFit() {
        VolatilitySpec garch = VolatilitySpec.of("garch").withBackcast(Backcast.SAMPLE);
        VolatilityResult result = forecast(MarketData.ofReturns(returns), TESTED.withVolatility(garch))
                .volatility();
        assertAgrees(result.ljungBox(), "garchLjungBox", 1e-3);
        assertAgrees(result.archLm(), "garchArchLm", 1e-3);
    }

    @Test
    void andOfArimaFitsWhoseTermsTakeDegreesOfFreedom() {
        double[] closes = new double[returns.length - 1];
        Arrays.setAll(closes, t -> (t == 0 ? 0 : closes[t - 1]) + returns[t + 1] + 0.6 * returns[t]);
        assertAgrees(arima(closes, new ArimaOrder(2, 1, 0)), "wrongOrder", 1e-3);
        assertAgrees(arima(closes, new ArimaOrder(0, 1, 1)), "rightOrder", 1e-3);
    }

    @Test
    void theMeanOfAVolatilityModelIsTakenOutFirst() {
        double[] trending = returns.clone();
        IntStream.range(1, trending.length).forEach(t -> trending[t] += 0.3 * trending[t - 1]);
        VolatilitySpec garch = VolatilitySpec.of("garch");
        MarketData data = MarketData.ofReturns(trending);
        assertThat(forecast(data, TESTED.withVolatility(garch))
                        .volatility()
                        .ljungBox()
                        .pValue())
                .isLessThan(1e-6);
        assertThat(forecast(data, TESTED.withVolatility(garch.withMean(MeanKind.AR)))
                        .volatility()
                        .ljungBox()
                        .pValue())
                .isGreaterThan(0.01);
    }

    /** Unweighted, the clustered volatility and the daily rhythm of these walks would pass for a pattern far more often. */
    @Test
    void theDefaultModelsRaiseFewFalseAlarms() {
        ForecastSettings settings = TESTED.withPrice(PriceSpec.of(ArimaSpec.defaults()))
                .withVolatility(VolatilitySpec.of(VolatilitySpec.AUTO));
        long alarms = IntStream.range(0, 100)
                .filter(seed -> forecast(SimulatedBars.hourly(1000, seed), settings)
                                .price()
                                .ljungBox()
                                .pValue()
                        < 0.05)
                .count();
        assertThat(alarms).isLessThanOrEqualTo(10);
    }

    @Test
    void aModelWithManyTermsIsTestedOnMoreLags() {
        assertThat(ResidualTests.ljungBox(returns, 9).lags()).isEqualTo(10);
        assertThat(ResidualTests.ljungBox(returns, 14).lags()).isEqualTo(17);
    }

    @Test
    void residualsThatAreFewOrDoNotVaryHaveNoTest() {
        double[] alternating =
                IntStream.range(0, 100).mapToDouble(t -> t % 2 * 2 - 1).toArray();
        assertThat(ResidualTests.ljungBox(new double[100], 0)).isNull();
        assertThat(ResidualTests.ljungBox(new Random(1).doubles(10).toArray(), 0))
                .isNull();
        assertThat(ResidualTests.archLm(new Random(1).doubles(21).toArray())).isNull();
        assertThat(ResidualTests.archLm(alternating)).isNull();
    }

    @Test
    void theyAreSentOnlyOnRequestAndChangeNoForecast() {
        MarketData bars = SimulatedBars.hourly(600, 1);
        ForecastSettings settings = TESTED.withPrice(PriceSpec.of(ArimaSpec.defaults()))
                .withVolatility(VolatilitySpec.of("gjr").withSeasonal(true));
        Reply.Forecast tested = forecast(bars, settings);
        Reply.Forecast plain = forecast(bars, settings.withResidualTests(false));
        assertThat(ReplyCodec.toJson(null, plain).toString()).doesNotContain("ljungBox", "archLm");
        assertThat(tested)
                .usingRecursiveComparison()
                .ignoringFields("price.ljungBox", "volatility.ljungBox", "volatility.archLm")
                .isEqualTo(plain);
        assertThat(tested.volatility().archLm().lags()).isEqualTo(10);
        assertThat(ReplyCodec.decode(ReplyCodec.encode(null, tested, true)))
                .usingRecursiveComparison()
                .isEqualTo(tested);
    }

    private static ResidualTest arima(double[] closes, ArimaOrder order) {
        PriceSpec price = PriceSpec.of(ArimaSpec.defaults().withOrder(order));
        return forecast(MarketData.ofCloses(closes), TESTED.withPrice(price))
                .price()
                .ljungBox();
    }

    private static Reply.Forecast forecast(MarketData data, ForecastSettings settings) {
        return new Engine().forecast(Request.Forecast.of(data, settings));
    }

    private static void assertAgrees(ResidualTest test, String name, double tolerance) {
        double statistic = reference.at("/" + name + "/statistic").asDouble();
        assertThat(test.statistic()).isCloseTo(statistic, within(tolerance * statistic));
        assertThat(test.pValue()).isCloseTo(reference.at("/" + name + "/pValue").asDouble(), within(tolerance));
        assertThat(test.lags()).isEqualTo(10);
    }
}
