package org.barcast.numerics.convolution;

import static jdk.incubator.vector.DoubleVector.SPECIES_256;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/**
 * {@link Butterflies} four at a time, for quarters of four values or more. Each half of a butterfly has its own loop:
 * beyond about forty vector operations in a method, Java 17 stops inlining them and puts the vectors on the heap.
 */
final class SimdButterflies implements Butterflies {
    @Override
    public void forward(double[] re, double[] im, int quarter, double[] twiddles, int firstTwiddle) {
        twiddle(re, im, quarter, twiddles, firstTwiddle, 1);
        spread(re, im, quarter);
    }

    @Override
    public void inverse(double[] re, double[] im, int quarter, double[] twiddles, int firstTwiddle) {
        gather(re, im, quarter);
        twiddle(re, im, quarter, twiddles, firstTwiddle, -1);
    }

    /** Multiplies the last three quarters of each block by its factors, or with a sign of -1 by their conjugates. */
    private static void twiddle(
            double[] re, double[] im, int quarter, double[] twiddles, int firstTwiddle, double sign) {
        int shift = Integer.numberOfTrailingZeros(quarter);
        for (int part = 1; part < 4; part++) {
            int first = firstTwiddle + 2 * (part - 1);
            int offset = part * quarter;
            for (int i = 0; i < re.length / 4; i += 4) {
                int block = i >> shift;
                int w = first + TWIDDLE_SIZE * block;
                int at = i + 3 * (block << shift) + offset;
                DoubleVector cos = broadcast(SPECIES_256, twiddles[w]);
                DoubleVector sin = broadcast(SPECIES_256, sign * twiddles[w + 1]);
                DoubleVector x = fromArray(SPECIES_256, re, at);
                DoubleVector y = fromArray(SPECIES_256, im, at);
                x.mul(cos).sub(y.mul(sin)).intoArray(re, at);
                x.mul(sin).add(y.mul(cos)).intoArray(im, at);
            }
        }
    }

    private static void spread(double[] re, double[] im, int quarter) {
        for (int i = 0; i < re.length / 4; i += 4) {
            int a = i + 3 * (i & -quarter);
            int b = a + quarter;
            int c = b + quarter;
            int d = c + quarter;
            DoubleVector aRe = fromArray(SPECIES_256, re, a);
            DoubleVector bRe = fromArray(SPECIES_256, re, b);
            DoubleVector cRe = fromArray(SPECIES_256, re, c);
            DoubleVector dRe = fromArray(SPECIES_256, re, d);
            DoubleVector aIm = fromArray(SPECIES_256, im, a);
            DoubleVector bIm = fromArray(SPECIES_256, im, b);
            DoubleVector cIm = fromArray(SPECIES_256, im, c);
            DoubleVector dIm = fromArray(SPECIES_256, im, d);
            DoubleVector x = aRe.add(cRe);
            DoubleVector y = bRe.add(dRe);
            x.add(y).intoArray(re, a);
            x.sub(y).intoArray(re, b);
            x = aRe.sub(cRe);
            y = bIm.sub(dIm);
            x.sub(y).intoArray(re, c);
            x.add(y).intoArray(re, d);
            x = aIm.add(cIm);
            y = bIm.add(dIm);
            x.add(y).intoArray(im, a);
            x.sub(y).intoArray(im, b);
            x = aIm.sub(cIm);
            y = bRe.sub(dRe);
            x.add(y).intoArray(im, c);
            x.sub(y).intoArray(im, d);
        }
    }

    private static void gather(double[] re, double[] im, int quarter) {
        for (int i = 0; i < re.length / 4; i += 4) {
            int a = i + 3 * (i & -quarter);
            int b = a + quarter;
            int c = b + quarter;
            int d = c + quarter;
            DoubleVector x = fromArray(SPECIES_256, re, a);
            DoubleVector y = fromArray(SPECIES_256, re, b);
            DoubleVector lowSumRe = x.add(y);
            DoubleVector lowGapRe = x.sub(y);
            x = fromArray(SPECIES_256, im, a);
            y = fromArray(SPECIES_256, im, b);
            DoubleVector lowSumIm = x.add(y);
            DoubleVector lowGapIm = x.sub(y);
            x = fromArray(SPECIES_256, re, c);
            y = fromArray(SPECIES_256, re, d);
            DoubleVector highSumRe = x.add(y);
            DoubleVector highGapRe = x.sub(y);
            x = fromArray(SPECIES_256, im, c);
            y = fromArray(SPECIES_256, im, d);
            DoubleVector highSumIm = x.add(y);
            DoubleVector highGapIm = x.sub(y);
            lowSumRe.add(highSumRe).intoArray(re, a);
            lowSumIm.add(highSumIm).intoArray(im, a);
            lowGapRe.add(highGapIm).intoArray(re, b);
            lowGapIm.sub(highGapRe).intoArray(im, b);
            lowSumRe.sub(highSumRe).intoArray(re, c);
            lowSumIm.sub(highSumIm).intoArray(im, c);
            lowGapRe.sub(highGapIm).intoArray(re, d);
            lowGapIm.add(highGapRe).intoArray(im, d);
        }
    }
}
