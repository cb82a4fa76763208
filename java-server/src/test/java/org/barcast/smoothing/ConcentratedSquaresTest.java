package org.barcast.smoothing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.barcast.smoothing.statespace.ArmaSquares;
import org.barcast.smoothing.statespace.EtsModel;
import org.barcast.smoothing.statespace.Gains;
import org.barcast.smoothing.statespace.SmoothingWeights;
import org.barcast.smoothing.statespace.StandardisedSeries;
import org.barcast.smoothing.statespace.StateSpaceSquares;
import org.barcast.spec.SmoothingParams;
import org.barcast.spec.Trend;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ConcentratedSquaresTest {
    static Stream<EtsModel> models() {
        SmoothingParams none = SmoothingParams.none();
        Stream<EtsModel> free = Stream.of(Trend.NONE, Trend.LINEAR, Trend.DAMPED)
                .flatMap(trend -> Stream.of(new EtsModel(trend, 1, none), new EtsModel(trend, 5, none)));
        return Stream.concat(
                free,
                Stream.of(
                        new EtsModel(Trend.BROWN, 1, none),
                        new EtsModel(Trend.DAMPED, 5, none.withTrend(0.5).withGamma(0.2)),
                        new EtsModel(Trend.DAMPED, 5, none.withLevel(99.0).withDelta(0.3))));
    }

    @ParameterizedTest
    @MethodSource("models")
    void derivativesMatchDifferencesAndTheArmaFormMatchesThePlainOne(EtsModel model) {
        StandardisedSeries series = StandardisedSeries.of(
                Simulated.series(601, new SmoothingWeights(0.5, 0.2, 0.9, 0.2), model.period(), 1));
        EtsLikelihood plain = new EtsLikelihood(model, series, new StateSpaceSquares(model, series));
        EtsLikelihood used =
                ArmaSquares.suits(model) ? new EtsLikelihood(model, series, new ArmaSquares(series)) : plain;
        double[] point = plain.parameterisation().point(model.weights(0.4, 0.25, 0.8, 0.25));
        int size = point.length;
        assertThat(used.value(point)).isCloseTo(plain.value(point), within(1e-6));
        double[] gradient = new double[size];
        double[][] hessian = new double[size][size];
        used.differentiate(gradient, hessian);
        for (int i = 0; i < size; i++) {
            double slope = 0;
            double[] bend = new double[size];
            for (double step : new double[] {-1e-4, 1e-4}) {
                double[] moved = point.clone();
                moved[i] += step;
                slope += plain.value(moved) / (2 * step);
                double[] there = new double[size];
                plain.differentiate(there, new double[size][size]);
                Arrays.setAll(bend, j -> bend[j] + there[j] / (2 * step));
            }
            assertThat(gradient[i]).isCloseTo(slope, within(1e-4 * (1 + Math.abs(slope))));
            assertThat(hessian[i]).containsExactly(bend, within(1e-3 * Math.abs(hessian[i][i])));
        }
    }

    @Test
    void stabilityAgreesWithTheSchurCohnTest() {
        Random random = new Random(1);
        int unstable = 0;
        for (int trial = 0; trial < 200; trial++) {
            int period = 2 + random.nextInt(24);
            Gains gains = new EtsModel(Trend.DAMPED, period, SmoothingParams.none())
                    .gains(new SmoothingWeights(
                            random.nextDouble(),
                            random.nextDouble(),
                            1 - Math.pow(random.nextDouble(), 3),
                            random.nextDouble()));
            boolean grows = !invertible(gains, period);
            assertThat(gains.stable(period)).as("%s, period %d", gains, period).isEqualTo(!grows);
            unstable += grows ? 1 : 0;
        }
        assertThat(unstable).isBetween(20, 180);
    }

    /** Steps down the MA polynomial of the model's ARIMA form. */
    private static boolean invertible(Gains gains, int period) {
        double[] ma = new double[period + 2];
        for (int lag = 0; lag < period; lag++) {
            ma[lag] += 1;
            ma[lag + 1] += gains.level() + gains.slope() - 1 - gains.damping();
            ma[lag + 2] += gains.damping() * (1 - gains.level());
        }
        ma[period] += gains.season();
        ma[period + 1] -= gains.season() * gains.damping();
        for (int degree = period + 1; degree > 0; degree--) {
            double reflection = ma[degree] / ma[0];
            if (Math.abs(reflection) >= 1) {
                return false;
            }
            double[] longer = ma.clone();
            for (int lag = 0; lag < degree; lag++) {
                ma[lag] -= reflection * longer[degree - lag];
            }
        }
        return true;
    }
}
