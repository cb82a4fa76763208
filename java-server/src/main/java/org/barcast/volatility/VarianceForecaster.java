package org.barcast.volatility;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.barcast.numerics.Work;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ForecastMethod;
import org.barcast.spec.VolatilitySpec;
import org.barcast.volatility.distribution.Distribution;
import org.barcast.volatility.process.Power;
import org.barcast.volatility.process.VarianceProcess;

/**
 * Forecasts variance beyond one bar: exactly at power 2, where a future shock is its own forecast, or as the mean over
 * random paths.
 *
 * @param method never {@code AUTO}
 */
record VarianceForecaster(ForecastMethod method, int paths, long seed) {
    /** A path's every step waits for its last, so the processor is kept busy with several. */
    private static final int PATHS_ABREAST = 8;

    /** A source of standardised residuals. Immutable. */
    interface Draws {
        double next(RandomGenerator random);
    }

    static VarianceForecaster of(VolatilitySpec spec, VarianceProcess process) {
        ForecastMethod usual = process.hasAnalyticForecast() ? ForecastMethod.ANALYTIC : ForecastMethod.SIMULATION;
        return new VarianceForecaster(
                spec.method() == ForecastMethod.AUTO ? usual : spec.method(), spec.paths(), spec.seed());
    }

    boolean simulates() {
        return method != ForecastMethod.ANALYTIC;
    }

    Draws draws(Distribution.Density density, VarianceProcess.Sample sample, double power) {
        if (method != ForecastMethod.BOOTSTRAP) {
            return density::draw;
        }
        double[] pool = new double[sample.residuals().length];
        Arrays.setAll(pool, t -> sample.residuals()[t] / Power.deviation(sample.levels()[t], power));
        return random -> pool[random.nextInt(pool.length)];
    }

    /** Leaves the path where it stands. */
    void forecast(SamplePath now, Draws draws, double[] variances) {
        if (variances.length <= 1) {
            Arrays.fill(variances, now.variance());
        } else if (simulates()) {
            average(now, draws, variances);
        } else if (now.power() == 2) {
            now.expect(variances);
        } else {
            throw BarcastException.badValue(
                    "volatility.method",
                    "analytic reaches beyond one bar only at power 2. Use simulation or bootstrap, or a horizon of 1");
        }
    }

    /** Each path has its own stream of numbers, so a longer horizon leaves the earlier bars as they were. */
    private void average(SamplePath now, Draws draws, double[] variances) {
        Arrays.fill(variances, 0);
        SplittableRandom streams = new SplittableRandom(seed);
        for (int done = 0; done < paths; done += PATHS_ABREAST) {
            SamplePath[] futures = new SamplePath[Math.min(PATHS_ABREAST, paths - done)];
            RandomGenerator[] randoms = new RandomGenerator[futures.length];
            Arrays.setAll(futures, i -> now.future());
            Arrays.setAll(randoms, i -> streams.split());
            double[] latest = new double[futures.length];
            Arrays.fill(latest, now.variance());
            for (int h = 1; h < variances.length; h++) {
                Work.checkpoint();
                for (int i = 0; i < futures.length; i++) {
                    futures[i].draw(latest[i], draws.next(randoms[i]));
                    latest[i] = futures[i].variance();
                    variances[h] += latest[i] / paths;
                }
            }
        }
        variances[0] = now.variance();
    }
}
