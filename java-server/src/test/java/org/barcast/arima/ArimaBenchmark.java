package org.barcast.arima;

import java.util.concurrent.TimeUnit;
import org.barcast.arima.likelihood.ArmaOrder;
import org.barcast.arima.likelihood.Deviance;
import org.barcast.arima.likelihood.DifferencedSeries;
import org.barcast.arima.likelihood.ExactLikelihood;
import org.barcast.arima.likelihood.SampleSpectrum;
import org.barcast.arima.likelihood.WhittleLikelihood;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The parts of an AutoARIMA fit, and the whole. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class ArimaBenchmark {
    private static final ArmaOrder SHAPE = new ArmaOrder(5, 5, true);
    private static final double[] TERMS = {0.5, -0.9, 0.1, 0.02, 0.01, -0.52, 0.91, -0.1, 0.01, 0.02};

    @Param({"5000", "50000"})
    public int bars;

    private final double[] gradient = new double[TERMS.length];
    private double[] closes;
    private DifferencedSeries series;
    private Deviance screen;
    private Deviance exact;

    @Setup
    public void prepare() {
        closes = Simulated.prices(bars, 1);
        series = DifferencedSeries.of(closes, 1);
        screen = new WhittleLikelihood(new SampleSpectrum(series), series.size());
        exact = new ExactLikelihood(series);
    }

    @Benchmark
    public Object spectrum() {
        return new SampleSpectrum(series);
    }

    @Benchmark
    public double screenedGradient() {
        return screen.at(SHAPE, TERMS, gradient);
    }

    @Benchmark
    public double exactGradient() {
        return exact.at(SHAPE, TERMS, gradient);
    }

    @Benchmark
    public ArimaFit wholeGrid() {
        return AutoArima.defaults().fit(closes);
    }
}
