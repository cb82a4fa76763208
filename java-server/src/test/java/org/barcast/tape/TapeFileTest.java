package org.barcast.tape;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import org.barcast.spec.BarcastException;
import org.barcast.testing.Fuzz;
import org.barcast.testing.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TapeFileTest {
    private static byte[] golden(int version) throws IOException {
        return Files.readAllBytes(Project.path("protocol/golden/version-" + version + ".tape"));
    }

    @ParameterizedTest
    @CsvSource({"1, 6", "2, 9"})
    void readsTheGoldenTapes(int version, int columns) throws IOException {
        Tape tape = TapeFile.read(golden(version));
        assertThat(tape.symbol()).isEqualTo("EURUSD");
        assertThat(tape.periodSeconds()).isEqualTo(3600);
        assertThat(tape.times()[0])
                .isEqualTo(LocalDateTime.of(2024, 3, 4, 10, 0).toEpochSecond(ZoneOffset.UTC));
        assertThat(tape.previousCloses()).containsExactly(1.0841, 1.08455, 1.0839);
        assertThat(tape.columns()).hasSize(columns);
        for (int column = 0; column < columns; column++) {
            int width = column < 7 ? 2 : 12;
            for (int i = 0; i < 3 * width; i++) {
                assertThat(tape.columns().get(column)[i])
                        .isEqualTo(100 * (i / width + 1) + 10 * (column + 1) + i % width);
            }
        }
        ByteArrayOutputStream written = new ByteArrayOutputStream();
        TapeFile.write(tape, written);
        assertThat(written.toByteArray()).startsWith('B', 'C', 'T', 'P', version);
        assertThat(TapeFile.read(written.toByteArray()))
                .usingRecursiveComparison()
                .isEqualTo(tape);
    }

    @Test
    void readsTheGoldenTapeWithNews() throws IOException {
        Tape tape = TapeFile.read(withChecksum(newsBody()));
        assertThat(tape.news())
                .isEqualTo(new TapeNews(
                        "EUR,USD",
                        3,
                        1,
                        List.of(840010003L, 999010001L),
                        List.of("Made-up Jobs, \"Private\"", "Made-up Prices y/y")));
        long ten = tape.times()[0];
        assertThat(tape.columns()).hasSize(10);
        assertThat(tape.columns().get(6)).containsExactly(1.5, 1, 1, 2.25, 2.25, 1.25);
        assertThat(tape.columns().get(7)).startsWith(ten + 1800.0, ten + 8100.0, 0, 0, ten + 8100.0, 0);
        assertThat(tape.columns().get(8)).startsWith(999010001, 840010003, 0, 0, 840010003, 0);
        assertThat(tape.columns().get(9)).startsWith(2.5, 4, 0, 0, 4, 0);
        ByteArrayOutputStream written = new ByteArrayOutputStream();
        TapeFile.write(tape, written);
        assertThat(written.toByteArray()).startsWith('B', 'C', 'T', 'P', 2);
        assertThat(TapeFile.read(written.toByteArray()))
                .usingRecursiveComparison()
                .isEqualTo(tape);
    }

    @ParameterizedTest
    @CsvSource({
        "news.nextSize, news.nextSIZE, lacks the column news.nextSize",
        "names, NAMES, incomplete account of its news"
    })
    void refusesNewsThatIsIncomplete(String from, String to, String reason) throws IOException {
        byte[] changed = new String(newsBody(), ISO_8859_1).replace(from, to).getBytes(ISO_8859_1);
        assertThatThrownBy(() -> TapeFile.read(withChecksum(changed))).hasMessageContaining(reason);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void refusesEveryCutAndEveryChangedByte(int version) throws IOException {
        byte[] golden = golden(version);
        for (int i = 0; i < golden.length; i++) {
            byte[] changed = golden.clone();
            changed[i] ^= 1;
            for (byte[] damaged : List.of(changed, Arrays.copyOf(golden, i))) {
                assertThatThrownBy(() -> TapeFile.read(damaged))
                        .isInstanceOf(BarcastException.class)
                        .hasMessageContaining("again");
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "reach.low, reach.LOW, lacks the column reach.low",
        "later.array, price.lower, lacks the column price.lower",
        "values\":3, values\":4, does not hold"
    })
    void refusesColumnsThatDoNotSuitTheHeader(String from, String to, String reason) throws IOException {
        byte[] changed = new String(body(2), ISO_8859_1).replace(from, to).getBytes(ISO_8859_1);
        assertThatThrownBy(() -> TapeFile.read(withChecksum(changed))).hasMessageContaining(reason);
    }

    /** The checksum is mended after each change, or nothing would get past it. */
    @Test
    void readsOrRefusesAnyBytes() throws IOException {
        Fuzz.run(List.of(body(1), body(2), newsBody()), body -> TapeFile.read(withChecksum(body)));
    }

    private static byte[] body(int version) throws IOException {
        byte[] golden = golden(version);
        return Arrays.copyOf(golden, golden.length - Integer.BYTES);
    }

    private static byte[] newsBody() throws IOException {
        byte[] golden = Files.readAllBytes(Project.path("protocol/golden/version-2-news.tape"));
        return Arrays.copyOf(golden, golden.length - Integer.BYTES);
    }

    private static byte[] withChecksum(byte[] body) {
        CRC32 checksum = new CRC32();
        checksum.update(body);
        return ByteBuffer.allocate(body.length + Integer.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(body)
                .putInt((int) checksum.getValue())
                .array();
    }
}
