package org.barcast.volatility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.barcast.volatility.Examples.clustered;
import static org.barcast.volatility.Examples.known;

import java.util.Arrays;
import java.util.stream.Stream;
import org.barcast.numerics.ArrayPool;
import org.barcast.spec.Backcast;
import org.barcast.spec.VolatilitySpec;
import org.barcast.volatility.distribution.Distribution;
import org.barcast.volatility.estimation.ModelStructure;
import org.barcast.volatility.estimation.ProcessLikelihood;
import org.barcast.volatility.process.MeanEquation;
import org.barcast.volatility.process.Processes;
import org.barcast.volatility.process.Shocks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DerivativesTest {
    private static final double STEP = 1e-6;

    static Stream<VolatilitySpec> models() {
        return Examples.catalogue().flatMap(spec -> Stream.of(Backcast.values()).map(spec::withBackcast));
    }

    @ParameterizedTest
    @MethodSource("models")
    void gradientAndHessianMatchCentralDifferences(VolatilitySpec spec) {
        ModelStructure model = structure(spec);
        double[] point = model.read(spec.params());
        Shocks shocks = shocks(model, spec, point);
        check(new ProcessLikelihood(model, shocks, model.process().recursion(shocks)), point);
    }

    @Test
    void theRoughFigarchIsConsistentAndNearTheExactOne() {
        VolatilitySpec spec = known("figarch");
        ModelStructure model = structure(spec);
        double[] point = model.read(spec.params());
        Shocks shocks = shocks(model, spec, point);
        ProcessLikelihood rough =
                new ProcessLikelihood(model, shocks, model.process().approximateRecursion(shocks));
        check(rough, point);
        assertThat(rough.value(point))
                .isCloseTo(
                        new ProcessLikelihood(model, shocks, model.process().recursion(shocks)).value(point),
                        within(0.5));
    }

    private static void check(ProcessLikelihood likelihood, double[] point) {
        int size = point.length;
        double[] gradient = new double[size];
        double[][] hessian = new double[size][size];
        likelihood.value(point);
        likelihood.differentiate(gradient, hessian);
        for (int i = 0; i < size; i++) {
            double[] values = new double[2];
            double[][] gradients = new double[2][size];
            for (int side = 0; side < 2; side++) {
                double[] moved = point.clone();
                moved[i] += side == 0 ? STEP : -STEP;
                values[side] = likelihood.value(moved);
                likelihood.differentiate(gradients[side], new double[size][size]);
            }
            assertThat(gradient[i]).as("slope %d", i).isCloseTo((values[0] - values[1]) / (2 * STEP), within(1e-4));
            for (int j = 0; j < size; j++) {
                double slack = 1e-5 * Math.sqrt(Math.abs(hessian[i][i] * hessian[j][j]));
                assertThat(hessian[i][j])
                        .as("curvature %d, %d", i, j)
                        .isCloseTo((gradients[0][j] - gradients[1][j]) / (2 * STEP), within(slack));
            }
        }
    }

    private static ModelStructure structure(VolatilitySpec spec) {
        return ModelStructure.of(
                MeanEquation.of(spec.mean(), spec.meanLags()),
                Processes.named(spec.model()).create(spec.process()),
                Distribution.of(spec.distribution()));
    }

    private static Shocks shocks(ModelStructure model, VolatilitySpec spec, double[] point) {
        ArrayPool pool = new ArrayPool();
        return new Shocks(
                model.mean().regression(clustered(403, 5), pool),
                Arrays.copyOf(point, model.mean().size()),
                model.process().power(),
                spec.backcast(),
                pool);
    }
}
