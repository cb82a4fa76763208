package org.barcast.volatility.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.barcast.volatility.Examples.find;
import static org.barcast.volatility.Examples.given;
import static org.barcast.volatility.Examples.stdError;

import java.util.Arrays;
import java.util.List;
import org.barcast.series.ReturnSeries;
import org.barcast.series.VolatilityFit;
import org.barcast.spec.DistributionKind;
import org.barcast.spec.MeanKind;
import org.barcast.spec.Parameter;
import org.barcast.spec.ProcessOptions;
import org.barcast.spec.VolatilitySpec;
import org.barcast.volatility.ProcessModel;
import org.junit.jupiter.api.Test;

/** A process needs one class and one registration; fitting, errors, forecasts and simulation come with them. */
class NewProcessTest {
    private static final Processes.Entry REGISTRATION =
            new Processes.Entry("echo", ProcessOptions.defaults(), options -> new Echo());

    /** {@code s[t] = omega + alpha x[t-5]}. */
    private static final class Echo implements VarianceProcess {
        private static final int LAG = 5;

        @Override
        public String family() {
            return "Echo";
        }

        @Override
        public void declare(ParameterSpace space) {
            space.addIntercept("omega");
            space.add("alpha", 0, 1);
        }

        @Override
        public List<List<double[]>> starts(double shock) {
            return List.of(List.of(new double[] {1 - 0.2 * shock, 0.2}));
        }

        @Override
        public ProcessState stateAfter(double[] params, Sample sample) {
            double[] weights = new double[LAG];
            weights[LAG - 1] = params[1];
            return new ArchInfinityState(params[0], weights, power(), sample);
        }

        @Override
        public Recursion recursion(Shocks shocks) {
            int means = shocks.meanSize();
            double[][] columns = shocks.newSeries(means + 2);
            return new Recursion() {
                @Override
                public void levels(double[] params, double[] levels) {
                    Arrays.fill(levels, params[0]);
                    shocks.magnitudes().addLagged(params[1], LAG, levels);
                }

                @Override
                public double[][] jacobian(double[] params, double[] levels) {
                    for (int m = 0; m < means; m++) {
                        Arrays.fill(columns[m], 0);
                        shocks.derivative(m).addLagged(params[1], LAG, columns[m]);
                    }
                    Arrays.fill(columns[means], 1);
                    shocks.magnitudes().lagInto(LAG, columns[means + 1]);
                    return columns;
                }

                @Override
                public void addHessian(double[] params, double[][] slopes, double[] weights, double[][] hessian) {
                    for (int m = 0; m < means; m++) {
                        hessian[m][means + 1] += shocks.derivative(m).dotLagged(weights, LAG);
                        for (int other = m; other < means; other++) {
                            hessian[m][other] += params[1]
                                    * shocks.secondDerivative(m, other).dotLagged(weights, LAG);
                        }
                    }
                }
            };
        }
    }

    @Test
    void worksWithAnyMeanAndDistribution() {
        VolatilitySpec spec = VolatilitySpec.of("echo").withMean(MeanKind.AR).withDistribution(DistributionKind.T);
        VolatilitySpec truth = given(spec, "mu 0.1 mean[1] 0.3 omega 0.6 alpha 0.4 nu 8");
        double[] returns = new ProcessModel(truth, REGISTRATION).simulate(6000).returns();
        VolatilityFit fit = new ProcessModel(spec, REGISTRATION).fit(ReturnSeries.of(returns));
        for (Parameter parameter : truth.params()) {
            assertThat(find(fit, parameter.name()).value())
                    .isCloseTo(parameter.value(), within(3 * stdError(fit, parameter.name())));
        }
        double[] variance = fit.forecast(6);
        assertThat(variance[5])
                .isCloseTo(find(fit, "omega").value() + find(fit, "alpha").value() * variance[0], within(1e-12));
        assertThatThrownBy(() -> new ProcessModel(
                        spec.withProcess(ProcessOptions.defaults().withQ(1)), REGISTRATION))
                .hasMessageContaining("volatility.q does not apply to the model echo");
    }
}
