package org.barcast.numerics;

/** The loops behind {@link Vectors}. */
interface VectorKernels {
    /** Term {@code i} goes to partial sum {@code i % STRIPES}; terms past the last whole round are added at the end. */
    int STRIPES = 16;

    double dot(double[] a, int aFrom, double[] b, int bFrom, int count);

    double sum(double[] a, int from, int count);

    /** Keeps four partial products. */
    double product(double[] a, int from, int count);

    void scaledDifference(double factor, double[] a, int from, int otherFrom, double[] target, int count);

    void addScaled(double factor, double[] source, int sourceFrom, double[] target, int targetFrom, int count);

    /**
     * The loops below serve several columns in one pass, since memory and not arithmetic limits a dot product. They cover
     * a multiple of this many values. Term {@code t} of sum {@code k} goes to {@code partial[LANES * k + t % LANES]}.
     */
    int LANES = 4;

    /** Four sums: of {@code w * v} times each column. */
    void row(double[] w, double[] v, double[][] columns, int count, double[] partial);

    /** Adds {@code weights[k] * source[starts[k] + t]} to {@code out[t]}, for four k from {@code first} on. */
    void addShifted(double[] source, int[] starts, double[] weights, int first, double[] out, int from, int to);
}
