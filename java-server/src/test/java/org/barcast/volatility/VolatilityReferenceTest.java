package org.barcast.volatility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.barcast.volatility.Examples.assertClose;
import static org.barcast.volatility.Examples.estimate;
import static org.barcast.volatility.Examples.find;
import static org.barcast.volatility.Examples.run;
import static org.barcast.volatility.Examples.stdError;
import static org.barcast.volatility.Examples.warnings;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.barcast.result.Estimate;
import org.barcast.result.Warning;
import org.barcast.series.ReturnSeries;
import org.barcast.series.VolatilityFit;
import org.barcast.spec.Backcast;
import org.barcast.spec.DistributionKind;
import org.barcast.spec.MarketData;
import org.barcast.spec.MeanKind;
import org.barcast.spec.Names;
import org.barcast.spec.Parameter;
import org.barcast.spec.ProcessOptions;
import org.barcast.spec.VolatilitySpec;
import org.barcast.testing.PriceReference;
import org.barcast.testing.Project;
import org.barcast.testing.RealData;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against Python's arch, R's fGarch and the published benchmark. */
class VolatilityReferenceTest {
    @TestFactory
    Stream<DynamicTest> agreesWithArchOnRealBars() {
        List<DynamicTest> tests = new ArrayList<>();
        AtomicInteger errorsCompared = new AtomicInteger();
        for (Map.Entry<String, JsonNode> file : RealData.reference("volatility").properties()) {
            double[] returns = ReturnSeries.of(MarketData.ofCloses(RealData.referenceWindow(file.getKey())))
                    .returns();
            for (JsonNode entry : file.getValue()) {
                tests.add(DynamicTest.dynamicTest(file.getKey() + entry.get("spec"), () -> {
                    checkAtGivenParams(entry, returns);
                    errorsCompared.addAndGet(checkFit(entry, returns) ? 1 : 0);
                }));
            }
        }
        int entries = tests.size();
        tests.add(DynamicTest.dynamicTest(
                "most standard errors were compared",
                () -> assertThat(errorsCompared).hasValueGreaterThan(entries / 2)));
        return tests.stream();
    }

    @TestFactory
    Stream<DynamicTest> egarchAparchAndEwmaAgreeWithArchOnRealBars() {
        return RealData.reference("more-volatility").properties().stream().flatMap(file -> {
            double[] returns = ReturnSeries.of(MarketData.ofCloses(RealData.referenceWindow(file.getKey())))
                    .returns();
            return file.getValue()
                    .valueStream()
                    .map(entry -> DynamicTest.dynamicTest(file.getKey() + entry.get("spec"), () -> {
                        checkAtGivenParams(entry, returns);
                        checkFit(entry, returns);
                    }));
        });
    }

    /** The series was simulated here; fgarch.R beside it computes the values. */
    @Test
    void agreesWithFgarchOnASimulatedSeries() throws IOException {
        JsonNode reference = new ObjectMapper()
                .readTree(Project.path("java-server/src/test/resources/org/barcast/volatility/fgarch.json")
                        .toFile());
        double[] returns = Files.readAllLines(
                        Project.path("java-server/src/test/resources/org/barcast/volatility/returns.txt"))
                .stream()
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertThat(reference).hasSize(4);
        for (JsonNode entry : reference) {
            checkAtGivenParams(entry, returns);
            assertThat(checkFit(entry, returns)).isEqualTo(entry.has("stdErrors"));
        }
    }

    /** Fiorentini, Calzolari and Panattoni (1996). */
    @ParameterizedTest
    @CsvSource({
        "mu, -0.00619041, 0.00918935",
        "omega, 0.0107613, 0.00649319",
        "alpha[1], 0.153134, 0.0535317",
        "beta[1], 0.805974, 0.0724614"
    })
    void matchesThePublishedBenchmark(String name, double value, double stdError) {
        VolatilityFit fit =
                run(VolatilitySpec.of("garch").withBackcast(Backcast.SAMPLE), RealData.series("dem2gbp.csv"));
        assertThat(fit.summary().logLikelihood()).isCloseTo(-1106.608, within(0.0005));
        assertThat(find(fit, name).value()).isCloseTo(value, withinPercentage(1e-3));
        assertThat(stdError(fit, name)).isCloseTo(stdError, withinPercentage(0.05));
    }

    /** The gains are checked by the run at given parameters, which the entries above prove right. */
    @ParameterizedTest
    @CsvSource({"DEXUSAL, figarch, 8", "XAUUSD_H4, figarch, 3", "WIN_M15, tarch, 38", "WIN_M15, avgarch, 22"})
    void findsHigherPeaksWhereArchStopsAtALocalOne(String file, String model, double gain) {
        double[] returns = ReturnSeries.of(MarketData.ofCloses(RealData.referenceWindow(file)))
                .returns();
        List<Parameter> found = Examples.found(estimate(model, returns));
        JsonNode entry = RealData.reference("volatility")
                .get(file)
                .valueStream()
                .filter(each -> spec(each.get("spec")).equals(VolatilitySpec.of(model)))
                .findFirst()
                .orElseThrow();
        assertThat(run(VolatilitySpec.of(model).withParams(found), returns)
                        .summary()
                        .logLikelihood())
                .isGreaterThan(entry.get("logLikelihood").asDouble() + gain);
    }

    /** In these bars a small peak between two kinks in mu lies over one below the highest. */
    @Test
    void isNotTrappedBetweenKinks() {
        double[] closes = RealData.bars("BTCUSD_H1").values();
        double[] returns = ReturnSeries.of(MarketData.ofCloses(Arrays.copyOfRange(closes, 6097, 7097)))
                .returns();
        double free = estimate("tarch", returns).summary().logLikelihood();
        for (double mu : new double[] {0, 0.006, 0.013, 0.026}) {
            double[] centred = Arrays.stream(returns).map(value -> value - mu).toArray();
            // The slack is for the backcast, which here follows the held mean.
            assertThat(run(VolatilitySpec.of("tarch").withMean(MeanKind.ZERO), centred)
                            .summary()
                            .logLikelihood())
                    .isLessThan(free + 0.1);
        }
    }

    private static void checkAtGivenParams(JsonNode entry, double[] returns) {
        List<Parameter> params = entry.get("params").properties().stream()
                .map(each -> new Parameter(each.getKey(), each.getValue().asDouble()))
                .toList();
        VolatilityFit fit = run(spec(entry.get("spec")).withParams(params), returns);
        double[] variance = PriceReference.numbers(entry.get("variance"));
        assertClose(fit.forecast(variance.length), variance, 1e-8);
        assertThat(fit.summary().logLikelihood())
                .isCloseTo(entry.get("logLikelihood").asDouble(), withinPercentage(1e-6));
        if (entry.has("lastVariance")) {
            assertThat(fit.fitted()[returns.length - 1])
                    .isCloseTo(entry.get("lastVariance").asDouble(), withinPercentage(1e-6));
        }
    }

    /** Returns whether the standard errors were compared, which needs the same peak, clear of every limit. */
    private static boolean checkFit(JsonNode entry, double[] returns) {
        VolatilityFit fit = run(spec(entry.get("spec")), returns);
        double gain = fit.summary().logLikelihood() - entry.get("logLikelihood").asDouble();
        assertThat(gain).isGreaterThan(-0.01);
        assertThat(fit.summary().converged()).isTrue();
        assertThat(warnings(fit)).isSubsetOf(Warning.Code.PARAMETER_ON_LIMIT);
        if (gain > 0.01 || !entry.has("stdErrors") || warnings(fit).contains(Warning.Code.PARAMETER_ON_LIMIT)) {
            return false;
        }
        double mu = entry.get("params").path("mu").asDouble(Double.NaN);
        boolean onKink = Arrays.stream(returns).anyMatch(value -> Math.abs(value - mu) < 1e-8);
        for (Estimate estimate : fit.summary().estimates()) {
            double ours = stdError(fit, estimate.name());
            double theirs = entry.get("stdErrors").get(estimate.name()).asDouble();
            if (onKink && estimate.name().equals("mu")) {
                // A numerical Hessian across a kink claims to know the mean many times better than its average does.
                double ofAverage = stdError(estimate("constant", returns), "mu");
                assertThat(theirs / ofAverage).isLessThan(0.25);
                assertThat(ours / ofAverage).isBetween(0.5, 1.0);
            } else {
                assertThat(ours).as(estimate.name()).isCloseTo(theirs, withinPercentage(5));
            }
        }
        return true;
    }

    private static VolatilitySpec spec(JsonNode json) {
        ProcessOptions options = ProcessOptions.defaults()
                .withP(json.has("p") ? json.get("p").asInt() : null)
                .withO(json.has("o") ? json.get("o").asInt() : null)
                .withQ(json.has("q") ? json.get("q").asInt() : null)
                .withPower(json.has("power") ? json.get("power").asDouble() : null)
                .withLags(json.has("lags") ? integers(json.get("lags")) : null);
        return VolatilitySpec.of(json.get("model").asText())
                .withProcess(options)
                .withMean(option(json, "mean", MeanKind.CONSTANT))
                .withMeanLags(integers(json.path("meanLags")))
                .withDistribution(option(json, "distribution", DistributionKind.NORMAL))
                .withBackcast(option(json, "backcast", Backcast.EXPONENTIAL));
    }

    private static <E extends Enum<E>> E option(JsonNode json, String field, E usual) {
        return Names.parseOption(
                field, usual.getDeclaringClass(), json.path(field).asText(Names.option(usual)));
    }

    private static List<Integer> integers(JsonNode array) {
        return array.valueStream().map(JsonNode::asInt).toList();
    }
}
