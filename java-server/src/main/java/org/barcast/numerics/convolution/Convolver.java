package org.barcast.numerics.convolution;

import org.barcast.numerics.ArrayPool;

/** Weighted sums of the last few values, the taps, at every point of series of one length. For one thread. */
public interface Convolver {
    /** Exact, by the fast Fourier transform. */
    static Convolver exact(int length, int taps, ArrayPool pool) {
        return new OverlapSaveConvolver(length, taps, pool);
    }

    /** Several times as fast, and good to a few percent for tap weights that fade smoothly. */
    static Convolver approximate(int length, int taps, ArrayPool pool) {
        return new PiecewiseConstantConvolver(length, taps, pool);
    }

    Series newSeries();

    /** Sets the weights, one for each point, that {@link Series#correlate} reads. They must not change meanwhile. */
    void weigh(double[] weights);

    /** A series that is prepared once, and summed many times. */
    interface Series {
        /** Every value before the first equals {@code before}. */
        void load(double[] values, double before);

        /** Sets {@code out[t]} to the constant plus the sum of {@code tapWeights[i] * values[t - 1 - i]}. */
        void convolve(double constant, double[] tapWeights, double[] out);

        /** The transpose of {@link #convolve}: sets {@code out[i]} to the sum of {@code weights[t] * values[t - 1 - i]}. */
        void correlate(double[] out);
    }
}
