package org.barcast.smoothing;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.barcast.series.PriceFit;
import org.barcast.smoothing.statespace.SmoothingWeights;
import org.barcast.spec.Parameter;
import org.barcast.spec.SmoothingEstimator;
import org.barcast.spec.SmoothingSpec;
import org.barcast.spec.Trend;
import org.jspecify.annotations.Nullable;

/** Series drawn from the manual's equations, written without the product's recursions. */
final class Simulated {
    private Simulated() {}

    static double[] series(int bars, SmoothingWeights weights, int period, long seed) {
        Random random = new Random(seed);
        double[] season = new double[period];
        Arrays.setAll(season, i -> period > 1 ? 3 * random.nextGaussian() : 0);
        double level = 100;
        double trend = 0.2;
        double[] values = new double[bars];
        for (int t = 0; t < bars; t++) {
            double error = random.nextGaussian();
            values[t] = level + weights.phi() * trend + season[t % period] + error;
            level += weights.phi() * trend + weights.alpha() * error;
            trend = weights.phi() * trend + weights.alpha() * weights.gamma() * error;
            season[t % period] += weights.delta() * (1 - weights.alpha()) * error;
        }
        return values;
    }

    static double[] walk(int bars, long seed) {
        return series(bars, new SmoothingWeights(0.9, 0, 0, 0), 1, seed);
    }

    static SmoothingSpec spec(Trend trend, int period) {
        return SmoothingSpec.defaults().withTrend(trend).withPeriod(period);
    }

    /** Every trend, with and without a season, under both estimators. */
    static Stream<SmoothingSpec> specs() {
        return Arrays.stream(Trend.values())
                .flatMap(trend ->
                        (trend == Trend.BROWN ? Stream.of(1) : Stream.of(1, 4)).map(period -> spec(trend, period)))
                .flatMap(spec -> Arrays.stream(SmoothingEstimator.values()).map(spec::withEstimator));
    }

    static PriceFit fit(SmoothingSpec spec, double... values) {
        return ExponentialSmoothing.of(spec).fit(values);
    }

    static @Nullable Double param(PriceFit fit, String name) {
        return fit.summary().params().stream()
                .filter(parameter -> parameter.name().equals(name))
                .map(Parameter::value)
                .findFirst()
                .orElse(null);
    }
}
