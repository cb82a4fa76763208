package org.barcast.volatility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.assertj.core.data.Percentage;
import org.barcast.result.Estimate;
import org.barcast.result.VolatilitySummary;
import org.barcast.series.VolatilityFit;
import org.barcast.spec.DistributionKind;
import org.barcast.spec.MarketData;
import org.barcast.spec.MeanKind;
import org.barcast.spec.Parameter;
import org.barcast.spec.ProcessOptions;
import org.barcast.spec.VolatilitySpec;
import org.barcast.testing.Project;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Against {@code arch.json}: what Python's arch 8.0.0 computes on {@code returns.txt}. It needs no real prices. */
class ArchOnSimulatedReturnsTest {
    private static final Path FOLDER = Project.path("java-server/src/test/resources/org/barcast/volatility");
    /** A relative error of 1e-8. */
    private static final Percentage ROUNDING = withinPercentage(1e-6);

    private static double[] returns;

    record Options(
            String model,
            @Nullable Integer p,
            @Nullable Integer o,
            @Nullable Integer q,
            @Nullable Double power,
            @Nullable List<Integer> lags,
            @Nullable String mean,
            @Nullable List<Integer> meanLags,
            @Nullable String distribution) {
        VolatilitySpec toSpec() {
            return VolatilitySpec.of(model)
                    .withProcess(ProcessOptions.defaults()
                            .withP(p)
                            .withO(o)
                            .withQ(q)
                            .withPower(power)
                            .withLags(lags))
                    .withMean(member(mean, MeanKind.CONSTANT))
                    .withMeanLags(Objects.requireNonNullElse(meanLags, List.of()))
                    .withDistribution(member(distribution, DistributionKind.NORMAL));
        }

        private static <E extends Enum<E>> E member(@Nullable String name, E usual) {
            return name == null ? usual : Enum.valueOf(usual.getDeclaringClass(), name.toUpperCase(Locale.ROOT));
        }
    }

    /** The backcast is not public, and shows in the likelihood. */
    @JsonIgnoreProperties("backcast")
    record Reference(
            Options spec,
            Map<String, Double> params,
            Map<String, Double> stdErrors,
            double logLikelihood,
            double lastVariance,
            List<Double> variance) {
        /** A model of absolute shocks has a kink wherever the mean equals a return, and no Hessian there. */
        boolean isOnAKink(String name) {
            return name.equals("mu")
                    && Arrays.stream(returns).anyMatch(value -> Math.abs(value - params.get(name)) < 1e-6);
        }
    }

    @BeforeAll
    static void readReturns() throws IOException {
        returns = Files.readAllLines(FOLDER.resolve("returns.txt")).stream()
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    static Reference[] references() throws IOException {
        return new ObjectMapper().readValue(FOLDER.resolve("arch.json").toFile(), Reference[].class);
    }

    private static VolatilityFit fit(VolatilitySpec spec) {
        return VolatilityModels.of(spec).fit(MarketData.ofReturns(returns));
    }

    @ParameterizedTest
    @MethodSource("references")
    void hasTheSameLikelihoodAndVariancesAtTheSameParameters(Reference arch) {
        List<Parameter> params = arch.params().entrySet().stream()
                .map(each -> new Parameter(each.getKey(), each.getValue()))
                .toList();
        VolatilityFit fit = fit(arch.spec().toSpec().withParams(params));
        assertThat(fit.summary().logLikelihood()).isCloseTo(arch.logLikelihood(), ROUNDING);
        assertThat(fit.fitted()[returns.length - 1]).isCloseTo(arch.lastVariance(), ROUNDING);
        assertThat(Arrays.stream(fit.forecast(arch.variance().size())).boxed())
                .zipSatisfy(arch.variance(), (ours, theirs) -> assertThat(ours).isCloseTo(theirs, ROUNDING));
    }

    @ParameterizedTest
    @MethodSource("references")
    void findsTheSamePeakAndStandardErrors(Reference arch) {
        VolatilitySummary summary = fit(arch.spec().toSpec()).summary();
        assertThat(summary.converged()).isTrue();
        assertThat(summary.logLikelihood()).isCloseTo(arch.logLikelihood(), within(0.01));
        assertThat(summary.estimates())
                .extracting(Estimate::name)
                .containsExactlyElementsOf(arch.params().keySet());
        assertThat(summary.estimates())
                .filteredOn(estimate -> !arch.isOnAKink(estimate.name()))
                .allSatisfy(estimate -> assertThat(estimate.stdError())
                        .isCloseTo(arch.stdErrors().get(estimate.name()), withinPercentage(5)));
    }
}
