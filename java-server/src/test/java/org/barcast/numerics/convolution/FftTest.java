package org.barcast.numerics.convolution;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.Stream;
import org.barcast.numerics.Simd;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;

class FftTest {
    @Test
    void simdGivesTheBitsOfThePlainLoops() {
        Assumptions.assumeTrue(Simd.available(), "this JVM or processor has no wide vectors");
        assertThat(transformed(Fft.of(256))).isDeepEqualTo(transformed(new Fft(256, new PlainButterflies())));
    }

    private static double[][] transformed(Fft fft) {
        Random random = new Random(1);
        double[][] parts = Stream.generate(() -> random.doubles(256, -1, 1).toArray())
                .limit(4)
                .toArray(double[][]::new);
        fft.forward(parts[0], parts[1]);
        fft.inverse(parts[2], parts[3]);
        return parts;
    }
}
