package org.barcast.arima;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.barcast.arima.Simulated.deviations;
import static org.barcast.arima.Simulated.fit;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.barcast.result.Warning;
import org.barcast.series.PriceForecast;
import org.barcast.spec.ArimaEstimator;
import org.barcast.spec.ArimaOrder;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.Criterion;
import org.barcast.spec.Differencing;
import org.barcast.spec.OrderSearch;
import org.barcast.spec.Regressor;
import org.barcast.spec.TooFewBars;
import org.barcast.testing.Tools;
import org.junit.jupiter.api.Test;

class ArimaPropertiesTest {
    @Property(tries = 300, seed = "1")
    void aForecastIsFiniteAndOrderedOrElseTooFewBars(@ForAll long seed) {
        Random random = new Random(seed);
        ArimaSpec spec = anySpec(random);
        double[] closes = awkwardSeries(random);
        ArimaFit fit;
        try {
            fit = fit(spec, closes);
        } catch (TooFewBars refusal) {
            assertThat(closes).hasSizeLessThan(20);
            return;
        }
        PriceForecast forecast = fit.forecast(30, 0.95);
        double[] deviations = deviations(fit, 30);
        for (int h = 0; h < 30; h++) {
            assertThat(forecast.lower()[h]).isFinite().isLessThanOrEqualTo(forecast.mean()[h]);
            assertThat(forecast.upper()[h]).isFinite().isGreaterThanOrEqualTo(forecast.mean()[h]);
            assertThat(deviations[h]).isNotNegative();
        }
        assertThat(Arrays.stream(fit.fitted()).allMatch(Double::isFinite)).isTrue();
        assertThat(fit.summary().logLikelihood()).isFinite();
        if (spec.order() == null && spec.search() == OrderSearch.GRID) {
            assertThat(Simulated.codes(fit)).doesNotContain(Warning.Code.PARAMETER_ON_LIMIT);
        }
    }

    @Property(tries = 40, seed = "2")
    void scalingAndShiftingKeepTheModel(@ForAll long seed) {
        Random random = new Random(seed);
        double[] closes = Simulated.arima(
                Simulated.terms(random.nextDouble(-0.8, 0.8)),
                random.nextInt(3),
                Simulated.terms(random.nextDouble(-0.8, 0.8)),
                0,
                random.nextInt(40, 900),
                seed);
        // Only a model of the levels that has no mean can tell where zero is.
        ArimaSpec spec = ArimaSpec.defaults()
                .withConstant(IntegrationOrder.choose(closes, ArimaSpec.defaults()) == 0 ? true : null);
        double factor = Math.pow(10, random.nextDouble(-8, 8));
        double shift = random.nextDouble(-1000, 1000);
        ArimaFit plain = fit(spec, closes);
        ArimaFit moved = fit(
                spec,
                Arrays.stream(closes).map(close -> factor * (close + shift)).toArray());
        assertThat(moved.order()).isEqualTo(plain.order());
        assertThat(moved.forecast(1, 0.95).lower()[0] / factor - shift)
                .isCloseTo(plain.forecast(1, 0.95).lower()[0], within(1e-4));
    }

    @Test
    void theBitsAreTheSameOnOneThreadWithoutSimdAndOnEight() throws IOException {
        String here = fingerprint();
        assertThat(inAnotherJvm("-XX:ActiveProcessorCount=1", "-XX:TieredStopAtLevel=1"))
                .isEqualTo(here);
        assertThat(inAnotherJvm("-XX:ActiveProcessorCount=8", "-XX:+UseSerialGC"))
                .isEqualTo(here);
    }

    public static void main(String[] arguments) {
        System.out.print(fingerprint());
    }

    private static String fingerprint() {
        StringBuilder text = new StringBuilder();
        for (ArimaSpec spec : ArimaPitfallsTest.recipes()) {
            for (int count : new int[] {100, 1200}) {
                ArimaFit fit = fit(
                        spec,
                        Simulated.arima(Simulated.terms(0.5, -0.6), 1, Simulated.terms(-0.4, 0.7), 0.1, count, 1));
                text.append(fit.summary())
                        .append(Arrays.toString(fit.forecast(3, 0.95).upper()));
            }
        }
        List<Regressor> regressors = SeasonalSeries.regressors(503, 1);
        ArimaFit seasonal = AutoArima.of(SeasonalSeries.search(12))
                .fit(SeasonalSeries.explained(SeasonalSeries.strongSeason(500, 12, 1), regressors), regressors);
        return text.append(seasonal.summary())
                .append(Arrays.toString(seasonal.forecast(3, 0.95, regressors).upper()))
                .toString();
    }

    private static String inAnotherJvm(String processors, String option) throws IOException {
        Process process = new ProcessBuilder(
                        Tools.jdk("java"),
                        processors,
                        option,
                        "-cp",
                        System.getProperty("java.class.path"),
                        ArimaPropertiesTest.class.getName())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try (InputStream output = process.getInputStream()) {
            return new String(output.readAllBytes(), UTF_8);
        }
    }

    private static ArimaSpec anySpec(Random random) {
        ArimaSpec spec = ArimaSpec.defaults()
                .withMaxP(random.nextInt(4))
                .withMaxQ(random.nextInt(4))
                .withAdfLags(random.nextInt(3))
                .withDifferencing(any(Differencing.values(), random))
                .withSearch(any(OrderSearch.values(), random))
                .withCriterion(any(Criterion.values(), random))
                .withEstimator(any(ArimaEstimator.values(), random));
        int d = random.nextInt(3);
        return random.nextBoolean()
                ? spec
                : spec.withOrder(new ArimaOrder(random.nextInt(5), d, random.nextInt(5)))
                        .withConstant(d < 2 && random.nextBoolean());
    }

    private static <T> T any(T[] values, Random random) {
        return values[random.nextInt(values.length)];
    }

    static double[] awkwardSeries(Random random) {
        int count = any(new Integer[] {4, 6, 9, 15, 40, 150, 450}, random);
        double[] walk = Simulated.arima(Simulated.NONE, 1, Simulated.NONE, 0, count, random.nextLong());
        IntToDoubleFunction[] kinds = {
            t -> walk[t],
            t -> 1e6 + walk[t],
            t -> Math.rint(walk[t] / 4),
            t -> t % 2,
            t -> t % 5,
            t -> Math.sin(t),
            t -> (double) t * t,
            t -> Math.pow(1.1, t),
            t -> Math.pow(0.5, t),
            t -> t == count - 1 ? 1e9 : 1,
            t -> random.nextGaussian() / random.nextGaussian()
        };
        double factor = Math.pow(10, random.nextInt(-9, 10));
        return IntStream.range(0, count)
                .mapToDouble(any(kinds, random))
                .map(value -> value * factor)
                .toArray();
    }
}
