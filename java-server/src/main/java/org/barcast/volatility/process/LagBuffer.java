package org.barcast.volatility.process;

import org.barcast.numerics.Vectors;

/** The last few values of a series, kept in one run so that a weighted sum of them is a dot product. */
public final class LagBuffer {
    /** Room for new values; when it is used up, the kept ones slide back. */
    private static final int SPARE = 64;

    private final int depth;
    private final double[] buffer;
    private int newest;

    /** Keeps the end of a series, with {@code before} standing for values before its first. */
    public LagBuffer(int depth, double[] series, double presample) {
        this(depth);
        for (int lag = 1; lag <= depth; lag++) {
            buffer[newest + lag - 1] = lag <= series.length ? series[series.length - lag] : presample;
        }
    }

    private LagBuffer(int depth) {
        this.depth = depth;
        newest = SPARE + depth / 4;
        buffer = new double[newest + depth];
    }

    /** Keeps the last shocks of a sample. */
    static LagBuffer ofShocks(int depth, VarianceProcess.Sample sample, double power) {
        LagBuffer shocks = new LagBuffer(depth, sample.residuals(), sample.backcast());
        int end = shocks.newest + Math.min(depth, sample.residuals().length);
        for (int i = shocks.newest; i < end; i++) {
            shocks.buffer[i] = Power.shock(shocks.buffer[i], power);
        }
        return shocks;
    }

    public void add(double value) {
        if (newest == 0) {
            newest = buffer.length - depth;
            System.arraycopy(buffer, 0, buffer, newest, depth);
        }
        buffer[--newest] = value;
    }

    /** The first weight goes with the newest value. */
    public double weightedSum(double[] weights) {
        if (weights.length == 1) {
            return weights[0] * buffer[newest];
        }
        return weights.length == 0 ? 0 : Vectors.dot(weights, 0, buffer, newest, weights.length);
    }

    double sumOfNewest(int count) {
        return Vectors.sum(buffer, newest, count);
    }

    public LagBuffer copy() {
        LagBuffer copy = new LagBuffer(depth);
        System.arraycopy(buffer, newest, copy.buffer, copy.newest, depth);
        return copy;
    }
}
