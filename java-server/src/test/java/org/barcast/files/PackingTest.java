package org.barcast.files;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.barcast.testing.Fuzz;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Archives, streams, and the limits on their size. */
class PackingTest {
    private final MadeUpBars bars = MadeUpBars.of(1, 40, 24);
    private final byte[] csv = bars.csv().getBytes(UTF_8);

    private static byte[] gzip(byte[] text) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(text);
        }
        return packed.toByteArray();
    }

    private static byte[] zip(byte[] text, String... names) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(packed, Charset.forName("GBK"))) {
            for (String name : names) {
                out.putNextEntry(new ZipEntry(name));
                out.write(name.endsWith(".csv") ? text : new byte[0]);
            }
        }
        return packed.toByteArray();
    }

    private static PriceFile parse(byte[] bytes) {
        return PriceFile.parse(bytes, ReadOptions.DETECT);
    }

    @Test
    void readsAnArchiveFromAFileOrAStream(@TempDir Path folder) throws IOException {
        for (byte[] packed : List.of(
                gzip(csv),
                gzip(bars.csv().getBytes(UTF_16)),
                zip(csv, "行情.csv"),
                zip(csv, "bars/", "bars/.DS_Store", "bars/a.csv", "__MACOSX/bars/._a.csv"),
                zip(csv, "report.txt", "a.csv"))) {
            bars.assertReadAs(PriceFile.read(Files.write(folder.resolve("any name"), packed), ReadOptions.DETECT));
            bars.assertReadAs(PriceFile.read(new ByteArrayInputStream(packed), ReadOptions.DETECT));
        }
    }

    @Test
    void saysWhatIsWrongWithAnArchive() {
        assertThatThrownBy(() -> parse(zip(csv, "a.csv", "b.csv"))).hasMessageContaining("several files: a.csv, b.csv");
        assertThatThrownBy(() -> parse(zip(csv))).hasMessageContaining("holds no file");
        assertThatThrownBy(() -> parse(zip(csv, "_rels/.rels", "xl/workbook.xml")))
                .hasMessageContaining("workbook");
        assertThatThrownBy(() -> parse(gzip(zip(csv, "a.csv")))).hasMessageContaining("Unpack it");
        assertThatThrownBy(() -> parse(Arrays.copyOf(gzip(csv), 400))).hasMessageContaining("cut short");
        assertThatThrownBy(() -> parse(Arrays.copyOf(zip(csv, "a.csv"), 400))).hasMessageContaining("cut short");
    }

    @Test
    void survivesDamagedArchives() throws IOException {
        byte[] text = "1.5\n1.6\n".getBytes(UTF_8);
        Fuzz.run(List.of(gzip(text), zip(text, "a.csv")), PackingTest::parse);
    }

    @Test
    void refusesALongLineWithoutReadingToItsEnd() {
        InputStream endless = new InputStream() {
            private int served;

            @Override
            public int read() {
                if (++served > 20 * SizeLimits.LINE_BYTES) {
                    throw new AssertionError("read on past the limit");
                }
                return '1';
            }
        };
        assertThatThrownBy(() -> PriceFile.read(endless, ReadOptions.DETECT)).hasMessageContaining("limit of 1 MB");
        byte[] text = ("1.5\r\n" + "1".repeat(SizeLimits.LINE_BYTES + 1)).getBytes(UTF_8);
        assertThatThrownBy(() -> parse(gzip(text))).hasMessageStartingWith("line 2: the line is longer");
    }

    @Test
    void readsAStreamThatIsTooLongToHold() {
        byte[] padded = (bars.csv() + (" ".repeat(100_000) + "\n").repeat(90)).getBytes(UTF_8);
        bars.assertReadAs(PriceFile.read(new ByteArrayInputStream(padded), ReadOptions.DETECT));
    }

    @Test
    void refusesAFileThatIsTooLargeOnceUnpacked(@TempDir Path folder) throws IOException {
        Path sparse = folder.resolve("large.csv");
        try (RandomAccessFile file = new RandomAccessFile(sparse.toFile(), "rw")) {
            file.setLength(SizeLimits.FILE_BYTES + 1);
        }
        assertThatThrownBy(() -> PriceFile.read(sparse, ReadOptions.DETECT)).hasMessageContaining("limit of 1 GB");
        assertThatThrownBy(() -> parse(
                        repeated(gzip(("1".repeat(1023) + "\n").repeat(1024).getBytes(UTF_8)), 1025)))
                .hasMessageContaining("limit of 1 GB");
        assertThatThrownBy(() -> parse(repeated(gzip("1\n".repeat(1_000_000).getBytes(UTF_8)), 21)))
                .hasMessageContaining("20,000,000 lines");
        assertThat(parse(repeated(gzip("1.5\n".getBytes(UTF_8)), 3)).data().size())
                .isEqualTo(3);
    }

    /** Gzip files that are joined unpack as one. */
    private static byte[] repeated(byte[] member, int times) {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        for (int i = 0; i < times; i++) {
            joined.writeBytes(member);
        }
        return joined.toByteArray();
    }
}
