package org.barcast.adaptive;

import java.util.concurrent.TimeUnit;
import org.barcast.band.AdaptiveBand;
import org.barcast.band.PastErrors;
import org.barcast.series.ReturnSeries;
import org.barcast.series.VolatilityFilter;
import org.barcast.series.VolatilityFit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** What {@code auto} and its band cost on 5,000 hourly bars with times and ranges. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class AdaptiveBenchmark {
    private static final int WINDOW = 5000;

    private final ReturnSeries series = Markets.bars(WINDOW + 24, 1);
    private final ReturnSeries window = Markets.head(series, WINDOW);
    private final VolatilityFit fit = Markets.AUTO.fit(window);

    @Benchmark
    public VolatilityFit fit() {
        return Markets.AUTO.fit(window);
    }

    @Benchmark
    public AdaptiveBand calibrateBand() {
        return AdaptiveBand.calibrate(
                new PastErrors(window.returns(), fit.fitted(), fit.clockFactors()), new double[] {1}, 0.95);
    }

    @Benchmark
    public double[] filterADayAndForecast() {
        VolatilityFilter filter = fit.filter();
        for (int t = WINDOW; t < series.size(); t++) {
            filter.update(series, t);
        }
        double[] variance = new double[12];
        filter.forecast(0, variance);
        return variance;
    }
}
