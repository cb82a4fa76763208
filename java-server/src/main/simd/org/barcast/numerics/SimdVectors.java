package org.barcast.numerics;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link VectorKernels} with the stripes in four registers of four lanes. Every kernel keeps to that one width, also where
 * the processor has a wider one: once Java 17 has seen two, it puts the vectors of all kernels on the heap.
 */
final class SimdVectors implements VectorKernels {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_256;

    @Override
    public double dot(double[] a, int aFrom, double[] b, int bFrom, int count) {
        DoubleVector from0 = DoubleVector.zero(SPECIES);
        DoubleVector from4 = from0;
        DoubleVector from8 = from0;
        DoubleVector from12 = from0;
        int whole = count - count % STRIPES;
        for (int i = 0; i < whole; i += STRIPES) {
            from0 = from0.add(load(a, aFrom + i).mul(load(b, bFrom + i)));
            from4 = from4.add(load(a, aFrom + i + 4).mul(load(b, bFrom + i + 4)));
            from8 = from8.add(load(a, aFrom + i + 8).mul(load(b, bFrom + i + 8)));
            from12 = from12.add(load(a, aFrom + i + 12).mul(load(b, bFrom + i + 12)));
        }
        double total = fold(from0.add(from8).add(from4.add(from12)).toArray());
        for (int i = whole; i < count; i++) {
            total += a[aFrom + i] * b[bFrom + i];
        }
        return total;
    }

    @Override
    public double sum(double[] a, int from, int count) {
        DoubleVector from0 = DoubleVector.zero(SPECIES);
        DoubleVector from4 = from0;
        DoubleVector from8 = from0;
        DoubleVector from12 = from0;
        int whole = count - count % STRIPES;
        for (int i = 0; i < whole; i += STRIPES) {
            from0 = from0.add(load(a, from + i));
            from4 = from4.add(load(a, from + i + 4));
            from8 = from8.add(load(a, from + i + 8));
            from12 = from12.add(load(a, from + i + 12));
        }
        double total = fold(from0.add(from8).add(from4.add(from12)).toArray());
        for (int i = whole; i < count; i++) {
            total += a[from + i];
        }
        return total;
    }

    @Override
    public double product(double[] a, int from, int count) {
        DoubleVector partial = DoubleVector.broadcast(SPECIES, 1.0);
        int whole = count - count % 4;
        for (int i = 0; i < whole; i += 4) {
            partial = partial.mul(load(a, from + i));
        }
        double total = (partial.lane(0) * partial.lane(2)) * (partial.lane(1) * partial.lane(3));
        for (int i = whole; i < count; i++) {
            total *= a[from + i];
        }
        return total;
    }

    @Override
    public void scaledDifference(double factor, double[] a, int from, int otherFrom, double[] target, int count) {
        int whole = SPECIES.loopBound(count);
        for (int i = 0; i < whole; i += SPECIES.length()) {
            load(a, from + i).sub(load(a, otherFrom + i)).mul(factor).intoArray(target, i);
        }
        for (int i = whole; i < count; i++) {
            target[i] = (a[from + i] - a[otherFrom + i]) * factor;
        }
    }

    @Override
    public void addScaled(double factor, double[] source, int sourceFrom, double[] target, int targetFrom, int count) {
        int whole = SPECIES.loopBound(count);
        for (int i = 0; i < whole; i += SPECIES.length()) {
            load(source, sourceFrom + i)
                    .mul(factor)
                    .add(load(target, targetFrom + i))
                    .intoArray(target, targetFrom + i);
        }
        for (int i = whole; i < count; i++) {
            target[targetFrom + i] += factor * source[sourceFrom + i];
        }
    }

    private static DoubleVector load(double[] values, int index) {
        return DoubleVector.fromArray(SPECIES, values, index);
    }

    private static double fold(double[] v) {
        return (v[0] + v[2]) + (v[1] + v[3]);
    }

    /** Here and below no vector is passed to a helper, and each loop is short: whatever Java 17 does not inline, it boxes. */
    @Override
    public void row(double[] w, double[] v, double[][] columns, int count, double[] partial) {
        double[] first = columns[0];
        double[] second = columns[1];
        double[] third = columns[2];
        double[] fourth = columns[3];
        DoubleVector a = DoubleVector.zero(SPECIES);
        DoubleVector b = a;
        DoubleVector c = a;
        DoubleVector d = a;
        for (int t = 0; t < count; t += LANES) {
            DoubleVector weight = fromArray(SPECIES, w, t).mul(fromArray(SPECIES, v, t));
            a = a.add(weight.mul(fromArray(SPECIES, first, t)));
            b = b.add(weight.mul(fromArray(SPECIES, second, t)));
            c = c.add(weight.mul(fromArray(SPECIES, third, t)));
            d = d.add(weight.mul(fromArray(SPECIES, fourth, t)));
        }
        a.intoArray(partial, 0);
        b.intoArray(partial, LANES);
        c.intoArray(partial, 2 * LANES);
        d.intoArray(partial, 3 * LANES);
    }

    @Override
    public void addShifted(double[] source, int[] starts, double[] weights, int first, double[] out, int from, int to) {
        int a = starts[first];
        int b = starts[first + 1];
        int c = starts[first + 2];
        int d = starts[first + 3];
        DoubleVector onA = broadcast(SPECIES, weights[first]);
        DoubleVector onB = broadcast(SPECIES, weights[first + 1]);
        DoubleVector onC = broadcast(SPECIES, weights[first + 2]);
        DoubleVector onD = broadcast(SPECIES, weights[first + 3]);
        for (int t = from; t < to; t += LANES) {
            DoubleVector near = fromArray(SPECIES, source, a + t)
                    .mul(onA)
                    .add(fromArray(SPECIES, source, b + t).mul(onB));
            DoubleVector far = fromArray(SPECIES, source, c + t)
                    .mul(onC)
                    .add(fromArray(SPECIES, source, d + t).mul(onD));
            fromArray(SPECIES, out, t).add(near.add(far)).intoArray(out, t);
        }
    }
}
