package org.barcast.band;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdaptiveBandTest {
    private static final double[] LEVELS = {1e-9, 0.01, 0.2, 0.5, 0.8, 0.95, 0.99, 0.9999, 1 - 1e-12};

    @ParameterizedTest
    @CsvSource({"0.5, 0.6745", "0.8, 1.2816", "0.95, 1.96", "0.99, 2.5758"})
    void normalErrorsGetTheNormalQuantile(double level, double quantile) {
        assertThat(band(noise(20_000, 1), level).multiple(1)).isCloseTo(quantile, withinPercentage(8));
    }

    /** The values of R's {@code qt((1 + level) / 2, 4)}, times the usual mean size. */
    @ParameterizedTest
    @CsvSource({"0.5, 0.7406971", "0.95, 2.776445", "0.999, 8.610302"})
    void withNoErrorsTheBandIsStudents(double level, double quantile) {
        assertThat(band(new double[0], level).multiple(1)).isCloseTo(0.75 * quantile, within(1e-6));
    }

    /** The errors double or halve, and the deviations never notice: a fixed band would cover 67% or all. */
    @ParameterizedTest
    @CsvSource({"0.95, 2", "0.95, 0.5", "0.8, 2", "0.8, 0.5"})
    void coverageComesBackAfterTheErrorsChange(double level, double change) {
        AdaptiveBand.Filter band = band(noise(2000, 2), level);
        double[] errors = noise(8000, 3);
        int hits = 0;
        for (int t = 0; t < errors.length; t++) {
            double error = 3 * change * errors[t];
            hits += t >= 3000 && Math.abs(error) <= 3 * band.multiple(1) ? 1 : 0;
            band.update(error, 9, 1);
        }
        assertThat(hits / 5000.0).isCloseTo(level, within(0.005));
    }

    @Test
    void aMissWidensAHitNarrowsAndFiltersShareNothing() {
        AdaptiveBand band = calibrate(noise(500, 4), ones(500), 0.95);
        double start = band.filter().multiple(1);
        AdaptiveBand.Filter missed = band.filter();
        missed.update(-10, 1, 1);
        AdaptiveBand.Filter hit = band.filter();
        hit.update(0, 1, 1);
        assertThat(missed.multiple(1)).isGreaterThan(start).isLessThan(1.02 * start);
        assertThat(hit.multiple(1)).isLessThan(start);
        assertThat(band.filter().multiple(1)).isEqualTo(start);
    }

    @Test
    void oneHugeErrorDoesNotSetTheWidth() {
        for (int count : new int[] {12, 30, 2000}) {
            double[] errors = noise(count, 5);
            errors[3] = 1e9;
            assertThat(band(errors, 0.95).multiple(1)).as(count + " errors").isBetween(1.5, 8.0);
        }
    }

    @Property(tries = 150, seed = "1")
    void bandsAreFiniteAndNested(@ForAll long seed) {
        Random random = new Random(seed);
        double zeros = Math.min(1, random.nextInt(3) * random.nextDouble());
        double[] errors = DoubleStream.generate(
                        () -> random.nextDouble() < zeros ? 0 : random.nextGaussian() * Math.exp(random.nextGaussian()))
                .limit(random.nextInt(1 << random.nextInt(13)))
                .toArray();
        double narrower = 0;
        for (double level : LEVELS) {
            AdaptiveBand.Filter band = band(errors, level);
            assertThat(band.multiple(1)).as("level " + level).isFinite().isGreaterThan(narrower);
            narrower = band.multiple(1);
        }
    }

    /** Single errors of one size, and their sums, which soon are normal. */
    @ParameterizedTest
    @CsvSource({"0.8, 1.2816", "0.95, 1.96"})
    void eachHorizonGetsItsOwnQuantile(double level, double normalQuantile) {
        double[] signs = Arrays.stream(noise(40_000, 7))
                .map(error -> Math.signum(error) + 1e-3 * error)
                .toArray();
        AdaptiveBand.Filter band = band(signs, level);
        assertThat(band.multiple(1)).isCloseTo(1, withinPercentage(5));
        assertThat(band.multiple(24)).isCloseTo(normalQuantile, withinPercentage(10));
    }

    /** The model overstates a calm market threefold, and is right about the one after the break. */
    @Test
    void afterABreakTheBandTrustsTheModelsOwnVariance() {
        double[] errors = noise(1300, 8);
        Arrays.setAll(errors, t -> t < 970 ? errors[t] / 3 : t == 970 ? 30 : errors[t]);
        AdaptiveBand.Filter calm = band(Arrays.copyOf(errors, 970), 0.95);
        assertThat(calm.multiple(1)).isLessThan(0.8);
        calm.update(30, 1, 1);
        assertThat(calm.multiple(1)).isCloseTo(1.96, within(0.001));
        for (int count : new int[] {971, 1000, 1300}) {
            assertThat(band(Arrays.copyOf(errors, count), 0.95).multiple(1)).isBetween(1.7, 2.5);
        }
    }

    @Test
    void unitsDoNotMatter() {
        double[] errors = noise(1000, 6);
        double[] small = Arrays.stream(errors).map(error -> 1e-6 * error).toArray();
        double[] variances = Arrays.stream(ones(1000)).map(one -> 1e-12).toArray();
        assertThat(calibrate(small, variances, 0.9).filter().multiple(1))
                .isCloseTo(band(errors, 0.9).multiple(1), within(1e-12));
    }

    private static AdaptiveBand.Filter band(double[] errors, double level) {
        return calibrate(errors, ones(errors.length), level).filter();
    }

    private static AdaptiveBand calibrate(double[] errors, double[] variances, double level) {
        return AdaptiveBand.calibrate(new PastErrors(errors, variances, ones(errors.length)), ones(32), level);
    }

    private static double[] noise(int count, long seed) {
        return DoubleStream.generate(new Random(seed)::nextGaussian)
                .limit(count)
                .toArray();
    }

    private static double[] ones(int count) {
        return DoubleStream.generate(() -> 1).limit(count).toArray();
    }
}
