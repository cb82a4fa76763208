package org.barcast.volatility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.barcast.volatility.Examples.draw;
import static org.barcast.volatility.Examples.estimate;
import static org.barcast.volatility.Examples.find;
import static org.barcast.volatility.Examples.given;
import static org.barcast.volatility.Examples.known;
import static org.barcast.volatility.Examples.run;
import static org.barcast.volatility.Examples.with;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.barcast.numerics.Work;
import org.barcast.result.Estimate;
import org.barcast.result.VolatilitySummary;
import org.barcast.spec.Aggregation;
import org.barcast.spec.Backcast;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;
import org.barcast.spec.ForecastMethod;
import org.barcast.spec.Limits;
import org.barcast.spec.MeanKind;
import org.barcast.spec.ProcessOptions;
import org.barcast.spec.VolatilitySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class VolatilityOptionsTest {
    private static final ProcessOptions NONE = ProcessOptions.defaults();
    private static final double[] RETURNS = draw(known("figarch"), 1500, 1);
    private static final Map<String, ProcessOptions> OPTIONS = Map.of(
            "p", NONE.withP(2),
            "o", NONE.withO(2),
            "q", NONE.withQ(0),
            "power", NONE.withPower(1.5),
            "truncation", NONE.withTruncation(50),
            "lags", NONE.withLags(List.of(2, 10)),
            "aggregation", NONE.withAggregation(Aggregation.RETURNS));

    @ParameterizedTest
    @CsvSource({
        "constant, none",
        "arch, p power",
        "avarch, p power",
        "garch, p o q power",
        "avgarch, p o q power",
        "gjr, p o q power",
        "tarch, p o q power",
        "figarch, p q power truncation",
        "harch, lags aggregation",
        "egarch, p o q",
        "aparch, p o q",
        "ewma, none"
    })
    void eachOptionHasAnEffectOrIsRefusedByName(String model, String applicable) {
        VolatilitySummary usual = estimate(model, RETURNS).summary();
        OPTIONS.forEach((name, options) -> {
            VolatilitySpec spec = VolatilitySpec.of(model)
                    .withProcess(
                            switch (model + " " + name) {
                                case "figarch p" -> NONE.withP(0);
                                case "aparch o" -> NONE.withO(0);
                                default -> options;
                            });
            if ((" " + applicable + " ").contains(" " + name + " ")) {
                assertThat(run(spec, RETURNS).summary().aic()).as(name).isNotCloseTo(usual.aic(), within(1e-3));
            } else {
                assertRefused(spec, "volatility." + name, "does not apply to the model " + model);
            }
        });
    }

    @Test
    void forecastOptionsHaveAnEffect() {
        VolatilitySpec simulated = known("garch").withMethod(ForecastMethod.SIMULATION);
        assertThat(Stream.of(
                                known("garch"),
                                simulated,
                                simulated.withSeed(2),
                                simulated.withPaths(10),
                                simulated.withMethod(ForecastMethod.BOOTSTRAP))
                        .map(spec -> run(spec, RETURNS).forecast(2)[1]))
                .doesNotHaveDuplicates();
    }

    /** The server's limit on random paths asks this. */
    @Test
    void theProcessesWithNoAnalyticForecastSaySo() {
        assertThat(ProcessModel.names())
                .filteredOn(model -> ProcessModel.of(known(model)).simulatesForecasts())
                .containsExactly("avgarch", "tarch", "avarch", "egarch", "aparch");
    }

    @Test
    void settingsThatMakeNoSenseAreRefusedByName() {
        VolatilitySpec garch = VolatilitySpec.of("garch");
        assertRefused(VolatilitySpec.of("cgarch"), "volatility.model", "auto, figarch, harch");
        assertRefused(VolatilitySpec.of("auto"), "volatility.model", "one process");
        assertRefused(garch.withProcess(NONE.withP(0)), "volatility.p", "at least 1");
        assertRefused(VolatilitySpec.of("egarch").withProcess(NONE.withP(0).withO(0)), "volatility.p", "at least 1");
        assertRefused(VolatilitySpec.of("aparch").withProcess(NONE.withP(0)), "volatility.p", "at least 1");
        assertRefused(VolatilitySpec.of("aparch").withProcess(NONE.withO(2)), "volatility.o", "at most p");
        assertRefused(VolatilitySpec.of("figarch").withProcess(NONE.withQ(2)), "volatility.q", "0 or 1");
        assertRefused(VolatilitySpec.of("harch").withProcess(NONE.withLags(List.of())), "volatility.lags", "one lag");
        assertRefused(garch.withMeanLags(List.of(1)), "volatility.meanLags", "constant mean");
        assertRefused(VolatilitySpec.of("constant").withBackcast(Backcast.SAMPLE), "volatility.backcast", "constant");
        assertRefused(garch.withPaths(5), "volatility.paths", "analytic");
        assertRefused(garch.withSeed(5), "volatility.seed", "analytic");
        assertRefused(known("tarch").withMethod(ForecastMethod.ANALYTIC), "volatility.method", "power 2");
    }

    @Test
    void hugeOrdersAndLagsAreRefusedBeforeAnyAllocation() {
        assertThatThrownBy(() -> NONE.withP(Integer.MAX_VALUE)).hasMessageContaining("volatility.p must be at most");
        assertThatThrownBy(() -> NONE.withTruncation(Integer.MAX_VALUE)).hasMessageContaining("at most");
        assertThatThrownBy(() ->
                        run(VolatilitySpec.of("harch").withProcess(NONE.withLags(List.of(Limits.LAG))), RETURNS))
                .hasMessageContaining("at least " + (Limits.LAG + 1));
        assertThatThrownBy(() -> ProcessModel.of(known("garch")).simulate(Integer.MAX_VALUE))
                .hasMessageContaining("bars must be at most");
    }

    @Test
    void givenParametersAreCheckedByName() {
        VolatilitySpec garch = known("garch");
        assertRefused(with(garch, "nu 5"), "volatility.params.nu", "takes all of mu, omega, alpha[1], beta[1]");
        assertRefused(given(garch, "mu 0 omega 1 alpha[1] 0.1"), "volatility.params.beta[1]", "missing");
        assertRefused(given(garch, "mu 0 mu 1"), "volatility.params.mu", "twice");
        assertRefused(with(garch, "omega 0"), "volatility.params.omega", "above 0");
        assertRefused(with(garch, "beta[1] 0.95"), "volatility.params", "alpha[1] + beta[1] at most 1; got 1.05");
        assertRefused(with(known("figarch"), "beta 0.7"), "volatility.params", "phi + d - beta at least 0");
        assertRefused(with(known("egarch"), "beta[1] 1.01"), "volatility.params.beta[1]", "at most 1");
        assertRefused(with(known("aparch"), "gamma[1] -1"), "volatility.params.gamma[1]", "above -1");
        assertRefused(with(known("aparch"), "delta 0.04"), "volatility.params.delta", "at least 0.05");
        assertRefused(with(known("ewma"), "lam 1.01"), "volatility.params.lam", "at most 1");
        assertThatThrownBy(() -> ProcessModel.of(VolatilitySpec.of("garch")).simulate(10))
                .hasMessageContaining("mu is missing");
        assertThat(find(run(with(garch, "beta[1] 0.9000005"), RETURNS), "beta[1]"))
                .isEqualTo(new Estimate("beta[1]", 0.9000005, null, null, false));
    }

    @Test
    void defaultsThatAreSpelledOutCompareEqual() {
        VolatilitySpec plain = VolatilitySpec.of("figarch").withMean(MeanKind.AR);
        assertThat(ProcessModel.withoutDefaults(
                        plain.withProcess(NONE.withP(1).withQ(0).withTruncation(1000))
                                .withMeanLags(List.of(1))))
                .isEqualTo(plain.withProcess(NONE.withQ(0)));
    }

    @ParameterizedTest
    @MethodSource("org.barcast.volatility.ProcessModel#names")
    void aFitStopsWhenItsWorkIsCancelled(String model) {
        BarcastException late = new BarcastException(ErrorCode.DEADLINE_EXCEEDED, "late");
        assertThatThrownBy(() -> Work.under(
                        () -> {
                            throw late;
                        },
                        () -> estimate(model, RETURNS)))
                .isSameAs(late);
    }

    private static void assertRefused(VolatilitySpec spec, String field, String words) {
        BarcastException refusal = catchThrowableOfType(
                BarcastException.class, () -> run(spec, RETURNS).forecast(2));
        assertThat(refusal).hasMessageContaining(words);
        assertThat(refusal.field()).isEqualTo(field);
    }
}
