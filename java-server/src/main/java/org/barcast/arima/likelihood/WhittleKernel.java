package org.barcast.arima.likelihood;

/**
 * The loops of the {@link WhittleLikelihood}. Frequencies {@code f} and {@code pi - f} go together, since their cosines
 * differ only in the sign of the odd multiples. An array over the spectrum holds the lower frequencies, then their mirrors.
 */
interface WhittleKernel {
    int HALF = SampleSpectrum.SIZE / 2;
    /** Term {@code j} of a sum goes to partial sum {@code j % STRIPES}. */
    int STRIPES = 4;

    /** Fills the sum of {@code series[k] cos(k f)} at each frequency. The series is padded with zeros past its degree. */
    void evaluate(double[] series, int degree, double[] values);

    /**
     * Replaces {@code ar} by {@code weights / ma}, and {@code ma} by {@code weights ar / ma^2}. Both come out folded: the
     * sums of each frequency's value and its mirror's, then their differences.
     */
    void divide(double[] weights, double[] ar, double[] ma);

    /** Fills the sum of {@code value cos(k f)} for each {@code k} up to the degree. Needs {@code STRIPES} times that room. */
    void moments(double[] folded, int degree, double[] moments);
}
