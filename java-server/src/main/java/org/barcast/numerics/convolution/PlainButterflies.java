package org.barcast.numerics.convolution;

/** {@link Butterflies} without SIMD: the fallback, the oracle, and the level whose quarters are single values. */
final class PlainButterflies implements Butterflies {
    @Override
    public void forward(double[] re, double[] im, int quarter, double[] twiddles, int firstTwiddle) {
        for (int block = 0, w = firstTwiddle; block < re.length; block += 4 * quarter, w += TWIDDLE_SIZE) {
            for (int i = block; i < block + quarter; i++) {
                forwardOne(re, im, i, quarter, twiddles, w);
            }
        }
    }

    @Override
    public void inverse(double[] re, double[] im, int quarter, double[] twiddles, int firstTwiddle) {
        for (int block = 0, w = firstTwiddle; block < re.length; block += 4 * quarter, w += TWIDDLE_SIZE) {
            for (int i = block; i < block + quarter; i++) {
                inverseOne(re, im, i, quarter, twiddles, w);
            }
        }
    }

    static void forwardSingles(double[] re, double[] im, double[] twiddles, int firstTwiddle) {
        for (int block = 0; block < re.length / 4; block++) {
            forwardOne(re, im, 4 * block, 1, twiddles, firstTwiddle + TWIDDLE_SIZE * block);
        }
    }

    static void inverseSingles(double[] re, double[] im, double[] twiddles, int firstTwiddle) {
        for (int block = 0; block < re.length / 4; block++) {
            inverseOne(re, im, 4 * block, 1, twiddles, firstTwiddle + TWIDDLE_SIZE * block);
        }
    }

    private static void forwardOne(double[] re, double[] im, int a, int quarter, double[] twiddles, int w) {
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

    private static void inverseOne(double[] re, double[] im, int a, int quarter, double[] twiddles, int w) {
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
        untwiddle(re, im, b, bRe, bIm, twiddles, w);
        untwiddle(re, im, c, cRe, cIm, twiddles, w + 2);
        untwiddle(re, im, d, dRe, dIm, twiddles, w + 4);
    }

    private static void untwiddle(double[] re, double[] im, int at, double x, double y, double[] twiddles, int w) {
        double cos = twiddles[w];
        double sin = twiddles[w + 1];
        re[at] = x * cos + y * sin;
        im[at] = y * cos - x * sin;
    }
}
