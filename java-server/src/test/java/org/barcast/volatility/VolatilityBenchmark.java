package org.barcast.volatility;

import static org.barcast.volatility.Examples.clustered;
import static org.barcast.volatility.Examples.estimate;
import static org.barcast.volatility.Examples.known;

import java.util.concurrent.TimeUnit;
import org.barcast.series.ReturnSeries;
import org.barcast.series.VolatilityFilter;
import org.barcast.series.VolatilityFit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A whole fit with its errors and forecast, and the work of a bar between refits. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class VolatilityBenchmark {
    @Param({"garch", "harch", "figarch"})
    public String model = "garch";

    @Param({"5000", "50000"})
    public int bars = 5000;

    private ReturnSeries series = ReturnSeries.of();
    private VolatilityFit fit = estimate("constant", clustered(10, 1));

    @Setup
    public void draw() {
        series = ReturnSeries.of(Examples.draw(known(model), bars, 1));
        fit = estimate(model, series.returns());
    }

    @Benchmark
    public double[] fitAndForecast() {
        return estimate(model, series.returns()).forecast(12);
    }

    @Benchmark
    public double[] filterADayAndForecast() {
        VolatilityFilter filter = fit.filter();
        for (int bar = 0; bar < 24; bar++) {
            filter.update(series, bar);
        }
        double[] variance = new double[12];
        filter.forecast(0, variance);
        return variance;
    }
}
