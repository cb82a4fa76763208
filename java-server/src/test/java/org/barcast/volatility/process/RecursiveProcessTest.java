package org.barcast.volatility.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.barcast.volatility.Examples.find;
import static org.barcast.volatility.Examples.found;
import static org.barcast.volatility.Examples.stdError;
import static org.barcast.volatility.Examples.times;

import java.util.List;
import org.barcast.series.ReturnSeries;
import org.barcast.series.VolatilityFit;
import org.barcast.spec.Backcast;
import org.barcast.spec.DistributionKind;
import org.barcast.spec.Parameter;
import org.barcast.spec.ProcessOptions;
import org.barcast.spec.VolatilitySpec;
import org.barcast.volatility.Examples;
import org.barcast.volatility.ProcessModel;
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

    private static ProcessModel model(VolatilitySpec spec, VarianceProcess process) {
        return new ProcessModel(spec, new Processes.Entry(spec.model(), ProcessOptions.defaults(), options -> process));
    }
}
