package org.barcast.numerics.convolution;

/** {@link Butterflies} without SIMD: the fallback, the oracle, and the level whose quarters are single values. */
final class PlainButterflies implements Butterflies {
    @Override
    public void split(double[] re, double[] im, int quarter, double[] twiddles, int firstTwiddle) {
        for (int block = 0, w = firstTwiddle; block < re.length; block += 4 * quarter, w += TWIDDLE_SIZE) {
            for (int i = block; i < block + quarter; i++) {
                splitOne(re, im, i, quarter, twiddles, w);
            }
        }
    }

    @Override
    public void join(double[] re, double[] im, int quarter, double[] twiddles, int firstTwiddle) {
        for (int block = 0, w = firstTwiddle; block < re.length; block += 4 * quarter, w += TWIDDLE_SIZE) {
            for (int i = block; i < block + quarter; i++) {
                joinOne(re, im, i, quarter, twiddles, w);
            }
        }
    }

    static void splitSingles(double[] re, double[] im, double[] twiddles, int firstTwiddle) {
        for (int block = 0; block < re.length / 4; block++) {
            splitOne(re, im, 4 * block, 1, twiddles, firstTwiddle + TWIDDLE_SIZE * block);
        }
    }

    static void joinSingles(double[] re, double[] im, double[] twiddles, int firstTwiddle) {
        for (int block = 0; block < re.length / 4; block++) {
            joinOne(re, im, 4 * block, 1, twiddles, firstTwiddle + TWIDDLE_SIZE * block);
        }
    }

    private static void splitOne(double[] re, double[] im, int a, int quarter, double[] twiddles, int w) {
        int b = a + quarter;
        int c = b + quarter;
        int d = c + quarter;
        double bRe = re[b] * twiddles[w] - im[b] * twiddles[w + 1];
        double bIm = re[b] * twiddles[w + 1] + im[b] * twiddles[w];
        double cRe = re[c] * twiddles[w + 2] - im[c] * twiddles[w + 3];
        double cIm = re[c] * twiddles[w + 3] + im[c] * twiddles[w + 2];
        double dRe = re[d] * twiddles[w + 4] - im[d] * twiddles[w + 5];
        double dIm = re[d] * twiddles[w + 5] + im[d] * twiddles[w + 4];
        double aRe = re[a];
        double aIm = im[a];
        re[a] = (aRe + cRe) + (bRe + dRe);
        re[b] = (aRe + cRe) - (bRe + dRe);
        re[c] = (aRe - cRe) - (bIm - dIm);
        re[d] = (aRe - cRe) + (bIm - dIm);
        im[a] = (aIm + cIm) + (bIm + dIm);
        im[b] = (aIm + cIm) - (bIm + dIm);
        im[c] = (aIm - cIm) + (bRe - dRe);
        im[d] = (aIm - cIm) - (bRe - dRe);
    }

    private static void joinOne(double[] re, double[] im, int a, int quarter, double[] twiddles, int w) {
        int b = a + quarter;
        int c = b + quarter;
        int d = c + quarter;
        double bRe = (re[a] - re[b]) + (im[c] - im[d]);
        double bIm = (im[a] - im[b]) - (re[c] - re[d]);
        double cRe = (re[a] + re[b]) - (re[c] + re[d]);
        double cIm = (im[a] + im[b]) - (im[c] + im[d]);
        double dRe = (re[a] - re[b]) - (im[c] - im[d]);
        double dIm = (im[a] - im[b]) + (re[c] - re[d]);
        double aIm = (im[a] + im[b]) + (im[c] + im[d]);
        re[a] = (re[a] + re[b]) + (re[c] + re[d]);
        im[a] = aIm;
        untwist(re, im, b, bRe, bIm, twiddles, w);
        untwist(re, im, c, cRe, cIm, twiddles, w + 2);
        untwist(re, im, d, dRe, dIm, twiddles, w + 4);
    }

    private static void untwist(double[] re, double[] im, int at, double x, double y, double[] twiddles, int w) {
        double cos = twiddles[w];
        double sin = twiddles[w + 1];
        re[at] = x * cos + y * sin;
        im[at] = y * cos - x * sin;
    }
}
