package org.barcast.mql5.resilience;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.barcast.mailbox.MailboxFile;
import org.barcast.mql5.Bars;
import org.barcast.mql5.Program;
import org.barcast.mql5.Terminal;
import org.barcast.mql5.Timeframe;
import org.barcast.protocol.ReplyCodec;
import org.barcast.spec.MarketData;
import org.barcast.testing.Fuzz;
import org.barcast.testing.Project;
import org.junit.jupiter.api.Test;

/** Seeded mutations of valid inputs go through the MQL5 readers under AddressSanitizer. */
class ReaderFuzzTest {
    /** In the order of the program's codes. */
    private enum Verdict {
        REFUSED,
        FRAMED,
        ACCEPTED,
        UNSOUND
    }

    private static final int BATCH = 1000;
    /** From here on the optimiser saves more time than it takes. */
    private static final int LONG_RUN = 100_000;

    private static final Program READERS = Program.of("harness/src/test/resources/resilience/Readers.mq5")
            .probing("ExtVerdicts")
            .sanitized();
    /** Its last bar is the second of the golden tape. */
    private static final Bars CHART =
            Bars.of("EURUSD", Timeframe.H1, MarketData.ofCloses(1.08455, 1.0839).withTimes(new long[] {
                1_709_546_400, 1_709_550_000
            }));

    private static final int TAPE_PREAMBLE = 12;
    private static final JsonFactory JSON = JsonFactory.builder()
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(16).build())
            .build();

    @Test
    void zmtpStreams() throws IOException {
        byte[] ready = frame(4, "\5READY\13Socket-Type\0\0\0\6ROUTER");
        byte[] messages =
                join(frame(1, "{}"), frame(1, ""), frame(4, "\4PONG"), frame(0, "x".repeat(256)), frame(0, "{}"));
        byte[] manyFrames = join(Collections.nCopies(31, frame(1, "x")).toArray(byte[][]::new));
        List<byte[]> seeds = List.of(
                join(greeting("NULL"), ready, messages),
                join(greeting("NULL"), ready, manyFrames, frame(0, "")),
                join(greeting("PLAIN"), frame(4, "\7WELCOME"), ready, messages),
                join(greeting("PLAIN"), frame(4, "\5ERROR\003400")));
        fuzz("zmtp", Fuzz.mutations(seeds), (input, verdict) -> true);
    }

    @Test
    void jsonRepliesAreJsonWhenJacksonSaysSo() throws IOException {
        List<byte[]> seeds = new ArrayList<>();
        replies().forEach(reply -> seeds.add(reply.get(0)));
        seeds.add(
                "{\"v\":1,\"ok\":false,\"error\":{\"code\":\"busy\",\"message\":\"\\u00e9\\n\\\"é\\ud83d\"},\"x\":[[-0.5E+3,null]]}"
                        .getBytes(StandardCharsets.UTF_8));
        fuzz("json", Fuzz.mutations(seeds), (input, verdict) -> isOneObject(input) == (verdict != Verdict.REFUSED));
    }

    @Test
    void mailboxFiles() throws IOException {
        fuzz(
                "mailbox",
                Fuzz.mutations(replies().stream().map(MailboxFile::encode).toList()),
                (input, verdict) -> true);
    }

    @Test
    void tapesOfVersion1() throws IOException {
        fuzzTape(golden("version-1.tape"));
    }

    @Test
    void tapesOfVersion2() throws IOException {
        fuzzTape(golden("version-2.tape"));
    }

    private void fuzzTape(byte[] tape) throws IOException {
        int besidesHeader = tape.length - littleEndian(tape).getInt(TAPE_PREAMBLE - 4);
        Supplier<byte[]> mutations = Fuzz.mutations(List.of(tape));
        SplittableRandom random = new SplittableRandom(2);
        // Unless its header's length and its checksum are mended, a changed tape meets only the first checks.
        Supplier<byte[]> mended = () -> {
            byte[] input = mutations.get();
            if (input.length >= TAPE_PREAMBLE && random.nextBoolean()) {
                littleEndian(input).putInt(TAPE_PREAMBLE - 4, input.length - besidesHeader);
            }
            if (input.length >= TAPE_PREAMBLE && random.nextInt(8) > 0) {
                littleEndian(input).putInt(input.length - 4, checksum(input));
            }
            return input;
        };
        fuzz(
                "tape",
                mended,
                (input, verdict) ->
                        verdict == Verdict.REFUSED || littleEndian(input).getInt(input.length - 4) == checksum(input));
    }

    /** A crash or a hang ends it with a fault that names the MQL5 line. */
    private static void fuzz(
            String reader, Supplier<byte[]> inputs, java.util.function.BiPredicate<byte[], Verdict> isRight)
            throws IOException {
        Map<Verdict, Integer> counts = new EnumMap<>(Verdict.class);
        Program program = Fuzz.RUNS < LONG_RUN ? READERS : READERS.optimized();
        try (Terminal terminal = program.on(CHART).input("InpReader", reader).start()) {
            for (int done = 0; done < Fuzz.RUNS; done += BATCH) {
                List<byte[]> batch = Stream.generate(inputs)
                        .limit(Math.min(BATCH, Fuzz.RUNS - done))
                        .toList();
                ByteBuffer file = littleEndian(
                        new byte
                                [batch.stream()
                                        .mapToInt(input -> 4 + input.length)
                                        .sum()]);
                batch.forEach(input -> file.putInt(input.length).put(input));
                Files.write(Files.createDirectories(terminal.files()).resolve("inputs"), file.array());
                double[] codes = terminal.tick().numbers("ExtVerdicts");
                assertThat(codes).hasSize(batch.size());
                for (int i = 0; i < codes.length; i++) {
                    Verdict verdict = Verdict.values()[(int) codes[i]];
                    if (verdict == Verdict.UNSOUND || !isRight.test(batch.get(i), verdict)) {
                        throw new AssertionError("run " + (done + i) + " was " + verdict + ": "
                                + HexFormat.of().formatHex(batch.get(i)));
                    }
                    counts.merge(verdict, 1, Integer::sum);
                }
            }
        }
        System.out.println("MQL5 " + reader + " reader: " + counts);
        assertThat(counts)
                .as("a run that misses a depth proves little")
                .containsOnlyKeys(Verdict.REFUSED, Verdict.FRAMED, Verdict.ACCEPTED);
    }

    /** Read as Latin-1, since the MQL5 reader leaves it to the terminal to decode a string. */
    private static boolean isOneObject(byte[] text) {
        // RFC 8259's grammar allows half a surrogate pair in a name, and Jackson does not.
        String plain = new String(text, StandardCharsets.ISO_8859_1).replaceAll("u[dD]", "u0");
        try (JsonParser parser = JSON.createParser(plain)) {
            return parser.nextToken() == JsonToken.START_OBJECT
                    && parser.skipChildren().nextToken() == null;
        } catch (IOException malformed) {
            return false;
        }
    }

    private static List<List<byte[]>> replies() throws IOException {
        List<List<byte[]>> replies = new ArrayList<>();
        for (String op : List.of("forecast", "walkforward", "diagnose", "simulate", "ping", "error")) {
            replies.add(ReplyCodec.encode("42", ReplyCodec.decode(List.of(golden(op + ".reply.json"))), true));
        }
        return replies;
    }

    private static byte[] golden(String name) throws IOException {
        return Files.readAllBytes(Project.path("protocol/golden/" + name));
    }

    private static int checksum(byte[] tape) {
        CRC32 crc = new CRC32();
        crc.update(tape, 0, tape.length - 4);
        return (int) crc.getValue();
    }

    private static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static byte[] greeting(String mechanism) {
        return Arrays.copyOf(("\377\0\0\0\0\0\0\0\1\177\3\0" + mechanism).getBytes(StandardCharsets.ISO_8859_1), 64);
    }

    private static byte[] frame(int flags, String body) {
        byte[] head = body.length() > 255
                ? ByteBuffer.allocate(9)
                        .put((byte) (flags | 2))
                        .putLong(body.length())
                        .array()
                : new byte[] {(byte) flags, (byte) body.length()};
        return join(head, body.getBytes(StandardCharsets.ISO_8859_1));
    }

    private static byte[] join(byte[]... parts) {
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        Stream.of(parts).forEach(whole::writeBytes);
        return whole.toByteArray();
    }
}
