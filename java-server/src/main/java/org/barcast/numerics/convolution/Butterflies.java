package org.barcast.numerics.convolution;

/**
 * One level of {@link Fft}: each block of {@code 4 * quarter} values is split in four, or joined again. The level's
 * first block reads its factors w, w^2 and w^3 from {@code twiddles} at {@code firstTwiddle}; later blocks follow.
 */
interface Butterflies {
    /** Doubles for each block: three complex numbers. */
    int TWIDDLE_SIZE = 6;

    void forward(double[] re, double[] im, int quarter, double[] twiddles, int firstTwiddle);

    /** Undoes {@link #forward}, except for a factor of 4. */
    void inverse(double[] re, double[] im, int quarter, double[] twiddles, int firstTwiddle);
}
