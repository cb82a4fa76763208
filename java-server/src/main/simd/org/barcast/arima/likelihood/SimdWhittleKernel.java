package org.barcast.arima.likelihood;

import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link WhittleKernel} in four lanes. The loops call no helpers, which the compiler might leave boxing their vectors. */
final class SimdWhittleKernel implements WhittleKernel {
    /** The loops always work to this degree, the default largest order; beyond it the plain ones take over. */
    private static final int DEGREE = 5;

    private static final VectorSpecies<Double> FOUR = DoubleVector.SPECIES_256;
    private static final double[] COS1 = SampleSpectrum.COSINES[1];
    private static final double[] COS2 = SampleSpectrum.COSINES[2];
    private static final double[] COS3 = SampleSpectrum.COSINES[3];
    private static final double[] COS4 = SampleSpectrum.COSINES[4];
    private static final double[] COS5 = SampleSpectrum.COSINES[5];

    private final WhittleKernel plain = new PlainWhittleKernel();

    @Override
    public void evaluate(double[] series, int degree, double[] values) {
        if (degree > DEGREE) {
            plain.evaluate(series, degree, values);
            return;
        }
        DoubleVector term0 = DoubleVector.broadcast(FOUR, series[0]);
        DoubleVector term1 = DoubleVector.broadcast(FOUR, series[1]);
        DoubleVector term2 = DoubleVector.broadcast(FOUR, series[2]);
        DoubleVector term3 = DoubleVector.broadcast(FOUR, series[3]);
        DoubleVector term4 = DoubleVector.broadcast(FOUR, series[4]);
        DoubleVector term5 = DoubleVector.broadcast(FOUR, series[5]);
        for (int j = 0; j < HALF; j += STRIPES) {
            DoubleVector even = term0.add(term2.mul(fromArray(FOUR, COS2, j))).add(term4.mul(fromArray(FOUR, COS4, j)));
            DoubleVector odd = term1.mul(fromArray(FOUR, COS1, j))
                    .add(term3.mul(fromArray(FOUR, COS3, j)))
                    .add(term5.mul(fromArray(FOUR, COS5, j)));
            even.add(odd).intoArray(values, j);
            even.sub(odd).intoArray(values, HALF + j);
        }
    }

    @Override
    public void divide(double[] weights, double[] ar, double[] ma) {
        DoubleVector one = DoubleVector.broadcast(FOUR, 1.0);
        for (int j = 0; j < HALF; j += STRIPES) {
            DoubleVector low = fromArray(FOUR, ma, j);
            DoubleVector high = fromArray(FOUR, ma, HALF + j);
            DoubleVector inverse = one.div(low.mul(high));
            DoubleVector overLow = high.mul(inverse);
            DoubleVector overHigh = low.mul(inverse);
            DoubleVector arLow = fromArray(FOUR, weights, j).mul(overLow);
            DoubleVector arHigh = fromArray(FOUR, weights, HALF + j).mul(overHigh);
            DoubleVector maLow = fromArray(FOUR, ar, j).mul(overLow).mul(arLow);
            DoubleVector maHigh = fromArray(FOUR, ar, HALF + j).mul(overHigh).mul(arHigh);
            arLow.add(arHigh).intoArray(ar, j);
            arLow.sub(arHigh).intoArray(ar, HALF + j);
            maLow.add(maHigh).intoArray(ma, j);
            maLow.sub(maHigh).intoArray(ma, HALF + j);
        }
    }

    @Override
    public void moments(double[] folded, int degree, double[] moments) {
        if (degree > DEGREE) {
            plain.moments(folded, degree, moments);
            return;
        }
        stripes(folded, moments);
        for (int k = 0; k <= degree; k++) {
            int at = STRIPES * k;
            moments[k] = (moments[at] + moments[at + 1]) + (moments[at + 2] + moments[at + 3]);
        }
    }

    private static void stripes(double[] folded, double[] sums) {
        DoubleVector sum0 = DoubleVector.zero(FOUR);
        DoubleVector sum1 = sum0;
        DoubleVector sum2 = sum0;
        DoubleVector sum3 = sum0;
        DoubleVector sum4 = sum0;
        DoubleVector sum5 = sum0;
        for (int j = 0; j < HALF; j += STRIPES) {
            DoubleVector even = fromArray(FOUR, folded, j);
            DoubleVector odd = fromArray(FOUR, folded, HALF + j);
            sum0 = sum0.add(even);
            sum1 = sum1.add(odd.mul(fromArray(FOUR, COS1, j)));
            sum2 = sum2.add(even.mul(fromArray(FOUR, COS2, j)));
            sum3 = sum3.add(odd.mul(fromArray(FOUR, COS3, j)));
            sum4 = sum4.add(even.mul(fromArray(FOUR, COS4, j)));
            sum5 = sum5.add(odd.mul(fromArray(FOUR, COS5, j)));
        }
        sum0.intoArray(sums, 0);
        sum1.intoArray(sums, STRIPES);
        sum2.intoArray(sums, 2 * STRIPES);
        sum3.intoArray(sums, 3 * STRIPES);
        sum4.intoArray(sums, 4 * STRIPES);
        sum5.intoArray(sums, 5 * STRIPES);
    }
}
