package org.barcast.arima;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.barcast.arima.SeasonalSeries.explained;
import static org.barcast.arima.SeasonalSeries.fixed;
import static org.barcast.arima.SeasonalSeries.regressors;
import static org.barcast.arima.SeasonalSeries.search;
import static org.barcast.arima.SeasonalSeries.seasonalAutoregression;
import static org.barcast.arima.SeasonalSeries.strongSeason;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.barcast.numerics.Work;
import org.barcast.result.PriceSummary;
import org.barcast.series.PriceFilter;
import org.barcast.series.PriceForecast;
import org.barcast.spec.ArimaOrder;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.Limits;
import org.barcast.spec.Parameter;
import org.barcast.spec.Regressor;
import org.barcast.spec.TooFewBars;
import org.junit.jupiter.api.Test;

class SeasonalPropertiesTest {
    @Property(tries = 150, seed = "1")
    void aForecastIsFiniteAndOrderedOrElseTooFewBars(@ForAll long seed) {
        Random random = new Random(seed);
        double[] closes = ArimaPropertiesTest.awkwardSeries(random);
        ArimaSpec spec = anySpec(random);
        List<Regressor> regressors =
                regressors(closes.length + 30, seed).subList(0, random.nextInt(spec.period() == 1 ? 1 : 0, 3));
        ArimaFit fit;
        try {
            fit = AutoArima.of(spec).fit(closes, regressors);
        } catch (TooFewBars refusal) {
            assertThat(closes).hasSizeLessThan(50);
            return;
        }
        PriceForecast forecast = fit.forecast(30, 0.95, regressors);
        for (int h = 0; h < 30; h++) {
            assertThat(forecast.lower()[h]).isFinite().isLessThanOrEqualTo(forecast.mean()[h]);
            assertThat(forecast.upper()[h]).isFinite().isGreaterThanOrEqualTo(forecast.mean()[h]);
        }
        assertThat(Arrays.stream(fit.residuals(closes)).allMatch(Double::isFinite))
                .isTrue();
        assertThat(fit.summary().aicc()).isFinite();
    }

    @Property(tries = 10, seed = "2")
    void unitsKeepTheModel(@ForAll long seed) {
        List<Regressor> regressors = regressors(125, seed);
        double[] closes = explained(strongSeason(120, 6, seed), regressors);
        List<Regressor> rescaled = List.of(
                new Regressor("walk", affine(regressors.get(0).values(), 1e7, -3e9)),
                new Regressor("noise", affine(regressors.get(1).values(), -1e-9, 0)));
        AutoArima model = AutoArima.of(fixed(6, 1, 0, 0, 1, 1, 1));
        PriceForecast plain = model.fit(closes, regressors).forecast(5, 0.95, regressors);
        PriceForecast scaled = model.fit(affine(closes, 1e-5, 1), rescaled).forecast(5, 0.95, rescaled);
        assertThat(affine(scaled.upper(), 1e5, -1e5)).containsExactly(plain.upper(), within(1e-3));
    }

    /** A bar that comes out as forecast is no news, so it moves no later forecast. */
    @Property(tries = 30, seed = "3")
    void theFilterFollowsItsOwnForecast(@ForAll long seed) {
        Random random = new Random(seed);
        List<Regressor> regressors = regressors(130, seed);
        double[] closes = explained(strongSeason(100, 5, seed), regressors);
        ArimaFit fit = AutoArima.of(fixed(5, random.ints(6, 0, 2).toArray())).fit(closes, regressors);
        double[] expected = fit.forecast(30, 0.95, regressors).mean();
        PriceFilter filter = fit.filter(regressors, closes.length);
        for (double value : expected) {
            assertThat(filter.next()).isCloseTo(value, within(1e-8));
            filter.update(value);
        }
    }

    @Test
    void betweenRefitsAnAutoregressionFollowsItsEquation() {
        List<Regressor> regressors = regressors(260, 1);
        double[] closes = explained(seasonalAutoregression(260, 7, 1), regressors);
        ArimaFit fit = AutoArima.of(fixed(7, 1, 0, 0, 1, 0, 0)).fit(Arrays.copyOf(closes, 200), regressors);
        double[] terms =
                fit.summary().params().stream().mapToDouble(Parameter::value).toArray();
        double[] errors = new double[closes.length];
        Arrays.setAll(
                errors,
                t -> closes[t]
                        - terms[2]
                        - terms[3] * regressors.get(0).values()[t]
                        - terms[4] * regressors.get(1).values()[t]);
        PriceFilter filter = fit.filter(regressors, 200);
        for (int t = 200; t < closes.length; t++) {
            double expected = terms[0] * errors[t - 1] + terms[1] * (errors[t - 7] - terms[0] * errors[t - 8]);
            assertThat(filter.next()).isCloseTo(closes[t] - errors[t] + expected, within(1e-9));
            filter.update(closes[t]);
        }
    }

    @Test
    void withoutLaterValuesARegressorStaysAtItsLast() {
        List<Regressor> regressors = regressors(100, 2);
        ArimaFit fit = AutoArima.of(fixed(1, 1, 0, 0))
                .fit(explained(seasonalAutoregression(100, 2, 2), regressors), regressors);
        List<Regressor> held = regressors.stream()
                .map(regressor -> {
                    double[] values = Arrays.copyOf(regressor.values(), 103);
                    Arrays.fill(values, 100, 103, values[99]);
                    return new Regressor(regressor.name(), values);
                })
                .toList();
        double[] means = new double[3];
        fit.filter().forecast(means, new double[3]);
        assertThat(means).isEqualTo(fit.forecast(3, 0.95, held).mean());
    }

    @Test
    void withoutSeasonalTermsItIsPlainArima() {
        double[] closes = Simulated.arima(Simulated.terms(0.6), 1, Simulated.terms(0.5), 0.2, 80, 3);
        ArimaFit plain = Simulated.fit(Simulated.order(1, 1, 1, true), closes);
        ArimaFit seasonal = Simulated.fit(fixed(12, 1, 1, 1, 0, 0, 0).withConstant(true), closes);
        assertThat(seasonal.summary().aicc()).isCloseTo(plain.summary().aicc(), within(1e-6));
        assertThat(seasonal.forecast(20, 0.9).upper())
                .containsExactly(plain.forecast(20, 0.9).upper(), within(1e-3));
        assertThat(seasonal.residuals(closes)).containsExactly(plain.residuals(closes), within(1e-3));
    }

    @Test
    void anOrderWithAPeriodLeavesTheSeasonalOrderToTheSearch() {
        PriceSummary summary = Simulated.fit(search(12).withOrder(new ArimaOrder(1, 0, 0)), strongSeason(240, 12, 4))
                .summary();
        assertThat(summary.order()).isEqualTo(new ArimaOrder(1, 0, 0));
        assertThat(summary.seasonalOrder().d()).isOne();
        assertThat(summary.seasonalOrder().q()).isPositive();
        assertThat(summary.period()).isEqualTo(12);
    }

    @Test
    void aUnitRootIsKeptWhereEveryOtherModelIsFarWorse() {
        double[] walk = Simulated.arima(Simulated.NONE, 2, Simulated.NONE, 0, 600, 5);
        ArimaFit fit = Simulated.fit(search(5).withMaxD(0).withMaxP(2).withMaxQ(0), walk);
        assertThat(fit.summary().sigma2()).isLessThan(1.5);
    }

    @Test
    void theLongestPeriodFindsItsTerms() {
        double[] closes = seasonalAutoregression(6 * Limits.PERIOD, Limits.PERIOD, 6);
        ArimaFit fit = Simulated.fit(fixed(Limits.PERIOD, 1, 0, 0, 1, 0, 0), closes);
        assertThat(fit.summary().params().stream().mapToDouble(Parameter::value).toArray())
                .containsExactly(new double[] {0.5, 0.6, 50}, within(0.1));
    }

    @Test
    void aSearchCanBeCancelled() {
        AtomicInteger checkpoints = new AtomicInteger();
        Work.Supervisor impatient = () -> {
            if (checkpoints.incrementAndGet() > 20) {
                throw new CancellationException();
            }
        };
        double[] closes = strongSeason(2000, 24, 7);
        assertThatThrownBy(() -> Work.under(impatient, () -> Simulated.fit(fixed(24, 1, 0, 0, 2, 0, 0), closes)))
                .isInstanceOf(CancellationException.class);
    }

    private static ArimaSpec anySpec(Random random) {
        int period = new int[] {1, 2, 4, 5, 7}[random.nextInt(5)];
        ArimaSpec search = search(period).withMaxP(random.nextInt(3)).withMaxQ(random.nextInt(3));
        return switch (random.nextInt(3)) {
            case 0 -> search;
            case 1 -> search.withOrder(new ArimaOrder(random.nextInt(3), random.nextInt(3), random.nextInt(3)));
            default -> fixed(period, random.ints(6, 0, 3).toArray());
        };
    }

    private static double[] affine(double[] values, double factor, double shift) {
        return Arrays.stream(values).map(value -> value * factor + shift).toArray();
    }
}
