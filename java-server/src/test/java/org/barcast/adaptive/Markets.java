package org.barcast.adaptive;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Random;
import java.util.function.LongToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.barcast.series.ReturnSeries;
import org.barcast.series.SimulatedBars;
import org.barcast.series.VolatilityFilter;
import org.barcast.series.VolatilityModel;
import org.barcast.spec.VolatilitySpec;
import org.barcast.volatility.VolatilityModels;

/** Made-up returns whose true variance is known. */
final class Markets {
    static final long MONDAY = LocalDate.of(2024, 1, 1).toEpochDay() * Cycle.DAY;
    static final VolatilityModel AUTO = VolatilityModels.of(VolatilitySpec.of(VolatilitySpec.AUTO));
    static final VolatilityModel SEASONAL_GARCH =
            VolatilityModels.of(VolatilitySpec.of("garch").withSeasonal(true));

    private Markets() {}

    /** Every model of the package, for tests that all must pass. */
    static Stream<VolatilityModel> models() {
        return Stream.of(
                AUTO,
                SEASONAL_GARCH,
                VolatilityModels.of(VolatilitySpec.of("figarch").withSeasonal(true)));
    }

    /** Bars from Monday to Friday, between two hours of the day. */
    static long[] sessions(int count, int step, int opens, int closes) {
        return LongStream.iterate(MONDAY, time -> time + step)
                .filter(time -> weekday(time) < 5 && hour(time) >= opens && hour(time) < closes)
                .limit(count)
                .toArray();
    }

    static long[] endless(int count, long step) {
        return LongStream.range(0, count).map(t -> MONDAY + t * step).toArray();
    }

    static int hour(long time) {
        return Math.floorMod(time, Cycle.DAY) / Cycle.HOUR;
    }

    /** 0 is Monday. */
    static int weekday(long time) {
        return Math.floorMod(time - MONDAY, Cycle.WEEK) / Cycle.DAY;
    }

    static double[] noise(int count, long seed) {
        Random random = new Random(seed);
        return DoubleStream.generate(random::nextGaussian).limit(count).toArray();
    }

    /** Independent normal returns, with a variance that depends on the time alone. */
    static ReturnSeries clocked(long[] times, LongToDoubleFunction variance, long seed) {
        double[] returns = noise(times.length, seed);
        Arrays.setAll(returns, t -> returns[t] * Math.sqrt(variance.applyAsDouble(times[t])));
        return new ReturnSeries(returns, times, null, null);
    }

    /** On round-the-clock weekday hours. */
    static ReturnSeries hourly(double... returns) {
        return new ReturnSeries(returns, sessions(returns.length, Cycle.HOUR, 0, 24), null, null);
    }

    /** With times and ranges. */
    static ReturnSeries bars(int count, long seed) {
        return ReturnSeries.of(SimulatedBars.hourly(count + 1, seed), 0, count + 1);
    }

    static ReturnSeries head(ReturnSeries series, int count) {
        return new ReturnSeries(
                Arrays.copyOf(series.returns(), count),
                series.times() == null ? null : Arrays.copyOf(series.times(), count),
                series.highs() == null ? null : Arrays.copyOf(series.highs(), count),
                series.lows() == null ? null : Arrays.copyOf(series.lows(), count));
    }

    /** The one-step variances of the bars from {@code from} on, with the filter standing just before them. */
    static double[] walk(VolatilityFilter filter, ReturnSeries series, int from) {
        double[] variances = new double[series.size() - from];
        for (int t = from; t < series.size(); t++) {
            variances[t - from] = filter.next(series.times() == null ? 0 : series.times()[t]);
            filter.update(series, t);
        }
        return variances;
    }

    /** Of the bars from {@code from} on, after a fit to those before. */
    static double qlike(VolatilityModel model, ReturnSeries series, int from) {
        double[] variances = walk(model.fit(head(series, from)).filter(), series, from);
        return IntStream.range(0, variances.length)
                .mapToDouble(t -> Math.log(variances[t]) + Math.pow(series.returns()[from + t], 2) / variances[t])
                .average()
                .orElseThrow();
    }

    static double logLikelihood(double[] returns, double[] variances, int from) {
        return IntStream.range(from, returns.length)
                .mapToDouble(t -> -(Math.log(2 * Math.PI * variances[t]) + returns[t] * returns[t] / variances[t]) / 2)
                .sum();
    }
}
