package org.barcast.reach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class LogHistogramTest {
    @Property(tries = 200, seed = "1")
    void aQuantileLiesWithinOneBinOfTheSortedValues(@ForAll long seed) {
        Random random = new Random(seed);
        double[] sorted = DoubleStream.generate(
                        () -> Math.max(0, random.nextGaussian()) * Math.exp(random.nextGaussian()))
                .limit(1 + random.nextInt(3000))
                .sorted()
                .toArray();
        double probability = random.nextDouble();
        double exact = sorted[(int) (probability * sorted.length)];
        assertThat(new LogHistogram(sorted).quantile(probability)).isCloseTo(exact, within(0.001 + exact / 64));
    }
}
