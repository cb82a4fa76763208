package org.barcast.volatility.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.barcast.volatility.Examples.assertClose;
import static org.barcast.volatility.Examples.find;
import static org.barcast.volatility.Examples.found;
import static org.barcast.volatility.Examples.given;
import static org.barcast.volatility.Examples.stdError;
import static org.barcast.volatility.Examples.times;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.barcast.result.Simulation;
import org.barcast.result.Warning;
import org.barcast.series.ReturnSeries;
import org.barcast.series.VolatilityFilter;
import org.barcast.series.VolatilityFit;
import org.barcast.spec.Backcast;
import org.barcast.spec.DistributionKind;
import org.barcast.spec.ForecastMethod;
import org.barcast.spec.MarketData;
import org.barcast.spec.Parameter;
import org.barcast.spec.ProcessOptions;
import org.barcast.spec.VolatilitySpec;
import org.barcast.testing.RealData;
import org.barcast.volatility.Examples;
import org.barcast.volatility.ProcessModel;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A process written only as its recursion is fitted, filtered, forecast and simulated like any other. */
class RecursiveProcessTest {
    private static final double MEAN_SIZE = Math.sqrt(2 / Math.PI);
    private static final double OMEGA = -0.2;
    private static final double ALPHA = 0.25;
    private static final double GAMMA = -0.1;
    private static final double BETA = 0.9;
    private static final VolatilitySpec EGARCH = VolatilitySpec.of("egarch");
    private static final VolatilitySpec TRUTH =
            given(EGARCH, "mu 0.02 omega " + OMEGA + " alpha[1] " + ALPHA + " gamma[1] " + GAMMA + " beta[1] " + BETA);

    private static final class PlainGarch implements RecursiveProcess {
        @Override
        public String family() {
            return "Plain GARCH";
        }

        @Override
        public void declare(ParameterSpace space) {
            space.addIntercept("omega");
            space.add("alpha[1]", 0, 1);
            space.add("beta[1]", 0, 1);
            space.atMost(1, List.of(new ParameterSpace.Term(1, "alpha[1]"), new ParameterSpace.Term(1, "beta[1]")));
        }

        @Override
        public List<List<double[]>> starts(double shock) {
            return List.of(List.of(new double[] {0.3, 0.2, 0.5}));
        }

        @Override
        public double[] initialState(double[] params, double backcast) {
            return new double[] {params[0] + (params[1] + params[2]) * backcast};
        }

        @Override
        public void update(double[] params, double[] state, double residual) {
            state[0] = params[0] + params[1] * residual * residual + params[2] * state[0];
        }
    }

    /** Nelson (1991). The state is the log variance. */
    private record Egarch(boolean asymmetric) implements RecursiveProcess {
        @Override
        public String family() {
            return "EGARCH";
        }

        @Override
        public void declare(ParameterSpace space) {
            space.addFree("omega");
            space.addFree("alpha[1]");
            space.addOpen("beta[1]", -1, 1);
            if (asymmetric) {
                space.addFree("gamma[1]");
            }
        }

        @Override
        public List<List<double[]>> starts(double shock) {
            return List.of(List.of(new double[] {0, 0.2, 0.8}), List.of(new double[] {0, 0.1, 0.98}));
        }

        @Override
        public double[] initialState(double[] params, double backcast) {
            return new double[] {params[0] + params[2] * Math.log(backcast)};
        }

        @Override
        public void update(double[] params, double[] state, double residual) {
            double z = residual * Math.exp(-state[0] / 2);
            double leverage = asymmetric ? params[3] * z : 0;
            state[0] = params[0] + params[1] * (Math.abs(z) - MEAN_SIZE) + leverage + params[2] * state[0];
        }

        @Override
        public double level(double[] state) {
            return Math.exp(state[0]);
        }

        @Override
        public double rescaledIntercept(double[] params, double scale) {
            return params[0] + (1 - params[2]) * 2 * Math.log(scale);
        }

        @Override
        public boolean kinked() {
            return true;
        }
    }

    @ParameterizedTest
    @CsvSource({"NORMAL, EXPONENTIAL", "T, SAMPLE"})
    void aPlainGarchReachesTheTunedOptimum(DistributionKind distribution, Backcast backcast) {
        VolatilitySpec spec =
                VolatilitySpec.of("garch").withDistribution(distribution).withBackcast(backcast);
        double[] returns = times(
                0.3,
                Examples.draw(
                        Examples.with(Examples.known("garch").withDistribution(DistributionKind.T), "nu 7"), 2000, 3));
        VolatilityFit tuned = Examples.run(spec, returns);
        VolatilityFit plain = model(spec, new PlainGarch()).fit(ReturnSeries.of(returns));
        assertThat(plain.summary().logLikelihood()).isCloseTo(tuned.summary().logLikelihood(), within(1e-4));
        for (Parameter parameter : found(tuned)) {
            double error = stdError(tuned, parameter.name());
            assertThat(find(plain, parameter.name()).value()).isCloseTo(parameter.value(), within(0.01 * error));
            assertThat(stdError(plain, parameter.name())).isCloseTo(error, withinPercentage(1));
        }
    }

    @Test
    void egarchAgreesWithArchOnRealBars() {
        int compared = 0;
        for (Map.Entry<String, JsonNode> file :
                RealData.reference("more-volatility").properties()) {
            ReturnSeries returns = ReturnSeries.of(MarketData.ofCloses(RealData.referenceWindow(file.getKey())));
            for (JsonNode entry : file.getValue()) {
                if (entry.at("/spec/model").asText().equals("egarch")) {
                    checkAgainstArch(file.getKey() + entry.get("spec"), entry, returns);
                    compared++;
                }
            }
        }
        assertThat(compared).isPositive();
    }

    @Test
    void egarchRecoversTheParametersOfItsSimulation() {
        Simulation simulation = model(TRUTH, new Egarch(true)).simulate(3000);
        VolatilityFit fit = egarch(EGARCH, simulation.returns());
        assertThat(fit.summary().converged()).isTrue();
        for (Parameter truth : TRUTH.params()) {
            double error = stdError(fit, truth.name());
            assertThat(error).isLessThan(0.05);
            assertThat(find(fit, truth.name()).value()).isCloseTo(truth.value(), within(3 * error));
        }
        assertClose(
                Arrays.copyOfRange(egarch(TRUTH, simulation.returns()).fitted(), 500, 3000),
                Arrays.copyOfRange(simulation.variance(), 500, 3000),
                1e-10);
    }

    @Test
    void theScaleOfTheReturnsOnlyShiftsEgarchsIntercept() {
        double[] returns = draw(1000);
        VolatilityFit fit = egarch(EGARCH, returns);
        for (double factor : new double[] {1e-6, 1e6}) {
            VolatilityFit scaled = egarch(EGARCH, times(factor, returns));
            double shift = 2 * Math.log(factor);
            assertClose(scaled.forecast(3), times(factor * factor, fit.forecast(3)), 1e-6);
            assertThat(find(scaled, "omega").value())
                    .isCloseTo(
                            find(fit, "omega").value()
                                    + (1 - find(fit, "beta[1]").value()) * shift,
                            within(1e-5));
            // The shift multiplies beta's error, and the standard deviation of a sum obeys the triangle inequality.
            assertThat(stdError(scaled, "omega"))
                    .isCloseTo(Math.abs(shift) * stdError(fit, "beta[1]"), within(stdError(fit, "omega")));
            assertClose(
                    egarch(EGARCH.withParams(found(scaled)), times(factor, returns))
                            .fitted(),
                    scaled.fitted(),
                    1e-9);
        }
    }

    @Test
    void filteringEgarchEqualsABatchRun() {
        double[] returns = draw(800);
        double[] batch = egarch(TRUTH, returns).fitted();
        VolatilityFilter filter = egarch(TRUTH, Arrays.copyOf(returns, 500)).filter();
        for (int t = 500; t < returns.length; t++) {
            filter.forecast(0, new double[2]);
            assertThat(filter.next(0)).isCloseTo(batch[t], withinPercentage(1e-8));
            filter.update(ReturnSeries.of(returns), t);
        }
    }

    @Test
    void egarchCopesWithReturnsThatAreAllOrOftenZero() {
        assertThat(egarch(EGARCH, new double[300]).forecast(1)[0]).isBetween(1e-22, 1e-18);
        double[] returns = draw(600);
        Arrays.setAll(returns, t -> t % 3 == 0 ? 0 : returns[t]);
        VolatilityFit fit = egarch(EGARCH, returns);
        assertThat(fit.warnings()).extracting(Warning::code).contains(Warning.Code.MANY_ZERO_RETURNS);
        double meanSquare = Arrays.stream(returns).map(value -> value * value).sum() / returns.length;
        assertThat(Arrays.stream(fit.fitted()).sum() / returns.length).isCloseTo(meanSquare, withinPercentage(15));
    }

    /** For a normal z, the mean of {@code exp(a z) [z > 0]} is {@code exp(a^2 / 2) Phi(a)}. */
    @Test
    void egarchForecastsTheSecondBarAsItsClosedFormDoes() {
        double[] variance = egarch(TRUTH.withPaths(20_000), draw(300)).forecast(2);
        double news = 0;
        for (double a : new double[] {ALPHA + GAMMA, ALPHA - GAMMA}) {
            news += Math.exp(a * a / 2) * Erf.erfc(-a / Math.sqrt(2)) / 2;
        }
        double expected = Math.exp(OMEGA - ALPHA * MEAN_SIZE) * Math.pow(variance[0], BETA) * news;
        assertThat(variance[1]).isCloseTo(expected, withinPercentage(0.5));
        assertThatThrownBy(() -> egarch(TRUTH.withMethod(ForecastMethod.ANALYTIC), draw(300))
                        .forecast(2))
                .hasMessageContaining("analytic reaches only one bar for EGARCH");
    }

    private static void checkAgainstArch(String name, JsonNode entry, ReturnSeries returns) {
        VolatilitySpec spec =
                entry.get("spec").has("distribution") ? EGARCH.withDistribution(DistributionKind.T) : EGARCH;
        Egarch process = new Egarch(entry.get("params").has("gamma[1]"));
        List<Parameter> params = new ArrayList<>();
        entry.get("params")
                .properties()
                .forEach(each ->
                        params.add(new Parameter(each.getKey(), each.getValue().asDouble())));
        double reference = entry.get("logLikelihood").asDouble();
        VolatilityFit known = model(spec.withParams(params), process).fit(returns);
        assertThat(known.summary().logLikelihood()).as(name).isCloseTo(reference, withinPercentage(1e-4));
        assertClose(known.forecast(1), new double[] {entry.at("/variance/0").asDouble()}, 1e-6);
        assertThat(model(spec, process).fit(returns).summary().logLikelihood())
                .as(name)
                .isGreaterThan(reference - 0.05);
    }

    private static double[] draw(int bars) {
        return model(TRUTH, new Egarch(true)).simulate(bars).returns();
    }

    private static VolatilityFit egarch(VolatilitySpec spec, double[] returns) {
        return model(spec, new Egarch(true)).fit(ReturnSeries.of(returns));
    }

    private static ProcessModel model(VolatilitySpec spec, VarianceProcess process) {
        return new ProcessModel(spec, new Processes.Entry(spec.model(), ProcessOptions.defaults(), options -> process));
    }
}
