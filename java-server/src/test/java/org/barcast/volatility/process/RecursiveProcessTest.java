package org.barcast.volatility.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.barcast.volatility.Examples.find;
import static org.barcast.volatility.Examples.found;
import static org.barcast.volatility.Examples.stdError;
import static org.barcast.volatility.Examples.times;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.barcast.series.ReturnSeries;
import org.barcast.series.VolatilityFit;
import org.barcast.spec.Backcast;
import org.barcast.spec.DistributionKind;
import org.barcast.spec.Parameter;
import org.barcast.spec.ProcessOptions;
import org.barcast.spec.VolatilitySpec;
import org.barcast.volatility.Examples;
import org.barcast.volatility.ProcessModel;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A process written only as its recursion is fitted, filtered, forecast and simulated like any other. */
class RecursiveProcessTest {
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

    /** The likelihood comes from the quick pass over the sample, and the fitted variances from the plain recursion. */
    @ParameterizedTest
    @CsvSource({
        "egarch, 1, mu 0",
        "egarch, 1, mu 0 omega 0 alpha[1] 0.002 gamma[1] 0 beta[1] 1",
        "egarch, 2, mu 0 alpha[2] -0.1 beta[1] 0.5 beta[2] 0.4",
        "aparch, 1, mu 0",
        "aparch, 2, mu 0 alpha[2] 0.05 beta[1] 0.4 beta[2] 0.35",
        "ewma, , mu 0"
    })
    void theQuickPassIsThePlainRecursionAtEveryLength(String model, @Nullable Integer lags, String params) {
        VolatilitySpec spec = Examples.with(Examples.known(model), params)
                .withProcess(ProcessOptions.defaults().withP(lags).withQ(lags));
        double[] all = Examples.draw(Examples.known("garch"), 1003, 5);
        for (int length : new int[] {2, 3, 4, 5, 6, 7, 9, 13, 100, 1001, 1002, 1003}) {
            double[] returns = Arrays.copyOf(all, length);
            VolatilityFit fit = Examples.run(spec, returns);
            double[] variances = fit.fitted();
            double plain = IntStream.range(0, length)
                    .mapToDouble(
                            t -> -(Math.log(2 * Math.PI * variances[t]) + returns[t] * returns[t] / variances[t]) / 2)
                    .sum();
            assertThat(fit.summary().logLikelihood()).as("%d returns", length).isCloseTo(plain, within(1e-9));
        }
    }

    private static ProcessModel model(VolatilitySpec spec, VarianceProcess process) {
        return new ProcessModel(spec, new Processes.Entry(spec.model(), ProcessOptions.defaults(), options -> process));
    }
}
