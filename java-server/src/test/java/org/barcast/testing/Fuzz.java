package org.barcast.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.barcast.spec.BarcastException;

/** Feeds a parser seeded mutations of valid inputs. Only a {@link BarcastException} may come out. */
public final class Fuzz {
    /** {@code -Dbarcast.fuzz.runs=1000000} makes the long run. */
    public static final int RUNS = QuickBuild.size("fuzzing", "barcast.fuzz.runs", 2000, 10_000);

    private static final String[] WORDS = {
        "null",
        "NaN",
        "1e999",
        "-1",
        "0",
        "2147483648",
        "99999999999999999999",
        "1e-320",
        "[]",
        "{}",
        "\"\"",
        "true",
        "[[[[[[[[[",
        "\\u0000",
        ","
    };
    private static final int[] EDGES = {0, 1, -1, 255, 256, Integer.MAX_VALUE, Integer.MIN_VALUE};

    private Fuzz() {}

    /** Fails unless some inputs are accepted and some refused, since otherwise the run proves little. */
    public static void run(List<byte[]> seeds, Consumer<byte[]> parser) {
        Supplier<byte[]> inputs = mutations(seeds);
        int refused = 0;
        for (int run = 0; run < RUNS; run++) {
            byte[] input = inputs.get();
            try {
                parser.accept(input);
            } catch (BarcastException expected) {
                refused++;
            } catch (RuntimeException | Error e) {
                throw new AssertionError(
                        "run " + run + " failed on " + HexFormat.of().formatHex(input), e);
            }
        }
        assertThat(refused).as("inputs refused").isBetween(1, RUNS - 1);
    }

    /** The same endless run of inputs each time, for a parser that takes them in batches. */
    public static Supplier<byte[]> mutations(List<byte[]> seeds) {
        SplittableRandom random = new SplittableRandom(1);
        return () -> {
            byte[] input = seeds.get(random.nextInt(seeds.size()));
            for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
                input = mutate(input, seeds.get(random.nextInt(seeds.size())), random);
            }
            return input;
        };
    }

    private static byte[] mutate(byte[] input, byte[] other, SplittableRandom random) {
        int at = random.nextInt(input.length + 1);
        int from = random.nextInt(other.length);
        return switch (random.nextInt(7)) {
            case 0 -> Arrays.copyOf(input, at);
            case 1 -> splice(input, at, 1, new byte[] {(byte) random.nextInt()});
            case 2 -> splice(input, at, 1, new byte[] {(byte) ('0' + random.nextInt(10))});
            case 3 -> splice(input, at, random.nextInt(20), new byte[0]);
            case 4 ->
                splice(
                        input,
                        at,
                        4,
                        ByteBuffer.allocate(4)
                                .order(ByteOrder.LITTLE_ENDIAN)
                                .putInt(EDGES[random.nextInt(EDGES.length)])
                                .array());
            case 5 ->
                splice(
                        input,
                        at,
                        random.nextInt(8),
                        WORDS[random.nextInt(WORDS.length)].getBytes(StandardCharsets.US_ASCII));
            default ->
                splice(
                        input,
                        at,
                        0,
                        Arrays.copyOfRange(other, from, Math.min(other.length, from + random.nextInt(60))));
        };
    }

    private static byte[] splice(byte[] input, int at, int removed, byte[] inserted) {
        int rest = Math.min(input.length, at + removed);
        return ByteBuffer.allocate(at + inserted.length + input.length - rest)
                .put(input, 0, at)
                .put(inserted)
                .put(input, rest, input.length - rest)
                .array();
    }
}
