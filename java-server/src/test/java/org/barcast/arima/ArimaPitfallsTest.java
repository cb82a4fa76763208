package org.barcast.arima;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.barcast.arima.Simulated.codes;
import static org.barcast.arima.Simulated.deviations;
import static org.barcast.arima.Simulated.fit;
import static org.barcast.arima.Simulated.order;
import static org.barcast.arima.Simulated.prices;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.barcast.arima.likelihood.ArmaOrder;
import org.barcast.numerics.Work;
import org.barcast.result.Warning;
import org.barcast.series.PriceFilter;
import org.barcast.series.PriceModel;
import org.barcast.spec.ArimaEstimator;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.BarcastException;
import org.barcast.spec.Differencing;
import org.barcast.spec.ErrorCode;
import org.barcast.spec.OrderSearch;
import org.barcast.spec.TooFewBars;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs on which other ARIMA libraries have failed, for every recipe. */
class ArimaPitfallsTest {
    static List<ArimaSpec> recipes() {
        ArimaSpec small = ArimaSpec.defaults().withMaxP(2).withMaxQ(2);
        return List.of(
                ArimaSpec.defaults(),
                order(1, 1, 1, true),
                small.withDifferencing(Differencing.ADF).withEstimator(ArimaEstimator.CSS),
                small.withDifferencing(Differencing.VARIANCE).withEstimator(ArimaEstimator.ADAM),
                small.withSearch(OrderSearch.CORRELOGRAM).withEstimator(ArimaEstimator.YULE_WALKER));
    }

    private static double[] series(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count).mapToDouble(value).toArray();
    }

    @ParameterizedTest
    @MethodSource("recipes")
    void aConstantAndALineAreContinued(ArimaSpec spec) {
        for (double level : new double[] {0, 1.1, -3e9}) {
            ArimaFit constant = fit(spec, series(60, t -> level));
            assertThat(constant.forecast(3, 0.95).mean()).containsOnly(level);
            assertThat(codes(constant)).containsExactly(Warning.Code.DEGENERATE_SERIES);
            ArimaFit line = fit(spec, series(60, t -> level + 0.1 * t));
            assertThat(line.forecast(3, 0.95).upper())
                    .containsExactly(series(3, h -> level + 0.1 * (60 + h)), within(1e-5));
            assertThat(codes(line)).containsExactly(Warning.Code.DEGENERATE_SERIES);
        }
    }

    /** Its MA roots crowd on the unit circle, where a root finder does not settle. */
    @Test
    void anExactCycleIsContinuedAtTheHighestOrder() {
        IntToDoubleFunction cycle = t -> Math.log(100 + 10 * Math.sin(t * Math.PI / 6));
        for (int bars = 690; bars <= 700; bars += 5) {
            assertThat(fit(order(2, 0, 12, true), series(bars, cycle)).filter().next())
                    .isCloseTo(cycle.applyAsDouble(bars), within(1e-3));
        }
    }

    @Test
    void anMaRootInsideTheUnitCircleForecastsAsItsMirrorImage() {
        ArmaOrder order = new ArmaOrder(1, 1, false);
        ArimaFilter inside = new ArimaFilter(order, new double[] {0.3, 1.25}, 0, 0, new double[0]);
        ArimaFilter outside = new ArimaFilter(order, new double[] {0.3, 1 / 1.25}, 0, 0, new double[0]);
        for (double value : series(200, Math::sin)) {
            inside.update(value);
            outside.update(value);
            assertThat(inside.next()).isCloseTo(outside.next(), within(1e-12));
        }
    }

    @ParameterizedTest
    @MethodSource("recipes")
    void flatRunsWithAStepStayAtTheNewLevel(ArimaSpec spec) {
        for (int step : new int[] {3, 20, 100, 180, 195}) {
            double[] forecast = fit(spec, series(200, t -> t < step ? 1.1 : 1.2))
                    .forecast(3, 0.95)
                    .mean();
            assertThat(forecast).as("step at %d", step).containsExactly(series(3, h -> 1.2), within(0.01));
        }
    }

    @ParameterizedTest
    @MethodSource("recipes")
    void otherUnitsGiveTheSameModel(ArimaSpec spec) {
        for (int count : new int[] {80, 600}) {
            double[] closes = prices(count, 1);
            ArimaFit plain = fit(spec, closes);
            double deviation = deviations(plain, 1)[0];
            for (double factor : new double[] {1e6, 1e-6, 1e-200, 1e200}) {
                ArimaFit scaled = fit(spec, series(count, t -> factor * (closes[t] + 100)));
                assertThat(scaled.order()).isEqualTo(plain.order());
                assertThat(scaled.summary().constant())
                        .isEqualTo(plain.summary().constant());
                double[] upper = scaled.forecast(12, 0.95).upper();
                assertThat(series(12, h -> upper[h] / factor - 100))
                        .containsExactly(plain.forecast(12, 0.95).upper(), within(1e-4 * deviation));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("recipes")
    void aFewPointsGiveASmallModelOrTheMinimum(ArimaSpec spec) {
        int minimum = spec.order() == null ? 5 : 7;
        for (int count = 0; count <= 20; count++) {
            double[] closes = prices(count, count);
            if (count < minimum) {
                assertThatThrownBy(() -> fit(spec, closes))
                        .isInstanceOf(TooFewBars.class)
                        .hasMessageContaining("needs at least " + minimum + " bars; got " + count);
                continue;
            }
            ArimaFit fit = fit(spec, closes);
            assertThat(fit.order().p() + fit.order().q()).isLessThanOrEqualTo(count / 3);
            assertThat(fit.summary().aicc()).isFinite();
            assertThat(fit.forecast(1, 0.95).upper()[0]).isCloseTo(closes[count - 1], within(0.02));
        }
    }

    @ParameterizedTest
    @MethodSource("recipes")
    void aHugeOutlierLeavesTheForecastNearTheData(ArimaSpec spec) {
        for (int at : new int[] {0, 1, 250, 498}) {
            for (double outlier : new double[] {0, 1e9}) {
                double[] closes = prices(500, 2);
                closes[at] = outlier;
                ArimaFit fit = fit(spec, closes);
                assertThat(fit.forecast(1, 0.95).upper()[0]).isCloseTo(closes[499], within(0.004));
                assertThat(codes(fit)).containsExactly(Warning.Code.OUTLIER);
                assertThat(closes[at]).isEqualTo(outlier);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(
            value = ArimaEstimator.class,
            names = {"ML", "CSS"})
    void aFitThatRunsIntoADoubleUnitRootStillContinuesTheCurve(ArimaEstimator estimator) {
        ArimaFit fit = fit(order(2, 1, 1, true).withEstimator(estimator), series(40, t -> 0.1 * t * t));
        assertThat(fit.forecast(1, 0.95).lower()[0]).isCloseTo(160, within(0.1));
        assertThat(codes(fit)).contains(Warning.Code.PARAMETER_ON_LIMIT);
    }

    @Test
    void aLastingJumpIsNoOutlier() {
        double[] closes = prices(500, 3);
        assertThat(codes(AutoArima.defaults().fit(series(500, t -> closes[t] + (t < 300 ? 0 : 0.5)))))
                .isEmpty();
    }

    @Test
    void aHugeOrderIsRefusedBeforeAnythingIsAllocated() {
        assertThatThrownBy(() -> order(Integer.MAX_VALUE, 1, 0, false))
                .isInstanceOf(BarcastException.class)
                .hasMessageContaining("price.order");
        assertThatThrownBy(() -> ArimaSpec.defaults().withMaxQ(Integer.MAX_VALUE))
                .hasMessageContaining("price.maxQ");
        assertThatThrownBy(() -> fit(order(12, 2, 12, false), prices(20, 1)))
                .hasMessageContaining("ARIMA(12,2,12) needs at least 29 bars");
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.NEGATIVE_INFINITY, Double.MAX_VALUE})
    void aValueOutOfRangeIsNamed(double value) {
        double[] closes = prices(30, 1);
        closes[7] = value;
        for (PriceModel model : List.of(AutoArima.defaults(), new Naive())) {
            assertThatThrownBy(() -> model.fit(closes))
                    .isInstanceOf(BarcastException.class)
                    .hasMessageContaining("closes[7]");
        }
    }

    @ParameterizedTest
    @MethodSource("recipes")
    void manyUnchangedClosesKeepABand(ArimaSpec spec) {
        double[] closes = prices(1000, 4);
        ArimaFit fit = fit(spec, series(1000, t -> Math.rint(closes[t] * 200) / 200));
        assertThat(deviations(fit, 1)[0]).isBetween(5e-4, 5e-3);
        assertThat(codes(fit)).doesNotContain(Warning.Code.OUTLIER);
    }

    @ParameterizedTest
    @MethodSource("recipes")
    void aLongerHorizonOnlyAppends(ArimaSpec spec) {
        ArimaFit fit = fit(spec, prices(300, 5));
        double[] far = fit.forecast(500, 0.95).upper();
        assertThat(far)
                .startsWith(fit.forecast(1, 0.95).upper())
                .startsWith(fit.forecast(2, 0.95).upper());
        assertThat(far[499]).isFinite();
    }

    @ParameterizedTest
    @CsvSource({"2,0,1", "1,1,2", "0,2,2", "0,1,0"})
    void filteringLaterBarsEqualsABatchRun(int p, int d, int q) {
        double[] closes = prices(120, 6);
        ArimaFit early = fit(order(p, d, q, d < 2), Arrays.copyOf(closes, 30));
        PriceFilter filter = early.filter();
        double before = filter.next();
        double[] terms = DoubleStream.concat(Arrays.stream(early.ar()), Arrays.stream(early.ma()))
                .toArray();
        ArimaFilter batch = new ArimaFilter(new ArmaOrder(p, q, d < 2), terms, early.mean(), d, closes);
        double[] means = new double[3];
        for (int t = d; t < closes.length; t++) {
            if (t < 30) {
                assertThat(early.fitted()[t]).isEqualTo(batch.next());
            } else {
                filter.forecast(means, new double[3]);
                assertThat(means[0]).isEqualTo(filter.next()).isEqualTo(batch.next());
                filter.update(closes[t]);
            }
            batch.update(closes[t]);
        }
        assertThat(filter.next()).isNotEqualTo(before);
        assertThat(early.filter().next()).isEqualTo(before);
    }

    @ParameterizedTest
    @MethodSource("recipes")
    void aFitCanBeCancelled(ArimaSpec spec) {
        AtomicInteger checkpoints = new AtomicInteger();
        Work.Supervisor impatient = () -> {
            if (checkpoints.incrementAndGet() > 5) {
                throw new BarcastException(ErrorCode.DEADLINE_EXCEEDED, "too slow");
            }
        };
        assertThatThrownBy(() -> Work.under(impatient, () -> fit(spec, prices(1000, 7))))
                .hasMessage("too slow");
    }
}
