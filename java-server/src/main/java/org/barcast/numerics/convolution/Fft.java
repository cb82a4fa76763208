package org.barcast.numerics.convolution;

import java.lang.invoke.MethodHandles;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import org.barcast.numerics.KernelCall;
import org.barcast.numerics.Simd;

/**
 * A Fourier transform for convolutions alone. A real polynomial modulo {@code z^2m + 1} is a complex one modulo
 * {@code z^m - i}, with its upper half as the imaginary parts; that modulus is split in four again and again, down to
 * the values at its roots (Bernstein, "Multidigit multiplication for mathematicians"). Products do not care about the
 * order of those values, so nothing is ever reordered or untangled.
 */
final class Fft {
    private static final Butterflies BUTTERFLIES =
            Simd.load(Butterflies.class, "SimdButterflies", PlainButterflies::new);
    private static final ConcurrentMap<Integer, Fft> BY_SIZE = new ConcurrentHashMap<>();

    /** The roots of a block's four quarters, in turns from the first. */
    private static final double[] QUARTER_TURNS = {0, 0.5, 0.25, 0.75};

    private final int size;
    private final KernelCall forwardButterflies;
    private final KernelCall inverseButterflies;

    /** For the blocks of all levels, widest first: block k splits into 4k + 1 to 4k + 4. */
    private final double[] twiddles;

    Fft(int size, Butterflies butterflies) {
        this.size = size;
        this.forwardButterflies = new KernelCall(MethodHandles.lookup(), Butterflies.class, butterflies, "forward");
        this.inverseButterflies = new KernelCall(MethodHandles.lookup(), Butterflies.class, butterflies, "inverse");
        double[] turns = new double[size / 3];
        twiddles = new double[Butterflies.TWIDDLE_SIZE * turns.length];
        for (int block = 0; block < turns.length; block++) {
            turns[block] = (block == 0 ? 0.25 : turns[(block - 1) / 4] + QUARTER_TURNS[(block - 1) % 4]) / 4;
            for (int power = 1; power <= 3; power++) {
                int at = Butterflies.TWIDDLE_SIZE * block + 2 * (power - 1);
                twiddles[at] = StrictMath.cos(2 * Math.PI * power * turns[block]);
                twiddles[at + 1] = StrictMath.sin(2 * Math.PI * power * turns[block]);
            }
        }
    }

    /** For {@code size} complex values, a power of four. */
    static Fft of(int size) {
        return BY_SIZE.computeIfAbsent(size, key -> new Fft(key, BUTTERFLIES));
    }

    void forward(double[] re, double[] im) {
        for (int quarter = size / 4; quarter > 1; quarter /= 4) {
            level(forwardButterflies, re, im, quarter);
        }
        PlainButterflies.forwardSingles(re, im, twiddles, firstTwiddle(1));
    }

    /** Undoes {@link #forward}, except for a factor of the size. */
    void inverse(double[] re, double[] im) {
        PlainButterflies.inverseSingles(re, im, twiddles, firstTwiddle(1));
        for (int quarter = 4; quarter < size; quarter *= 4) {
            level(inverseButterflies, re, im, quarter);
        }
    }

    private void level(KernelCall butterflies, double[] re, double[] im, int quarter) {
        try {
            butterflies.handle().invokeExact(re, im, quarter, twiddles, firstTwiddle(quarter));
        } catch (Throwable e) {
            throw KernelCall.unchecked(e);
        }
    }

    private int firstTwiddle(int quarter) {
        return Butterflies.TWIDDLE_SIZE * (size / (4 * quarter) / 3);
    }
}
