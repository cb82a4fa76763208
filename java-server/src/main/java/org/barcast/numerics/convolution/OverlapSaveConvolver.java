package org.barcast.numerics.convolution;

import java.util.Arrays;
import org.barcast.numerics.ArrayPool;

/**
 * Convolves by overlap-save (Stockham, 1966). Blocks are sized by the taps, so they stay in the cache and the time is
 * linear in the series.
 */
final class OverlapSaveConvolver implements Convolver {
    private final int length;
    private final int taps;
    private final int half;
    private final int step;
    private final ArrayPool pool;
    private final Fft fft;
    private final Block kernel;
    private final Block work;
    private final Block[] weights;

    OverlapSaveConvolver(int length, int taps, ArrayPool pool) {
        this.length = length;
        this.taps = taps;
        this.pool = pool;
        int size = 64;
        while (2 * size < Math.min(3 * taps / 2, taps + length)) {
            size *= 4;
        }
        half = size;
        step = 2 * half - taps + 1;
        fft = Fft.of(half);
        kernel = new Block(half, pool);
        work = new Block(half, pool);
        weights = newBlocks();
    }

    @Override
    public Series newSeries() {
        return new TransformedSeries();
    }

    @Override
    public void weigh(double[] values) {
        for (int b = 0; b < weights.length; b++) {
            Block block = weights[b];
            int count = Math.min(step, length - b * step);
            block.fill(0, taps - 1, 0);
            block.put(taps - 1, values, b * step, count);
            block.fill(taps - 1 + count, 2 * half, 0);
            fft.forward(block.re, block.im);
        }
    }

    private Block[] newBlocks() {
        Block[] blocks = new Block[(length + step - 1) / step];
        Arrays.setAll(blocks, i -> new Block(half, pool));
        return blocks;
    }

    private final class TransformedSeries implements Series {
        private final Block[] blocks = newBlocks();

        @Override
        public void load(double[] values, double before) {
            for (int b = 0; b < blocks.length; b++) {
                Block block = blocks[b];
                int first = b * step - taps;
                int lead = Math.max(-first, 0);
                int count = Math.min(2 * half - lead, length - (first + lead));
                block.fill(0, lead, before);
                block.put(lead, values, first + lead, count);
                block.fill(lead + count, 2 * half, 0);
                fft.forward(block.re, block.im);
            }
        }

        @Override
        public void convolve(double constant, double[] tapWeights, double[] out) {
            kernel.put(0, tapWeights, 0, taps);
            kernel.fill(taps, 2 * half, 0);
            kernel.scale(1.0 / half);
            fft.forward(kernel.re, kernel.im);
            for (int b = 0; b < blocks.length; b++) {
                work.setProduct(kernel, blocks[b]);
                fft.inverse(work.re, work.im);
                work.get(taps - 1, out, b * step, Math.min(step, length - b * step));
            }
            for (int t = 0; constant != 0 && t < out.length; t++) {
                out[t] += constant;
            }
        }

        @Override
        public void correlate(double[] out) {
            work.fill(0, 2 * half, 0);
            for (int b = 0; b < blocks.length; b++) {
                work.addConjugateProduct(weights[b], blocks[b]);
            }
            fft.inverse(work.re, work.im);
            work.scale(1.0 / half);
            work.get(0, out, 0, taps);
        }
    }

    /** A run of real values, the first half in {@code re} and the second in {@code im}; or their transform. */
    private static final class Block {
        final double[] re;
        final double[] im;

        Block(int half, ArrayPool pool) {
            re = pool.take(half);
            im = pool.take(half);
        }

        void fill(int from, int to, double value) {
            int half = re.length;
            Arrays.fill(re, Math.min(from, half), Math.min(to, half), value);
            Arrays.fill(im, Math.max(from - half, 0), Math.max(to - half, 0), value);
        }

        void put(int at, double[] source, int from, int count) {
            int low = lowCount(at, count);
            System.arraycopy(source, from, re, Math.min(at, re.length), low);
            System.arraycopy(source, from + low, im, Math.max(at - re.length, 0), count - low);
        }

        void get(int at, double[] target, int from, int count) {
            int low = lowCount(at, count);
            System.arraycopy(re, Math.min(at, re.length), target, from, low);
            System.arraycopy(im, Math.max(at - re.length, 0), target, from + low, count - low);
        }

        private int lowCount(int at, int count) {
            return Math.max(0, Math.min(count, re.length - at));
        }

        void scale(double factor) {
            for (int i = 0; i < re.length; i++) {
                re[i] *= factor;
                im[i] *= factor;
            }
        }

        void setProduct(Block a, Block b) {
            for (int i = 0; i < re.length; i++) {
                re[i] = a.re[i] * b.re[i] - a.im[i] * b.im[i];
            }
            for (int i = 0; i < im.length; i++) {
                im[i] = a.re[i] * b.im[i] + a.im[i] * b.re[i];
            }
        }

        void addConjugateProduct(Block a, Block conjugated) {
            for (int i = 0; i < re.length; i++) {
                re[i] += a.re[i] * conjugated.re[i] + a.im[i] * conjugated.im[i];
            }
            for (int i = 0; i < im.length; i++) {
                im[i] += a.im[i] * conjugated.re[i] - a.re[i] * conjugated.im[i];
            }
        }
    }
}
