package org.barcast.diagnostics;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.barcast.numerics.Parallel;
import org.barcast.numerics.Vectors;
import org.barcast.numerics.Work;
import org.barcast.result.Diagnosis;

/** Hurst's (1951) exponent: how fast the range of cumulated deviations grows with the length of a block. */
final class RescaledRange {
    static final int MINIMUM = 200;

    private static final int SMALLEST_BLOCK = 50;
    private static final int SHUFFLES = 199;
    private static final double NO_MEMORY = 0.5;

    /** A block whose variance is this share of its mean square is flat but for rounding. */
    private static final double FLAT = 1e-12;

    private RescaledRange() {}

    /** Noise itself scores above one half on short series, so the p-value compares with shuffles of the same values. */
    static Diagnosis.Hurst test(double[] values, int partitions) {
        int[] sizes = blockSizes(values.length, partitions);
        double exponent = exponent(values, sizes);
        int[] reached = new int[SHUFFLES];
        Parallel.forEach(SHUFFLES, seed -> reached[seed] = exponent(shuffled(values, seed), sizes) >= exponent ? 1 : 0);
        return new Diagnosis.Hurst(exponent, (1.0 + Arrays.stream(reached).sum()) / (1 + SHUFFLES));
    }

    static int[] blockSizes(int count, int partitions) {
        int largest = count / 2;
        double ratio = (double) largest / SMALLEST_BLOCK;
        // The nudge keeps a size that is a whole number from rounding down to the one below.
        return IntStream.range(0, partitions)
                .map(i -> (int) (SMALLEST_BLOCK * StrictMath.pow(ratio, i / (partitions - 1.0)) + 1e-9))
                .distinct()
                .toArray();
    }

    /** Flat blocks have no rescaled range and are left out. */
    static double exponent(double[] values, int[] sizes) {
        double[] logSizes = new double[sizes.length];
        double[] logRanges = new double[sizes.length];
        int points = 0;
        for (int size : sizes) {
            Work.checkpoint();
            double sum = 0;
            int blocks = 0;
            for (int from = 0; from + size <= values.length; from += size) {
                double range = rescaledRange(values, from, size);
                sum += range;
                blocks += range > 0 ? 1 : 0;
            }
            if (blocks > 0) {
                logSizes[points] = StrictMath.log(size);
                logRanges[points++] = StrictMath.log(sum / blocks);
            }
        }
        return points < 2
                ? NO_MEMORY
                : RegressionLine.through(Arrays.copyOf(logSizes, points), logRanges)
                        .slope();
    }

    private static double rescaledRange(double[] values, int from, int size) {
        double mean = Vectors.sum(values, from, size) / size;
        double cumulated = 0;
        double highest = 0;
        double lowest = 0;
        double squares = 0;
        for (int t = from; t < from + size; t++) {
            double deviation = values[t] - mean;
            cumulated += deviation;
            squares += deviation * deviation;
            highest = cumulated > highest ? cumulated : highest;
            lowest = cumulated < lowest ? cumulated : lowest;
        }
        return squares > FLAT * FLAT * size * mean * mean ? (highest - lowest) / Math.sqrt(squares / (size - 1)) : 0;
    }

    private static double[] shuffled(double[] values, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] shuffled = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            int other = random.nextInt(i + 1);
            shuffled[i] = shuffled[other];
            shuffled[other] = values[i];
        }
        return shuffled;
    }
}
