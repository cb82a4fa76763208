package org.barcast.numerics;

/** {@link VectorKernels} without SIMD: the fallback, and the definition of the right bits. */
final class PlainVectors implements VectorKernels {
    @Override
    public double dot(double[] a, int aFrom, double[] b, int bFrom, int count) {
        double[] partial = new double[STRIPES];
        int whole = count - count % STRIPES;
        for (int i = 0; i < whole; i += STRIPES) {
            for (int stripe = 0; stripe < STRIPES; stripe++) {
                partial[stripe] += a[aFrom + i + stripe] * b[bFrom + i + stripe];
            }
        }
        double total = fold(partial);
        for (int i = whole; i < count; i++) {
            total += a[aFrom + i] * b[bFrom + i];
        }
        return total;
    }

    @Override
    public double sum(double[] a, int from, int count) {
        double[] partial = new double[STRIPES];
        int whole = count - count % STRIPES;
        for (int i = 0; i < whole; i += STRIPES) {
            for (int stripe = 0; stripe < STRIPES; stripe++) {
                partial[stripe] += a[from + i + stripe];
            }
        }
        double total = fold(partial);
        for (int i = whole; i < count; i++) {
            total += a[from + i];
        }
        return total;
    }

    @Override
    public double product(double[] a, int from, int count) {
        double first = 1;
        double second = 1;
        double third = 1;
        double fourth = 1;
        int whole = count - count % 4;
        for (int i = from; i < from + whole; i += 4) {
            first *= a[i];
            second *= a[i + 1];
            third *= a[i + 2];
            fourth *= a[i + 3];
        }
        double total = (first * third) * (second * fourth);
        for (int i = whole; i < count; i++) {
            total *= a[from + i];
        }
        return total;
    }

    @Override
    public void scaledDifference(double factor, double[] a, int from, int otherFrom, double[] target, int count) {
        for (int i = 0; i < count; i++) {
            target[i] = (a[from + i] - a[otherFrom + i]) * factor;
        }
    }

    @Override
    public void addScaled(double factor, double[] source, int sourceFrom, double[] target, int targetFrom, int count) {
        for (int i = 0; i < count; i++) {
            target[targetFrom + i] += factor * source[sourceFrom + i];
        }
    }

    /** Adds the upper half to the lower until one value is left. */
    private static double fold(double[] partial) {
        for (int half = STRIPES / 2; half > 0; half /= 2) {
            for (int i = 0; i < half; i++) {
                partial[i] += partial[i + half];
            }
        }
        return partial[0];
    }

    @Override
    public void row(double[] w, double[] v, double[][] columns, int count, double[] partial) {
        for (int k = 0; k < 4; k++) {
            sum(w, v, columns[k], count, partial, k);
        }
    }

    @Override
    public void addShifted(double[] source, int[] starts, double[] weights, int first, double[] out, int from, int to) {
        int a = starts[first];
        int b = starts[first + 1];
        int c = starts[first + 2];
        int d = starts[first + 3];
        double onA = weights[first];
        double onB = weights[first + 1];
        double onC = weights[first + 2];
        double onD = weights[first + 3];
        for (int t = from; t < to; t++) {
            out[t] += (source[a + t] * onA + source[b + t] * onB) + (source[c + t] * onC + source[d + t] * onD);
        }
    }

    private static void sum(double[] a, double[] b, double[] c, int count, double[] partial, int k) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        for (int t = 0; t < count; t += LANES) {
            first += a[t] * b[t] * c[t];
            second += a[t + 1] * b[t + 1] * c[t + 1];
            third += a[t + 2] * b[t + 2] * c[t + 2];
            fourth += a[t + 3] * b[t + 3] * c[t + 3];
        }
        System.arraycopy(new double[] {first, second, third, fourth}, 0, partial, LANES * k, LANES);
    }
}
