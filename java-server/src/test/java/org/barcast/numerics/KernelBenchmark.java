package org.barcast.numerics;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.barcast.numerics.convolution.Convolver;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The loops in which a volatility fit spends its time, over 5,000 values. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class KernelBenchmark {
    private static final int LENGTH = 5000;
    private static final int TAPS = 1000;

    private final Random random = new Random(1);
    private final double[][] columns = Stream.generate(
                    () -> random.doubles(LENGTH, 0.5, 1.5).toArray())
            .limit(4)
            .toArray(double[][]::new);
    private final double[] out = new double[LENGTH];
    private final Convolver.Series exact =
            Convolver.exact(LENGTH, TAPS, new ArrayPool()).newSeries();
    private final Convolver.Series rough =
            Convolver.approximate(LENGTH, TAPS, new ArrayPool()).newSeries();

    @Setup
    public void load() {
        exact.load(columns[0], 1);
        rough.load(columns[0], 1);
    }

    @Benchmark
    public double dot() {
        return Vectors.dot(columns[0], columns[1]);
    }

    @Benchmark
    public double sumOfLogs() {
        return Vectors.sumOfLogs(columns[0]);
    }

    @Benchmark
    public double[][] products() {
        double[][] products = new double[4][4];
        Vectors.products(columns[0], columns[1], columns, products, new double[4]);
        return products;
    }

    @Benchmark
    public double[] recurrence() {
        Recurrence.firstOrder(0.1, 0.1, columns[0], 0.8, out);
        return out;
    }

    @Benchmark
    public double[] exactConvolution() {
        exact.convolve(1, columns[1], out);
        return out;
    }

    @Benchmark
    public double[] roughConvolution() {
        rough.convolve(1, columns[1], out);
        return out;
    }
}
