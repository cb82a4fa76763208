package org.barcast.arima.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.barcast.arima.likelihood.SampleSpectrum;
import org.barcast.stationarity.Correlogram;
import org.hipparchus.complex.Complex;

/**
 * Where a further pair of nearly cancelling roots would gain most. An ARMA likelihood has a local optimum for each peak
 * or dip of the spectrum, and a descent finds only the one at which it starts. A common factor of {@code ar} and
 * {@code ma} changes no model, so it can be placed freely; these are the places with the highest score statistic.
 */
final class CommonFactors {
    /** The factor {@code 1 - 2 radius cos(angle) z + radius^2 z^2}; on the real axis, {@code 1 - radius cos(angle) z}. */
    record Resonance(double radius, double angle, double gain) {
        double[] pair() {
            return new double[] {1, -2 * radius * StrictMath.cos(angle), radius * radius};
        }

        double[] single() {
            return new double[] {1, -radius * StrictMath.cos(angle)};
        }

        boolean overlaps(Resonance other) {
            return Math.abs(angle - other.angle) < 2 * (1 - Math.max(radius, other.radius));
        }
    }

    static final int PAIRS = 10;

    private static final double[] RADII = {0.98, 0.95, 0.88, 0.7};
    private static final int WHITENING_LAGS = 2;
    private static final int LAGS = 300;

    private final List<Resonance> pairs = new ArrayList<>();
    private final List<Resonance> singles = new ArrayList<>();

    CommonFactors(SampleSpectrum spectrum) {
        double[] correlations = whitened(spectrum.autocovariances());
        List<Resonance> peaks = new ArrayList<>();
        Resonance[] ends = {new Resonance(0, 0, -1), new Resonance(0, Math.PI, -1)};
        for (double radius : RADII) {
            double[] gains = gains(correlations, radius);
            for (int j = 1; j < gains.length - 1; j++) {
                if (gains[j] > gains[j - 1] && gains[j] >= gains[j + 1]) {
                    peaks.add(new Resonance(radius, Math.PI * (j + 0.5) / gains.length, gains[j]));
                }
            }
            for (int end = 0; end < 2; end++) {
                double gain = gains[end * (gains.length - 1)];
                ends[end] = gain > ends[end].gain() ? new Resonance(radius, end * Math.PI, gain) : ends[end];
            }
        }
        Comparator<Resonance> strongestFirst = Comparator.comparingDouble(resonance -> -resonance.gain());
        peaks.sort(strongestFirst);
        for (Resonance peak : peaks) {
            if (pairs.size() < PAIRS && pairs.stream().noneMatch(peak::overlaps)) {
                pairs.add(peak);
            }
        }
        singles.addAll(Arrays.asList(ends));
        singles.sort(strongestFirst);
    }

    /** The strongest complex factors at which the fit has no roots yet. */
    List<double[]> pairsFor(ArmaEstimate fit, int count) {
        return free(pairs, fit, count).map(Resonance::pair).toList();
    }

    /** Likewise the real ones. */
    List<double[]> singlesFor(ArmaEstimate fit, int count) {
        return free(singles, fit, count).map(Resonance::single).toList();
    }

    private static Stream<Resonance> free(List<Resonance> commonFactors, ArmaEstimate fit, int count) {
        return commonFactors.stream()
                .filter(resonance -> !taken(resonance, fit))
                .limit(count);
    }

    /** One Newton step from the factor estimates its distance to the nearest MA root. */
    private static boolean taken(Resonance resonance, ArmaEstimate fit) {
        Complex z = new Complex(StrictMath.cos(resonance.angle()), StrictMath.sin(resonance.angle()))
                .multiply(resonance.radius());
        Complex value = Complex.ONE;
        Complex slope = Complex.ZERO;
        for (double term : fit.ma()) {
            slope = slope.multiply(z).add(value);
            value = value.multiply(z).add(term);
        }
        return value.norm() < (1.03 - resonance.radius()) * slope.norm();
    }

    /** The autocorrelations that are left after a short autoregression. */
    private static double[] whitened(double[] autocovariances) {
        double[] ar =
                Correlogram.ofAutocovariances(autocovariances, WHITENING_LAGS).yuleWalker();
        double[] left = new double[LAGS];
        for (int i = 0; i <= ar.length; i++) {
            for (int j = 0; j <= ar.length; j++) {
                double weight = (i == 0 ? -1 : ar[i - 1]) * (j == 0 ? -1 : ar[j - 1]);
                for (int lag = 0; lag < LAGS; lag++) {
                    left[lag] += weight * autocovariances[Math.abs(lag + i - j)];
                }
            }
        }
        return left;
    }

    /** {@code (1 - radius^2) |sum of r[k] radius^(k-1) exp(i k angle)|^2} at each frequency of the spectrum. */
    private static double[] gains(double[] correlations, double radius) {
        int count = Math.min(LAGS, (int) (6 / (1 - radius)));
        double[] damped = new double[count];
        double damping = 1;
        for (int lag = 1; lag < count; lag++) {
            damped[lag] = correlations[lag] * damping;
            damping *= radius;
        }
        double[][] sums = SampleSpectrum.clenshaw(damped, count);
        double[] gains = new double[SampleSpectrum.SIZE];
        for (int j = 0; j < gains.length; j++) {
            double first = sums[0][j];
            double second = sums[1][j];
            gains[j] = (1 - radius * radius)
                    * (first * first + second * second - 2 * SampleSpectrum.cosine(j) * first * second);
        }
        return gains;
    }
}
